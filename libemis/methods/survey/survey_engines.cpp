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

class EngineTable {
public:
    EngineTable(Survey& survey, bool rigs) : m_survey{survey}, m_rigs{rigs} {
        for_each_row([&](const Survey::Row& row) {
            m_engines.push_back(engine_in(row));
            m_rigs_of[{fold(row["operator"]), m_engines.back().use}].insert(fold(row["rig"]));
        });
        for_each_row([&](const Survey::Row& row) { add(row); });
    }

private:
    void for_each_row(const std::function<void(const Survey::Row&)>& use) {
        std::vector<std::string> optional{"model", "fuel", "count", "load", "fuel_lb_hp_hr", "rig"};
        for (const auto& [column, code] : engine_pollutants) { optional.emplace_back(column); }
        m_survey.for_each(m_rigs ? "rigs" : "engines",
                          {"operator", "use", "horsepower", m_rigs ? "hours_per_event" : "hours"}, optional, use);
    }

    [[nodiscard]] Engine engine_in(const Survey::Row& row) const {
        Engine engine{m_rigs ? word_in(row, "use", {"drill_rigs", "workovers"})
                             : word_in(row, "use",
                                       {"compressors", "artificial_lift", "cbm_pumps", "salt_water_disposal",
                                        "miscellaneous_engines"}),
                      fold(row["model"]),
                      row["fuel"].empty() ? (m_rigs ? "diesel" : "natural_gas")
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

    template <typename Alike, typename Value>
    [[nodiscard]] std::optional<double> mean_over(const Alike& alike, const Value& value_of) const {
        double sum = 0;
        double count = 0;
        for (const Engine& other : m_engines) {
            const std::optional<double> value = value_of(other);
            sum += value && alike(other) ? *value * other.count : 0;
            count += value && alike(other) ? other.count : 0;
        }
        return count > 0 ? std::optional{sum / count} : std::nullopt;
    }

    /// The same model; else engines of similar size; else all of that use; else the factor file.
    [[nodiscard]] Filled filled_factor(const Engine& engine, std::size_t pollutant) const {
        const auto factor_of = [&](const Engine& other) {
            return other.fuel == engine.fuel ? other.factors.at(pollutant) : std::nullopt;
        };
        const double tolerance = m_survey.factors.section("engines")["similar_horsepower"] * engine.horsepower;
        if (const auto value =
                mean_over([&](const Engine& e) { return !e.model.empty() && e.model == engine.model; }, factor_of)) {
            return {{*value, "the same model"}};
        }
        if (const auto value = mean_over(
                [&](const Engine& e) {
                    return e.use == engine.use && std::abs(e.horsepower - engine.horsepower) <= tolerance;
                },
                factor_of)) {
            return {{*value, "engines of similar horsepower"}};
        }
        if (const auto value = mean_over([&](const Engine& e) { return e.use == engine.use; }, factor_of)) {
            return {{*value, "all engines of this use"}};
        }
        const auto value =
            m_survey.factors.section(engine.fuel + "_engines").maybe(engine_pollutants.at(pollutant).second);
        return value ? Filled{{*value, "the factor file"}} : std::nullopt;
    }

    double filled_load(const Engine& engine, const Survey::Row& row) {
        if (engine.load) { return *engine.load; }
        const auto load = mean_over([&](const Engine& other) { return other.use == engine.use; },
                                    [](const Engine& other) { return other.load; });
        if (!load) {
            row.fail("load", "no engine of this use has a load", "Give it, as a fraction, for one at least.");
        }
        note_filling(row, "load", {*load, "all engines of this use"});
        return *load;
    }

    void note_filling(const Survey::Row& row, const char* column, const std::pair<double, const char*>& filled) {
        m_survey.findings.push_back({row.place(column), "", Action::changed, "blank in the survey",
                                     fmt::format("{:.4g} is taken from {}", filled.first, filled.second)});
    }

    void note_gap(const std::string& text) {
        if (!has(m_survey.gaps, text)) { m_survey.gaps.push_back(text); }
    }

    /// An operator's spuds or workovers are divided evenly among the rigs that it describes.
    [[nodiscard]] double hours_of(const Engine& engine, const Survey::Row& row) const {
        if (!m_rigs) { return hours_in(row, "hours").value_or(row.amount("hours")); }
        const Respondent& respondent = m_survey.respondent_of(row);
        const double events = engine.use == "workovers" ? respondent.workovers : respondent.activity[{Quantity::spuds}];
        if (events == 0) {
            row.fail("operator", "it describes a rig, but no work for it",
                     "Give its spuds and workovers in the table respondents.");
        }
        return row.amount("hours_per_event") * events /
               static_cast<double>(m_rigs_of.at({fold(row["operator"]), engine.use}).size());
    }

    void add(const Survey::Row& row) {
        const Engine engine = engine_in(row);
        if (engine.fuel == "electric") { return m_survey.add(engine.use, {}, row); }
        const double hp_hours = engine.count * engine.horsepower * filled_load(engine, row) * hours_of(engine, row);
        const bool wears = m_survey.factors.section(engine.use).maybe("deteriorates").value_or(0) != 0;
        Rates tons;
        for (std::size_t i = 0; i < engine_pollutants.size(); ++i) {
            const auto& [column, code] = engine_pollutants.at(i);
            const Filled filled = engine.factors.at(i) ? std::nullopt : filled_factor(engine, i);
            if (filled) { note_filling(row, column, *filled); }
            if (!filled && !engine.factors.at(i)) {
                note_gap(fmt::format("{} of {}: give {} for one engine, or set the factor {}_engines.{}.", code,
                                     engine.use, column, engine.fuel, code));
            }
            const auto wear = m_survey.factors.section("deterioration").maybe(code);
            if (wears && !wear) {
                note_gap(
                    "engine deterioration: set the factors under [deterioration]; without them engines count as new.");
            }
            add_rate(tons, {code, equipment::engine_tons(hp_hours,
                                                         engine.factors.at(i).value_or(filled ? filled->first : 0)) *
                                      (wears ? wear.value_or(1) : 1)});
        }
        const FactorSection fuel = m_survey.factors.section(engine.fuel + "_engines");
        const double fuel_use = amount_or(row, "fuel_lb_hp_hr", fuel.maybe("fuel_use").value_or(0));
        if (fuel_use == 0 && fuel["fuel_sulfur"] > 0) {
            note_gap(
                fmt::format("SO2 of {}: give fuel_lb_hp_hr, or set the factor {}.fuel_use.", engine.use, fuel.name()));
        }
        add_rate(tons, {"SO2", equipment::fuel_so2_tons(hp_hours, fuel_use, fuel["fuel_sulfur"] * 1e-6,
                                                        m_rigs ? fuel["sulfur_to_pm"] : 0)});
        m_survey.add(engine.use, tons, row);
    }

    Survey& m_survey;
    bool m_rigs;
    std::vector<Engine> m_engines;
    std::map<std::pair<std::string, std::string>, std::set<std::string>> m_rigs_of;  // by operator and use
};

}  // namespace

void add_surveyed_engines(Survey& survey) {
    for (const bool rigs : {false, true}) { static_cast<void>(EngineTable{survey, rigs}); }
}

}  // namespace wellgrid
