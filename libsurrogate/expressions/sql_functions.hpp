#pragma once

#include <deque>
#include <span>

#include "expressions/expression.hpp"

namespace wellgrid {

/// Keeps the texts that functions make, to which Values point.
using MadeTexts = std::deque<std::string>;

struct SqlFunction {
    std::string_view name;
    std::size_t fewest = 1;  ///< arguments
    std::size_t most = 1;
    Values (*compute)(std::span<const Values> arguments, MadeTexts& made) = nullptr;
};

/// By its name in lower case; null if there is none.
const SqlFunction* sql_function(std::string_view name);

/// A number, TRUE or FALSE; NaN for anything else.
double constant_number(std::string_view text);

/// Below zero, zero or above, like a subtraction; NaN if that is unknown, as it is for a blank.
double order_of(const Values& a, const Values& b, std::size_t row, bool only_equality);

}  // namespace wellgrid
