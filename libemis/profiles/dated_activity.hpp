#pragma once

#include <functional>

#include "inventories/months.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

/// A part of one well's activity whose months are known.
struct DatedActivity {
    std::size_t well = 0;
    Quantity quantity = Quantity::wells;
    Months weights{};
    double part = 0;  ///< of the well's year
};

/// From monthly production and flaring, and from the dates of spuds and completions.
void for_each_dated_activity(const WellSet& set, const std::function<void(const DatedActivity&)>& use);

}  // namespace wellgrid
