#pragma once

#include "files/held_text.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// Adds the row to `text`. SMOKE takes a row's country from the last #COUNTRY line above it, so such a line comes
/// first unless `country`, which is that of the rows so far, is the row's own.
void append_row(const Ff10Record& record, std::uint32_t& country, std::string& text);
/// The line that makes the rows below it this country's.
std::string country_line(std::uint32_t country);

/// Gathers FF10 rows into the text of a file.
class InventoryWriter {
public:
    explicit InventoryWriter(const InventoryHeader& header);

    void add(const Ff10Record& record);
    [[nodiscard]] bool has_rows() const { return m_has_rows; }
    /// The header and the rows so far.
    [[nodiscard]] std::shared_ptr<const HeldText> text() const { return m_text; }

private:
    std::shared_ptr<HeldText> m_text;
    std::string m_row;
    std::uint32_t m_country;
    bool m_has_rows = false;
};

}  // namespace wellgrid
