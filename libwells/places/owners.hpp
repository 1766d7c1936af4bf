#pragma once

#include <string>
#include <string_view>

namespace wellgrid {

constexpr std::string_view tribal_owner = "tribal";

/// BLM, Forest Service, tribal or private/state for their usual spellings; else the text itself.
std::string owner_named(std::string_view text);

/// Whether a cell of a tribal column says that the land is tribal.
bool means_tribal(std::string_view cell);

}  // namespace wellgrid
