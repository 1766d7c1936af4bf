#include "case/points.hpp"

#include "case/keys.hpp"

namespace wellgrid {
namespace {

std::map<int, double> thresholds_of(const Setting& settings) {
    std::map<int, double> thresholds;
    const Setting* threshold = settings.find("point_threshold");
    if (threshold == nullptr) { return thresholds; }
    if (!threshold->is_table()) { return {{0, threshold->number(0, HUGE_VAL)}}; }
    for (const auto& entry : threshold->entries()) {
        if (entry.key != "default" && find_state(entry.key) == 0) {
            entry.fail("this is not a US state", "Write it like { NM = 25, default = 100 }.");
        }
        thresholds[find_state(entry.key)] = entry.number(0, HUGE_VAL);
    }
    return thresholds;
}

}  // namespace

StackDefaults stack_defaults_of(const Setting& settings) {
    return settings.find("pstk") == nullptr ? StackDefaults{} : StackDefaults{path_of(settings, "pstk")};
}

PointReading point_reading(const Setting& settings) {
    return {{}, thresholds_of(settings), stack_defaults_of(settings)};
}

}  // namespace wellgrid
