#include "write/smoke_limits.hpp"

#include <fmt/core.h>
#include <utility>

#include "grids/grid_files.hpp"
#include "rules/time_zones.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Names the tons of the first three pollutants that have any, as in `12.5 t NOX, 3.0 t VOC`. `share` gives the part of
/// a source's tons that counts.
std::string tons_named(const SmokeSet& set, const std::function<double(const SourceRow&, bool is_point)>& share) {
    std::map<std::string, double> tons;
    const auto add = [&](const SourceRow& source, double part) {
        if (part > 0) { tons[source.pollutant] += source.tons * part; }
    };
    for (const SourceRow& source : set.sources) { add(source, share(source, false)); }
    for (const PointSource& point : set.points) {
        const SourceRow row = source_row_of(point.emission);
        add(row, share(row, true));
    }
    if (tons.empty()) { return {}; }
    std::vector<std::string> parts;
    for (const std::string& code : set.pollutants) {
        if (tons[code] > 0 && parts.size() < 3) {
            parts.push_back(with_commas(tons[code], tons[code] < 1 ? 3 : 1) + " t " + code);
        }
    }
    return join(parts);
}

/// SMOKE scales the months' daily rates to a year whose February has 28 days.
void remark_on_leap_day(const SmokeSet& set, Remarks& remarks) {
    const std::string extra = days_in_year(set.year) < 366 || set.fits_leap_year
                                  ? ""
                                  : tons_named(set, [&](const SourceRow& source, bool is_point) {
                                        const Months* months = is_point ? nullptr : set.months.of(source);
                                        const double in_a_day = months == nullptr ? 1.0 / 366 : months->at(1) / 29;
                                        return in_a_day / (1 - in_a_day);
                                    });
    if (extra.empty()) { return; }
    remarks.notes.push_back(
        fmt::format("{} is a leap year, so over its 366 days SMOKE emits one February day more than "
                    "the inventory: {}.",
                    set.year, extra));
}

void remark_on_grid(const Grid& asked, const Grid& written, Remarks& remarks) {
    if (asked.same_plane(written) && asked.origin == written.origin) { return; }
    const Projection& p = written.projection;
    remarks.warn(
        WarningKind::setup,
        fmt::format("SMOKE would stop on grid {} as it is given, or misplace its points. GRIDDESC holds the same "
                    "cells in a form that SMOKE takes: type {}, XCENT {}, YCENT {}, origin {}, {}, cells of {}, "
                    "IOAPI_ISPH={}. Hourly files carry these numbers; the model's other files must agree.",
                    asked.name, p.type, grid_number(p.x_center), grid_number(p.y_center), grid_number(written.origin.x),
                    grid_number(written.origin.y), grid_number(written.cell_width),
                    ioapi_sphere(written.earth_radius)));
}

}  // namespace

std::vector<Target> targets_for_smoke(const SmokeSet& set) {
    std::vector<Target> targets = set.targets;
    for (Target& target : targets) {
        if (!target.polygons) { target.grid = as_smoke_takes(target.grid, !set.sources.empty(), !set.points.empty()); }
    }
    return targets;
}

void remark_on_smoke(const SmokeSet& set, Remarks& remarks) {
    if (!set.has_inventory || set.targets.empty()) { return; }
    const std::vector<Target> written = targets_for_smoke(set);
    for (std::size_t t = 0; t < written.size(); ++t) {
        if (!written[t].polygons) { remark_on_grid(set.targets[t].grid, written[t].grid, remarks); }
        if (written[t].polygons && !set.sources.empty()) {
            remarks.warn(
                WarningKind::setup,
                fmt::format(
                    "{}: {}, so none of the county sources ({}) can be run there. Its surrogates are for other tools.",
                    written[t].grid.name, why_smoke_stops_on_polygons,
                    tons_named(set, [](const SourceRow&, bool is_point) { return is_point ? 0 : 1; })));
        }
    }
    remark_on_leap_day(set, remarks);
    const std::string unzoned =
        tons_named(set, [county = Fips{}, is_zoned = false](const SourceRow& source, bool) mutable {
            if (std::exchange(county, source.county) != source.county) { is_zoned = has_time_zone(county); }
            return is_zoned ? 0 : 1;
        });
    if (!unzoned.empty() && !set.more_files.contains("COSTCY")) {
        remarks.warn(WarningKind::setup,
                     fmt::format("some sources ({}) are in no state, so COSTCY gives them the time zone of the set's "
                                 "other counties, or else UTC. {} gives your own.",
                                 unzoned, setting_entry("logical_file", "COSTCY", "PATH")));
    }
}

}  // namespace wellgrid
