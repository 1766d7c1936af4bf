#pragma once

#include <string>
#include <string_view>

// How a message names a setting. Each function takes the key as a case file has it, and writes it in the spelling that
// the job's caller chose. The examples give a flag, then a key, then a keyword.
namespace wellgrid {

/// --county-id, `county_id` or `county_id=`
std::string setting_name(std::string_view key);
/// For a setting that is on or off: --force, `force = true` or `force=True`
std::string setting_on(std::string_view key);
/// --decimal comma, `decimal = "comma"` or `decimal="comma"`
std::string setting_with(std::string_view key, std::string_view value);
/// For a setting that is a table: --column oil=NAME, `column.oil = "NAME"` or `column={"oil": "NAME"}`
std::string setting_entry(std::string_view key, std::string_view name, std::string_view value);

/// Whether settings are named as flags. Advice such as "repeat the flag" suits no other spelling.
bool names_flags();

}  // namespace wellgrid
