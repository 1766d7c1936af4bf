// The WRAP 2018 forecast: regional growth (G1-G3), development plans (G4-G8), and estimates for new ground.
#include <fmt/core.h>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "inventories/pollutants.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::array plan_types{WellType::oil, WellType::gas, WellType::cbm};

/// What a source grows with: the wells of one type, all gas, or drilling (Tables 4-6 and 4-7).
Driver growth_basis(Driver driver) {
    const bool every_type = driver.oil_wells && driver.gas_wells && driver.cbm_wells;
    if (driver.quantity == Quantity::spuds) { return {Quantity::spuds}; }
    if (every_type) { return {Quantity::gas}; }
    return driver.oil_wells && !driver.gas_wells
               ? at_oil_wells(Quantity::wells)
               : (driver.gas_wells ? at_gas_wells(Quantity::wells) : at_cbm_wells(Quantity::wells));
}

/// A plan's area in the future year, in the unit of each basis.
struct PlanOutlook {
    Activity base;   // inside the area
    Activity added;  // by the future year; spuds are those of one year
    Activity abandoned;
    bool is_in_period = false;
};

class WrapBuilder {
public:
    WrapBuilder(const BaseYear& base, Years years, const WrapInputs& inputs)
        : m_base{base}, m_years{years}, m_inputs{inputs} {
        if (inputs.regional_growth.empty()) {
            require_years(years, {2002, 2018}, "the WRAP report's regional growth",
                          "Under [forecast], give regional_growth: region, oil, gas, drilling.");
        }
        m_regions = read_regions(own_or_shipped(inputs.regions, "wrap-regions.csv"));
        NamedTable{own_or_shipped(inputs.regional_growth, "wrap-2018-regional-growth.csv"),
                   {"region", "oil", "gas", "drilling"}}
            .for_each([&](const NamedTable::Record& row) {
                const std::array factors{row.amount("oil"), row.amount("gas"), row.amount("drilling")};
                if (!m_regional.try_emplace(fold(row["region"]), factors).second) {
                    row.fail("region", "this region has a row already", "Remove one.");
                }
            });
        if (!inputs.abandonment.empty()) {
            const NamedTable table{inputs.abandonment, {"fips|county"}};
            table.allow({"fips", "state", "oil_wells", "gas_wells", "cbm_wells", "note"});
            table.for_each([&](const NamedTable::Record& row) { m_abandoned[county_in(row)] += activity_in(row); });
        }
        for (const auto& [county, activity] : base.activity) { m_states[county.state()] += activity; }
        for (const auto& plan : inputs.plans) {
            m_outlooks.push_back(outlook_of(plan));
            if (m_outlooks.back().is_in_period) { continue; }
            m_forecast.warnings.push_back(
                fmt::format("the plan {} has no part between {} and {}, so its area grows with its region.",
                            in_quotes(plan.name), years.base, years.future));
        }
    }

    Forecast build() {
        project_by_county(
            m_base.inventory, [&](const Emission& emission) { return grow(emission); }, "WRAP growth factors G1-G8",
            m_forecast);
        for (std::size_t plan = 0; plan < m_outlooks.size(); ++plan) {
            for (const auto& [county, share] : m_inputs.plans[plan].area) { estimate_new_ground(plan, county, share); }
        }
        for (auto& [key, by_plan] : m_forecast.new_development) {
            for (auto& [plan, tons] : by_plan) { tons = m_future_tons[key] > 0 ? tons / m_future_tons[key] : 0; }
        }
        return std::move(m_forecast);
    }

private:
    [[nodiscard]] Activity activity_in_county(Fips county) const {
        return m_base.activity.contains(county) ? m_base.activity.at(county) : Activity{};
    }

