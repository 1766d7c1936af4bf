#include "inventories/inventory_writer.hpp"

#include "places/countries.hpp"

namespace wellgrid {

std::string country_line(std::uint32_t country) { return "#COUNTRY=" + country_names().at(country) + '\n'; }

void append_row(const Ff10Record& record, std::uint32_t& country, std::string& text) {
    if (const auto own = record[0].empty() ? 0 : find_country(record[0]).value_or(country); own != country) {
        country = own;
        text += country_line(own);
    }
    record.append_to(text);
}

InventoryWriter::InventoryWriter(const InventoryHeader& header)
    : m_text{std::make_shared<HeldText>(ff10_header(header))}, m_country{find_country(header.country).value_or(0)} {}

void InventoryWriter::add(const Ff10Record& record) {
    m_has_rows = true;
    m_row.clear();
    append_row(record, m_country, m_row);
    m_text->append(m_row);
}

}  // namespace wellgrid
