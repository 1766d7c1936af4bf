#pragma once

#include <functional>
#include <memory>
#include <string>

#include "files/decoder.hpp"
#include "tables/table.hpp"

namespace wellgrid {

using OpenBytes = std::function<std::unique_ptr<ByteSource>()>;

/// Texas separates with a brace so that it need not quote, and its names may begin with a quote that never closes.
constexpr char unquoted_delimiter = '}';

/// Where the quote that opens at `open` closes; npos if it does not.
std::size_t closing_quote(std::string_view text, std::size_t open);

/// Delimited text as a table. With no `delimiter`, it is found from the first rows.
Table delimited_table(const OpenBytes& open, const std::string& name, char delimiter = 0);

/// Fills `table.sample` from `table.open`, with the rows from `first_row` on.
void take_sample(Table& table, std::size_t first_row = 0);

}  // namespace wellgrid