    /// The plan's wells are spread evenly over its years. Those between the base year and the future year are added.
    [[nodiscard]] PlanOutlook outlook_of(const DevelopmentPlan& plan) const {
        const auto first_day = [](int year) { return Date{static_cast<std::int16_t>(year)}.day_number(); };
        const double days = plan.end.day_number() - plan.start.day_number();
        if (days <= 0) {
            throw InputError{fmt::format("the plan {} ends before it starts", in_quotes(plan.name)),
                             "Correct its dates."};
        }
        const double within = std::max(0, std::min(plan.end.day_number(), first_day(m_years.future)) -
                                              std::max(plan.start.day_number(), first_day(m_years.base)));
        PlanOutlook outlook{.is_in_period = within > 0};
        if (!outlook.is_in_period) { return outlook; }
        for (const auto& [county, activity] : plan.inside) {
            outlook.base += activity;
            for (const WellType type : m_abandoned.contains(county)
                                           ? std::vector<WellType>{plan_types.begin(), plan_types.end()}
                                           : std::vector<WellType>{}) {
                const double share = activity.at(type, Quantity::wells) /
                                     std::max(1.0, activity_in_county(county).at(type, Quantity::wells));
                outlook.abandoned.at(type, Quantity::wells) +=
                    m_abandoned.at(county).at(type, Quantity::wells) * share * (m_years.future - m_years.base);
            }
        }
        for (const WellType type : plan_types) {
            outlook.added.at(type, Quantity::wells) = plan.wells.at(type, Quantity::wells) * within / days;
            const double gas_per_well = average_gas(type, outlook.base, plan);
            for (Activity* part : {&outlook.added, &outlook.abandoned}) {
                part->at(type, Quantity::gas) = part->at(type, Quantity::wells) * gas_per_well;
            }
        }
        outlook.added.at(WellType::unstated, Quantity::spuds) = plan.wells[{Quantity::spuds}] / (days / 365.25);
        return outlook;
    }

    /// Of the wells in the plan's area; where it has none of this type, of their state.
    [[nodiscard]] double average_gas(WellType type, const Activity& inside, const DevelopmentPlan& plan) const {
        const auto state = plan.area.empty() ? m_states.end() : m_states.find(plan.area.begin()->first.state());
        const Activity& wells =
            inside.at(type, Quantity::wells) > 0 || state == m_states.end() ? inside : state->second;
        return wells.at(type, Quantity::gas) / std::max(1.0, wells.at(type, Quantity::wells));
    }

    /// Ground that had none of this activity in the base year takes the share of the new wells that its area has.
    [[nodiscard]] bool is_new_ground(std::size_t plan, Fips county, Driver basis) const {
        return m_outlooks[plan].base[basis] == 0 || activity_in_county(county)[basis] == 0;
    }

    [[nodiscard]] double added_on_old_ground(std::size_t plan, Driver basis) const {
        double share = 1;
        for (const auto& [county, part] : m_inputs.plans[plan].area) {
            share -= is_new_ground(plan, county, basis) ? part : 0;
        }
        return std::max(0.0, share) * m_outlooks[plan].added[basis];
    }

    [[nodiscard]] std::optional<double> regional_factor(Fips county, Driver basis) const {
        const std::string* region = for_place(m_regions, county);
        if (region == nullptr || !m_regional.contains(fold(*region))) { return std::nullopt; }
        return m_regional.at(fold(*region))
            .at(basis.quantity == Quantity::spuds ? 2 : (basis.oil_wells && !basis.gas_wells ? 0 : 1));
    }

    /// A county blends each plan's factor with its region's, by its share of wells inside.
    std::optional<double> grow(const Emission& emission) {
        const auto driver = driver_in(m_base, emission);
        if (!driver) { return std::nullopt; }
        const Driver basis = growth_basis(*driver);
        const bool drilling = basis.quantity == Quantity::spuds;
        const Driver counted = basis.quantity == Quantity::gas ? Driver{Quantity::wells} : basis;
        double outside = 1;
        double factor = 0;
        for (std::size_t plan = 0; plan < m_outlooks.size(); ++plan) {
            const auto inside = m_inputs.plans[plan].inside.find(emission.county);
            const PlanOutlook& outlook = m_outlooks[plan];
            if (inside == m_inputs.plans[plan].inside.end() || is_new_ground(plan, emission.county, basis)) {
                continue;
            }
            const double share = inside->second[counted] / std::max(1.0, activity_in_county(emission.county)[counted]);
            const double added = added_on_old_ground(plan, basis) / outlook.base[basis];
            const double growth =
                drilling ? added : std::max(0.0, 1 + added - outlook.abandoned[basis] / outlook.base[basis]);
            outside -= share;
            factor += share * growth;
            if (share * added > 0) {
                m_forecast.new_development[{emission.county, emission.scc}][plan] +=
                    emission.tons * share * std::min(added, growth);
            }
        }
        const auto regional = regional_factor(emission.county, basis);
        factor += std::max(0.0, outside) * regional.value_or(1);
        m_future_tons[{emission.county, emission.scc}] += emission.tons * factor;
        return regional || outside < 1 ? std::optional{factor} : std::nullopt;
    }

