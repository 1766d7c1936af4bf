#pragma once

#include <bitset>

#include "methods/by_county.hpp"
#include "methods/covering.hpp"
#include "methods/national/county_rates.hpp"

// What the national method learns from all its inputs, and what it has to say of them.
namespace wellgrid::national {

using States = std::bitset<Fips::codes / 1000>;

struct Census {
    std::map<Fips, ByType<bool>> types;  ///< that each county has
    Activity activity;
    States reporting;  ///< whose wells' flared gas is taken as reported
    States drilling;   ///< that have a spud or a completion in the year
    Findings findings;
    std::set<Fips> with_flare_sites;  ///< of a table's counties
};

Census take_census(const WellSet& wells, const Covering& covers);
Census take_census(const std::vector<CountyActivity>& table);

/// Of wells, or of the rows of a table.
struct Bounds {
    std::size_t all = 0;
    std::size_t bounded = 0;
    std::size_t without_gas = 0;
    States unreported;     ///< the states that have gas with no report of flaring
    States without_share;  ///< those of them where some of it has no share either

    template <std::size_t Types>
    void add(const Producer<Types>& producer, Fips county, const CountyRates& rates) {
        if (!producer.gas) { return; }
        ++all;
        bounded += gas_allowance(producer, rates) < 1 ? 1 : 0;
        without_gas += *producer.gas == 0 ? 1 : 0;
        for (const Units& units : producer.units) {
            if (units[Unit::unreported_gas] == 0) { continue; }
            (rates.habits.at(units.type).flared_share ? unreported : without_share).set(county.state());
        }
    }
    Bounds& operator+=(const Bounds& more);
};

MethodRemarks remarks_on(const Census& census, const Bounds& bounds, const ByCounty<CountyRates>& rates,
                         bool from_table, bool by_fuel);

/// The shares of the tons that rest on national values and on other years.
std::vector<std::string> evidence_notes(const Inventory& rows, const Catalogue& catalogue,
                                        const ByCounty<CountyRates>& rates, int year);

}  // namespace wellgrid::national
