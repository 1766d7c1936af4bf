#include <fmt/core.h>

#include <array>
#include <utility>

#include "tables/table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "weights/expression.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

using Op = Expression::Op;
using Steps = std::vector<Expression::Step>;

constexpr std::size_t most_steps = 100000;
constexpr std::array<std::pair<std::string_view, Op>, 8> comparisons{{{"<=", Op::at_most},
                                                                      {">=", Op::at_least},
                                                                      {"<>", Op::unequal},
                                                                      {"!=", Op::unequal},
                                                                      {"==", Op::equal},
                                                                      {"=", Op::equal},
                                                                      {"<", Op::less},
                                                                      {">", Op::greater}}};

bool in_name(char c) { return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80; }

// Recursive: `nested` bounds the depth.
class Parser {
public:
    explicit Parser(std::string_view text) : m_all{text}, m_rest{trim(text)} {}

    Steps parse() {
        either();
        if (!m_rest.empty()) { fail("an operator is expected"); }
        return std::move(m_steps);
    }

private:
    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError{fmt::format("in the expression {}, {} at {}", in_quotes(m_all), problem,
                                     m_rest.empty() ? "the end" : in_quotes(m_rest.substr(0, 20))),
                         "Write it like 0.75*OIL + 0.25*GAS, or STATUS = 'active' AND DEPTH > 100."};
    }

    bool take(std::string_view token) {
        const bool whole_word =
            !in_name(token.back()) || m_rest.size() <= token.size() || !in_name(m_rest[token.size()]);
        if (!whole_word || lower(m_rest.substr(0, token.size())) != token) { return false; }
        m_rest = trim(m_rest.substr(token.size()));
        return true;
    }

    void expect(std::string_view token) {
        if (!take(token)) { fail(fmt::format("{} is expected", upper(token))); }
    }

    void emit(Op op, std::string text = {}) {
        if (m_steps.size() > most_steps) { fail("the limit of 100,000 terms is passed"); }
        m_steps.push_back({op, std::move(text)});
    }

    void nested(void (Parser::*rule)()) {
        if (++m_depth > limits::expression_depth) {
            fail(fmt::format("the limit of {} levels of nesting is passed", limits::expression_depth));
        }
        (this->*rule)();
        --m_depth;
    }

    void either() {
        for (both(); take("or"); emit(Op::either)) { both(); }
    }

    void both() {
        for (negation(); take("and"); emit(Op::both)) { negation(); }
    }

    void negation() {
        if (!take("not")) { return comparison(); }
        nested(&Parser::negation);
        emit(Op::negation);
    }

    void comparison() {
        const std::size_t start = m_steps.size();
        sum();
        for (const auto& [token, op] : comparisons) {
            if (!take(token)) { continue; }
            sum();
            return emit(op);
        }
        const bool is = take("is");
        const bool negated = take("not");
        if (is) {
            expect("null");
            emit(Op::is_null);
        } else if (!set_test(start) && negated) {
            fail("IN, BETWEEN or LIKE is expected");
        }
        if (negated) { emit(Op::negation); }
    }

    /// IN and BETWEEN become comparisons, each with its own copy of the left side.
    bool set_test(std::size_t start) {
        const Steps left{m_steps.begin() + static_cast<std::ptrdiff_t>(start), m_steps.end()};
        const auto compare_again = [&](Op op, Op joined) {
            for (const auto& step : left) { emit(step.op, step.text); }
            sum();
            emit(op);
            emit(joined);
        };
        if (take("in")) {
            expect("(");
            sum();
            for (emit(Op::equal); take(",");) { compare_again(Op::equal, Op::either); }
            expect(")");
        } else if (take("between")) {
            sum();
            emit(Op::at_least);
            expect("and");
            compare_again(Op::at_most, Op::both);
        } else if (take("like") || take("ilike")) {
            emit(Op::matches, as_wildcards(quoted('\'')));
        } else {
            return false;
        }
        return true;
    }

    static std::string as_wildcards(std::string_view like) {
        std::string pattern;
        for (const char c : like) {
            if (c == '*' || c == '?' || c == '[' || c == '\\') { pattern += '\\'; }
            pattern += c == '%' ? '*' : (c == '_' ? '?' : c);
        }
        return pattern;
    }

    void sum() {
        for (product(); m_rest.starts_with('+') || m_rest.starts_with('-');) {
            const Op op = take("+") ? Op::add : (take("-"), Op::subtract);
            product();
            emit(op);
        }
    }

    void product() {
        for (operand(); m_rest.starts_with('*') || m_rest.starts_with('/');) {
            const Op op = take("*") ? Op::multiply : (take("/"), Op::divide);
            operand();
            emit(op);
        }
    }

    void operand() {
        if (take("-")) {
            emit(Op::constant, "0");
            nested(&Parser::operand);
            emit(Op::subtract);
        } else if (take("(")) {
            nested(&Parser::either);
            expect(")");
        } else if (m_rest.starts_with('\'')) {
            emit(Op::constant, quoted('\''));
        } else if (m_rest.starts_with('"')) {
            emit(Op::column, quoted('"'));
        } else {
            word();
        }
    }

    void word() {
        const bool number = !m_rest.empty() && (is_digit(m_rest.front()) || m_rest.front() == '.');
        std::size_t end = 0;
        const auto in_number = [&](char c) {
            return c == '.' || ((c == '+' || c == '-') && to_lower(m_rest[end - 1]) == 'e');
        };
        while (end < m_rest.size() && (in_name(m_rest[end]) || (number && in_number(m_rest[end])))) { ++end; }
        const std::string_view text = m_rest.substr(0, end);
        if (text.empty() || (number && !parse_number(text))) { fail("a number or a column is expected"); }
        emit(number ? Op::constant : Op::column, std::string{text});
        m_rest = trim(m_rest.substr(end));
    }

    std::string quoted(char quote) {
        if (!m_rest.starts_with(quote)) { fail("text in quotes is expected"); }
        std::string text;
        for (std::size_t at = 1; at < m_rest.size(); ++at) {
            if (m_rest[at] == quote && (++at == m_rest.size() || m_rest[at] != quote)) {
                m_rest = trim(m_rest.substr(at));
                return text;
            }
            text += m_rest[at];
        }
        fail("a quote is not closed");
    }

    std::string_view m_all;
    std::string_view m_rest;
    Steps m_steps;
    std::size_t m_depth = 0;
};

