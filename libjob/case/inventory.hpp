#pragma once

#include "settings/settings.hpp"
#include "values/remarks.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

[[nodiscard]] bool asks_for_inventory(const Setting& settings);
/// Whether every county is estimated by the WRAP method.
[[nodiscard]] bool is_all_wrap(const Setting& settings);

/// The WRAP method's factors as the case changes them. Whatever the method, they class the wells.
Factors wrap_factors_of(const Setting& settings);

struct CountyEmissions {
    std::unique_ptr<Estimate> estimate;  ///< null where there are no sources
    Inventory inventory;                 ///< by owner and category
};

/// By the case's methods, from classified wells, to which the result refers. The methods' gaps and notes are
/// left out unless `with_notes`.
CountyEmissions estimate_emissions(const Setting& settings, const WellSet& wells, bool with_notes, Remarks& remarks);

}  // namespace wellgrid
