#include "methods/national/county_rates.hpp"

#include <fmt/core.h>

#include "methods/drivers.hpp"
#include "methods/well_dates.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid::national {
namespace {

constexpr ByType<const char*> type_names{"oil", "gas", "cbm"};

struct UnitKind {
    Quantity quantity;
    const char* text;
};
constexpr std::array<UnitKind, unit_count> unit_kinds{{
    {Quantity::flared, "MCF flared, as reported"},
    {Quantity::gas, "MCF of gas with no report of flaring"},
    {Quantity::flared, "MCF flared, as a satellite saw it"},
    {Quantity::wells, "MCF of lease fuel"},
    {Quantity::gas, "MCF of lease fuel"},
    {Quantity::oil, "bbl of oil or condensate"},
    {Quantity::gas, "MCF of gas"},
    {Quantity::water, "bbl of water"},
    {Quantity::wells, "well-years"},
    {Quantity::wells, "well-years with an old engine"},
    {Quantity::wells, "well-years with a new engine"},
    {Quantity::spuds, "spuds"},
    {Quantity::spuds, "ft drilled"},
    {Quantity::completions, "completions"},
    {Quantity::completions, "fracturing jobs"},
}};

/// For what has no type: gas if that is the greater part of its energy, at 6 MCF a barrel.
std::size_t main_product(double oil, double gas) { return gas > 6 * oil ? 1 : 0; }

/// Fills in what follows from the counts and the volumes. `horizontal` is the share of the wells that are.
void add_equipment(Units& units, const CountyRates::Habits& habits, double new_engines, double horizontal) {
    units[Unit::new_engine_years] = units[Unit::well_years] * new_engines;
    units[Unit::old_engine_years] = units[Unit::well_years] * (1 - new_engines);
    units[Unit::frac_jobs] = units[Unit::completions] * std::max(habits.fraced, horizontal);
    units[Unit::feet_drilled] = units[Unit::spuds] * (habits.depth + horizontal * habits.lateral);
    const double fuel = habits.fuel_rate * (units[Unit::gas] + 6 * units[Unit::oil]);
    units[Unit::heater_fuel] = std::clamp(units[Unit::well_years] * habits.heater_duty, habits.in_burners * fuel, fuel);
    units[Unit::engine_fuel] = fuel - units[Unit::heater_fuel];
}

CountyRates::Habits habits_at(Site& site, bool by_fuel) {
    CountyRates::Habits habits{.fraced = site.own("fracing")["fraced"],
                               .flared_share = site.own("flaring").maybe("share")};
    if (!by_fuel) {
        habits.new_engines = site.own("artificial_lift").maybe("new").value_or(site.own("compressors")["new"]);
        habits.first_new_year = site.shared("new_gas_engines")["first_year"];
        return habits;
    }
    const FactorSection& fuel = site.shared("lease_fuel");
    habits.fuel_rate = fuel["rate"] * (1 - fuel.maybe("at_points").value_or(0));
    habits.in_burners = fuel.maybe("in_burners").value_or(0);
    habits.heater_duty = heater_duty(site);
    const FactorSection& wells = site.shared("new_wells");
    habits.depth = wells["depth"];
    habits.lateral = wells["lateral"];
    habits.tight = wells["tight"];
    return habits;
}

/// Pumpjacks' engines are a category only if the user gives their work somewhere.
bool has_lift(const Factors& factors) {
    return std::ranges::any_of(factors.places(), [&](Fips place) {
        return factors.section("oil_well_artificial_lift", place).maybe("work").value_or(0) > 0;
    });
}

const Factor* size_of(const Equation& equation, Site& site) {
    const std::string_view size = equation.size;
    const std::size_t dot = size.find('.');
    return dot == std::string_view::npos ? site.own(equation.section).find(size)
                                         : site.shared(std::string{size.substr(0, dot)}).find(size.substr(dot + 1));
}

}  // namespace

std::size_t Catalogue::type_of(std::size_t category) const {
    return static_cast<std::size_t>(std::upper_bound(first.begin(), first.end(), category) - first.begin()) - 1;
}

Catalogue catalogue_of(const Factors& factors) {
    const auto sections = factors.section_names();
    Catalogue catalogue{.by_fuel = goes_by_fuel(factors)};
    for (std::size_t type = 0; type < type_count; ++type) {
        for (const Equation* own : equations_for(factors)) {
            const Equation& equation = *own;
            const std::string name = fmt::format("{}_well_{}", type_names.at(type), equation.name);
            if (!has(sections, name) || (name.starts_with("oil_well_artificial_lift") && !has_lift(factors))) {
                continue;
            }
            const UnitKind& unit = unit_kinds.at(static_cast<std::size_t>(equation.unit));
            const bool follows_oil = equation.unit == Unit::engine_fuel && type == 0;
            catalogue.categories.push_back(
                {name,
                 factors.section(name).text("scc"),
                 unit.text,
                 {follows_oil ? Quantity::oil : unit.quantity, type == 0, type == 1, type == 2},
                 season_of(name),
                 std::nullopt,
                 equation.unit == Unit::frac_jobs});
            catalogue.equations.push_back(&equation);
        }
        catalogue.first.at(type + 1) = catalogue.categories.size();
    }
    return catalogue;
}

Site site_for(const Catalogue& catalogue, std::size_t category, CountyFactors& factors) {
    return {factors, type_names.at(catalogue.type_of(category))};
}

Yield yield_of(const Catalogue& catalogue, std::size_t category, Site& site) {
    const Equation& equation = *catalogue.equations[category];
    return site.own(equation.name).estimated() ? equation.yield(site, site.own(equation.section)) : Yield{};
}

