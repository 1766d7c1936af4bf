#pragma once

#include <cmath>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// A column, or an expression's value in each row. Truth is 1 or 0. A blank is SQL's NULL.
struct Values {
    enum class Type {
        unstated,  ///< a column of a text file
        number,
        truth,
        text,
        date,
        empty_text  ///< the constant '', which a blank equals
    };

    std::vector<double> numbers;          ///< NaN for a blank or for text that is no number
    std::vector<std::string_view> texts;  ///< empty where there are only numbers
    Type type = Type::unstated;

    [[nodiscard]] bool is_null(std::size_t row) const {
        return texts.empty() ? std::isnan(numbers[row]) : texts[row].empty();
    }
    [[nodiscard]] std::string text(std::size_t row) const;
};

constexpr bool is_true(double value) { return value > 0 || value < 0; }

/// A weight or a filter. It is evaluated a column at a time, so that a million rows cost little.
///
/// The language is a part of SQL's, which docs/surrogates.md describes.
class Expression {
public:
    /// Throws InputError, saying where it goes wrong.
    explicit Expression(std::string_view text);
    /// Reads a filter in SQL or in the Spatial Allocator's dialect, such as `A=1,2,3;B!=C*;D=100-200`. The layer's
    /// `columns` show whether the B in `A=B` is a column, as in SQL, or a value.
    static Expression filter(std::string_view text, const std::vector<std::string>& columns);

    [[nodiscard]] std::vector<std::string> columns() const;
    /// Only the numbers of the result are set. A condition that is unknown gives 0.
    [[nodiscard]] Values evaluate(std::size_t rows, const std::function<Values(std::string_view column)>& column) const;

    enum class Op {
        number,
        text,
        column,
        add,
        subtract,
        multiply,
        divide,
        equal,
        unequal,
        less,
        at_most,
        greater,
        at_least,
        both,
        either,
        negation,
        is_null,
        matches,
        call
    };
    /// One step of the calculation. The steps are in postfix order: an operator comes after its operands.
    struct Step {
        Op op = Op::number;
        std::string text;           ///< a constant or a name; of a comparison, a bare word that may be either
        std::size_t arguments = 0;  ///< the number of arguments, if the step is a call
    };

private:
    explicit Expression(std::vector<Step> steps) : m_steps{std::move(steps)} {}

    std::vector<Step> m_steps;
};

}  // namespace wellgrid
