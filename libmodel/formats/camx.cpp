// CAMx 7's netCDF files of gridded and of point emissions. A value is what is emitted within its hour.
#include <fmt/core.h>

#include "formats/formats.hpp"
#include "grids/grid_files.hpp"
#include "netcdf/ioapi_file.hpp"
#include "rules/smoke_grids.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t hours_a_day = 24;
constexpr double seconds_an_hour = 3600;

/// The same cells, in a plane that CAMx has: its origin lies on the central meridian, and UTM has no offset.
Grid as_camx_has(const Grid& grid) {
    Projection p = grid.projection;
    if (p.type == Projection::mercator) {
        p = {p.name, Projection::equatorial_mercator, p.alpha, 0, p.beta, p.x_center, p.y_center};
    }
    if (p.type == Projection::stereographic && std::abs(p.alpha) == 90) {
        p = {p.name, Projection::polar, p.alpha / 90, p.alpha, p.beta, p.x_center, p.y_center};
    }
    if (p.type == Projection::lat_lon) { return grid; }
    p.x_center = p.type == Projection::utm ? 0 : p.gamma;
    p.y_center = p.type == Projection::utm ? 0 : p.y_center;
    return same_cells_under(grid, p);
}

/// Empty for a projection that CAMx lacks.
std::optional<CamxPlane> camx_plane_of(const Projection& p) {
    const Point centre{p.x_center, p.y_center};
    switch (p.type) {
        case Projection::lat_lon:
            return CamxPlane{};
        case Projection::utm:
            return CamxPlane{1, static_cast<int>(p.alpha)};
        case Projection::lambert:
            return CamxPlane{2, 0, centre, p.alpha, p.beta};
        case Projection::polar:
            return CamxPlane{4, 0, centre, p.beta};
        case Projection::equatorial_mercator:
            return CamxPlane{5, 0, centre, p.alpha};
        default:
            return std::nullopt;
    }
}

void define_grid(const NetcdfCalls& file, const Grid& grid) {
    const CamxPlane plane = camx_plane_of(grid.projection).value_or(CamxPlane{});
    for (const auto& [name, value] : {std::pair{"NCOLS", grid.columns},
                                      {"NROWS", grid.rows},
                                      {"NLAYS", 1},
                                      {"GDTYP", grid.projection.type},
                                      {"CPROJ", plane.number},
                                      {"IUTM", plane.utm_zone}}) {
        file.whole_number(name, value);
    }
    const auto [south, north] = std::minmax(plane.true_latitude_1, plane.true_latitude_2);  // as CAMx writes them
    for (const auto& [name, value] : {std::pair{"P_ALP", south},
                                      {"P_BET", north},
                                      {"P_GAM", plane.centre.x},
                                      {"XCENT", plane.centre.x},
                                      {"YCENT", plane.centre.y},
                                      {"XORIG", grid.origin.x},
                                      {"YORIG", grid.origin.y},
                                      {"XCELL", grid.cell_width},
                                      {"YCELL", grid.cell_height}}) {
        file.numbers(NC_GLOBAL, name, {value});
    }
    file.text(NC_GLOBAL, "GDNAM", grid.name);
}

struct StackColumn {
    const char* name;
    const char* units;
    std::vector<double> values;
    nc_type type = NC_FLOAT;
};

std::vector<StackColumn> stack_columns(const HourlyPlan& plan, const Grid& grid) {
    const char* plane = grid.projection.type == Projection::lat_lon ? "degrees" : "m";
    std::vector<StackColumn> columns{{"xcoord", plane},
                                     {"ycoord", plane},
                                     {"stkheight", "m"},
                                     {"stkdiam", "m"},
                                     {"stktemp", "K"},
                                     {"stkspeed", "m hr-1"},
                                     {"pigflag", "none", {}, NC_INT},
                                     {"saoverride", "none", {}, NC_INT}};
    for (const ElevatedStack& own : plan.stacks) {
        const std::array values{own.in_plane.x - plan.grid.origin.x + grid.origin.x,
                                own.in_plane.y - plan.grid.origin.y + grid.origin.y,
                                own.stack.height,
                                own.stack.diameter,
                                own.stack.temperature,
                                own.stack.velocity * seconds_an_hour,
                                0.0,
                                0.0};
        for (std::size_t i = 0; i < columns.size(); ++i) { columns[i].values.push_back(values.at(i)); }
    }
    return columns;
}

