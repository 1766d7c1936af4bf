#pragma once

#include <set>

#include "given/given_inventory.hpp"
#include "profiles/profiles.hpp"

namespace wellgrid {

/// By county and SCC, then by pollutant: the shares of those pollutants that do not follow their source's months.
using PollutantMonths = std::map<std::pair<Fips, std::string>, std::map<std::string, Months>>;

/// How a set's county sources fall in the year. A source that is in neither map is even.
struct CountyMonths {
    MonthlyShares by_source;
    PollutantMonths by_pollutant;

    /// Null where the tons are even.
    [[nodiscard]] const Months* of(const SourceRow& source) const;
};

/// The counties for which the inventory gives any months. It is then taken to mean that its other rows there are even,
/// as they are when SMOKE reads it by month.
std::set<Fips> counties_with_months(const GivenInventory& given);

/// Gives each row of `given` its own months. The other tons of `sources`, which holds the given rows too, keep
/// `others`.
CountyMonths with_given_months(MonthlyShares others, const GivenInventory& given, const SourceRows& sources, int year);

}  // namespace wellgrid
