// A header is folded, then read as one of a role's names with idle words, a unit and a period around it.
#include <fmt/core.h>

#include "columns/vocabulary.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "settings/settings.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t longest_name = 64;

struct Affix {
    enum class Effect { idle, preferred, bottom_hole, nad27, unit };
    std::string text;
    Effect effect = Effect::idle;
    double unit_size = 1;
    std::string spelling;
};

struct RoleNames {
    std::vector<std::pair<std::string, int>> names;  // with its tier
    std::vector<Affix> affixes;
    std::vector<std::string> units;  // as spelt; the first is ours
};

struct Names {
    std::array<RoleNames, role_names.size()> roles;
    std::vector<std::string> not_units;
    std::vector<std::string> not_names;  // folded
    std::vector<std::string> time_words;
    std::vector<std::string> event_words;
    std::vector<std::string> other_units;
    std::vector<std::string> not_production;
};

RoleNames read_role(const Setting& role, const Setting& root) {
    role.allow({"names", "words", "units"});
    RoleNames result;
    int tier = 0;
    for (const auto& names : role.at("names").items()) {
        for (const auto& name : names.texts()) { result.names.emplace_back(fold(name), tier); }
        ++tier;
    }
    for (const auto& group : role.texts_of("words")) {
        using enum Affix::Effect;
        for (const auto& [key, effect] :
             {std::pair{"idle", idle}, {"preferred", preferred}, {"bottom_hole", bottom_hole}, {"nad27", nad27}}) {
            for (const auto& word : root.at("words").at(group).texts_of(key)) {
                result.affixes.push_back({fold(word), effect});
            }
        }
    }
    for (const auto& group : role.texts_of("units")) {
        for (const auto& entry : root.at("units").at(group).items()) {
            result.units.push_back(entry.at("names").texts().front());
            for (const auto& name : entry.at("names").texts()) {
                result.affixes.push_back({fold(name), Affix::Effect::unit, entry.at("size").number(), name});
            }
        }
    }
    return result;
}

const Names& all_names() {
    const auto& names = read_once([] {
        const Setting root = read_settings(shipped("data/wells/columns.toml"));
        Names result{{}, root.texts_of("not_units")};
        result.time_words = root.texts_of("time_words");
        result.event_words = root.texts_of("event_words");
        result.other_units = root.texts_of("other_units");
        result.not_production = root.texts_of("not_production");
        for (const auto& name : root.texts_of("not_names")) { result.not_names.push_back(fold(name)); }
        for (const auto& role : root.at("role").entries()) {
            result.roles.at(index_of(role_named(role.key, role.place))) = read_role(role, root);
        }
        return result;
    });
    return names;
}

const RoleNames& names_of(Role role) { return all_names().roles.at(index_of(role)); }

Meaning with_affix(Meaning meaning, const Affix& affix) {
    using enum Affix::Effect;
    meaning.rank += affix.effect == preferred ? -20 : (affix.effect == nad27 ? 1 : 0);
    meaning.nad27 = meaning.nad27 || affix.effect == nad27;
    meaning.bottom_hole = meaning.bottom_hole || affix.effect == bottom_hole;
    if (affix.effect == unit) {
        meaning.unit = affix.spelling;
        meaning.unit_size = affix.unit_size;
    }
    return meaning;
}

/// Reads `text` as a row of at most `budget` affixes, of which one at most is a unit.
// Recursive: bounded by the budget.
std::optional<Meaning> read_affixes(std::string_view text, const Meaning& so_far, int budget = 4) {
    if (text.empty()) { return so_far; }
    for (const Affix& affix : names_of(so_far.role).affixes) {
        if (budget == 0 || !text.starts_with(affix.text) ||
            (affix.effect == Affix::Effect::unit && !so_far.unit.empty())) {
            continue;
        }
        if (auto meaning = read_affixes(text.substr(affix.text.size()), with_affix(so_far, affix), budget - 1)) {
            return meaning;
        }
    }
    return std::nullopt;
}

std::optional<Meaning> read_as(Role role, std::string_view folded) {
    for (const auto& [name, tier] : names_of(role).names) {
        for (auto at = folded.find(name); at != std::string_view::npos; at = folded.find(name, at + 1)) {
            const auto before = read_affixes(folded.substr(0, at), {.role = role, .rank = 100 * tier});
            if (auto meaning = before ? read_affixes(folded.substr(at + name.size()), *before) : std::nullopt) {
                return meaning;
            }
        }
    }
    return std::nullopt;
}

