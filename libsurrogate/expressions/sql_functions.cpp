// SQL's comparisons and functions, as PostgreSQL has them, except that the case of text does not count.
#include "expressions/sql_functions.hpp"

#include <algorithm>
#include <array>

#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Arguments = std::span<const Values>;
using ValueType = Values::Type;

bool is_numeric(const Values& values) { return values.texts.empty() || values.type == ValueType::number; }

template <typename Compute>
Values numbers_by(Arguments in, const Compute& compute) {
    Values result{std::vector<double>(in[0].numbers.size()), {}, ValueType::number};
    for (std::size_t row = 0; row < result.numbers.size(); ++row) { result.numbers[row] = compute(row); }
    return result;
}

template <typename Compute>
Values texts_by(Arguments in, MadeTexts& made, const Compute& compute) {
    Values result{.type = ValueType::text};
    for (std::size_t row = 0; row < in[0].numbers.size(); ++row) {
        result.texts.emplace_back(made.emplace_back(compute(row)));
        result.numbers.push_back(parse_number(result.texts.back()).value_or(NAN));
    }
    return result;
}

/// In each row, the result has the value of the choice that `pick` returns, or NULL if it returns none.
template <typename Pick>
Values picked(const std::vector<const Values*>& choices, MadeTexts& made, const Pick& pick) {
    const auto all = [&](const auto& test) { return std::all_of(choices.begin(), choices.end(), test); };
    const Arguments first{choices.front(), 1};
    if (all([](const Values* choice) { return is_numeric(*choice); })) {
        return numbers_by(first, [&](std::size_t row) {
            const Values* choice = pick(row);
            return choice == nullptr ? NAN : choice->numbers[row];
        });
    }
    Values result = texts_by(first, made, [&](std::size_t row) {
        const Values* choice = pick(row);
        return choice == nullptr ? "" : choice->text(row);
    });
    if (!all([](const Values* choice) { return choice->type != ValueType::unstated; })) {
        result.type = ValueType::unstated;
    }
    return result;
}

std::vector<const Values*> each_of(Arguments in) {
    std::vector<const Values*> all;
    for (const Values& values : in) { all.push_back(&values); }
    return all;
}

Values first_not_null(Arguments in, MadeTexts& made) {
    return picked(each_of(in), made, [&](std::size_t row) {
        return &*std::find_if(in.begin(), in.end() - 1, [&](const Values& values) { return !values.is_null(row); });
    });
}

Values null_if_equal(Arguments in, MadeTexts& made) {
    return picked({in.data()}, made,
                  [&](std::size_t row) { return order_of(in[0], in[1], row, true) == 0 ? nullptr : in.data(); });
}

Values first_true_case(Arguments in, MadeTexts& made) {
    std::vector<const Values*> choices{&in.back()};
    for (std::size_t i = 1; i < in.size(); i += 2) { choices.push_back(&in[i]); }
    return picked(choices, made, [&](std::size_t row) {
        std::size_t i = 0;
        while (i + 1 < in.size() && !is_true(in[i].numbers[row])) { i += 2; }
        return &in[std::min(i + 1, in.size() - 1)];
    });
}

template <int Sign>
Values extreme_of(Arguments in, MadeTexts& made) {
    return picked(each_of(in), made, [&](std::size_t row) {
        const Values* best = in.data();
        for (const Values& other : in) {
            if (best->is_null(row) || Sign * order_of(other, *best, row, false) > 0) { best = &other; }
        }
        return best;
    });
}

template <auto Compute>
Values of_numbers(Arguments in, MadeTexts& /*made*/) {
    return numbers_by(
        in, [&](std::size_t row) { return Compute(in[0].numbers[row], in.size() > 1 ? in[1].numbers[row] : 0); });
}

template <auto Compute>
Values of_text(Arguments in, MadeTexts& made) {
    return texts_by(in, made, [&](std::size_t row) { return std::string{Compute(in[0].text(row), in, row)}; });
}

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

double characters_in(const std::string& text) {
    return static_cast<double>(std::count_if(text.begin(), text.end(), starts_character));
}

/// The part of a UTF-8 text from character `first` up to, but not including, character `end`. Both count from 1.
std::string characters_of(const std::string& text, double first, double end) {
    std::string part;
    int place = 0;
    for (const char byte : text) {
        place += starts_character(byte) ? 1 : 0;
        if (place >= first && place < end) { part += byte; }
    }
    return part;
}

std::string middle_part(const std::string& text, Arguments in, std::size_t row) {
    return characters_of(text, in[1].numbers[row], in.size() > 2 ? in[1].numbers[row] + in[2].numbers[row] : HUGE_VAL);
}

std::string left_part(const std::string& text, Arguments in, std::size_t row) {
    const double count = in[1].numbers[row];
    return characters_of(text, 1, 1 + (count < 0 ? characters_in(text) + count : count));
}

std::string right_part(const std::string& text, Arguments in, std::size_t row) {
    const double count = in[1].numbers[row];
    return characters_of(text, 1 + (count < 0 ? -count : characters_in(text) - count), HUGE_VAL);
}

template <bool Left, bool Right>
std::string trimmed_text(std::string text, Arguments in, std::size_t row) {
    const std::string unwanted = in.size() > 1 ? in[1].text(row) : " ";
    if (Right) { text.erase(text.find_last_not_of(unwanted) + 1); }
    if (Left) { text.erase(0, text.find_first_not_of(unwanted)); }
    return text;
}

