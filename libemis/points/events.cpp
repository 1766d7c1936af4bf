#include "points/events.hpp"

#include <cmath>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "settings/settings.hpp"

namespace wellgrid {
namespace {

struct EventDefaults {
    std::array<double, 2> hours{};
    Stack stack;
    Stack flare;
    double kept_heat = 0;
    double diameter_factor = 0;
    double flame_factor = 0;
    double flame_power = 0;
    double heating_value = 0;  // Btu/scf
};

const EventDefaults& event_defaults() {
    const auto& defaults = read_once([] {
        const Setting file = read_settings(shipped("data/smoke/events.toml"));
        const Setting of_smoke = read_settings(shipped("data/smoke/defaults.toml"));
        const auto number = [](const Setting& setting) { return setting.number(0, 1e4); };
        const auto stack = of_smoke.at("stack").items();
        const Setting& flare = file.at("flare");
        const double height = number(file.at("height"));
        return EventDefaults{{number(file.at("hours").at("drilling")), number(file.at("hours").at("completions"))},
                             {height, number(stack[1]), number(stack[2]), number(stack[3])},
                             {height, 0, number(flare.at("temperature")), number(flare.at("velocity"))},
                             number(flare.at("kept_heat")),
                             number(flare.at("diameter_factor")),
                             number(flare.at("flame_factor")),
                             number(flare.at("flame_power")),
                             number(flare.at("heating_value"))};
    });
    return defaults;
}

int whole_days(double hours) { return std::clamp(static_cast<int>(std::lround(hours / 24)), 1, longest_drilling_days); }

}  // namespace

std::optional<EventKind> event_kind_of(Quantity quantity) {
    if (quantity == Quantity::spuds) { return EventKind::drilling; }
    if (quantity == Quantity::completions) { return EventKind::completions; }
    return quantity == Quantity::flared ? std::optional{EventKind::flaring} : std::nullopt;
}

int days_by_method(const Method& method, std::size_t category, Fips county) {
    for (const Factor& factor : method.derivation(category, county).factors) {
        if (factor.value && (factor.unit == "hr/spud" || factor.unit == "hr/job")) { return whole_days(*factor.value); }
    }
    return 0;
}

int usual_days(EventKind kind) { return whole_days(event_defaults().hours.at(kind == EventKind::drilling ? 0 : 1)); }

Stack usual_stack(EventKind kind, double mcf_a_day) {
    constexpr double calories_in_a_btu = 251.996;
    const EventDefaults& usual = event_defaults();
    if (kind != EventKind::flaring) { return usual.stack; }
    const double calories_a_second = mcf_a_day * 1000 * usual.heating_value * calories_in_a_btu / 86400;
    Stack stack = usual.flare;
    stack.height += usual.flame_factor * std::pow(calories_a_second, usual.flame_power);
    stack.diameter = std::max(0.011, usual.diameter_factor * std::sqrt(usual.kept_heat * calories_a_second));
    return stack;
}

}  // namespace wellgrid
