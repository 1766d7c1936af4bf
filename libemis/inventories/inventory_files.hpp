#pragma once

#include "files/held_text.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// An inventory on disk, or one that a job has made and holds in memory.
struct InventoryFile {
    std::filesystem::path name;
    std::shared_ptr<const HeldText> text;      ///< null for one on disk
    std::function<void(Ff10Record&)> prepare;  ///< if it is set, it changes each row before that is used

    /// Gives each row to `use_prepared`, as `read_inventory` does.
    void for_each_row(const std::function<void(Ff10Record&)>& use_prepared) const;
};

/// About a megabyte of an inventory's rows, which one thread can read while others read the rest.
struct InventoryBlock {
    InventoryHeader header;  ///< with the country and the year that hold for these rows
    std::string lines;
    std::size_t first_line = 0;

    void for_each_row(const std::function<void(Ff10Record&)>& use) const;
};

/// Like `read_inventory`, a block at a time.
void read_inventory_blocks(const std::filesystem::path& file, const std::function<void(const InventoryHeader&)>& start,
                           const std::function<void(InventoryBlock)>& use);

/// The header of each file, without reading its rows.
std::vector<InventoryHeader> read_inventory_headers(const std::filesystem::path& file);

/// Whether the file begins like FF10, ORL or a #LIST.
bool is_smoke_inventory(const std::filesystem::path& file);
/// The file itself, or those that its #LIST names.
std::vector<std::filesystem::path> inventory_files(const std::filesystem::path& file);

}  // namespace wellgrid
