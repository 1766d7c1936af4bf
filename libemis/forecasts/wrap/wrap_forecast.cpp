// The WRAP 2018 forecast: regional growth (G1-G3), development plans (G4-G8), and estimates for new ground.
#include <fmt/core.h>

#include "forecasts/forecast_tables.hpp"
#include "forecasts/wrap/plan_outlook.hpp"
#include "methods/activity.hpp"
#include "values/text.hpp"

namespace wellgrid::wrap {
namespace {

struct RegionalGrowth {
    std::map<Fips, std::string> regions;
    std::map<std::string, std::array<double, 3>> factors;  // oil, gas, drilling

    [[nodiscard]] std::optional<double> of(Fips county, Driver basis) const {
        const std::string* region = for_place(regions, county);
        if (region == nullptr || !factors.contains(fold(*region))) { return std::nullopt; }
        return factors.at(fold(*region))
            .at(basis.quantity == Quantity::spuds ? 2 : (basis.oil_wells && !basis.gas_wells ? 0 : 1));
    }
};

RegionalGrowth read_regional_growth(const WrapInputs& inputs, Years years) {
    if (inputs.regional_growth.empty()) {
        require_years(years, {2002, 2018}, "the WRAP report's regional growth",
                      "Under [forecast], give regional_growth: region, oil, gas, drilling.");
    }
    RegionalGrowth growth{read_regions(own_or_shipped(inputs.regions, "wrap-regions.csv"))};
    NamedTable{own_or_shipped(inputs.regional_growth, "wrap-2018-regional-growth.csv"),
               {"region", "oil", "gas", "drilling"}}
        .for_each([&](const NamedTable::Record& row) {
            const std::array factors{row.amount("oil"), row.amount("gas"), row.amount("drilling")};
            if (!growth.factors.try_emplace(fold(row["region"]), factors).second) {
                row.fail("region", "this region has a row already", "Remove one.");
            }
        });
    return growth;
}

std::vector<PlanOutlook> plan_outlooks(const BaseYear& base, Years years, const WrapInputs& inputs) {
    std::map<Fips, Activity> plugged;
    if (!inputs.abandonment.empty()) {
        const NamedTable table{inputs.abandonment, {"fips|county"}};
        table.allow({"fips", "state", "oil_wells", "gas_wells", "cbm_wells", "note"});
        table.for_each([&](const NamedTable::Record& row) { plugged[county_in(row)] += activity_in(row); });
        add_other_codes(plugged);
    }
    std::vector<PlanOutlook> outlooks;
    outlooks.reserve(inputs.plans.size());
    for (const auto& plan : inputs.plans) { outlooks.push_back(outlook_of(plan, base, years, plugged)); }
    return outlooks;
}

struct CountyGrowth {
    std::optional<double> factor;
    std::map<std::size_t, double> new_by_plan;  // the parts of it that are new development
};

/// A county blends each plan's factor with its region's, by its share of wells inside.
CountyGrowth county_growth(const Emission& emission, const BaseYear& base, const RegionalGrowth& regions,
                           const std::vector<PlanOutlook>& outlooks) {
    const auto followed = growth_basis(base, emission);
    if (!followed) { return {}; }
    const Driver basis = *followed;
    const Driver counted = basis.quantity == Quantity::gas ? Driver{Quantity::wells} : basis;
    CountyGrowth result;
    double outside = 1;
    double factor = 0;
    for (std::size_t plan = 0; plan < outlooks.size(); ++plan) {
        const PlanOutlook& outlook = outlooks[plan];
        const auto inside = outlook.plan.inside.find(emission.county);
        if (inside == outlook.plan.inside.end() || outlook.is_new_ground(base, emission.county, basis)) { continue; }
        const double share = inside->second[counted] / std::max(1.0, county_activity(base, emission.county)[counted]);
        const double added = outlook.added_on_old_ground(base, basis) / outlook.base[basis];
        const double growth = basis.quantity == Quantity::spuds
                                  ? added
                                  : std::max(0.0, 1 + added - outlook.abandoned[basis] / outlook.base[basis]);
        outside -= share;
        factor += share * growth;
        if (share * added > 0) { result.new_by_plan[plan] = share * std::min(added, growth); }
    }
    const auto regional = regions.of(emission.county, basis);
    if (regional || outside < 1) { result.factor = factor + std::max(0.0, outside) * regional.value_or(1); }
    return result;
}

Forecast planned_forecast(const BaseYear& base, Years years, const WrapInputs& inputs) {
    const RegionalGrowth regions = read_regional_growth(inputs, years);
    const std::vector<PlanOutlook> outlooks = plan_outlooks(base, years, inputs);
    Forecast forecast;
    std::map<std::pair<Fips, std::string>, double> future_tons;
    const auto grow = [&](const Emission& row) {
        const CountyGrowth growth = county_growth(row, base, regions, outlooks);
        future_tons[{row.county, row.scc}] += row.tons * growth.factor.value_or(1);
        for (const auto& [plan, part] : growth.new_by_plan) {
            forecast.new_development[{row.county, row.scc}][plan] += row.tons * part;
        }
        return growth.factor;
    };
    project_by_county(base.inventory, grow, "WRAP growth factors G1-G8", forecast);
    for (std::size_t plan = 0; plan < outlooks.size(); ++plan) {
        if (!outlooks[plan].is_in_period) {
            forecast.warnings.push_back(
                fmt::format("the plan {} has no part between {} and {}, so its area grows with its region.",
                            in_quotes(inputs.plans[plan].name), years.base, years.future));
        }
        const NewGround ground = estimate_new_ground(outlooks[plan], base);
        forecast.warnings.insert(forecast.warnings.end(), ground.warnings.begin(), ground.warnings.end());
        for (const Emission& row : ground.rows) {
            forecast.added.push_back(row);
            forecast.new_development[{row.county, row.scc}][plan] += row.tons;
            future_tons[{row.county, row.scc}] += row.tons;
        }
    }
    for (auto& [key, by_plan] : forecast.new_development) {
        for (auto& [plan, tons] : by_plan) { tons = future_tons[key] > 0 ? tons / future_tons[key] : 0; }
    }
    return forecast;
}

}  // namespace
}  // namespace wellgrid::wrap

namespace wellgrid {

Forecast wrap_forecast(const BaseYear& base, Years years, const WrapInputs& inputs) {
    const bool has_tables = !inputs.regions.empty() || !inputs.regional_growth.empty() || !inputs.abandonment.empty();
    if (inputs.published && (has_tables || !inputs.plans.empty())) {
        throw InputError{"Appendix D's factors hold the plans and the regional growth already",
                         "Leave out published, or the plans and tables."};
    }
    return inputs.published ? wrap::published_forecast(base, years) : wrap::planned_forecast(base, years, inputs);
}

}  // namespace wellgrid
