#pragma once

#include "profiles/profiles.hpp"
#include "settings/settings.hpp"

namespace wellgrid {

Winter winter_of(const Setting& settings);
/// Empty if the case gives no profiles.
std::string gsref_of(const Setting& settings, const Inventory& inventory);

}  // namespace wellgrid
