#include <fmt/core.h>

#include "case/case.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::map<int, double> thresholds_of(const Setting& settings) {
    std::map<int, double> thresholds;
    const Setting* threshold = settings.find("point_threshold");
    if (threshold != nullptr && !threshold->is_table()) { thresholds[0] = threshold->number(0, HUGE_VAL); }
    for (const auto& entry :
         threshold != nullptr && threshold->is_table() ? threshold->entries() : std::span<const Setting>{}) {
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

void read_points(const Setting& settings, Results& results,
                 const std::function<void(Ff10Record&, const PointSource&)>& located) {
    const StackDefaults stacks = stack_defaults_of(settings);
    std::size_t without_stack = 0;
    read_permitted_sources(
        paths_of(settings, "points"), thresholds_of(settings), results.findings, [&](Ff10Record& record) {
            const Ff10Layout& at = record.layout();
            if (record.number(at.longitude).value_or(0) == 0 || record.number(at.latitude).value_or(0) == 0) {
                Emission& emission = results.inventory.emplace_back(emission_of(record));
                emission.category = "permitted";
                emission.tribal = is_on_tribal_land(record);
                results.findings.push_back({record.place(), std::string{record[at.facility]}, Action::changed,
                                            "facility without a position", "it is counted as a county source"});
                return;
            }
            if (const double lon = record.number(at.longitude).value_or(0);
                lon > 0 &&
                results.counties->km_outside(record.county(), -lon, record.number(at.latitude).value_or(0)) == 0) {
                record.set(at.longitude, -lon);
                results.findings.push_back({record.place(at.longitude), std::string{record[at.facility]},
                                            Action::changed, "position mended",
                                            "its longitude is taken as west, which puts it in its county"});
            }
            PointSource point = point_source_of(record, stacks);
            point.emission.tribal = point.emission.tribal ||
                                    (results.tribal_land && results.tribal_land->region_at({point.lon, point.lat}));
            without_stack += stacks.stack_of(record).height == 0 ? 1 : 0;
            located(record, point);
        });
    if (without_stack > 0) {
        results.warnings.push_back(
            fmt::format("the stack is blank in {}, which count as not elevated. SMOKE fills them from PSTK; give yours "
                        "with --pstk.",
                        counted(without_stack, "point record")));
    }
}

}  // namespace wellgrid
