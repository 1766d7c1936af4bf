// The files that HEMCO reads for GEOS-Chem: fluxes of each species' own mass, on a lat-lon grid.
#include <fmt/core.h>

#include <numbers>

#include "formats/formats.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t steps_in_file = 24;
constexpr double hemcos_earth_radius = 6371007.2;  // m

/// The model's own molar mass, by which it turns the flux back into moles. For a species that it lacks, the profiles'.
double grams_in_a_unit(const Species& species, const HourlyPlan& plan) {
    if (!species.in_moles) { return 1; }
    const auto& known = species_read_in(*plan.fit.mechanism);
    if (const auto found = known.find(species.name); found != known.end()) { return found->second.grams_per_mole; }
    for (const SectorSpeciation& sector : plan.speciation) {
        for (const auto& blend : sector.blends) {
            for (const SpeciesYield& yield : blend) {
                if (yield.amount > 0 && sector.species[yield.species].name == species.name) {
                    return yield.grams / yield.amount;
                }
            }
        }
    }
    return 0;
}

/// One over the area of each of the surface's cells, in m2.
std::vector<double> per_area(const HourlyPlan& plan) {
    constexpr double radians = std::numbers::pi / 180;
    const Grid& grid = plan.grid;
    std::vector<double> factors;
    for (const std::uint32_t position : plan.surface.positions) {
        const std::uint32_t row = position / static_cast<std::uint32_t>(grid.columns);
        const double band = std::sin(grid.corner(0, row + 1).y * radians) - std::sin(grid.corner(0, row).y * radians);
        factors.push_back(1 / (hemcos_earth_radius * hemcos_earth_radius * grid.cell_width * radians * band));
    }
    return factors;
}

PlaneLayout hemco_layout(const HourlyPlan& plan, Date day, const FileSettings& settings) {
    PlaneLayout layout{steps_in_file, static_cast<std::size_t>(plan.grid.rows),
                       static_cast<std::size_t>(plan.grid.columns), settings.form,
                       std::vector<bool>(plan.surface.species.size())};
    layout.clocks = {[](std::size_t step) { return std::vector{static_cast<int>(step)}; }};
    layout.last_attribute = fmt::format("hours since {:04}-{:02}-{:02} 00:00:00", day.year, day.month, day.day);
    layout.define = [&plan, settings](const NetcdfCalls& file, const PlaneLayout& own) {
        const std::vector ids{file.dimension("time", NC_UNLIMITED), file.dimension("lat", own.rows),
                              file.dimension("lon", own.columns)};
        const int time = file.variable("time", NC_INT, {ids[0]});
        file.text(time, "calendar", "standard");
        file.text(time, "units", own.last_attribute);
        for (const Species& species : plan.surface.species) {
            const int variable = define_plane(file, own, species.name, ids);
            file.text(variable, "long_name", "Emissions of " + species.name);
            file.text(variable, "units", "kg/m2/s");
        }
        file.text(file.variable("lat", NC_DOUBLE, {ids[1]}), "units", "degrees_north");
        file.text(file.variable("lon", NC_DOUBLE, {ids[2]}), "units", "degrees_east");
        file.text(NC_GLOBAL, "Conventions", "COARDS");
        define_program(file);
        define_description(file, {"Emissions for HEMCO, from wellgrid hourly", settings.mark});
    };
    layout.put_fixed = [&plan](const NetcdfCalls& file) { put_coordinates(file, plan.grid, "lon", "lat"); };
    return layout;
}

}  // namespace

void require_hemco_grid(const HourlyPlan& plan) {
    const Grid& grid = plan.grid;
    if (grid.projection.type != Projection::lat_lon || grid.columns < 2 || grid.rows < 2) {
        throw InputError{
            grid.defined_at,
            fmt::format("HEMCO reads only lat-lon grids of at least 2 by 2 cells, and {} is none", grid.name),
            fmt::format(
                "Make the set again with {}, or on a lat-lon grid of your own. HEMCO regrids it to the model's.",
                setting_with("grid", "US01DEG"))};
    }
    if (plan.calendar.output_zone != 0) {
        throw InputError{"HEMCO's hours are UTC, and the set's OUTZONE is not 0",
                         fmt::format("Give {}.", setting_entry("env", "OUTZONE", "0"))};
    }
}

std::vector<ModelFile> hemco_files(const HourlyPlan& plan, const FileSettings& settings) {
    std::vector<double> kilograms;
    for (const Species& species : plan.surface.species) { kilograms.push_back(grams_in_a_unit(species, plan) / 1000); }
    return {{"emis", [&plan, settings](int day) { return hemco_layout(plan, date_of(day), settings); },
             [&plan, kilograms, areas = per_area(plan)](PlaneFile& file, int day) {
                 put_rates(file, plan, plan.surface, day, steps_in_file, kilograms, areas);
             },
             &plan.surface}};
}

std::string hemco_configuration(const HourlyPlan& plan, const std::filesystem::path& folder) {
    const std::string files = (std::filesystem::absolute(folder) / "emis_$YYYY$MM$DD.nc").lexically_normal();
    // The flag is RFY. With EFY, which would stop at a missing day, HEMCO 3.12 never finds a file's last hour.
    std::string text =
        "# For the base emissions of HEMCO_Config.rc. On a day that has no file, HEMCO repeats an earlier one.\n"
        "# These have a category of their own, so they add to all else: take oil and gas out of the other "
        "inventories.\n";
    for (const Species& species : plan.surface.species) {
        if (!species_read_in(*plan.fit.mechanism).contains(species.name)) { continue; }
        text += fmt::format("0 WELLGRID_{0} {1} {0} 1900-2999/1-12/1-31/0-23 RFY xy kg/m2/s {0} - 90 1\n", species.name,
                            files);
    }
    return text;
}

}  // namespace wellgrid
