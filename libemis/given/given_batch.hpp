#pragma once

#include "given/given_inventory.hpp"
#include "inventories/row_mender.hpp"

namespace wellgrid {

/// What is known of a row besides its FF10 columns.
struct RowOrigin {
    std::uint16_t file = 0;
    std::string owner;
    Land land = Land::unstated;  ///< a tribal code in the row counts too
    bool is_of_facility = false;
};

/// Some rows of a county inventory, which one thread gathers.
struct GivenBatch {
    StringPool labels{""};
    std::vector<GivenRow> rows;
    std::vector<std::array<float, 12>> shares;  ///< of the rows that have months, which count them from 1
    HeldText text;
    std::uint32_t rows_in_text = 0;
    std::uint32_t country = 0;  ///< that of the text's last row
    Findings findings;

    /// `stated` is what a RowMender made of the row.
    void add(const Ff10Record& row, const StatedRow& stated, const RowOrigin& origin);
    /// Deflates the text. No row can be added after this.
    void close();
};

/// Joins closed batches in their order. Their findings go to `findings`, with one for each row that repeats another.
GivenInventory joined(std::vector<GivenBatch> batches, std::vector<GivenFile> files, Findings& findings);

}  // namespace wellgrid
