#include "case/episodes.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/points.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

EventChoices choices_in(const Setting* table, EventKind kind) {
    if (table == nullptr) { return {}; }
    table->allow({"days", "height", "diameter", "temperature", "velocity"});
    const auto number = [&](const char* key, double lowest, double highest) {
        return table->find(key) == nullptr ? 0 : table->at(key).number(lowest, highest);
    };
    const Setting* days = table->find("days");
    if (days != nullptr && kind == EventKind::flaring) { days->fail("a flare burns in its own months", "Remove it."); }
    return {days == nullptr ? 0 : days->integer(1, longest_drilling_days),
            {number("height", 0.5, 5100), number("diameter", 0.01, 100), number("temperature", 260, 2000),
             number("velocity", 0.0001, 500)}};
}

}  // namespace

EpisodeCase episode_case_of(const Setting& settings, bool is_whole_run) {
    EpisodeCase asked{.by_month = is_on(settings, "by_month")};
    const Setting* tables = settings.find("event");
    if (tables != nullptr) { tables->allow({"drilling", "completions", "flaring"}); }
    for (const Setting& list : is_whole_run ? settings.items_of("as_points") : std::span<const Setting>{}) {
        const std::string text = list.text();
        for (const std::string_view part : split(text, ',')) {
            const std::string name = Setting{"as_points", list.place, Setting::Kind::scalar, std::string{part}}.one_of(
                {"drilling", "completions", "flaring"});
            const auto kind = static_cast<EventKind>(std::ranges::find(event_names, name) - event_names.begin());
            asked.as_points[kind] = choices_in(tables == nullptr ? nullptr : tables->find(name), kind);
        }
    }
    if (asked.as_points.empty()) { return asked; }
    for (const Setting& file : settings.entries_of("logical_file")) {
        if (!upper(file.key).starts_with("PT")) { continue; }
        throw UsageError{
            fmt::format("{} writes each point's days into PTREF and its profiles, so your {} cannot replace "
                        "one of those. Leave one of the two out",
                        setting_name("as_points"), upper(file.key))};
    }
    asked.stacks = stack_defaults_of(settings);
    return asked;
}

}  // namespace wellgrid
