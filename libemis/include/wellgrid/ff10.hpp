#pragma once

#include <array>
#include <deque>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/counties.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

enum class InventoryKind { nonpoint, point };

/// The names of FF10's columns, in order.
std::span<const std::string_view> ff10_columns(InventoryKind kind);

/// Where FF10 keeps a value, counting from 0. A column that the kind lacks is `none`, and reads as blank.
struct Ff10Layout {
    static constexpr std::size_t none = 999;
    std::size_t region, tribal_code, facility, unit, release_point, process, scc, pollutant, tons, percent_reduction,
        facility_name, naics, longitude, latitude, projection_factor, reg_codes, calc_year, january_tons,
        january_reduction;
};
const Ff10Layout& ff10_layout(InventoryKind kind);
std::size_t ff10_column(InventoryKind kind, std::string_view name);

/// One row of FF10. Cells that are not set keep their text exactly, quotes included.
class Ff10Record {
public:
    /// A blank row.
    explicit Ff10Record(InventoryKind kind);
    Ff10Record(const Ff10Record&) = delete;
    Ff10Record& operator=(const Ff10Record&) = delete;
    ~Ff10Record() = default;

    /// Takes a line. It and the file's name must outlive their use here.
    void assign(std::string_view line, const std::string& file, std::size_t number);

    [[nodiscard]] InventoryKind kind() const { return m_kind; }
    [[nodiscard]] const Ff10Layout& layout() const { return ff10_layout(m_kind); }
    [[nodiscard]] std::size_t size() const { return m_cells.size(); }
    /// Without its quotes.
    std::string_view operator[](std::size_t column) const;
    /// Empty for a blank. Throws InputError for text.
    [[nodiscard]] std::optional<double> number(std::size_t column) const;
    [[nodiscard]] Fips county() const;
    [[nodiscard]] Place place(std::size_t column = Ff10Layout::none) const;
    /// True if the row is a line as it was read, and has no blank, quote or other mark that SMOKE gives a meaning to.
    [[nodiscard]] bool is_plain() const { return !m_plain_line.empty(); }
    /// The row of `place`, without the cost of the rest.
    [[nodiscard]] std::size_t line() const { return m_line; }

    /// Text is quoted, and cleared of what SMOKE cannot take even in quotes.
    void set(std::size_t column, std::string_view text);
    void set(std::size_t column, double value);
    /// Adds the row and a line end.
    void append_to(std::string& text) const;

private:
    void set_raw(std::size_t column, std::string text);

    InventoryKind m_kind;
    std::vector<std::string_view> m_cells;
    std::deque<std::string> m_own;
    std::string_view m_plain_line;  // empty unless `is_plain`
    const std::string* m_file = nullptr;
    std::size_t m_line = 0;
};

/// A source's tons in the year: its annual value, or where that is blank the sum of its months.
double annual_tons(const Ff10Record& source);

struct InventoryHeader {
    std::string file;
    InventoryKind kind = InventoryKind::nonpoint;
    bool orl = false;
    int year = 0;  ///< 0 if it states none
    std::string country;
    std::vector<std::string> comments;  ///< the other `#` lines above the data
};

/// Streams FF10 or ORL, or the files of a #LIST. ORL rows arrive in FF10's columns.
void read_inventory(const std::filesystem::path& file, const std::function<void(const InventoryHeader&)>& start,
                    const std::function<void(Ff10Record&)>& use);

/// The header lines, down to the column names. A comment that SMOKE would take for a keyword is defused.
std::string ff10_header(const InventoryHeader& header);

}  // namespace wellgrid
