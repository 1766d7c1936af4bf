#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// For production that states no year, once its columns are settled. A table that is named for another year is left out
/// beside its like for `year`, and is doubted by itself.
void heed_years_in_names(Plan& plan, int year);

}  // namespace wellgrid
