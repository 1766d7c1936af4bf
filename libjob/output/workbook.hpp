#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace wellgrid {

struct SummaryRow {
    std::vector<std::string> keys;
    std::vector<double> tons;
};

/// A sheet: a title, a header that stays in view and has filters, the rows, and their total.
struct Sheet {
    std::string name;
    std::string title;
    std::vector<std::pair<std::string, int>> keys;  ///< each column's heading, and its width in characters
    std::vector<std::string> amounts;               ///< headings
    std::span<const SummaryRow> rows;
};

/// Writes an XLSX workbook. A sheet with more than `most_rows`, which is what Excel holds, goes on in further sheets.
/// False if the file cannot be written.
[[nodiscard]] bool write_workbook(const std::filesystem::path& file, const std::vector<Sheet>& sheets,
                                  std::size_t most_rows = 1'000'000);

}  // namespace wellgrid
