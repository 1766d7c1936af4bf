#pragma once

#include <string>
#include <vector>

namespace wellgrid {

using TextRows = std::vector<std::vector<std::string>>;

/// Columns padded to their widest cell; those from `first_number` on are aligned right.
std::string text_table(const TextRows& rows, std::size_t first_number);
/// With as many decimals as the size calls for.
std::string tons_text(double tons);

/// A title over indented lines; empty if there are none.
std::string listed(std::string_view title, const std::vector<std::string>& lines);

}  // namespace wellgrid
