#pragma once

#include <string>
#include <vector>

#include "settings/settings.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {

/// The keys that a layout file shares with a case file.
const std::vector<std::string>& layout_keys();

/// Reads those keys of `table`, and leaves its other keys to the caller.
Layout layout_from(const Setting& table);

}  // namespace wellgrid
