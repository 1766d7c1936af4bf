#include "methods/national/national_remarks.hpp"

#include <fmt/core.h>

#include "factors/weighted_mean.hpp"
#include "inventories/pollutants.hpp"
#include "machine/parallel.hpp"
#include "methods/drivers.hpp"
#include "values/text.hpp"

namespace wellgrid::national {
namespace {

constexpr FindingKind flared_above_gas{"more flared than produced"};

std::string state_list(const States& states) {
    std::vector<std::string> names;
    for (std::size_t state = 0; state < states.size(); ++state) {
        if (states[state]) { names.push_back(state_abbreviation(static_cast<int>(state))); }
    }
    return names.size() > 6 ? counted(names.size(), "state") : join(names);
}

/// Then a well without flared gas reports none, in whatever state.
bool all_gas_comes_with_flaring(const WellSet& wells) {
    const auto has_role = [](const TableReport& table, std::string_view role) {
        return std::any_of(table.columns.begin(), table.columns.end(),
                           [&](const ColumnUse& use) { return use.role == role; });
    };
    return wells.roles.contains("flared") &&
           std::all_of(wells.tables.begin(), wells.tables.end(),
                       [&](const TableReport& table) { return table.volumes.gas == 0 || has_role(table, "flared"); });
}

std::vector<std::string> missing_activity(const Activity& activity, bool from_table, bool by_fuel) {
    std::vector<std::string> gaps;
    const auto lacks = [&](Quantity quantity, std::string_view sources, std::string_view what,
                           std::string_view well_column, std::string_view table_column) {
        if (activity[{quantity}] == 0) {
            gaps.push_back(fmt::format("{}: the inputs have no {}. If they should, give {}.", sources, what,
                                       from_table ? table_column : well_column));
        }
    };
    lacks(Quantity::spuds, "drill rigs", "spuds in the year",
          by_fuel ? "a current spud_date column, or production by month" : "a current spud_date column", "spuds");
    lacks(Quantity::completions, "completions and fracturing", "completions in the year",
          by_fuel ? "a current completion_date column, or production by month" : "a current completion_date column",
          "completions");
    lacks(Quantity::wells,
          by_fuel ? "controllers, pumps, leaks and heaters" : "controllers, pumps, leaks, engines and heaters",
          "producing wells", "their production", "oil_wells, gas_wells or cbm_wells");
    lacks(Quantity::gas, "sources that vent, leak or burn gas", "gas", "a gas column", "associated_gas or gas");
    lacks(Quantity::oil, "tanks and loading", "oil", "an oil column", "oil or condensate");
    lacks(Quantity::water, "water tanks", "water", "a water column", "water");
    return gaps;
}

Census census_of(const WellSet& wells, std::size_t first, std::size_t end, const Covering& covers) {
    Census census;
    ByCounty<ByType<bool>> types;
    for (std::size_t i = first; i < end; ++i) {
        const Well& well = wells.wells[i];
        if (!covers(well.county) || !well.active_in(wells.year)) { continue; }
        types.get(well.county, [] { return ByType<bool>{}; }).at(type_taken(well)) = true;
        add_well(census.activity, well, wells.year);
        if (well.spuds > 0 || well.completion.year == wells.year) { census.drilling.set(well.county.state()); }
        if (well.flared > 0) { census.reporting.set(well.county.state()); }
        if (well.flared > well.produced.gas + 0.5) {
            census.findings.push_back(wells.finding(
                i, Action::noted, flared_above_gas,
                fmt::format("its {} MCF of flared gas count as reported, and leave no gas for its other sources",
                            with_commas(well.flared))));
        }
    }
    census.types.insert(types.all().begin(), types.all().end());
    return census;
}

}  // namespace

Census take_census(const WellSet& wells, const Covering& covers) {
    const auto count = [&](std::size_t first, std::size_t end, Census& part) {
        part = census_of(wells, first, end, covers);
    };
    Census census;
    for (const Census& part : by_stretches<Census>(wells.wells.size(), count)) {
        for (const auto& [county, types] : part.types) {
            ByType<bool>& all = census.types[county];
            std::transform(all.begin(), all.end(), types.begin(), all.begin(), std::logical_or{});
        }
        census.activity += part.activity;
        census.reporting |= part.reporting;
        census.drilling |= part.drilling;
        census.findings.insert(census.findings.end(), part.findings.begin(), part.findings.end());
    }
    for (const Well& site : wells.flare_sites()) {
        if (covers(site.county)) { census.types[site.county].at(type_taken(site)) = true; }
    }
    for (const int state : wells.states_of_flare_list) { census.reporting.set(static_cast<std::size_t>(state)); }
    if (all_gas_comes_with_flaring(wells)) { census.reporting.set(); }
    return census;
}

Census take_census(const std::vector<CountyActivity>& table) {
    Census census;
    for (const CountyActivity& row : table) {
        census.types[row.county] = {true, true, true};
        census.activity += row.activity;
        if (row.is_flare_site) { census.with_flare_sites.insert(row.county); }
        if (const double flared = row.activity[{Quantity::flared}];
            !row.is_flare_site && flared > row.activity[{Quantity::gas}] + 0.5) {
            census.findings.push_back(flared_above_gas.at(
                {}, "county " + row.county.text(), Action::noted,
                fmt::format("its {} MCF of flared gas count as reported, and leave no gas for its other sources",
                            with_commas(flared))));
        }
    }
    return census;
}

Bounds& Bounds::operator+=(const Bounds& more) {
    all += more.all;
    bounded += more.bounded;
    without_gas += more.without_gas;
    unreported |= more.unreported;
    without_share |= more.without_share;
    return *this;
}

MethodRemarks remarks_on(const Census& census, const Bounds& bounds, const ByCounty<CountyRates>& rates,
                         bool from_table, bool by_fuel) {
    MethodRemarks remarks{missing_activity(census.activity, from_table, by_fuel), {}, census.findings};
    States idle;
    for (const auto& [county, types] : census.types) { idle[county.state()] = !census.drilling[county.state()]; }
    if (census.drilling.any() && idle.any()) {
        remarks.gaps.push_back(
            fmt::format("drill rigs, completions and fracturing in {}: its files show none in the year. If they "
                        "should, give current spud_date and completion_date columns.",
                        state_list(idle)));
    }
    if (bounds.without_share.any()) {
        remarks.gaps.push_back(fmt::format(
            "flaring at gas and CBM wells in {}: EIA gives no share. Give flared, or set gas_well_flaring.share.",
            state_list(bounds.without_share)));
    }
    if (std::any_of(rates.all().begin(), rates.all().end(),
                    [](const auto& county) { return !county.second.knows_sulfur; })) {
        remarks.gaps.emplace_back(
            "SO2 of flares, heaters and gas engines: the gas's sulfur is not known. Set h2s_by_weight under "
            "[oil_well_gas_analysis] and the like.");
    }
    remarks.gaps.push_back(
        fmt::format("{}{}, mud degassing, abandoned wells, gathering and gas plants: "
                    "the method has no source for them.",
                    census.activity[at_cbm_wells(Quantity::wells)] > 0 ? "CBM pumps and water tanks, " : "",
                    by_fuel ? "soot from tanks' flares, HAPs in exhaust other than gas engines' formaldehyde"
                            : "pumpjack engines, soot from flares, HAPs in exhaust"));
    for (const auto& [county, types] : census.types) {
        if (!county_name(county).empty()) { continue; }
        remarks.notes.push_back(fmt::format(
            "{} is no US county. It takes the nation's onshore values, which do not describe offshore platforms.",
            county.text()));
        break;
    }
    if (bounds.unreported.any()) {
        remarks.notes.push_back(
            fmt::format("Where no flared gas is reported in {}, it is estimated as a share of the gas.",
                        state_list(bounds.unreported)));
    }
    if (bounds.bounded > 0) {
        remarks.notes.push_back(fmt::format(
            "At {} of {}, what is {} is cut to the gas that is left after {}{}.",
            with_commas(static_cast<double>(bounds.bounded)),
            counted(bounds.all, from_table ? "row" : "producing well"),
            by_fuel ? "vented and leaked" : "vented, leaked and burnt", by_fuel ? "flaring and fuel" : "flaring",
            bounds.without_gas == 0
                ? ""
                : fmt::format("; {} report no gas at all", with_commas(static_cast<double>(bounds.without_gas)))));
    }
    return remarks;
}

std::vector<std::string> evidence_notes(const Inventory& rows, const Catalogue& catalogue,
                                        const ByCounty<CountyRates>& rates, int year) {
    constexpr std::array<std::string_view, 3> shown{"NOX", "VOC", "CO"};
    std::map<std::string_view, std::size_t> numbers;
    for (const Category& category : catalogue.categories) { numbers.emplace(category.name, numbers.size()); }
    std::array<std::array<WeightedMean, shown.size()>, 3> shares;  // national, carried forward, carried back
    for (const Emission& row : rows) {
        const auto pollutant =
            static_cast<std::size_t>(std::find(shown.begin(), shown.end(), row.pollutant) - shown.begin());
        const CountyRates* county = rates.find(row.county);
        if (pollutant == shown.size() || county == nullptr || !numbers.contains(row.category)) { continue; }
        const Origin origin = county->origins[numbers.at(row.category)];
        shares[0].at(pollutant).add(origin.is_national ? 100 : 0, row.tons);
        shares[1].at(pollutant).add(origin.year != 0 && origin.year < year ? 100 : 0, row.tons);
        shares[2].at(pollutant).add(origin.year > year ? 100 : 0, row.tons);
    }
    constexpr std::array bases{"national values", "an earlier year's values, carried forward",
                               "a later year's values, carried back"};
    std::vector<std::string> notes;
    for (std::size_t basis = 0; basis < bases.size(); ++basis) {
        std::vector<std::string> parts;
        for (std::size_t i = 0; i < shown.size(); ++i) {
            if (const auto share = shares.at(basis).at(i).value()) {
                parts.push_back(fmt::format("{:.0f} % of {}", *share, pollutant_named(shown.at(i)).name));
            }
        }
        if (!parts.empty()) { notes.push_back(fmt::format("Tons that rest on {}: {}.", bases.at(basis), join(parts))); }
    }
    return notes;
}

}  // namespace wellgrid::national
