#include "points/locate_points.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "places/countries.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind facility_without_position{"facility without a position"};

}  // namespace

void add_as_county_source(const Ff10Record& point, const StatedRow& stated, std::uint16_t file, GivenBatch& batch) {
    const auto names = ff10_columns(InventoryKind::nonpoint);
    const std::string file_name = point.place().file;
    Ff10Record row{InventoryKind::nonpoint};
    row.assign("", file_name, point.line());
    for (std::size_t column = 0; column < names.size(); ++column) {
        row.set(column, point[ff10_column(InventoryKind::point, names[column])]);
    }
    batch.add(row, stated, {.file = file, .land = Land::not_tribal, .is_of_facility = true});
}

PermittedSources locate_points(const PointReading& reading, const CountyMap& counties, const AreaAt& tribal_area_at,
                               const std::function<void(const Ff10Record&)>& use, Remarks& remarks) {
    PermittedSources sources;
    std::size_t without_stack = 0;
    InventoryWriter unlocated{{.kind = InventoryKind::point}};
    sources.tons_by_file.resize(reading.files.size());
    const auto locate = [&](Ff10Record& record, const StatedRow& stated, std::size_t file) {
        const Ff10Layout& at = record.layout();
        const double lon = record.number(at.longitude).value_or(0);
        const double lat = record.number(at.latitude).value_or(0);
        if (lon == 0 || lat == 0) {
            add_as_county_source(record, stated, static_cast<std::uint16_t>(reading.first_file + file),
                                 sources.by_county);
            unlocated.add(record);
            remarks.findings.push_back(facility_without_position.at(
                record.place(), std::string{record[at.facility]}, Action::changed, "it is counted as a county source"));
            return;
        }
        if (lon > 0 && (is_foreign(stated.region) || counties.km_outside(stated.region, -lon, lat) == 0)) {
            record.set(at.longitude, -lon);
            remarks.findings.push_back(
                found::position_mended.at(record.place(at.longitude), std::string{record[at.facility]}, Action::changed,
                                          "its longitude is taken as west, which puts it in its county"));
        }
        PointSource& point = sources.located.emplace_back(point_source_of(record, reading.stacks));
        point.emission.tribal = point.emission.tribal || (tribal_area_at && tribal_area_at(point.lon, point.lat));
        without_stack += reading.stacks.stack_of(record).height == 0 ? 1 : 0;
        sources.tons_by_file[file][point.emission.pollutant] += stated.tons;
        use(record);
    };
    read_permitted_sources(reading.files, reading.thresholds, counties, remarks.findings, locate);
    sources.by_county.close();
    if (unlocated.has_rows()) { sources.unlocated_rows = unlocated.text(); }
    if (without_stack > 0) {
        remarks.warn(WarningKind::records, fmt::format("the stack is blank in {}, which count as not elevated. SMOKE "
                                                       "fills them from PSTK; give yours with {}.",
                                                       counted(without_stack, "point record"), setting_name("pstk")));
    }
    return sources;
}

}  // namespace wellgrid
