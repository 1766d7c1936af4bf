#pragma once

#include "points/points.hpp"
#include "wellgrid/method.hpp"

// Rigs, completions and flares as point sources: how long each lasts, and what its stack is.
namespace wellgrid {

enum class EventKind : std::uint8_t { drilling, completions, flaring };
constexpr std::array<std::string_view, 3> event_names{"drilling", "completions", "flaring"};
constexpr std::string_view name_of(EventKind kind) { return event_names.at(static_cast<std::size_t>(kind)); }

/// Empty for a quantity that is no event.
std::optional<EventKind> event_kind_of(Quantity quantity);

/// What the case says of one kind. 0 is unstated.
struct EventChoices {
    int days = 0;
    Stack stack;
};

/// The whole days that the method's hours come to; 0 if it gives the category no hours.
int days_by_method(const Method& method, std::size_t category, Fips county);
/// For a rig or a completion of which nothing else tells.
int usual_days(EventKind kind);

/// The stack of a source for which none is given. A flare's depends on the gas that it burns, in MCF a day.
Stack usual_stack(EventKind kind, double mcf_a_day);

}  // namespace wellgrid
