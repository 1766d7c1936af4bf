// Surveyed engines and rigs, with what they leave blank filled in from the others.
#include <fmt/core.h>

#include <cmath>
#include <set>

#include "methods/survey/survey.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 4> engine_pollutants{
    {{"nox_g_hp_hr", "NOX"}, {"voc_g_hp_hr", "VOC"}, {"co_g_hp_hr", "CO"}, {"pm10_g_hp_hr", "PM10-PRI"}}};

struct Engine {
    std::string use;
    std::string model;
    std::string fuel;
    double count = 1;
    double horsepower = 0;
    std::optional<double> load;
    std::array<std::optional<double>, engine_pollutants.size()> factors;
};

using Filled = std::optional<std::pair<double, const char*>>;  // the value, and where it is from

void for_each_engine(const Survey& survey, bool rigs, const std::function<void(const Survey::Row&)>& use) {
    std::vector<std::string> optional{"model", "fuel", "count", "load", "fuel_lb_hp_hr", "rig"};
    for (const auto& [column, code] : engine_pollutants) { optional.emplace_back(column); }
    survey.for_each(rigs ? "rigs" : "engines", {"operator", "use", "horsepower", rigs ? "hours_per_event" : "hours"},
                    optional, use);
}

Engine engine_in(const Survey::Row& row, bool rigs) {
    Engine engine{
        rigs ? word_in(row, "use", {"drill_rigs", "workovers"})
             : word_in(row, "use",
                       {"compressors", "artificial_lift", "cbm_pumps", "salt_water_disposal", "miscellaneous_engines"}),
        fold(row["model"]),
        row["fuel"].empty() ? (rigs ? "diesel" : "natural_gas")
                            : word_in(row, "fuel", {"natural_gas", "diesel", "electric"}),
        amount_or(row, "count", 1),
        row.amount("horsepower"),
        fraction_in(row, "load")};
    for (std::size_t i = 0; i < engine_pollutants.size(); ++i) {
        if (!row[engine_pollutants.at(i).first].empty()) {
            engine.factors.at(i) = row.amount(engine_pollutants.at(i).first);
        }
    }
    return engine;
}

/// All the engines of one table.
struct Fleet {
    bool rigs = false;
    std::vector<Engine> engines;
    std::map<std::pair<std::string, std::string>, std::set<std::string>> rigs_of;  // by operator and use

    template <typename Alike, typename Value>
    [[nodiscard]] std::optional<double> mean_over(const Alike& alike, const Value& value_of) const {
        WeightedMean mean;
        for (const Engine& other : engines) {
            if (alike(other)) { mean.add(value_of(other), other.count); }
        }
        return mean.value();
    }
};

Fleet fleet_in(const Survey& survey, bool rigs) {
    Fleet fleet{rigs};
    for_each_engine(survey, rigs, [&](const Survey::Row& row) {
        fleet.engines.push_back(engine_in(row, rigs));
        fleet.rigs_of[{fold(row["operator"]), fleet.engines.back().use}].insert(fold(row["rig"]));
    });
    return fleet;
}

Finding filling(const Survey::Row& row, const char* column, const std::pair<double, const char*>& filled) {
    return blank_in_survey.at(row.place(column), "", Action::changed,
                              fmt::format("{:.4g} is taken from {}", filled.first, filled.second));
}

/// The same model; else engines of similar size; else all of that use; else the factor file.
Filled filled_factor(const Survey& survey, const Fleet& fleet, const Engine& engine, std::size_t pollutant) {
    const auto factor_of = [&](const Engine& other) {
        return other.fuel == engine.fuel ? other.factors.at(pollutant) : std::nullopt;
    };
    const double tolerance = survey.factors.section("engines")["similar_horsepower"] * engine.horsepower;
    if (const auto value =
            fleet.mean_over([&](const Engine& e) { return !e.model.empty() && e.model == engine.model; }, factor_of)) {
        return {{*value, "the same model"}};
    }
    if (const auto value = fleet.mean_over(
            [&](const Engine& e) {
                return e.use == engine.use && std::abs(e.horsepower - engine.horsepower) <= tolerance;
            },
            factor_of)) {
        return {{*value, "engines of similar horsepower"}};
    }
    if (const auto value = fleet.mean_over([&](const Engine& e) { return e.use == engine.use; }, factor_of)) {
        return {{*value, "all engines of this use"}};
    }
    const auto value = survey.factors.section(engine.fuel + "_engines").maybe(engine_pollutants.at(pollutant).second);
    return value ? Filled{{*value, "the factor file"}} : std::nullopt;
}