    /// Tons for one unit of a basis, by SCC and pollutant: the state's base-year average, or else Table 4-8's.
    [[nodiscard]] std::map<std::pair<std::string, std::string>, double> state_averages(int state, Driver basis) const {
        const auto follows = [&](std::optional<Driver> driver) {
            return driver && growth_basis(*driver).text() == basis.text();
        };
        std::map<std::pair<std::string, std::string>, double> averages;
        const double units = m_states.contains(state) ? m_states.at(state)[basis] : 0;
        for (const Emission& emission : m_base.inventory) {
            if (units > 0 && emission.county.state() == state && !is_sum_of_others(emission.pollutant) &&
                follows(driver_in(m_base, emission))) {
                averages[{emission.scc, emission.pollutant}] += emission.tons / units;
            }
        }
        NamedTable{shipped("data/forecast/wrap-2018-state-averages.csv"), {"fips", "scc", "nox"}}.for_each(
            [&](const NamedTable::Record& row) {
                if (units == 0 && (place_in(row).state() == state || !place_in(row)) &&
                    follows(driver_of_scc(row["scc"]))) {
                    averages[{row.text("scc"), "NOX"}] = row.amount("nox");
                }
            });
        return averages;
    }

    void estimate_new_ground(std::size_t plan, Fips county, double share) {
        for (const Driver basis : {at_oil_wells(Quantity::wells), at_gas_wells(Quantity::wells),
                                   at_cbm_wells(Quantity::wells), Driver{Quantity::gas}, Driver{Quantity::spuds}}) {
            const double units = share * m_outlooks[plan].added[basis];
            if (units == 0 || !is_new_ground(plan, county, basis)) { continue; }
            const auto averages = state_averages(county.state(), basis);
            if (averages.empty()) {
                m_forecast.warnings.push_back(fmt::format(
                    "{} adds {} {} in {}, but the base year has no such source in the state to estimate them by.",
                    m_inputs.plans[plan].name, with_commas(units), basis.text(), county.text()));
            }
            for (const auto& [key, tons] : averages) {
                m_forecast.added.push_back({county, key.first, key.second, units * tons, "new development"});
                m_forecast.new_development[{county, key.first}][plan] += units * tons;
                m_future_tons[{county, key.first}] += units * tons;
            }
        }
    }

    const BaseYear& m_base;
    Years m_years;
    const WrapInputs& m_inputs;
    std::map<Fips, std::string> m_regions;
    std::map<std::string, std::array<double, 3>> m_regional;  // oil, gas, drilling
    std::map<Fips, Activity> m_abandoned;
    std::map<int, Activity> m_states;
    std::vector<PlanOutlook> m_outlooks;
    std::map<std::pair<Fips, std::string>, double> m_future_tons;
    Forecast m_forecast;
};

Forecast published_wrap_forecast(const BaseYear& base, Years years) {
    require_years(years, {2002, 2018}, "the WRAP report's Appendix D",
                  "Leave out published, and give regional_growth and plans.");
    std::map<std::string, std::map<Fips, double>> factors;
    NamedTable{shipped("data/forecast/wrap-2018-growth-factors.csv"), {"scc", "fips", "factor"}}.for_each(
        [&](const NamedTable::Record& row) { factors[row.text("scc")][place_in(row)] = row.amount("factor"); });
    Forecast forecast;
    project_by_county(
        base.inventory,
        [&](const Emission& emission) {
            const double* factor = for_place(factors[emission.scc], emission.county);
            return factor == nullptr ? std::nullopt : std::optional{*factor};
        },
        "WRAP Appendix D", forecast);
    return forecast;
}

}  // namespace

std::optional<DevelopmentPlan> published_plan(std::string_view number_or_name) {
    std::optional<DevelopmentPlan> plan;
    NamedTable{shipped("data/forecast/wrap-2018-plans.csv"), {"id", "name", "start", "end"}}.for_each(
        [&](const NamedTable::Record& row) {
            if (row["id"] != number_or_name && fold(row["name"]) != fold(number_or_name)) { return; }
            plan = {row.text("name"), parse_period(row["start"]).value_or(Period{}).start,
                    parse_period(row["end"]).value_or(Period{}).start, activity_in(row)};
        });
    return plan;
}

Forecast wrap_forecast(const BaseYear& base, Years years, const WrapInputs& inputs) {
    const bool has_tables = !inputs.regions.empty() || !inputs.regional_growth.empty() || !inputs.abandonment.empty();
    if (inputs.published && (has_tables || !inputs.plans.empty())) {
        throw InputError{"Appendix D's factors hold the plans and the regional growth already",
                         "Leave out published, or the plans and tables."};
    }
    return inputs.published ? published_wrap_forecast(base, years) : WrapBuilder{base, years, inputs}.build();
}

}  // namespace wellgrid
