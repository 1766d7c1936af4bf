#include <fmt/core.h>

#include <array>
#include <utility>

#include "expressions/sql_functions.hpp"
#include "tables/table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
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

// A recursive-descent parser. Every recursion goes through `nested`, which limits its depth.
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

    void emit(Op op, std::string text = {}, std::size_t arguments = 0) {
        if (m_steps.size() > most_steps) { fail("the limit of 100,000 terms is passed"); }
        m_steps.push_back({op, std::move(text), arguments});
    }

    [[nodiscard]] Steps steps_from(std::size_t start) const {
        return {m_steps.begin() + static_cast<std::ptrdiff_t>(start), m_steps.end()};
    }

    void emit_again(const Steps& steps) {
        for (const auto& step : steps) { emit(step.op, step.text, step.arguments); }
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
        joined();
        for (const auto& [token, op] : comparisons) {
            if (!take(token)) { continue; }
            joined();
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
        const Steps left = steps_from(start);
        const auto compare_again = [&](Op op, Op link) {
            emit_again(left);
            joined();
            emit(op);
            emit(link);
        };
        if (take("in")) {
            expect("(");
            joined();
            for (emit(Op::equal); take(",");) { compare_again(Op::equal, Op::either); }
            expect(")");
        } else if (take("between")) {
            joined();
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

    void joined() {
        for (sum(); take("||"); emit(Op::call, "||", 2)) { sum(); }
    }

    void sum() {
        for (product(); m_rest.starts_with('+') || m_rest.starts_with('-');) {
            const Op op = take("+") ? Op::add : (take("-"), Op::subtract);
            product();
            emit(op);
        }
    }

    void product() {
        for (operand(); !m_rest.empty() && contains("*/%", m_rest.substr(0, 1));) {
            const char sign = m_rest.front();
            take(m_rest.substr(0, 1));
            operand();
            sign == '%' ? emit(Op::call, "mod", 2) : emit(sign == '*' ? Op::multiply : Op::divide);
        }
    }

    void operand() {
        if (take("-")) {
            emit(Op::number, "0");
            nested(&Parser::operand);
            emit(Op::subtract);
        } else if (take("(")) {
            nested(&Parser::either);
            expect(")");
        } else if (m_rest.starts_with('\'')) {
            emit(Op::text, quoted('\''));
        } else if (m_rest.starts_with('"')) {
            emit(Op::column, quoted('"'));
        } else {
            word();
        }
        while (take("::")) { type(); }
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
        m_rest = trim(m_rest.substr(end));
        const std::string name = lower(text);
        if (number || name == "null" || name == "true" || name == "false") {
            emit(Op::number, name);
        } else if (name == "case" && contains(lower(m_rest), "when")) {
            nested(&Parser::cases);
        } else if (m_rest.starts_with('(')) {
            call(name);
        } else {
            emit(Op::column, std::string{text});
        }
    }

    void call(const std::string& name) {
        const SqlFunction* function = sql_function(name);
        if (function == nullptr && name != "cast") { fail(fmt::format("the function {} is not known", name)); }
        expect("(");
        nested(&Parser::either);
        if (function == nullptr) {
            expect("as");
            type();
            return expect(")");
        }
        std::size_t count = 1;
        for (; take(",") || (name == "substring" && (take("from") || take("for"))); ++count) {
            nested(&Parser::either);
        }
        if (count < function->fewest || count > function->most) {
            fail(fmt::format("{} is given {}", name, counted(count, "value")));
        }
        expect(")");
        emit(Op::call, name, count);
    }

    /// Reads CASE as a call whose arguments are each condition and its value, and last the value for all other rows.
    void cases() {
        const std::size_t start = m_steps.size();
        if (!take("when")) {
            either();
            expect("when");
        }
        const Steps subject = steps_from(start);
        m_steps.resize(start);
        std::size_t count = 1;
        for (bool more = true; more; more = take("when"), count += 2) {
            emit_again(subject);
            either();
            if (!subject.empty()) { emit(Op::equal); }
            expect("then");
            either();
        }
        take("else") ? either() : emit(Op::number, "null");
        expect("end");
        emit(Op::call, "case when", count);
    }

    void type() {
        const auto take_any = [&](std::initializer_list<std::string_view> names) {
            return std::any_of(names.begin(), names.end(), [&](std::string_view name) { return take(name); });
        };
        if (take_any({"int", "integer", "bigint", "smallint", "int2", "int4", "int8"})) {
            emit(Op::call, "round", 1);
        } else if (take_any({"numeric", "decimal", "real", "float", "float4", "float8", "double"})) {
            take("precision");
            emit(Op::call, "as number", 1);
        } else if (take_any({"text", "varchar"})) {
            emit(Op::call, "concat", 1);
        } else {
            fail("integer, numeric, real or text is expected");
        }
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
    const bool is_quoted = value.size() >= 2 && value.front() == '"' && value.back() == '"';
    if (is_quoted) { value = value.substr(1, value.size() - 2); }
    const auto compare = [&](std::string_view with, Op op) {
        const bool is_text = (is_quoted && op == Op::equal) || std::isnan(constant_number(with));
        steps.insert(steps.end(), {{Op::column, column}, {is_text ? Op::text : Op::number, std::string{with}}, {op}});
    };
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

/// Whether what follows `COLUMN=` is one number, or is computed from the layer's columns.
bool is_sql_value(std::string_view text, const std::vector<std::string>& columns) {
    try {
        const auto names = Expression{text}.columns();
        const auto is_column = [&](const std::string& name) {
            return std::any_of(columns.begin(), columns.end(),
                               [&](const auto& own) { return lower(own) == lower(name); });
        };
        return names.empty() ? text.find_first_of("+:") != std::string_view::npos || !std::isnan(constant_number(text))
                             : std::all_of(names.begin(), names.end(), is_column);
    } catch (const InputError&) { return false; }
}

/// Adds the steps of a clause in the Spatial Allocator's dialect: `COLUMN=values` or `COLUMN!=values`. Returns false if
/// the clause has another form, or if its values hold something that only SQL has.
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
    if (!is_digit(column.front()) && is_sql_value(trim(values), columns)) { return false; }
    bool first = true;
    for (const auto value : split(values, ',')) {
        add_classic_value(column, value, steps);
        if (!std::exchange(first, false)) { steps.push_back({Op::either}); }
    }
    // This dialect has no NULL: a blank is not among the values.
    if (negated) { steps.insert(steps.end(), {{Op::number, "0"}, {Op::call, "coalesce", 2}, {Op::negation}}); }
    return true;
}

/// `A=B` and `A!=B` are sound in both dialects. Their comparison keeps the word B, so that the cells can be asked.
void mark_word_or_column(std::string_view clause, Steps& sql) {
    const bool compares_two_columns = sql.size() == 3 && sql[0].op == Op::column && sql[1].op == Op::column &&
                                      (sql[2].op == Op::equal || sql[2].op == Op::unequal);
    if (compares_two_columns && clause.find_first_of("\"(<") == std::string_view::npos) { sql[2].text = sql[1].text; }
}

}  // namespace

Expression::Expression(std::string_view text) : m_steps{Parser{text}.parse()} {}

Expression Expression::filter(std::string_view text, const std::vector<std::string>& columns) {
    Steps steps;
    for (const auto clause : contains(text, "'") ? std::vector{text} : split(text, ';')) {
        if (clause.empty()) { continue; }
        const bool first = steps.empty();
        if (!add_classic_clause(clause, columns, steps)) {
            Steps sql = Parser{clause}.parse();
            mark_word_or_column(clause, sql);
            steps.insert(steps.end(), sql.begin(), sql.end());
        }
        if (!first) { steps.push_back({Op::both}); }
    }
    return steps.empty() ? Expression{text} : Expression{std::move(steps)};
}

}  // namespace wellgrid
