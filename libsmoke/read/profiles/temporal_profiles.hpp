#pragma once

#include "read/profiles/temporal.hpp"

namespace wellgrid {

constexpr std::array<std::string_view, 7> weekday_names{"MONDAY", "TUESDAY",  "WEDNESDAY", "THURSDAY",
                                                        "FRIDAY", "SATURDAY", "SUNDAY"};
constexpr std::size_t longest_profile_id = 16;

/// MONTHLY, WEEKLY, DAILY or HOURLY: the end of the logical name of the file that holds the slot's profiles.
std::string profile_kind(std::size_t slot);

/// Reads the profiles whose IDs are `wanted`. Like SMOKE, it does not look at the weights of the others.
std::vector<TemporalProfile> read_profiles(const std::filesystem::path& file, std::size_t slot,
                                           const std::set<std::string>& wanted, bool rescale, ProblemLog& log);

/// Says what is wrong, if anything, with using the profile in this slot of Timing.
std::optional<Fault> fault_of(const TemporalProfile& profile, std::size_t slot, int year);

}  // namespace wellgrid
