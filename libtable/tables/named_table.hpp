#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/table.hpp"
#include "wellgrid/string_pool.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {

/// The decimal mark that the sample's cells in `columns`, below row `header_row`, prove; unknown if they prove none
/// or both.
DecimalMark proven_decimal_mark(const Table& table, std::size_t header_row, const std::vector<std::size_t>& columns);

/// A table with a small, fixed set of columns, such as factors by county. Names match in any case and spacing, rows
/// above the header and rows that begin with `#` are passed over, and each accessor's error names the cell.
class NamedTable {
public:
    /// `required` names the columns that mark the header row. `a|b` accepts either name, and is then known as `a`.
    NamedTable(Table table, const std::vector<std::string>& required);
    /// The file's one table that has those columns.
    NamedTable(const std::filesystem::path& file, const std::vector<std::string>& required);

    [[nodiscard]] static bool fits(const Table& table, const std::vector<std::string>& required);

    class Record {
    public:
        Record(const NamedTable& table, const Row& row) : m_table{table}, m_row{row} {}

        /// Blank where the table has no such column.
        [[nodiscard]] std::string_view operator[](std::string_view column) const;
        [[nodiscard]] std::string text(std::string_view column) const { return std::string{(*this)[column]}; }
        /// The text, with a number rewritten in the C locale's way if the table has decimal commas.
        [[nodiscard]] std::string with_decimal_point(std::string_view column) const;
        /// Empty for a blank cell. A percent sign is refused, unless `percent_as` gives the value of 100 %.
        [[nodiscard]] std::optional<double> maybe_number(std::string_view column, double percent_as = 0) const;
        [[nodiscard]] double number(std::string_view column) const;
        /// A number that is not negative.
        [[nodiscard]] double amount(std::string_view column) const;
        [[nodiscard]] Place place(std::string_view column = {}) const;
        [[noreturn]] void fail(std::string_view column, std::string_view problem, std::string_view mend) const;

    private:
        const NamedTable& m_table;
        const Row& m_row;
    };

    void for_each(const std::function<void(const Record&)>& use) const;
    [[nodiscard]] bool has_column(std::string_view name) const { return column_of(name).has_value(); }
    [[nodiscard]] const std::vector<std::string>& header() const { return m_header; }
    [[nodiscard]] const std::string& name() const { return m_table.name; }
    /// The named columns that are not among `known`, as the file spells them.
    [[nodiscard]] std::vector<std::string> columns_other_than(const std::vector<std::string>& known) const;
    /// Refuses a named column that is not one of `known`.
    void allow(const std::vector<std::string>& known) const;

private:
    [[nodiscard]] std::optional<std::size_t> column_of(std::string_view name) const;

    Table m_table;
    std::size_t m_header_row = 0;
    std::vector<std::string> m_header;
    std::vector<std::string> m_folded;
    mutable StringPool m_asked;  // names that were looked up, since each is asked for once a row
    mutable std::vector<std::optional<std::size_t>> m_answers;
    DecimalMark m_mark = DecimalMark::point;
};

}  // namespace wellgrid
