#include "netcdf/ioapi_file.hpp"

#include <chrono>

namespace wellgrid {
namespace {

void define_variables(const NetcdfCalls& file, const PlaneLayout& layout, const IoapiHeader& header) {
    const std::array ids{file.dimension("TSTEP", NC_UNLIMITED),
                         file.dimension("DATE-TIME", 2),
                         file.dimension("LAY", 1),
                         file.dimension("VAR", header.variables.size()),
                         file.dimension("ROW", layout.rows),
                         file.dimension("COL", layout.columns)};
    const int flags = file.variable("TFLAG", NC_INT, {ids[0], ids[3], ids[1]});
    file.text(flags, "units", "<YYYYDDD,HHMMSS>");
    file.text(flags, "long_name", padded("TFLAG", 16));
    file.text(flags, "var_desc", layout.last_attribute);
    for (const auto& [name, units, description, is_integer] : header.variables) {
        const int variable = define_plane(file, layout, name, {ids[0], ids[2], ids[4], ids[5]}, is_integer);
        file.text(variable, "long_name", padded(name, 16));
        file.text(variable, "units", padded(units, 16));
        file.text(variable, "var_desc", padded(description, 80));
    }
}

/// The dates of creation are the data's own, so that the same inputs give the same bytes.
void define_attributes(const NetcdfCalls& file, const IoapiHeader& header) {
    const Grid& grid = header.grid;
    const Projection& p = grid.projection;
    const int date = ioapi_time(header.start, 0)[0];
    file.text(NC_GLOBAL, "IOAPI_VERSION", padded("ioapi-3.2 conventions, written by wellgrid", 80));
    file.text(NC_GLOBAL, "EXEC_ID", padded("????????????????", 80));
    for (const auto& [name, value] : {std::pair{"FTYPE", 1},
                                      {"CDATE", date},
                                      {"CTIME", 0},
                                      {"WDATE", date},
                                      {"WTIME", 0},
                                      {"SDATE", date},
                                      {"STIME", 0},
                                      {"TSTEP", header.step_hours * 10000},
                                      {"NTHIK", grid.border},
                                      {"NCOLS", grid.columns},
                                      {"NROWS", grid.rows},
                                      {"NLAYS", 1},
                                      {"NVARS", static_cast<int>(header.variables.size())},
                                      {"GDTYP", p.type}}) {
        file.whole_number(name, value);
    }
    for (const auto& [name, value] : {std::pair{"P_ALP", p.alpha},
                                      {"P_BET", p.beta},
                                      {"P_GAM", p.gamma},
                                      {"XCENT", p.x_center},
                                      {"YCENT", p.y_center},
                                      {"XORIG", grid.origin.x},
                                      {"YORIG", grid.origin.y},
                                      {"XCELL", grid.cell_width},
                                      {"YCELL", grid.cell_height}}) {
        file.numbers(NC_GLOBAL, name, {value});
    }
    file.check(nc_put_att_int(file.id, NC_GLOBAL, "VGTYP", NC_INT, 1, &header.vertical_type));
    file.check(nc_put_att_float(file.id, NC_GLOBAL, "VGTOP", NC_FLOAT, 1, &header.model_top));
    file.check(nc_put_att_float(file.id, NC_GLOBAL, "VGLVLS", NC_FLOAT, 2, std::array<float, 2>{}.data()));
    file.text(NC_GLOBAL, "GDNAM", padded(grid.name, 16));
    define_program(file);
    std::string names;
    for (const IoapiVariable& variable : header.variables) { names += padded(variable.name, 16); }
    file.text(NC_GLOBAL, "VAR-LIST", names);
    define_description(file, header.description);
    file.text(NC_GLOBAL, "HISTORY", header.history);
}

}  // namespace

std::array<int, 2> ioapi_time(Date day, int hour) {
    using namespace std::chrono;
    const sys_days reached{days{day.day_number() + hour / 24}};
    const year in_year = year_month_day{reached}.year();
    return {int{in_year} * 1000 + static_cast<int>((reached - sys_days{in_year / January / 1}).count()) + 1,
            hour % 24 * 10000};
}

std::vector<int> time_flags(Date day, int hour, std::size_t variables) {
    const std::array time = ioapi_time(day, hour);
    std::vector<int> flags;
    for (std::size_t i = 0; i < variables; ++i) { flags.insert(flags.end(), time.begin(), time.end()); }
    return flags;
}

PlaneLayout ioapi_layout(const IoapiHeader& header) {
    PlaneLayout layout{header.steps, static_cast<std::size_t>(header.grid.rows),
                       static_cast<std::size_t>(header.grid.columns), header.form};
    for (const IoapiVariable& variable : header.variables) { layout.planes.push_back(variable.is_integer); }
    layout.clocks = {[start = header.start, hours = header.step_hours, variables = header.variables.size()](
                         std::size_t step) { return time_flags(start, static_cast<int>(step) * hours, variables); }};
    layout.last_attribute = padded("Timestep-valid flags:  (1) YYYYDDD or (2) HHMMSS", 80);
    layout.define = [header](const NetcdfCalls& file, const PlaneLayout& own) {
        define_variables(file, own, header);
        define_attributes(file, header);
        if (header.with_coordinates) {
            define_coordinates(file, header.grid, static_cast<int>(header.variables.size()));
        }
    };
    if (header.with_coordinates) {
        layout.put_fixed = [grid = header.grid](const NetcdfCalls& file) { put_coordinates(file, grid, "COL", "ROW"); };
    }
    return layout;
}

}  // namespace wellgrid
