#include "points/locate_points.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "inventories/categories.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind facility_without_position{"facility without a position"};

}  // namespace

PermittedSources locate_points(const PointReading& reading, const CountyMap& counties, const AreaAt& tribal_area_at,
                               const std::function<void(const Ff10Record&)>& use, Remarks& remarks) {
    PermittedSources sources;
    std::size_t without_stack = 0;
    read_permitted_sources(reading.files, reading.thresholds, remarks.findings, [&](Ff10Record& record) {
        const Ff10Layout& at = record.layout();
        const double lon = record.number(at.longitude).value_or(0);
        const double lat = record.number(at.latitude).value_or(0);
        if (lon == 0 || lat == 0) {
            Emission& emission = sources.by_county.emplace_back(emission_of(record));
            emission.category = permitted_category;
            emission.tribal = is_on_tribal_land(record);
            remarks.findings.push_back(facility_without_position.at(
                record.place(), std::string{record[at.facility]}, Action::changed, "it is counted as a county source"));
            return;
        }
        if (lon > 0 && counties.km_outside(record.county(), -lon, lat) == 0) {
            record.set(at.longitude, -lon);
            remarks.findings.push_back(
                found::position_mended.at(record.place(at.longitude), std::string{record[at.facility]}, Action::changed,
                                          "its longitude is taken as west, which puts it in its county"));
        }
        PointSource& point = sources.located.emplace_back(point_source_of(record, reading.stacks));
        point.emission.tribal = point.emission.tribal || (tribal_area_at && tribal_area_at(point.lon, point.lat));
        without_stack += reading.stacks.stack_of(record).height == 0 ? 1 : 0;
        use(record);
    });
    if (without_stack > 0) {
        remarks.warn(WarningKind::records, fmt::format("the stack is blank in {}, which count as not elevated. SMOKE "
                                                       "fills them from PSTK; give yours with {}.",
                                                       counted(without_stack, "point record"), setting_name("pstk")));
    }
    return sources;
}

}  // namespace wellgrid