std::string replaced_text(const std::string& text, Arguments in, std::size_t row) {
    const std::string from = in[1].text(row);
    if (from.empty()) { return text; }
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        result += text.substr(done, at - done) + in[2].text(row);
        done = at + from.size();
    }
    return result + text.substr(done);
}

template <bool NullIfAnyIs>
std::string joined_text(const std::string& /*first*/, Arguments in, std::size_t row) {
    std::string text;
    for (const Values& values : in) {
        if (NullIfAnyIs && values.is_null(row) && values.type != ValueType::empty_text) { return {}; }
        text += values.text(row);
    }
    return text;
}

std::string upper_text(const std::string& text, Arguments /*in*/, std::size_t /*row*/) { return upper(text); }
std::string lower_text(const std::string& text, Arguments /*in*/, std::size_t /*row*/) { return lower(text); }

Values length_of_text(Arguments in, MadeTexts& /*made*/) {
    return numbers_by(in, [&](std::size_t row) { return in[0].is_null(row) ? NAN : characters_in(in[0].text(row)); });
}

double as_number(double x, double /*unused*/) { return x; }
double absolute_of(double x, double /*unused*/) { return std::abs(x); }
double floor_of(double x, double /*unused*/) { return std::floor(x); }
double ceiling_of(double x, double /*unused*/) { return std::ceil(x); }
double root_of(double x, double /*unused*/) { return std::sqrt(x); }
double rounded_to(double x, double digits) { return std::round(x * std::pow(10, digits)) / std::pow(10, digits); }
double remainder_of(double x, double by) { return std::fmod(x, by); }
double power_of(double x, double exponent) { return std::isnan(x + exponent) ? NAN : std::pow(x, exponent); }

constexpr std::size_t any_number = 1000;
/// The parser uses the names "case when", "as number" and "||" for CASE, for casts to a number and for the operator ||.
constexpr std::array<SqlFunction, 28> sql_functions{{
    {"coalesce", 1, any_number, first_not_null},
    {"nullif", 2, 2, null_if_equal},
    {"case when", 3, any_number, first_true_case},
    {"greatest", 1, any_number, extreme_of<1>},
    {"least", 1, any_number, extreme_of<-1>},
    {"as number", 1, 1, of_numbers<as_number>},
    {"abs", 1, 1, of_numbers<absolute_of>},
    {"floor", 1, 1, of_numbers<floor_of>},
    {"ceil", 1, 1, of_numbers<ceiling_of>},
    {"ceiling", 1, 1, of_numbers<ceiling_of>},
    {"sqrt", 1, 1, of_numbers<root_of>},
    {"round", 1, 2, of_numbers<rounded_to>},
    {"mod", 2, 2, of_numbers<remainder_of>},
    {"power", 2, 2, of_numbers<power_of>},
    {"length", 1, 1, length_of_text},
    {"char_length", 1, 1, length_of_text},
    {"upper", 1, 1, of_text<upper_text>},
    {"lower", 1, 1, of_text<lower_text>},
    {"substr", 2, 3, of_text<middle_part>},
    {"substring", 2, 3, of_text<middle_part>},
    {"left", 2, 2, of_text<left_part>},
    {"right", 2, 2, of_text<right_part>},
    {"trim", 1, 2, of_text<trimmed_text<true, true>>},
    {"ltrim", 1, 2, of_text<trimmed_text<true, false>>},
    {"rtrim", 1, 2, of_text<trimmed_text<false, true>>},
    {"replace", 3, 3, of_text<replaced_text>},
    {"concat", 1, any_number, of_text<joined_text<false>>},
    {"||", 2, 2, of_text<joined_text<true>>},
}};

}  // namespace

const SqlFunction* sql_function(std::string_view name) {
    const auto* found = std::find_if(sql_functions.begin(), sql_functions.end(),
                                     [&](const SqlFunction& function) { return function.name == name; });
    return found == sql_functions.end() ? nullptr : found;
}

double constant_number(std::string_view text) {
    return lower(text) == "true" ? 1 : (lower(text) == "false" ? 0 : parse_number(text).value_or(NAN));
}

double order_of(const Values& a, const Values& b, std::size_t row, bool only_equality) {
    const auto either_is = [&](ValueType type) { return a.type == type || b.type == type; };
    if (either_is(ValueType::empty_text)) { return (a.is_null(row) ? 0 : 1) - (b.is_null(row) ? 0 : 1); }
    if (a.is_null(row) || b.is_null(row)) { return NAN; }
    const double difference = a.numbers[row] - b.numbers[row];
    if (is_numeric(a) || is_numeric(b)) {
        if (!std::isnan(difference) || !only_equality) { return difference; }
    } else if (!std::isnan(difference) && either_is(ValueType::unstated) &&
               !(only_equality && either_is(ValueType::text))) {
        return difference;
    }
    std::array texts{lower(a.text(row)), lower(b.text(row))};
    if (either_is(ValueType::date)) {
        for (std::string& text : texts) { std::replace(text.begin(), text.end(), '/', '-'); }
    }
    return texts[0].compare(texts[1]);
}

}  // namespace wellgrid
