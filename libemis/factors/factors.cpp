#include "wellgrid/factors.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "factors/factor_changes.hpp"
#include "factors/weighted_mean.hpp"
#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "places/gazetteer.hpp"
#include "settings/settings.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"
#include "wellgrid/inventory.hpp"

namespace wellgrid {
namespace {

constexpr std::string_view every_section = "all";

void check_range(const Factor& factor, double value, const Place& at) {
    const auto fail = [&](std::string_view problem, std::string_view mend) {
        throw InputError{at, fmt::format("{}: {} {}", factor.name, plain_number(value), problem), mend};
    };
    if (value < 0) { fail("is negative", "Give zero or more."); }
    if (factor.unit.starts_with("fraction") && value > 1) {
        fail("is more than 1, but this is a fraction",
             fmt::format("For {} % write {}.", plain_number(value), plain_number(value / 100)));
    }
    if (factor.unit == "percent" && value > 100) { fail("is more than 100 percent", "Give a value from 0 to 100."); }
    if (factor.unit == "hr/yr" && value > 8784) { fail("is more hours than a year has", "Give at most 8760."); }
}

void read_value(const Setting& value, Factor& factor) {
    if (factor.kind == Factor::Kind::words) {
        factor.words = value.texts();
        if (factor.name == "scc" &&
            (factor.words.size() != 1 || !all_digits(factor.words[0]) || factor.words[0].size() != 10)) {
            throw InputError{value.place, "an SCC has ten digits", R"(Write it like "2310020600".)"};
        }
    } else if (factor.kind == Factor::Kind::flag) {
        factor.value = value.flag() ? 1 : 0;
    } else {
        factor.value = value.number();
        check_range(factor, value.number(), value.place);
    }
}

Factor definition_of(const Setting& entry) {
    const Setting* value = entry.find("value");
    Factor factor{.name = entry.key, .unit = entry.text_or("unit")};
    if (value != nullptr && !value->is_number()) {
        factor.kind = value->is_flag() ? Factor::Kind::flag : Factor::Kind::words;
    }
    return factor;
}

std::uint32_t scope_of(const Setting& entry, bool is_state) {
    if (is_state && find_state(entry.key) == 0) {
        entry.fail("this is not a US state", "Use its postal abbreviation, as in [state.WY].");
    }
    if (!is_state && !parse_fips(entry.key)) {
        entry.fail("this is not a FIPS code", "Use five digits, as in [county.56035].");
    }
    return is_state ? static_cast<std::uint32_t>(find_state(entry.key)) * 1000
                    : parse_fips(entry.key).value_or(Fips{}).code;
}

}  // namespace

const Factor* FactorSection::find(std::string_view name) const {
    const auto found =
        std::find_if(m_factors.begin(), m_factors.end(), [&](const Factor* factor) { return factor->name == name; });
    return found == m_factors.end() ? nullptr : *found;
}

std::optional<double> FactorSection::maybe(std::string_view name) const {
    const Factor* factor = find(name);
    return factor == nullptr ? std::nullopt : factor->value;
}

double FactorSection::operator[](std::string_view name) const {
    if (const auto value = maybe(name)) { return *value; }
    const Factor* factor = find(name);
    throw InputError{fmt::format("the factor {}.{} has no value", m_name, name),
                     fmt::format("Give it{} under [{}] in a factor file.",
                                 factor == nullptr ? "" : ", in " + factor->unit + ",", m_name)};
}

double FactorSection::divisor(std::string_view name) const {
    const double value = (*this)[name];
    if (value == 0) {
        throw InputError{find(name)->place, fmt::format("{}: it is a divisor and cannot be 0", name),
                         "Give a value above 0."};
    }
    return value;
}

std::string FactorSection::text(std::string_view name) const {
    const Factor* factor = find(name);
    return factor == nullptr || factor->words.empty() ? "" : factor->words.front();
}

void FactorSection::require_whole(const std::vector<std::string>& shares) const {
    double sum = 0;
    const Factor* blamed = find(shares.front());
    for (const auto& share : shares) {
        sum += (*this)[share];
        // The user's, not the shipped one.
        if (find(share)->place.file != find("scc")->place.file) { blamed = find(share); }
    }
    if (std::abs(sum - 1) > 0.011) {
        throw InputError{blamed->place,
                         fmt::format("in [{}], {} add up to {}", m_name, join(shares, " + "), plain_number(sum)),
                         "Make them add up to 1."};
    }
}

std::vector<Factor> FactorSection::used() const {
    std::vector<Factor> result;
    for (const Factor* factor : m_factors) {
        if (!factor->value) { continue; }
        result.push_back(*factor);
        result.back().name = m_name + "." + factor->name;
    }
    return result;
}

Factors::Factors(const std::filesystem::path& file) {
    Setting root = read_settings(file);
    if (const Setting* include = root.find("include")) {
        const Setting shared = read_settings(include->path());
        std::erase_if(root.children, [](const Setting& entry) { return entry.key == "include"; });
        root.children.insert(root.children.end(), shared.children.begin(), shared.children.end());
    }
    m_name = root.at("name").text();
    m_year = root.at("year").integer(1900, 2200);
    read_layer(root);
}

Factors Factors::shipped_set(std::string_view name) {
    return Factors{shipped(fmt::format("data/factors/{}.toml", name))};
}

void Factors::override_with(const std::filesystem::path& file) { read_layer(read_settings(file)); }

void FactorChanges::override_with(Factors& factors, const Setting& table) { factors.read_layer(table); }

void FactorChanges::override_with_mean(Factors& factors, const std::vector<std::filesystem::path>& files,
                                       const std::function<double(std::size_t, const std::string&)>& weight) {
    // By scope, section and name.
    std::map<std::tuple<std::uint32_t, std::string, std::string>, std::pair<Factor, WeightedMean>> means;
    for (std::size_t file = 0; file < files.size(); ++file) {
        factors.override_with(files[file]);
        for (const auto& [scope, sections] : factors.m_layers.back()) {
            for (const auto& [section, stated] : sections) {
                for (const Factor& factor : stated) {
                    if (factor.kind != Factor::Kind::number) {
                        throw InputError{factor.place, factor.name + ": only numbers can be averaged over operators",
                                         "Set it for the whole basin."};
                    }
                    const double own = weight(file, section);
                    if (own <= 0 || !factor.value) { continue; }
                    auto& [mean, sum] =
                        means.try_emplace({scope, section, factor.name}, factor, WeightedMean{}).first->second;
                    sum.add(factor.value, own);
                    mean.value = sum.value();
                    mean.source = "the operators' inputs, weighted by their activity";
                }
            }
        }
        factors.m_layers.pop_back();
    }
    factors.m_layers.emplace_back();
    for (const auto& [key, mean] : means) {
        factors.m_layers.back()[std::get<0>(key)][std::get<1>(key)].push_back(mean.first);
    }
}

std::vector<Fips> Factors::places() const {
    std::vector<Fips> result;
    for (const Layer& layer : m_layers) {
        for (const auto& [scope, sections] : layer) {
            if (!has(result, Fips{scope})) { result.push_back({scope}); }
        }
    }
    return result;
}

void Factors::read_layer(const Setting& root) {
    m_layers.emplace_back()[0];
    for (const auto& entry : root.entries()) {
        if (!has(std::array{"version", "name", "year", "state", "county"}, entry.key)) { read_section(entry, 0); }
    }
    for (const bool is_state : {true, false}) {
        for (const auto& place : root.entries_of(is_state ? "state" : "county")) {
            for (const auto& section : place.entries()) { read_section(section, scope_of(place, is_state)); }
        }
    }
}

void Factors::read_section(const Setting& table, std::uint32_t scope) {
    const bool defines = m_layers.size() == 1 && scope == 0;
    if (!defines && table.key != every_section && !m_layers.front().at(0).contains(table.key)) {
        table.fail(fmt::format("{} has no such section", m_name), suggestion(table.key, section_names()));
    }
    for (const auto& entry : table.entries()) { read_factor(entry, table.key, scope); }
}

/// The shipped definition that an entry changes. Any section takes `estimate`, and a further pollutant in its unit.
Factor Factors::pattern_for(const Setting& entry, const std::string& section) const {
    if (entry.key == "estimate") { return {.name = entry.key, .kind = Factor::Kind::flag}; }
    if (section == every_section) {
        entry.fail("[all] takes only the key estimate", "Put a factor under its own section.");
    }
    const auto& defined = m_layers.front().at(0).find(section)->second;
    const bool general =
        std::any_of(defined.begin(), defined.end(), [&](const Factor& f) { return f.name == entry.key; });
    const Pollutant pollutant = pollutant_named(entry.key);
    const bool names_pollutant =
        all_digits(entry.key) || std::any_of(known_pollutants().begin(), known_pollutants().end(),
                                             [&](const Pollutant& known) { return known.code == pollutant.code; });
    std::vector<std::string> known{"estimate"};
    for (const Factor& factor : defined) {
        if (general ? factor.name == entry.key : names_pollutant && factor.is_pollutant()) {
            return {.name = general ? factor.name : pollutant.code, .kind = factor.kind, .unit = factor.unit};
        }
        known.push_back(factor.name);
    }
    entry.fail(fmt::format("[{}] has no such factor", section), suggestion(entry.key, known));
}

void Factors::read_factor(const Setting& entry, const std::string& section, std::uint32_t scope) {
    Factor factor = m_layers.size() == 1 && scope == 0 ? definition_of(entry) : pattern_for(entry, section);
    factor.place = entry.place;
    if (factor.name == "scc" && scope != 0) {
        entry.fail("a source has one SCC everywhere", fmt::format("Move it under [{}].", section));
    }
    if (!entry.is_table()) {
        read_value(entry, factor);
        m_layers.back()[scope][section].push_back(factor);
        return;
    }
    entry.allow({"value", "unit", "source", "by_county"});
    if (const std::string unit = entry.text_or("unit", factor.unit); fold(unit) != fold(factor.unit)) {
        entry.fail(fmt::format("the unit is {}, not {}", in_quotes(factor.unit), in_quotes(unit)),
                   "Convert the value to that unit.");
    }
    if (!(m_layers.size() == 1 && scope == 0) && entry.find("value") == nullptr && entry.find("by_county") == nullptr) {
        entry.fail("it has no value", "Add value = ..., or remove the line.");
    }
    factor.source = entry.text_or("source");
    if (const Setting* value = entry.find("value")) { read_value(*value, factor); }
    if (entry.find("value") != nullptr || entry.find("by_county") == nullptr) {
        m_layers.back()[scope][section].push_back(factor);
    }
    if (const Setting* table = entry.find("by_county")) {
        std::set<Fips> listed;
        NamedTable{table->path(), {"fips", "value"}}.for_each([&](const NamedTable::Record& row) {
            const auto county = parse_fips(row["fips"]);
            if (!county) {
                row.fail("fips", fmt::format("{} is not a FIPS code", in_quotes(row["fips"])), "Use five digits.");
            }
            if (!listed.insert(county.value_or(Fips{})).second) {
                row.fail("fips", "this county has a row already", "Remove one.");
            }
            factor.value = row.number("value");
            factor.place = row.place();
            check_range(factor, row.number("value"), row.place("value"));
            m_layers.back()[county.value_or(Fips{}).code][section].push_back(factor);
        });
    }
}

FactorSection Factors::section(std::string_view name, Fips county) const {
    std::vector<const Factor*> factors;
    const auto take = [&](const Sections& sections, std::string_view key) {
        const auto found = sections.find(key);
        if (found == sections.end()) { return; }
        for (const Factor& factor : found->second) {
            const auto same =
                std::find_if(factors.begin(), factors.end(), [&](const Factor* f) { return f->name == factor.name; });
            if (same == factors.end()) {
                factors.push_back(&factor);
            } else {
                *same = &factor;
            }
        }
    };
    const std::uint32_t other_code = other_code_of(county).code;
    // `all` cannot switch on a source that the method has off everywhere.
    const auto& defined = m_layers.front().at(0);
    const auto own = defined.find(name);
    const bool opt_in = own != defined.end() && std::any_of(own->second.begin(), own->second.end(),
                                                            [](const Factor& f) { return f.name == "estimate"; });
    for (const Layer& layer : m_layers) {
        for (const std::uint32_t scope : {0U, county.whole_state().code, other_code, county.code}) {
            const auto sections = layer.find(scope);
            if (sections == layer.end()) { continue; }
            const auto all = sections->second.find(every_section);
            if (all != sections->second.end() && !(opt_in && all->second.front().value != 0.0)) {
                take(sections->second, every_section);
            }
            take(sections->second, name);
        }
    }
    return {std::string{name}, std::move(factors)};
}

std::vector<std::string> Factors::section_names() const {
    std::vector<std::string> names;
    for (const auto& [name, factors] : m_layers.front().at(0)) { names.push_back(name); }
    return names;
}

}  // namespace wellgrid
