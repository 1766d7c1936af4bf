#include "summary/text_table.hpp"

#include <fmt/core.h>

#include <cmath>

#include "values/text.hpp"

namespace wellgrid {

std::string tons_text(double tons) {
    if (tons != 0 && std::abs(tons) < 0.05) { return fmt::format("{:.2g}", tons); }
    return with_commas(tons, tons == 0 || std::abs(tons) >= 1000 ? 0 : (std::abs(tons) >= 10 ? 1 : 2));
}

std::string text_table(const TextRows& rows, std::size_t first_number) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) { widths[i] = std::max(widths[i], row[i].size()); }
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += i < first_number ? fmt::format("  {:<{}}", row[i], widths[i])
                                     : fmt::format("  {:>{}}", row[i], widths[i]);
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::string listed(std::string_view title, const std::vector<std::string>& lines) {
    return lines.empty() ? "" : fmt::format("\n{}\n  {}\n", title, join(lines, "\n  "));
}

}  // namespace wellgrid
