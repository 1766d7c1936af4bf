#include "weights/expression.hpp"

#include <fnmatch.h>

#include <cmath>

#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

using Op = Expression::Op;

std::string text_in(const Values& values, std::size_t row) {
    if (!values.texts.empty()) { return lower(values.texts[row]); }
    return std::isnan(values.numbers[row]) ? "" : plain_number(values.numbers[row]);
}

bool is_null(const Values& values, std::size_t row) {
    return values.texts.empty() ? std::isnan(values.numbers[row]) : values.texts[row].empty();
}

/// Below zero, zero or above, like a subtraction; NaN if either side is blank.
double order_of(const Values& a, const Values& b, std::size_t row) {
    if (!std::isnan(a.numbers[row]) && !std::isnan(b.numbers[row])) { return a.numbers[row] - b.numbers[row]; }
    if (a.texts.empty() || b.texts.empty() || is_null(a, row) || is_null(b, row)) {
        return is_null(a, row) && is_null(b, row) && !b.texts.empty() ? 0 : NAN;
    }
    return text_in(a, row).compare(text_in(b, row));
}

template <typename Compute>
void set_each(Values& values, const Compute& compute) {
    for (std::size_t row = 0; row < values.numbers.size(); ++row) {
        values.numbers[row] = static_cast<double>(compute(row));
    }
    values.texts.clear();
}

void combine(Op op, Values& a, const Values& b) {
    const auto& x = a.numbers;
    const auto& y = b.numbers;
    switch (op) {
        case Op::add:
            return set_each(a, [&](std::size_t i) { return x[i] + y[i]; });
        case Op::subtract:
            return set_each(a, [&](std::size_t i) { return x[i] - y[i]; });
        case Op::multiply:
            return set_each(a, [&](std::size_t i) { return x[i] * y[i]; });
        case Op::divide:
            return set_each(a, [&](std::size_t i) { return x[i] / y[i]; });
        case Op::both:
            return set_each(a, [&](std::size_t i) { return is_true(x[i]) && is_true(y[i]); });
        case Op::either:
            return set_each(a, [&](std::size_t i) { return is_true(x[i]) || is_true(y[i]); });
        case Op::equal:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) == 0; });
        case Op::unequal:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) != 0; });
        case Op::less:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) < 0; });
        case Op::at_most:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) <= 0; });
        case Op::greater:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) > 0; });
        default:
            return set_each(a, [&](std::size_t i) { return order_of(a, b, i) >= 0; });
    }
}

}  // namespace

std::vector<std::string> Expression::columns() const {
    std::vector<std::string> names;
    for (const auto& step : m_steps) {
        if (step.op == Op::column && !has(names, step.text)) { names.push_back(step.text); }
    }
    return names;
}

Values Expression::evaluate(std::size_t rows, const std::function<Values(std::string_view)>& column) const {
    std::vector<Values> stack;
    for (const auto& step : m_steps) {
        if (step.op == Op::constant) {
            stack.push_back({std::vector(rows, parse_number(step.text).value_or(NAN)),
                             std::vector<std::string_view>(rows, step.text)});
        } else if (step.op == Op::column) {
            stack.push_back(column(step.text));
        } else if (Values& top = stack.back(); step.op == Op::negation) {
            set_each(top, [&](std::size_t i) { return !is_true(top.numbers[i]); });
        } else if (step.op == Op::is_null) {
            set_each(top, [&](std::size_t i) { return is_null(top, i); });
        } else if (step.op == Op::matches) {
            const std::string pattern = lower(step.text);
            set_each(top, [&](std::size_t i) { return ::fnmatch(pattern.c_str(), text_in(top, i).c_str(), 0) == 0; });
        } else {
            combine(step.op, stack[stack.size() - 2], top);
            stack.pop_back();
        }
    }
    return std::move(stack.back());
}

}  // namespace wellgrid
