#pragma once

#include "forecasts/forecasts.hpp"

namespace wellgrid::plains {

/// A quantity at oil wells, or at gas and CBM wells.
struct Parameter {
    Quantity quantity = Quantity::wells;
    bool oil_wells = true;
    friend auto operator<=>(const Parameter&, const Parameter&) = default;
};

struct Series {
    std::map<int, double> values;  ///< of the years that every place of the group states
    std::set<int> incomplete;      ///< the group's other years
};

/// A parameter that no row states is absent.
using GroupHistory = std::map<Parameter, Series>;

/// One for each group.
std::vector<GroupHistory> read_group_histories(const TrendInputs& inputs, int base_year);

}  // namespace wellgrid::plains
