#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// Begins a comment in an inventory that `check`, `hourly` and run-smoke.sh pass on to their user.
constexpr std::string_view caution_mark = "#DESC CAUTION: ";
std::string caution_line(std::string_view caution);

/// Splits a line as SMOKE does. Commas, semicolons, tabs and runs of spaces separate fields; quotes protect them and
/// have no escape; `!` ends the line, even between quotes.
/// It forgives more than SMOKE does, for files that we read for ourselves.
std::vector<std::string_view> smoke_fields(std::string_view line);

/// Whether the text holds a blank, a quote, `!`, `;` or any other character that may make SMOKE split a line otherwise
/// than at its commas.
bool has_smokes_marks(std::string_view text);

/// In a key's place SMOKE and CoST take blank, 0 and -9 for any value.
bool means_any(std::string_view field);

/// Users' text made safe for a comment or a quoted field: one line of ASCII, without quotes, `!` or `#`.
std::string smoke_comment(std::string_view text, std::size_t most_characters);

/// A number as Fortran reads it: `12.D3`, `+5`.
std::optional<double> fortran_number(std::string_view text);

}  // namespace wellgrid
