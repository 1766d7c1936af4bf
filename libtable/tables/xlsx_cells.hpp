#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// What a workbook's cell shows, from what it stores (ECMA-376, part 1, 18.8.30 and 22.9.2.19).
namespace wellgrid {

enum class Shown : std::uint8_t { number, date, time, date_and_time };

Shown shown_by_builtin_format(std::int64_t id);
Shown shown_by_format(std::string_view code);

/// A count of days as `2016-07-31`, `13:05:00` or both. Any other value is left as it is.
std::string moment_text(std::string_view value, Shown shown, bool from_1904);

/// `_x000D_` stands for a carriage return, and so on.
std::string without_escapes(std::string text);

}  // namespace wellgrid