void add_classic_value(const std::string& column, std::string_view value, Steps& steps) {
    const auto compare = [&](std::string_view with, Op op) {
        steps.insert(steps.end(), {{Op::column, column}, {Op::constant, std::string{with}}, {op}});
    };
    if (value.size() >= 2 && value.front() == '"' && value.back() == '"') { value = value.substr(1, value.size() - 2); }
    const std::size_t dash = value.find('-', 1);
    if (dash != std::string_view::npos && parse_number(trim(value.substr(0, dash))) &&
        parse_number(trim(value.substr(dash + 1)))) {
        compare(trim(value.substr(0, dash)), Op::at_least);
        compare(trim(value.substr(dash + 1)), Op::at_most);
        steps.push_back({Op::both});
    } else if (value.find_first_of("*?[") != std::string_view::npos) {
        steps.insert(steps.end(), {{Op::column, column}, {Op::matches, std::string{value}}});
    } else {
        compare(value, Op::equal);
    }
}

/// `COLUMN=values` or `COLUMN!=values`, where the values hold nothing that only SQL has.
bool add_classic_clause(std::string_view clause, const std::vector<std::string>& columns, Steps& steps) {
    const std::string column{clause.begin(), std::find_if_not(clause.begin(), clause.end(), in_name)};
    std::string_view values = trim(clause.substr(column.size()));
    const bool negated = values.starts_with("!=");
    if (column.empty() || !(negated || values.starts_with('='))) { return false; }
    values.remove_prefix(negated ? 2 : 1);
    if (trim(values).empty() || values.find_first_of("'()=<>") != std::string_view::npos) { return false; }
    for (const auto part : split(values, ' ')) {
        if (lower(part) == "and" || lower(part) == "or") { return false; }
    }
    if (std::any_of(columns.begin(), columns.end(),
                    [&](const std::string& name) { return lower(name) == lower(trim(values)); })) {
        return false;
    }
    bool first = true;
    for (const auto value : split(values, ',')) {
        add_classic_value(column, value, steps);
        if (!std::exchange(first, false)) { steps.push_back({Op::either}); }
    }
    if (negated) { steps.push_back({Op::negation}); }
    return true;
}

}  // namespace

Expression::Expression(std::string_view text) : m_steps{Parser{text}.parse()} {}

Expression Expression::filter(std::string_view text, const std::vector<std::string>& columns) {
    Steps steps;
    for (const auto clause : contains(text, "'") ? std::vector{text} : split(text, ';')) {
        if (clause.empty()) { continue; }
        const bool first = steps.empty();
        if (!add_classic_clause(clause, columns, steps)) {
            const Steps sql = Parser{clause}.parse();
            steps.insert(steps.end(), sql.begin(), sql.end());
        }
        if (!first) { steps.push_back({Op::both}); }
    }
    return steps.empty() ? Expression{text} : Expression{std::move(steps)};
}

}  // namespace wellgrid
