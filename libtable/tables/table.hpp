#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/limits.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

/// One row's cells as trimmed UTF-8. It is valid while its block is.
struct Row {
    std::size_t number = 0;  ///< from 1, as a spreadsheet shows it
    std::span<const std::string_view> cells;

    /// Blank beyond the row's end.
    std::string_view operator[](std::size_t column) const {
        return column < cells.size() ? cells[column] : std::string_view{};
    }
};

/// A run of whole rows, not yet split. Blocks of one table can be split on different threads.
struct Block {
    std::string text;
    std::size_t first_row = 1;
    char delimiter = ',';
    std::string file;
    std::size_t bytes_read = 0;  ///< of the table's source so far, where that is counted

    /// Splits the text in place, so call it once. Rows with no text in any cell are passed over.
    void for_each_row(const std::function<void(const Row&)>& use);
};

constexpr std::size_t longest_run = 64;

/// Like Block::for_each_row, but a run of rows at a time, so that a reader can go down a column.
void for_each_run(Block& block, const std::function<void(std::span<const Row>)>& use);

class BlockReader {
public:
    BlockReader() = default;
    BlockReader(const BlockReader&) = delete;
    BlockReader& operator=(const BlockReader&) = delete;
    virtual ~BlockReader() = default;

    /// Refills `block`, reusing its memory. False at the end of the table.
    virtual bool next(Block& block) = 0;
};

struct SampleRow {
    std::size_t number = 0;
    std::vector<std::string> cells;
};

/// A text file, a sheet of a workbook or a GIS layer.
struct Table {
    std::string name;         ///< for messages: the file, then the archive member and the sheet where there are any
    std::string file;         ///< `name` without the sheet
    std::string sheet;        ///< or layer; empty for text
    std::string format;       ///< "text", or GDAL's name for it
    std::string encoding;     ///< of text
    char delimiter = 0;       ///< of text
    bool in_archive = false;  ///< one of several files in a zip or a folder
    /// A GIS layer has its field names as row 1, followed by two more columns: its geometry's x and y.
    bool has_geometry = false;
    std::string crs;                ///< of the geometry, as WKT; empty if the layer states none
    std::vector<SampleRow> sample;  ///< the first rows that are not blank
    std::function<std::unique_ptr<BlockReader>()> open;
    std::size_t bytes = 0;         ///< of its source, unpacked; 0 if that is not known
    bool dates_from_1904 = false;  ///< of a workbook: its date cells are put right, but bare day numbers are not
    std::size_t fixed_width = 0;   ///< 1 + the place of its shape in TableHints::fixed_widths; else 0
    std::string why_unread;        ///< of an archive's member in a format that is not read; it has no rows
    /// With `why_unread`: it may well hold data, so the user is to be warned. A document or a picture does not.
    bool may_hold_data = true;
    bool is_unusual = false;  ///< an archive's member whose name does not end like a table's
    /// Of XML: the fields that reading has met which the first records lack, and which are therefore in no column.
    std::shared_ptr<std::set<std::string>> late_fields;
    /// Of XML: the elements beside the records that reading has met with amounts of their own, and whether each is
    /// read.
    std::shared_ptr<std::map<std::string, bool>> other_records;

    /// Reads every row in order, on this thread.
    void for_each_row(const std::function<void(const Row&)>& use) const;
};

/// Every table in a file, judged by content and not by name. Zip and gzip files are looked into.
std::vector<Table> open_tables(const std::filesystem::path& file);

}  // namespace wellgrid
