#include "expressions/expression.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include "expressions/sql_functions.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

using Op = Expression::Op;

template <typename Compute>
void set_each(Values& values, Values::Type type, const Compute& compute) {
    for (std::size_t row = 0; row < values.numbers.size(); ++row) { values.numbers[row] = compute(row); }
    values.texts.clear();
    values.type = type;
}

constexpr double truth_of(bool is) { return is ? 1 : 0; }

/// Turns each unknown (NULL) result of a condition into 0, so that it can be used as a number.
void settle_unknown(Values& values) {
    if (values.type != Values::Type::truth) { return; }
    for (double& value : values.numbers) { value = truth_of(is_true(value)); }
}

template <typename Compute>
void calculate(Values& a, Values& b, const Compute& compute) {
    settle_unknown(a);
    settle_unknown(b);
    set_each(a, Values::Type::number, [&](std::size_t i) { return compute(a.numbers[i], b.numbers[i]); });
}

template <typename Test>
void compare_rows(Values& a, const Values& b, bool only_equality, const Test& test) {
    const bool plain = a.texts.empty() && (b.texts.empty() || b.type == Values::Type::number);
    set_each(a, Values::Type::truth, [&](std::size_t i) {
        const double order = plain ? a.numbers[i] - b.numbers[i] : order_of(a, b, i, only_equality);
        return std::isnan(order) ? order : truth_of(test(order, 0));
    });
}

/// Computes OR if `deciding` is true, and AND if it is false. One true side decides OR, and one false side decides AND,
/// even if the other side is unknown.
void connect(Values& a, const Values& b, bool deciding) {
    set_each(a, Values::Type::truth, [&](std::size_t i) {
        const auto decides = [&](double value) { return deciding ? is_true(value) : value == 0; };
        if (decides(a.numbers[i]) || decides(b.numbers[i])) { return truth_of(deciding); }
        return std::isnan(a.numbers[i] + b.numbers[i]) ? NAN : truth_of(!deciding);
    });
}

void combine(Op op, Values& a, Values& b) {
    switch (op) {
        case Op::add:
            return calculate(a, b, std::plus{});
        case Op::subtract:
            return calculate(a, b, std::minus{});
        case Op::multiply:
            return calculate(a, b, std::multiplies{});
        case Op::divide:
            return calculate(a, b, std::divides{});
        case Op::both:
        case Op::either:
            return connect(a, b, op == Op::either);
        case Op::equal:
            return compare_rows(a, b, true, std::equal_to{});
        case Op::unequal:
            return compare_rows(a, b, true, std::not_equal_to{});
        case Op::less:
            return compare_rows(a, b, false, std::less{});
        case Op::at_most:
            return compare_rows(a, b, false, std::less_equal{});
        case Op::greater:
            return compare_rows(a, b, false, std::greater{});
        default:
            return compare_rows(a, b, false, std::greater_equal{});
    }
}

Values constant_of(const Expression::Step& step, std::size_t rows) {
    Values values{std::vector(rows, constant_number(step.text)), {}, Values::Type::number};
    if (step.op == Op::text) { values.type = step.text.empty() ? Values::Type::empty_text : Values::Type::text; }
    // TRUE and FALSE keep their text too, so that they can be compared with a column that spells them out.
    if (step.op == Op::text || (is_letter(step.text.front()) && step.text != "null")) {
        values.texts.assign(rows, step.text);
    }
    return values;
}

void apply_to_one(const Expression::Step& step, Values& values) {
    const std::string pattern = lower(step.text);
    set_each(values, Values::Type::truth, [&](std::size_t i) {
        if (step.op == Op::is_null) { return truth_of(values.is_null(i)); }
        if (values.is_null(i)) { return static_cast<double>(NAN); }
        return truth_of(step.op == Op::negation ? !is_true(values.numbers[i])
                                                : ::fnmatch(pattern.c_str(), lower(values.text(i)).c_str(), 0) == 0);
    });
}

/// In `TYPE!=GAS`, GAS may be the column of that name or a text. If TYPE holds that text, either could be meant.
void refuse_word_among(const Values& values, const Expression::Step& comparison) {
    const std::string word = lower(comparison.text);
    if (std::none_of(values.texts.begin(), values.texts.end(),
                     [&](std::string_view text) { return text.size() == word.size() && lower(text) == word; })) {
        return;
    }
    throw InputError{
        fmt::format("in the filter, {} is both a column and a value of the column that it is compared with",
                    comparison.text),
        fmt::format("Write '{0}' for the value, or (\"{0}\") for the column.", comparison.text)};
}

}  // namespace

std::string Values::text(std::size_t row) const {
    if (!texts.empty()) { return std::string{texts[row]}; }
    return std::isnan(numbers[row]) ? "" : fmt::format("{}", numbers[row]);
}

std::vector<std::string> Expression::columns() const {
    std::vector<std::string> names;
    for (const auto& step : m_steps) {
        if (step.op == Op::column && !has(names, step.text)) { names.push_back(step.text); }
    }
    return names;
}

Values Expression::evaluate(std::size_t rows, const std::function<Values(std::string_view)>& column) const {
    std::vector<Values> stack;
    MadeTexts made;
    for (const auto& step : m_steps) {
        if (step.op == Op::number || step.op == Op::text) {
            stack.push_back(constant_of(step, rows));
        } else if (step.op == Op::column) {
            stack.push_back(column(step.text));
        } else if (step.op == Op::call) {
            Values result = sql_function(step.text)->compute(std::span{stack}.last(step.arguments), made);
            stack.resize(stack.size() - step.arguments);
            stack.push_back(std::move(result));
        } else if (step.op == Op::negation || step.op == Op::is_null || step.op == Op::matches) {
            apply_to_one(step, stack.back());
        } else {
            if (!step.text.empty()) { refuse_word_among(stack[stack.size() - 2], step); }
            combine(step.op, stack[stack.size() - 2], stack.back());
            stack.pop_back();
        }
    }
    settle_unknown(stack.back());
    return {std::move(stack.back().numbers)};
}

}  // namespace wellgrid
