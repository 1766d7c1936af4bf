#pragma once

#include "inventories/months.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// By a surrogate's code and by county: the weight of its wells in each month, as far as their files tell.
using DatedWeights = std::map<std::pair<int, Fips>, Months>;

/// A surrogate follows the months of the volume or the event that its weight begins with. A count of wells has none.
/// Only wells that have a position count, as in the surrogates.
DatedWeights dated_weights(const std::vector<const SurrogateSpec*>& specs, const WellSet& set, const Regions& counties);

/// The volume or the event that the weight begins with; empty if it has none.
std::optional<Quantity> dated_quantity_of(const SurrogateSpec& spec);

/// Whether the surrogate's weight is of spuds or completions, which only the wells' dates can give.
bool follows_dates(const SurrogateSpec& spec);

}  // namespace wellgrid
