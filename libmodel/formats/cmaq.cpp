// What CMAQ's emission files for one day hold: their headers, variables and stack groups.
#include <fmt/core.h>

#include <numeric>

#include "formats/formats.hpp"
#include "netcdf/ioapi_file.hpp"
#include "read/audit/elevated.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t steps_a_day = 25;  // the last is the first hour of the next day

enum class CmaqFile {
    stack_groups,  ///< where the elevated stacks stand, and their sizes
    in_line,       ///< the elevated stacks' emissions, whose plume rise CMAQ works out itself
    surface
};

const char* title_of(CmaqFile kind) {
    if (kind == CmaqFile::stack_groups) { return "Point source stack groups file"; }
    return kind == CmaqFile::in_line ? "Elevated point source emissions data" : "Surface emissions data";
}

struct StackVariable {
    IoapiVariable variable;
    double (*value)(const ElevatedStack&, double number);
};

/// The variables that SMOKE's program Elevpoint writes, with the names and units that CMAQ reads. Each stack is a
/// group of its own.
std::vector<StackVariable> stack_variables(const Grid& grid) {
    using S = const ElevatedStack&;
    const std::string plane = grid.projection.type == Projection::lat_lon ? "DEGREES" : "METERS";
    return {{{"ISTACK", "none", "Stack group number", true}, [](S, double number) { return number; }},
            {{"LATITUDE", "degrees", "Latitude"}, [](S s, double) { return s.degrees.y; }},
            {{"LONGITUDE", "degrees", "Longitude"}, [](S s, double) { return s.degrees.x; }},
            {{"STKDM", "m", "Inside stack diameter"}, [](S s, double) { return s.stack.diameter; }},
            {{"STKHT", "m", "Stack height above ground surface"}, [](S s, double) { return s.stack.height; }},
            {{"STKTK", "degrees K", "Stack exit temperature"}, [](S s, double) { return s.stack.temperature; }},
            {{"STKVE", "m/s", "Stack exit velocity"}, [](S s, double) { return s.stack.velocity; }},
            {{"STKFLW", "m**3/s", "Stack exit flow rate"}, [](S s, double) { return stack_flow(s.stack); }},
            {{"STKCNT", "none", "Number of stacks in group", true}, [](S, double) { return 1.0; }},
            {{"ROW", "none", "Grid row number", true}, [](S s, double) -> double { return s.cell.row; }},
            {{"COL", "none", "Grid column number", true}, [](S s, double) -> double { return s.cell.column; }},
            {{"XLOCA", plane, "Projection x coordinate"}, [](S s, double) { return s.in_plane.x; }},
            {{"YLOCA", plane, "Projection y coordinate"}, [](S s, double) { return s.in_plane.y; }},
            {{"IFIP", "none", "FIPS CODE", true}, [](S s, double) -> double { return s.region; }},
            {{"LMAJOR", "none", "1= MAJOR SOURCE in domain, 0=otherwise", true}, [](S, double) { return 1.0; }},
            {{"LPING", "none", "1=PING SOURCE in domain, 0=otherwise", true}, [](S, double) { return 0.0; }}};
}

void put_stacks(PlaneFile& file, const HourlyPlan& plan) {
    std::vector<std::uint32_t> rows(plan.stacks.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<float> values(rows.size());
    std::size_t variable = 0;
    for (const StackVariable& column : stack_variables(plan.grid)) {
        for (const std::uint32_t row : rows) {
            values[row] = static_cast<float>(column.value(plan.stacks[row], row + 1));
        }
        file.put(0, variable++, rows, values);
    }
}

IoapiHeader cmaq_header(CmaqFile kind, const HourlyPlan& plan, int day, const FileSettings& settings) {
    IoapiHeader header{plan.grid, date_of(day), 1, kind == CmaqFile::stack_groups ? 1 : steps_a_day};
    header.form = settings.form;
    header.history.resize(std::size_t{60} * 80);  // the I/O API keeps 60 lines of 80 characters for it
    header.description = {title_of(kind), "/FROM/ wellgrid hourly", settings.mark, ""};
    if (kind != CmaqFile::surface) {
        header.grid.columns = 1;
        header.grid.rows = static_cast<int>(plan.stacks.size());
        header.vertical_type = -9999;  // this and `model_top` are the I/O API's marks of a missing value
        header.model_top = kind == CmaqFile::in_line ? -9.999e36F : -9e36F;
    }
    if (kind == CmaqFile::stack_groups) {
        header.description.push_back(fmt::format("/NCOLS3D/ {}", plan.grid.columns));
        header.description.push_back(fmt::format("/NROWS3D/ {}", plan.grid.rows));
        for (const StackVariable& column : stack_variables(plan.grid)) { header.variables.push_back(column.variable); }
        return header;
    }
    header.grid.border = 1;
    header.description.push_back(fmt::format("/BASE YEAR/ {}", plan.year));
    for (const Species& species : (kind == CmaqFile::surface ? plan.surface : plan.elevated).species) {
        header.variables.push_back(
            {species.name, species.in_moles ? "moles/s" : "g/s", "Model species " + species.name});
    }
    return header;
}

}  // namespace

std::vector<ModelFile> cmaq_files(const HourlyPlan& plan, const FileSettings& settings) {
    const auto file_of = [&](CmaqFile kind, const char* prefix, const EmissionLayer* layer) -> ModelFile {
        if (kind != CmaqFile::surface && plan.stacks.empty()) { return {prefix}; }
        return {prefix,
                [kind, &plan, settings](int day) { return ioapi_layout(cmaq_header(kind, plan, day, settings)); },
                [&plan, layer](PlaneFile& file, int day) {
                    layer == nullptr ? put_stacks(file, plan) : put_rates(file, plan, *layer, day, steps_a_day);
                },
                layer};
    };
    return {file_of(CmaqFile::stack_groups, "stack_groups", nullptr),
            file_of(CmaqFile::in_line, "inln", &plan.elevated), file_of(CmaqFile::surface, "emis", &plan.surface)};
}

}  // namespace wellgrid