CountyRates county_rates(const Catalogue& catalogue, CountyFactors factors, ByType<bool> types) {
    CountyRates rates{std::vector<Yield>(catalogue.categories.size()),
                      std::vector<Origin>(catalogue.categories.size())};
    rates.knows_sulfur = true;
    rates.counts.resize(catalogue.categories.size());
    for (std::size_t type = 0; type < type_count; ++type) {
        if (!types.at(type)) { continue; }
        Site site{factors, type_names.at(type)};
        for (std::size_t i = catalogue.first.at(type); i < catalogue.first.at(type + 1); ++i) {
            const Equation& equation = *catalogue.equations[i];
            rates.yields[i] = yield_of(catalogue, i, site);
            rates.origins[i] = factors.origin_of(size_of(equation, site));
        }
        rates.habits.at(type) = habits_at(site, catalogue.by_fuel);
        rates.knows_sulfur = rates.knows_sulfur && site.own("gas_analysis").maybe("h2s_by_weight");
    }
    for (std::size_t i = 0; i < rates.counts.size(); ++i) {
        const Unit unit = catalogue.equations[i]->unit;
        rates.counts[i] = {unit, rates.yields[i].mcf > 0 && !comes_first(unit)};
        rates.mcf_a_unit.at(catalogue.type_of(i)).at(static_cast<std::size_t>(unit)) +=
            unit == Unit::reported_flare_gas || unit == Unit::heater_fuel || unit == Unit::engine_fuel
                ? 1
                : rates.yields[i].mcf;
    }
    return rates;
}

std::size_t type_taken(const Well& well) {
    const auto* own = std::find(producing_types.begin(), producing_types.end(), well.type);
    return own == producing_types.end() ? main_product(well.produced.oil, well.produced.gas)
                                        : static_cast<std::size_t>(own - producing_types.begin());
}

Producer<1> producer_of(const Well& well, WellFacts facts, const CountyRates& rates) {
    const int year = facts.year;
    const std::size_t type = type_taken(well);
    const CountyRates::Habits& habits = rates.habits.at(type);
    const bool has_wellhead = has(producing_types, well.type);
    const bool is_new = well.completion.year == year;
    Producer<1> producer{{Units{type}}};
    Units& units = producer.units[0];
    units[facts.is_flare_site ? Unit::satellite_gas : Unit::reported_flare_gas] = well.flared;
    units[Unit::unreported_gas] = facts.reports_flaring ? 0 : well.produced.gas;
    units[Unit::oil] = well.produced.oil;
    units[Unit::gas] = well.produced.gas;
    units[Unit::water] = has_wellhead ? well.produced.water : 0;
    units[Unit::spuds] = well.spuds;
    units[Unit::completions] = has_wellhead && is_new ? well.count : 0;
    if (has_wellhead && well.producing()) {
        units[Unit::well_years] =
            well.count *
            (is_new && !facts.is_recompleted ? static_cast<double>(days_running(well, year)) / days_in_year(year) : 1);
    }
    const double new_engines =
        !well.completion ? habits.new_engines : (well.completion.year >= habits.first_new_year ? 1 : 0);
    add_equipment(units, habits, new_engines, well.horizontal ? 1 : (facts.states_direction ? 0 : habits.tight));
    if (well.spuds > 0 && well.drilled_ft > 0) { units[Unit::feet_drilled] = well.drilled_ft; }
    if (well.produced.gas > 0 || (well.produced.oil > 0 && !well.withheld)) { producer.gas = well.produced.gas; }
    return producer;
}

Producer<type_count> producer_of(const CountyActivity& row, const CountyRates& rates) {
    const Activity& stated = row.activity;
    const double gas = stated[{Quantity::gas}];
    const std::size_t usual = main_product(stated[{Quantity::oil}], gas);
    // The row's flared gas is its oil wells' as far as they have gas, and the rest is the other wells'.
    const double flared = stated[{Quantity::flared}];
    const double associated = stated.at(WellType::oil, Quantity::gas);
    const double at_oil_wells =
        gas > associated && associated > 0 ? std::min(flared, associated) : (gas > associated ? 0 : flared);
    Producer<type_count> producer;
    for (std::size_t type = 0; type < type_count; ++type) {
        Units& units = producer.units.at(type) = {type};
        const auto of = [&](Quantity quantity) {
            return stated.at(producing_types.at(type), quantity) +
                   (type == usual ? stated.at(WellType::unstated, quantity) : 0);
        };
        units[row.is_flare_site ? Unit::satellite_gas : Unit::reported_flare_gas] =
            type == 0 ? at_oil_wells
                      : (flared > at_oil_wells ? (flared - at_oil_wells) * of(Quantity::gas) / (gas - associated) : 0);
        units[Unit::unreported_gas] = row.reports_flaring || flared > 0 ? 0 : of(Quantity::gas);
        for (const Unit unit : {Unit::oil, Unit::gas, Unit::water, Unit::well_years, Unit::spuds, Unit::completions}) {
            units[unit] = of(unit_kinds.at(static_cast<std::size_t>(unit)).quantity);
        }
        const CountyRates::Habits& habits = rates.habits.at(type);
        add_equipment(units, habits, habits.new_engines, habits.tight);
    }
    if (gas > 0 || stated[{Quantity::oil}] > 0 || stated[{Quantity::wells}] > 0) { producer.gas = gas; }
    return producer;
}

}  // namespace wellgrid::national
