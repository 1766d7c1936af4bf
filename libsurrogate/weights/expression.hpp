#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// A column, or an expression's value in each row. Truth is 1 or 0.
struct Values {
    std::vector<double> numbers;          ///< NaN for a blank or for text
    std::vector<std::string_view> texts;  ///< empty where there are only numbers
};

constexpr bool is_true(double value) { return value > 0 || value < 0; }

/// A weight or a filter. It is evaluated a column at a time, so that a million rows cost little.
///
/// It has numbers, 'text', columns (in double quotes if need be), + - * / and brackets, comparisons, AND, OR, NOT, IN,
/// BETWEEN, LIKE and IS NULL. Text is compared in any case, and as numbers where both sides are numbers.
class Expression {
public:
    /// Throws InputError, saying where it goes wrong.
    explicit Expression(std::string_view text);
    /// Also reads the Spatial Allocator's dialect, such as `A=1,2,3;B!=C*;D=100-200`. `columns` tell the two apart.
    static Expression filter(std::string_view text, const std::vector<std::string>& columns);

    [[nodiscard]] std::vector<std::string> columns() const;
    [[nodiscard]] Values evaluate(std::size_t rows, const std::function<Values(std::string_view column)>& column) const;

    enum class Op {
        constant,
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
        matches
    };
    /// In postfix order.
    struct Step {
        Op op = Op::constant;
        std::string text;
    };

private:
    explicit Expression(std::vector<Step> steps) : m_steps{std::move(steps)} {}

    std::vector<Step> m_steps;
};

}  // namespace wellgrid
