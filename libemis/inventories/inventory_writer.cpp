#include "inventories/inventory_writer.hpp"

namespace wellgrid {

InventoryWriter::InventoryWriter(OutputFolder& output, std::string name, const InventoryHeader& header)
    : m_output{output}, m_name{std::move(name)}, m_text{ff10_header(header)} {}

void InventoryWriter::add(const Ff10Record& record) {
    m_has_rows = true;
    record.append_to(m_text);
    if (m_text.size() > (1U << 18U)) { flush(); }
}

void InventoryWriter::flush() {
    if (!m_file) { m_file = m_output.create(m_name); }
    m_file->append(m_text);
    m_text.clear();
}

std::filesystem::path InventoryWriter::finish(bool wanted_empty) {
    if (!m_has_rows && !wanted_empty) { return {}; }
    flush();
    return m_output.staging_folder() / m_name;
}

}  // namespace wellgrid