/// Returns the dimension of the columns.
int define_variables(const NetcdfCalls& file, const PlaneLayout& layout, const std::vector<Species>& species,
                     bool of_points) {
    const std::array ids{file.dimension("TSTEP", NC_UNLIMITED),
                         file.dimension("DATE-TIME", 2),
                         file.dimension("LAY", 1),
                         file.dimension("COL", layout.columns),
                         file.dimension("ROW", layout.rows),
                         file.dimension("VAR", species.size())};
    file.text(file.variable("TFLAG", NC_INT, {ids[0], ids[5], ids[1]}), "var_desc", layout.last_attribute);
    file.text(file.variable("ETFLAG", NC_INT, {ids[0], ids[5], ids[1]}), "var_desc", "Each step's end, likewise");
    for (const Species& one : species) {
        const int variable =
            define_plane(file, layout, one.name,
                         of_points ? std::vector{ids[0], ids[3]} : std::vector{ids[0], ids[2], ids[4], ids[3]});
        file.text(variable, "long_name", one.name);
        file.text(variable, "units", one.in_moles ? "mol hr-1" : "g hr-1");
    }
    return ids[3];
}

PlaneLayout camx_layout(const HourlyPlan& plan, const EmissionLayer& layer, Date day, const FileSettings& settings) {
    const bool of_points = &layer == &plan.elevated;
    const Grid grid = as_camx_has(plan.models_grid);
    const std::size_t count = layer.species.size();
    PlaneLayout layout{hours_a_day, of_points ? 1 : static_cast<std::size_t>(grid.rows),
                       of_points ? plan.stacks.size() : static_cast<std::size_t>(grid.columns), settings.form,
                       std::vector<bool>(count)};
    for (const int later : {0, 1}) {
        layout.clocks.emplace_back(
            [=](std::size_t step) { return time_flags(day, static_cast<int>(step) + later, count); });
    }
    layout.last_attribute = "Each step's start, as YYYYDDD and HHMMSS";
    const auto stacks = of_points ? stack_columns(plan, grid) : std::vector<StackColumn>{};
    layout.define = [=, &plan, &layer](const NetcdfCalls& file, const PlaneLayout& own) {
        const int columns = define_variables(file, own, layer.species, of_points);
        for (const StackColumn& column : stacks) {
            file.text(file.variable(column.name, column.type, {columns}), "units", column.units);
        }
        file.text(NC_GLOBAL, "CAMx_NAME", of_points ? "PTSOURCE" : "EMISSIONS");
        for (const auto& [name, value] : {std::pair{"SDATE", ioapi_time(day, 0)[0]},
                                          {"STIME", 0},
                                          {"TSTEP", 10000},
                                          {"NSTEPS", static_cast<int>(hours_a_day)},
                                          {"NVARS", static_cast<int>(count)},
                                          {"ITZON", plan.calendar.output_zone}}) {
            file.whole_number(name, value);
        }
        define_grid(file, grid);
        define_program(file);
        define_description(file, {"Emissions for CAMx, from wellgrid hourly", settings.mark});
    };
    layout.put_fixed = [stacks](const NetcdfCalls& file) {
        for (const StackColumn& column : stacks) { file.put(column.name, column.values); }
    };
    return layout;
}

}  // namespace

std::vector<std::string> require_camx_grid(const Grid& grid) {
    const int type = grid.projection.type;
    if (!camx_plane_of(as_camx_has(grid).projection)) {
        throw InputError{grid.defined_at,
                         fmt::format("CAMx has no grid like {}, which is {}", grid.name, grid.projection.type_name()),
                         fmt::format("Make the set on CAMx's own grid: {} reads it from any of the model's files.",
                                     setting_with("grid", "FILE"))};
    }
    if (type == Projection::utm && !is_ellipsoid(grid.earth_radius)) {
        throw InputError{
            grid.defined_at,
            fmt::format("{} lies on a sphere, and CAMx's UTM grids on an ellipsoid, kilometres away", grid.name),
            fmt::format("Make the set again with {}.", setting_with("earth_radius", "Clarke1866"))};
    }
    if (type == Projection::lat_lon ||
        grid.earth_radius == (type == Projection::utm ? clarke_1866 : usual_earth_radius)) {
        return {};
    }
    return {
        fmt::format("CAMx has its grid on {}, and the set was made on another earth, so the cells lie a little apart.",
                    type == Projection::utm ? "the ellipsoid Clarke 1866" : "a sphere of 6,370 km")};
}

std::vector<ModelFile> camx_files(const HourlyPlan& plan, const FileSettings& settings) {
    const auto file_of = [&](const char* prefix, const EmissionLayer& layer) -> ModelFile {
        return {prefix, [&plan, &layer, settings](int day) { return camx_layout(plan, layer, date_of(day), settings); },
                [&plan, &layer](PlaneFile& file, int day) {
                    put_rates(file, plan, layer, day, hours_a_day, std::vector(layer.species.size(), seconds_an_hour));
                },
                &layer};
    };
    return {plan.stacks.empty() ? ModelFile{"point"} : file_of("point", plan.elevated), file_of("emis", plan.surface)};
}

}  // namespace wellgrid
