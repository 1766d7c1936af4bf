#pragma once

#include <deque>
#include <span>

#include "expressions/expression.hpp"

namespace wellgrid {

/// Owns the texts that functions make, since Values holds only views of them.
using MadeTexts = std::deque<std::string>;

struct SqlFunction {
    std::string_view name;
    std::size_t fewest = 1;  ///< the fewest arguments that the function takes
    std::size_t most = 1;
    Values (*compute)(std::span<const Values> arguments, MadeTexts& made) = nullptr;
};

/// Finds a function by its name in lower case; null if there is none.
const SqlFunction* sql_function(std::string_view name);

/// The value of a constant: a number as it is written, 1 for TRUE, 0 for FALSE, and NaN for anything else.
double constant_number(std::string_view text);

/// Compares `a` with `b` in one row. The result has the sign of a - b, or is NaN if the order is unknown, as for a
/// blank.
double order_of(const Values& a, const Values& b, std::size_t row, bool only_equality);

}  // namespace wellgrid
