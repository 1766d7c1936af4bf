// A set's tons by year and month. The I/O API's time steps must be equal, so each month has its own file.
#include <fmt/core.h>

#include "agpro/surrogate_text.hpp"
#include "exports/gridded_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "machine/current_job.hpp"
#include "placing/plane_position.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int files_for_a_grid = 13;

/// Month 0 is the whole year.
IoapiHeader header_of(const SmokeSet& set, const Grid& grid, int month, NetcdfForm form) {
    const Date start{static_cast<std::int16_t>(set.year), static_cast<std::uint8_t>(month)};
    IoapiHeader header{grid, start, 24 * (month == 0 ? days_in_year(set.year) : days_in_month(set.year, month))};
    const auto& codes = set.pollutants;
    const auto names = invtable_names(codes);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        header.variables.push_back(
            {names[i], month == 0 ? "tons/yr" : "tons/month",
             fmt::format("Emissions of {} (FF10 code {})", pollutant_named(codes[i]).name, codes[i])});
    }
    header.description = {"Oil and gas emissions of " + start.text() + ", nonpoint and point, in short tons",
                          "IOAPI_ISPH=" + ioapi_sphere(grid.earth_radius), smoke_comment(set.description, 400)};
    header.form = form;
    header.with_coordinates = form == NetcdfForm::compressed;
    return header;
}

void put_tons(PlaneFile& file, std::size_t variable, const Grid& grid, std::vector<CellWeight> cells) {
    for (CellWeight& cell : cells) { cell.cell = plane_position(grid, grid.cell_numbered(cell.cell)); }
    std::sort(cells.begin(), cells.end(), [](const CellWeight& a, const CellWeight& b) { return a.cell < b.cell; });
    std::vector<std::uint32_t> positions;
    std::vector<float> values;
    for (const auto& [position, tons] : cells) {
        positions.push_back(position);
        values.push_back(static_cast<float>(tons));
    }
    file.put(0, variable, positions, values);
}

}  // namespace

std::uintmax_t netcdf_bytes(const SmokeSet& set) {
    std::uintmax_t bytes = 0;
    for (const Target& target : set.targets) {
        bytes += target.polygons
                     ? 0
                     : files_for_a_grid * ioapi_layout(header_of(set, target.grid, 0, NetcdfForm::classic)).bytes();
    }
    return bytes;
}

void write_netcdf(const SmokeSet& set, OutputFolder& output, NetcdfForm form) {
    const auto& codes = set.pollutants;
    if (codes.empty()) { return; }
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        if (set.targets[t].polygons) { continue; }
        const Grid& grid = set.targets[t].grid;
        for (int month = 0; month < files_for_a_grid; ++month) {
            stop_if_asked();
            const std::string name = fmt::format("{}{}/emissions{}.nc", set.folder, grid.name,
                                                 month == 0 ? "" : fmt::format("_{:02}", month));
            PlaneFile file{output.stage(name), (output.path() / name).string(),
                           ioapi_layout(header_of(set, grid, month, form))};
            for (std::size_t v = 0; v < codes.size(); ++v) {
                put_tons(file, v, grid, gridded_tons(set, t, codes[v], month));
            }
            file.close();
        }
    }
}

}  // namespace wellgrid
