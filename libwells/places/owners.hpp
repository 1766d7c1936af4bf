#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "wellgrid/wells.hpp"

namespace wellgrid {

constexpr std::string_view tribal_owner = "tribal";

/// BLM, Forest Service, tribal or private/state for their usual spellings; else the text itself.
std::string owner_named(std::string_view text);

/// Whether a cell of a tribal column says that the land is tribal.
bool means_tribal(std::string_view cell);

/// The name of the area that holds a position, if one does.
using AreaAt = std::function<std::optional<std::string>(double lon, double lat)>;

/// Settles each well's owner, and whether it is on tribal land. A well's own columns come before `owner_at`, and either
/// function may be empty. Returns the count of wells in each tribal area.
std::map<std::string, std::size_t> assign_owners(WellSet& set, const AreaAt& owner_at, const AreaAt& tribal_area_at);

}  // namespace wellgrid
