#include "inventories/inventory_writer.hpp"

namespace wellgrid {

InventoryWriter::InventoryWriter(const InventoryHeader& header)
    : m_text{std::make_shared<HeldText>(ff10_header(header))} {}

void InventoryWriter::add(const Ff10Record& record) {
    m_has_rows = true;
    m_row.clear();
    record.append_to(m_row);
    m_text->append(m_row);
}

}  // namespace wellgrid
