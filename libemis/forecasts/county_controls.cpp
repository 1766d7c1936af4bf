// Engine turnover and state rules, as one add-on control for each county, SCC and pollutant.
#include <fmt/core.h>

#include <numeric>

#include "forecasts/forecast_tables.hpp"
#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using ControlKey = std::tuple<Fips, std::string, std::string>;  // county, SCC, pollutant

struct Tons {
    double base = 0;
    double future = 0;       // before controls
    double turned_over = 0;  // the part of it that is of the future year's engines already
};

std::map<std::pair<std::string, std::string>, std::map<Fips, double>> read_turnover(const std::filesystem::path& file) {
    std::map<std::pair<std::string, std::string>, std::map<Fips, double>> factors;
    if (file.empty()) { return factors; }
    NamedTable{file, {"fips", "scc", "pollutant", "factor"}}.for_each([&](const NamedTable::Record& row) {
        auto& by_place = factors[{checked_scc(row["scc"], row.place("scc")),
                                  checked_pollutant(row["pollutant"], row.place("pollutant"))}];
        const auto factor = fraction_in(row, "factor");
        if (!factor) { row.fail("factor", "the cell is blank", "Give the future rate over the base year's."); }
        if (!by_place.try_emplace(place_in(row), factor.value_or(1)).second) {
            row.fail("fips", "a duplicate key: this place, SCC and pollutant have a row already", "Remove one.");
        }
    });
    return factors;
}

/// The share of a source's future tons that a rule leaves. New wells are taken to be like the county's old ones.
double left_by(const ControlRule& rule, const Emission& source, const Tons& tons, const BaseYear& base) {
    if (!rule.above_tons && !rule.cap_tons) { return 1 - rule.share * rule.reduction; }
    if (!base.well_tons) {
        throw InputError{rule.place, "a rule with a size threshold or a cap needs single wells",
                         "Run the case with its wells, or give the share of units in its place."};
    }
    const auto wells = base.well_tons(source);
    const double all = std::accumulate(wells.begin(), wells.end(), 0.0);
    if (all == 0 || tons.future == 0) { return 1; }
    const double new_share = std::max(0.0, 1 - tons.base / tons.future);
    double left = 0;
    for (const double well : wells) {
        const double controlled = well > rule.above_tons.value_or(0) ? well * (1 - rule.share * rule.reduction) : well;
        left += (1 - new_share) * controlled + new_share * std::min(controlled, rule.cap_tons.value_or(controlled));
    }
    return left / all;
}

bool applies(const ControlRule& rule, const Emission& source) {
    const bool here = rule.places.empty() || has(rule.places, source.county) ||
                      has(rule.places, other_code_of(source.county)) || has(rule.places, source.county.whole_state());
    return here && rule.pollutant == source.pollutant && has(rule.sccs, source.scc);
}

using CountySources = std::map<ControlKey, Tons>;

CountySources county_sources(const Forecast& forecast, const BaseYear& base) {
    CountySources sources;
    for (const Emission& row : base.inventory) { sources[{row.county, row.scc, row.pollutant}].base += row.tons; }
    for (const auto& record : forecast.packets[PacketKind::projection]) {
        Tons& tons = sources[{parse_fips(record.region).value_or(Fips{}), record.scc, record.pollutant}];
        tons.future = tons.base * record.values.annual.value_or(1);
    }
    for (const Emission& row : forecast.added) {
        Tons& tons = sources[{row.county, row.scc, row.pollutant}];
        tons.future += row.tons;
        tons.turned_over += forecast.added_has_turnover ? row.tons : 0;
    }
    return sources;
}

struct CountyControl {
    double left = 1;  // of the future tons
    std::vector<std::string> causes;
};

/// A HAP takes the control of the VOC that it lies within, on top of any of its own.
CountyControl with_voc_control(CountyControl own, const ControlKey& key,
                               const std::map<ControlKey, CountyControl>& all) {
    const auto& [county, scc, pollutant] = key;
    const auto voc = all.find({county, scc, "VOC"});
    if (is_within_voc(pollutant) && voc != all.end() && voc->second.left < 1) {
        own.left *= voc->second.left;
        own.causes.push_back(join(voc->second.causes, " and ") + " for VOC");
    }
    return own;
}

}  // namespace

void add_county_controls(Forecast& forecast, const BaseYear& base, const std::filesystem::path& turnover,
                         const std::vector<ControlRule>& rules) {
    auto fleet = read_turnover(turnover);
    const CountySources sources = county_sources(forecast, base);
    std::map<ControlKey, CountyControl> controls;
    std::vector<bool> used(rules.size());
    for (const auto& [key, tons] : sources) {
        const Emission source{std::get<0>(key), std::get<1>(key), std::get<2>(key)};
        CountyControl& control = controls[key];
        if (const double* by_fleet = for_place(fleet[{source.scc, source.pollutant}], source.county)) {
            control = {*by_fleet + (tons.turned_over > 0 ? (1 - *by_fleet) * tons.turned_over / tons.future : 0),
                       {"engine turnover"}};
        }
        for (std::size_t i = 0; i < rules.size(); ++i) {
            if (!applies(rules[i], source)) { continue; }
            control.left *= left_by(rules[i], source, tons, base);
            control.causes.push_back(fmt::format("rule {}", i + 1));
            used[i] = true;
        }
    }
    for (const auto& [key, own] : controls) {
        const CountyControl control = with_voc_control(own, key, controls);
        if (control.left < 1 && sources.at(key).future > 0) {
            forecast.packets[PacketKind::control].push_back({.region = std::get<0>(key).text(),
                                                             .scc = std::get<1>(key),
                                                             .pollutant = std::get<2>(key),
                                                             .values = {100 * (1 - control.left)},
                                                             .comment = join(control.causes, " and ")});
        }
    }
    for (std::size_t i = 0; i < rules.size(); ++i) {
        if (!used[i]) {
            forecast.warnings.push_back(fmt::format("{}: the rule matches no source.", rules[i].place.text()));
        }
    }
}

}  // namespace wellgrid