double filled_load(const Fleet& fleet, const Engine& engine, const Survey::Row& row) {
    const auto load = fleet.mean_over([&](const Engine& other) { return other.use == engine.use; },
                                      [](const Engine& other) { return other.load; });
    if (!load) { row.fail("load", "no engine of this use has a load", "Give it, as a fraction, for one at least."); }
    return *load;
}

/// An operator's spuds or workovers are divided evenly among the rigs that it describes.
double hours_of(const Survey& survey, const Fleet& fleet, const Engine& engine, const Survey::Row& row) {
    if (!fleet.rigs) { return hours_in(row, "hours").value_or(row.amount("hours")); }
    const Respondent& respondent = survey.respondent_of(row);
    const double events = engine.use == "workovers" ? respondent.workovers : respondent.activity[{Quantity::spuds}];
    if (events == 0) {
        row.fail("operator", "it describes a rig, but no work for it",
                 "Give its spuds and workovers in the table respondents.");
    }
    return row.amount("hours_per_event") * events /
           static_cast<double>(fleet.rigs_of.at({fold(row["operator"]), engine.use}).size());
}

SurveyTally engine_tally(const Survey& survey, const Fleet& fleet, const Survey::Row& row) {
    const Engine engine = engine_in(row, fleet.rigs);
    SurveyTally tally;
    if (engine.fuel == "electric") {
        tally.add(survey, engine.use, {}, row);
        return tally;
    }
    const double load = engine.load ? *engine.load : filled_load(fleet, engine, row);
    if (!engine.load) { tally.remarks.findings.push_back(filling(row, "load", {load, "all engines of this use"})); }
    const double hp_hours = engine.count * engine.horsepower * load * hours_of(survey, fleet, engine, row);
    const bool wears = survey.factors.section(engine.use).maybe("deteriorates").value_or(0) != 0;
    Rates tons;
    for (std::size_t i = 0; i < engine_pollutants.size(); ++i) {
        const auto& [column, code] = engine_pollutants.at(i);
        const Filled filled = engine.factors.at(i) ? std::nullopt : filled_factor(survey, fleet, engine, i);
        if (filled) { tally.remarks.findings.push_back(filling(row, column, *filled)); }
        if (!filled && !engine.factors.at(i)) {
            tally.add_gap(fmt::format("{} of {}: give {} for one engine, or set the factor {}_engines.{}.", code,
                                      engine.use, column, engine.fuel, code));
        }
        const auto wear = survey.factors.section("deterioration").maybe(code);
        if (wears && !wear) {
            tally.add_gap(
                "engine deterioration: set the factors under [deterioration]; without them engines count as new.");
        }
        add_rate(tons,
                 {code, equipment::engine_tons(hp_hours, engine.factors.at(i).value_or(filled ? filled->first : 0)) *
                            (wears ? wear.value_or(1) : 1)});
    }
    const FactorSection fuel = survey.factors.section(engine.fuel + "_engines");
    const double fuel_use = amount_or(row, "fuel_lb_hp_hr", fuel.maybe("fuel_use").value_or(0));
    if (fuel_use == 0 && fuel["fuel_sulfur"] > 0) {
        tally.add_gap(
            fmt::format("SO2 of {}: give fuel_lb_hp_hr, or set the factor {}.fuel_use.", engine.use, fuel.name()));
    }
    add_rate(tons, {"SO2", equipment::fuel_so2_tons(hp_hours, fuel_use, fuel["fuel_sulfur"] * 1e-6,
                                                    fleet.rigs ? fuel["sulfur_to_pm"] : 0)});
    tally.add(survey, engine.use, tons, row);
    return tally;
}

}  // namespace

SurveyTally surveyed_engines(const Survey& survey) {
    SurveyTally tally;
    for (const bool rigs : {false, true}) {
        const Fleet fleet = fleet_in(survey, rigs);
        for_each_engine(survey, rigs, [&](const Survey::Row& row) { tally += engine_tally(survey, fleet, row); });
    }
    return tally;
}

}  // namespace wellgrid
