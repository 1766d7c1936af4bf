#pragma once

#include "files/output_folder.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// Streams FF10 rows to a file that is made when the first one comes.
class InventoryWriter {
public:
    InventoryWriter(OutputFolder& output, std::string name, const InventoryHeader& header);
    void add(const Ff10Record& record);
    /// Returns the staged file; empty if no row came and the file is not `wanted_empty`.
    std::filesystem::path finish(bool wanted_empty = false);

private:
    void flush();

    OutputFolder& m_output;
    std::string m_name;
    std::string m_text;
    std::optional<OutputFile> m_file;
    bool m_has_rows = false;
};

}  // namespace wellgrid
