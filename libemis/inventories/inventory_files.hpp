#pragma once

#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// The header of each file, without reading its rows.
std::vector<InventoryHeader> read_inventory_headers(const std::filesystem::path& file);

/// Whether the file begins like FF10, ORL or a #LIST.
bool is_smoke_inventory(const std::filesystem::path& file);
/// The file itself, or those that its #LIST names.
std::vector<std::filesystem::path> inventory_files(const std::filesystem::path& file);

}  // namespace wellgrid
