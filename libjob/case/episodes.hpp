#pragma once

#include "points/events.hpp"
#include "settings/settings.hpp"

namespace wellgrid {

/// What the case asks for that puts tons at their wells within the year.
struct EpisodeCase {
    bool by_month = false;
    std::map<EventKind, EventChoices> as_points;
    StackDefaults stacks;  ///< the user's PSTK
};

/// `is_whole_run` is false where no inventory is placed, and so no source can become a point.
EpisodeCase episode_case_of(const Setting& settings, bool is_whole_run);

}  // namespace wellgrid
