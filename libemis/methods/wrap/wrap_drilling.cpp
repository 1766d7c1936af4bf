#include "methods/wrap/wrap_drilling.hpp"

#include <fmt/core.h>

#include "methods/by_county.hpp"
#include "methods/wrap/group_average.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind completed_before_spud{"completed before its spud"};
constexpr FindingKind long_drilling{"long drilling time"};

struct RigFactors {
    explicit RigFactors(const FactorSection& section)
        : estimated{section.estimated()},
          by_formation{section["by_formation"] != 0},
          reference_depth{section.divisor("reference_depth")},
          reference_days{section.divisor("reference_days")},
          depth{section.maybe("depth")},
          days{section.maybe("days")} {}

    bool estimated;
    bool by_formation;
    double reference_depth;
    double reference_days;
    std::optional<double> depth;
    std::optional<double> days;
};

/// With what is needed of its well, which is slow to fetch again from among millions.
struct Bore : Wellbore {
    Fips county;
    Label field = 0;
};

/// Spud to completion; 0 where the dates do not give it.
double duration_of(const Wellbore& bore) {
    return bore.spud.month != 0 && bore.completion.month != 0 ? bore.completion.day_number() - bore.spud.day_number()
                                                              : 0;
}

/// A blank formation becomes the one most often drilled in the same field; of equals, the first in the alphabet.
void fill_formations(std::vector<Bore>& bores, const WellSet& wells) {
    const auto field_of = [](const Bore& bore) { return std::pair{bore.county.state(), bore.field}; };
    std::map<std::pair<int, Label>, std::map<std::string_view, std::pair<int, Label>>> drilled_in;
    for (const auto& bore : bores) {
        if (bore.formation == 0 || field_of(bore).second == 0) { continue; }
        auto& [count, label] = drilled_in[field_of(bore)][wells.labels[bore.formation]];
        ++count;
        label = bore.formation;
    }
    for (auto& bore : bores) {
        const auto field = bore.formation == 0 ? drilled_in.find(field_of(bore)) : drilled_in.end();
        if (field == drilled_in.end()) { continue; }
        bore.formation = std::max_element(field->second.begin(), field->second.end(), [](const auto& a, const auto& b) {
                             return a.second.first < b.second.first;
                         })->second.second;
    }
}

/// `Medina` and `MEDINA` are one formation.
void unify_spellings(std::vector<Bore>& bores, const StringPool& labels) {
    std::map<std::string, Label> first;
    for (auto& bore : bores) {
        if (bore.formation != 0) {
            bore.formation = first.try_emplace(fold(labels[bore.formation]), bore.formation).first->second;
        }
    }
}

void report_duration(const Wellbore& bore, const WellSet& wells, Findings& findings) {
    const double days = duration_of(bore);
    if ((days >= 0 && days <= 365) || !bore.completion) { return; }
    const std::string dates = fmt::format("spudded {} and completed {}", bore.spud.text(), bore.completion.text());
    findings.push_back(days < 0 ? wells.finding(bore.well, Action::changed, completed_before_spud,
                                                dates + ": it takes the average duration")
                                : wells.finding(bore.well, Action::noted, long_drilling,
                                                dates + ": the method counts all of it as drilling"));
    findings.back().volumes = {};
}

struct Shortfall {
    std::size_t wells = 0;
    std::vector<int> states;
};

void describe(const Shortfall& lacking, std::string_view input, std::string_view column, std::string_view factor,
              std::vector<std::string>& notes) {
    if (lacking.wells == 0) { return; }
    std::vector<std::string> states(lacking.states.size());
    std::transform(lacking.states.begin(), lacking.states.end(), states.begin(), state_abbreviation);
    std::sort(states.begin(), states.end());
    notes.push_back(
        fmt::format("Drill rigs, for {} drilled in {}: no {} is known, so the reference rig's is taken. Add a {} "
                    "column, or set the factor drill_rigs.{}.",
                    counted(lacking.wells, "well"), states.size() > 4 ? counted(states.size(), "state") : join(states),
                    input, column, factor));
}

}  // namespace

DrillingEffort drilling_effort(const WellSet& wells, const Factors& factors, const Covering& covers) {
    std::vector<Bore> bores;
    bores.reserve(wells.drilled.size());
    for (const Wellbore& bore : wells.drilled) {
        bores.push_back({bore, wells.wells[bore.well].county, wells.wells[bore.well].field});
    }
    std::erase_if(bores, [&](const Bore& bore) { return !covers(bore.county); });
    unify_spellings(bores, wells.labels);
    fill_formations(bores, wells);
    DrillingEffort effort{std::vector<double>(bores.empty() ? 0 : wells.wells.size())};
    GroupAverages depths;
    GroupAverages durations;
    for (const auto& bore : bores) {
        depths.add(bore.county.state(), bore.formation, bore.field, bore.depth_ft);
        durations.add(bore.county.state(), bore.formation, bore.field, duration_of(bore));
        report_duration(bore, wells, effort.remarks.findings);
    }
    ByCounty<RigFactors> rigs;
    Shortfall no_depth;
    Shortfall no_days;
    for (const auto& bore : bores) {
        const RigFactors& rig =
            rigs.get(bore.county, [&] { return RigFactors{factors.section("drill_rigs", bore.county)}; });
        if (!rig.estimated) { continue; }
        const int state = bore.county.state();
        const auto average = [&](const GroupAverages& averages, std::optional<double> supplied, double reference,
                                 Shortfall& lacking) {
            const auto value =
                rig.by_formation ? averages.of(state, bore.formation, bore.field) : averages.of(state, 0, 0);
            if (value || supplied) { return value ? *value : supplied.value_or(0); }
            ++lacking.wells;
            if (!has(lacking.states, state)) { lacking.states.push_back(state); }
            return reference;
        };
        const double depth = average(depths, rig.depth, rig.reference_depth, no_depth);
        if (const double days = average(durations, rig.days, rig.reference_days, no_days); depth * days > 0) {
            effort.by_well[bore.well] += depth * days / (rig.reference_depth * rig.reference_days);
        }
    }
    describe(no_depth, "depth", "depth", "depth", effort.remarks.notes);
    describe(no_days, "time from spud to completion", "completion_date", "days", effort.remarks.notes);
    return effort;
}

}  // namespace wellgrid
