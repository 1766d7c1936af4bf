#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

struct ApiNumber {
    enum class Status : std::uint8_t {
        not_api,
        valid,
        rounded,      ///< a spreadsheet wrote it as 3.30530E+13
        needs_state,  ///< county and well digits only
        placeholder   ///< the well's own five digits are zeros
    };
    Status status = Status::not_api;
    std::array<char, 10> digits{};  ///< state, county, well
    std::uint8_t sidetrack = 0;
    std::uint8_t event = 0;  ///< above 0 for a recompletion

    [[nodiscard]] std::string_view well() const { return {digits.data(), digits.size()}; }
    [[nodiscard]] int api_state() const { return (digits[0] - '0') * 10 + (digits[1] - '0'); }
};

/// Reads 10, 12 or 14 digits, dashed or not, with or without the leading zero. `api_state`, if it is not 0,
/// completes a number that lacks its state.
ApiNumber parse_api(std::string_view text, int api_state = 0);

/// The distinct wells of a list with commas, semicolons or spaces between its numbers.
std::vector<ApiNumber> parse_api_list(std::string_view text, int api_state);

/// From a column each for the county's and the well's digits, which may have lost their leading zeros.
ApiNumber api_from_parts(int api_state, std::string_view county, std::string_view well);

/// The county that an API number's first five digits name; none offshore and in Alaska.
Fips county_of_api(std::string_view digits);

/// The waters that an API number's first five digits name, such as `Gulf of Mexico`; empty on land.
std::string_view waters_of_api(std::string_view digits);

/// `38053.0` → `38053`: a whole number that passed through a floating-point column.
std::string_view without_zero_decimals(std::string_view text);

/// `00123` and `123.0` are the key `123`, since spreadsheets turn one into the other.
std::string_view plain_id(std::string_view id);

/// `20,001` → `20001`; empty unless it is digits in groups of three.
std::string ungrouped(std::string_view text);

}  // namespace wellgrid