std::optional<Meaning> read_as_any(std::string_view folded) {
    for (std::size_t role = 0; role < role_names.size(); ++role) {
        if (auto meaning = read_as(static_cast<Role>(role), folded)) { return meaning; }
    }
    return std::nullopt;
}

Period in_any_year(int month, int months) { return {{0, static_cast<std::uint8_t>(month)}, months}; }

/// `2016`, `201601`, `jan2016`, `2016q1`, and without a year `jan`, `q1`, `01`, `m1`.
std::optional<Period> folded_period(std::string_view text) {
    if (const int month = parse_month_name(text); month != 0) { return in_any_year(month, 1); }
    if (text == "dcm") { return in_any_year(12, 1); }  // DEC is a reserved word of SQL
    const bool lettered = text.starts_with('q') || text.starts_with('m');
    if (const auto number = whole_number(text.substr(lettered ? 1 : 0)); number && text.size() <= (lettered ? 3 : 2)) {
        const int months = text.starts_with('q') ? 3 : 1;
        const int first = static_cast<int>(*number - 1) * months + 1;
        return first >= 1 && first <= 12 ? std::optional{in_any_year(first, months)} : std::nullopt;
    }
    std::string spaced{text};
    if (text.size() == 6 && text.starts_with('q')) { spaced.insert(2, " "); }  // q12016
    if (all_digits(text) && text.size() >= 5 && text.size() <= 6) {
        const bool year_first = text.starts_with("19") || text.starts_with("20");
        spaced.insert(year_first ? 4 : text.size() - 4, " ");
    }
    const auto period = text.size() >= 4 ? parse_period(spaced) : std::nullopt;
    return period && (period->start.day == 0 || text.size() == 8) ? period : std::nullopt;
}

/// A product's name with a period anywhere in it. The longest period wins, so `2016` is not read as `20` and `16`.
std::optional<Meaning> read_as_wide(const std::string& folded) {
    for (const Role role : product_roles) {
        const auto& names = names_of(role).names;
        if (std::none_of(names.begin(), names.end(), [&](const auto& name) { return contains(folded, name.first); })) {
            continue;
        }
        for (std::size_t length = std::min<std::size_t>(folded.size(), 13); length > 0; --length) {
            for (std::size_t at = 0; at + length <= folded.size(); ++at) {
                const auto period = folded_period(std::string_view{folded}.substr(at, length));
                auto meaning = period ? read_as(role, std::string{folded}.erase(at, length)) : std::nullopt;
                if (!meaning) { continue; }
                meaning->period = period;
                meaning->period_is_number = length <= 2 && is_digit(folded[at]);
                return meaning;
            }
        }
    }
    return std::nullopt;
}

std::optional<Meaning> read_folded(const std::string& folded) {
    if (folded.empty() || folded.size() > longest_name || has(all_names().not_names, folded)) { return std::nullopt; }
    auto meaning = read_as_any(folded);
    return meaning ? meaning : read_as_wide(folded);
}

Meaning with_unknown_unit(Meaning meaning, std::string_view unit) {
    meaning.unit = trim(unit);
    meaning.unit_unknown = true;
    meaning.rank += 1000;
    return meaning;
}

bool contains_any(const std::string& text, const std::vector<std::string>& words) {
    return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return contains(text, word); });
}

std::string_view bracketed(std::string_view header) {
    const std::size_t open = header.find_first_of("([");
    return open == std::string_view::npos ? "" : header.substr(open + 1, header.find_last_of(")]") - open - 1);
}

}  // namespace

std::optional<Meaning> meaning_of(std::string_view header) {
    if (auto meaning = read_folded(fold(header))) {
        const bool is_no_volume = is_product(meaning->role) && header.find_first_of("$%") != std::string_view::npos;
        return is_no_volume ? std::nullopt : meaning;
    }
    if (bracketed(header).empty()) { return std::nullopt; }
    if (auto inner = read_folded(fold(bracketed(header)));
        inner && (inner->role == Role::lat || inner->role == Role::lon)) {
        const auto outer = read_folded(fold(header.substr(0, header.find_first_of("(["))));
        if (outer && (outer->role == Role::x || outer->role == Role::y)) { return inner; }  // Y-Coordinate (Latitude)
    }
    auto meaning = read_folded(fold(header.substr(0, header.find_first_of("(["))));
    if (!meaning || names_of(meaning->role).units.empty()) { return meaning; }
    if (has(all_names().not_units, fold(bracketed(header))) || meaning->role == Role::flared ||
        (is_product(meaning->role) && denies_production(bracketed(header)))) {
        return std::nullopt;
    }
    return with_unknown_unit(*meaning, bracketed(header));
}

Meaning meaning_as(Role role, std::string_view header) {
    if (auto meaning = read_as(role, fold(header.substr(0, longest_name)))) { return *meaning; }
    Meaning meaning{.role = role, .nad27 = contains(fold(header), "nad27")};
    const auto words = words_of(header);
    if (names_of(role).units.empty() || words.empty()) { return meaning; }
    const auto word = std::find_if(words.begin(), words.end() - 1,
                                   [&](const std::string& text) { return text.size() > 2 && unit_size(role, text); });
    const std::string unit = bracketed(header).empty() ? *word : std::string{bracketed(header)};
    if (const auto size = unit_size(role, unit)) {
        meaning.unit = unit;
        meaning.unit_size = *size;
    } else if (!bracketed(header).empty() && !has(all_names().not_units, fold(unit))) {
        return with_unknown_unit(meaning, unit);
    }
    return meaning;
}

bool denies_production(std::string_view header) {
    const auto words = words_of(header);
    const std::string folded = fold(header);
    return std::any_of(all_names().not_production.begin(), all_names().not_production.end(), [&](const auto& word) {
        const bool at_an_end = folded.starts_with(word) || (word.size() > 2 && folded.ends_with(word));
        return word.size() > 3 ? contains(folded, word) : at_an_end || has(words, word);
    });
}

std::optional<Meaning> product_with_unknown_unit(std::string_view header, bool any_unit) {
    const auto words = words_of(header);
    const auto is_no_unit = [](const std::string& word) { return has(all_names().not_units, word); };
    if (words.size() < 2 || words.size() > 4 || std::any_of(words.begin(), words.end(), is_no_unit) ||
        denies_production(header)) {
        return std::nullopt;
    }
    const auto is_unit = [](const std::string& word) { return has(all_names().other_units, word); };
    if (!any_unit && std::none_of(words.begin(), words.end(), is_unit)) { return std::nullopt; }
    for (const Role role : {Role::oil, Role::gas, Role::water}) {
        if (words.front() == name_of(role)) {
            return with_unknown_unit({.role = role}, join(std::span{words}.subspan(1), " "));
        }
    }
    return std::nullopt;
}

bool names_event(std::string_view header) { return contains_any(fold(header), all_names().event_words); }

bool could_name_period(std::string_view header) {
    return contains_any(fold(header), all_names().time_words) && !names_event(header);
}

std::optional<Period> bare_period(std::string_view header, const DateStyle& style) {
    if ((header.size() < 4 && all_digits(header)) || header.starts_with('#')) { return std::nullopt; }
    const auto period = parse_period(header, style);
    return period ? period : folded_period(fold(header));
}

Role role_named(std::string_view name, const Place& at) {
    const auto* found = std::find(role_names.begin(), role_names.end(), name);
    if (found == role_names.end()) {
        const std::vector<std::string> known{role_names.begin(), role_names.end()};
        throw InputError{at, fmt::format("{} is not one of wellgrid's column names", in_quotes(name)),
                         suggestion(name, known)};
    }
    return static_cast<Role>(found - role_names.begin());
}

std::optional<double> unit_size(Role role, std::string_view unit) {
    const std::string folded = fold(unit);
    for (const Affix& affix : names_of(role).affixes) {
        if (affix.effect == Affix::Effect::unit && affix.text == folded) { return affix.unit_size; }
    }
    return std::nullopt;
}

std::string_view own_unit(Role role) {
    return names_of(role).units.empty() ? std::string_view{} : std::string_view{names_of(role).units.front()};
}

std::string known_units(Role role) { return join(names_of(role).units); }

std::optional<Role> product_of(std::string_view cell) {
    const std::string folded = fold(cell.substr(0, longest_name));
    for (const Role role : product_roles) {
        if ((is_production(role) && folded == name_of(role).substr(0, 1)) || read_as(role, folded)) { return role; }
    }
    return std::nullopt;
}

}  // namespace wellgrid
