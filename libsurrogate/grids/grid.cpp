#include "wellgrid/grid.hpp"

#include <fmt/core.h>

#include <array>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "grids/grid_files.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

bool Projection::same_numbers(const Projection& other, double tolerance) const {
    const auto near = [&](double a, double b) { return std::abs(a - b) <= tolerance; };
    return type == other.type && near(alpha, other.alpha) && near(beta, other.beta) && near(gamma, other.gamma) &&
           near(x_center, other.x_center) && near(y_center, other.y_center);
}

std::string Projection::type_name() const {
    constexpr std::array names{
        "undefined",          "lat-lon", "Lambert", "Mercator", "stereographic", "UTM", "polar stereographic",
        "equatorial Mercator"};
    return type >= 0 && type <= equatorial_mercator ? names.at(static_cast<std::size_t>(type))
                                                    : fmt::format("type {}", type);
}

bool suits_grid_name(char character) {
    return is_digit(character) || is_letter(character) || contains("_-.+", {&character, 1});
}

void Grid::validate() const {
    const auto fail = [&](std::string_view problem, std::string_view mend) {
        throw InputError{defined_at, fmt::format("grid {}: {}", in_quotes(name), problem), mend};
    };
    if (name.empty() || name.front() == '.' || name.front() == '-' ||
        !std::all_of(name.begin(), name.end(), suits_grid_name)) {
        fail("its name cannot name a folder and a SMOKE grid", "Use letters, digits, _ and - only.");
    }
    if (name.size() > 20) { fail("its name is too long for SMOKE", "Use at most 16 characters."); }
    if (projection.type == Projection::undefined) {
        fail(fmt::format("its projection {} is not defined", in_quotes(projection.name)),
             "Add it to the file's first part, or correct the name.");
    }
    if (!(cell_width > 0 && cell_height > 0 && columns > 0 && rows > 0 &&
          std::isfinite(origin.x + origin.y + cell_width + cell_height))) {
        fail("its cell sizes and counts must be above zero",
             "The order is x, y, width, height, columns, rows, border.");
    }
    if (std::int64_t{columns} * rows > most_cells) {
        fail("it has more than the limit of 2,000,000,000 cells", "Split it into windows.");
    }
    const double cell = std::max(cell_width, cell_height);  // in km, grids beyond 50 are of 54, 81 or 108
    if (projection.type != Projection::lat_lon && cell_width * columns < 2e4 &&
        (cell < 50 || (cell <= 108 && std::fmod(cell, 27) == 0)) && std::abs(origin.x) < 1e4 && cell_width >= 1 &&
        std::abs(origin.x) > 200) {
        fail("its numbers look like kilometres", "Give the origin and the cell size in metres.");
    }
    if (!is_ellipsoid(earth_radius) && !(earth_radius > 6.3e6 && earth_radius < 6.4e6)) {
        fail(fmt::format("an earth radius of {} m is not the earth's", earth_radius),
             "Give it in metres, such as 6370000.");
    }
    static_cast<void>(Projector{*this});
}

bool Grid::same_plane(const Grid& other) const {
    return projection.same_numbers(other.projection) && earth_radius == other.earth_radius &&
           (projection.type != Projection::lat_lon ||
            corner(columns / 2.0, 0).x == other.corner(other.columns / 2.0, 0).x);
}

Grid window_of(const Grid& parent, std::string name, Cell first, int columns, int rows, int refine) {
    if (refine < 1 || columns < 1 || rows < 1 || std::int64_t{std::max(columns, rows)} * refine > Grid::most_cells) {
        throw InputError{fmt::format("grid {}: its counts are out of range", in_quotes(name)),
                         "Give columns, rows and refine of at least 1."};
    }
    Grid window = parent;
    window.name = std::move(name);
    window.origin = parent.corner(first.column - 1, first.row - 1);
    window.cell_width /= refine;
    window.cell_height /= refine;
    window.columns = columns * refine;
    window.rows = rows * refine;
    return window;
}

const std::vector<Grid>& shipped_grids() {
    const auto& grids = read_once([] { return read_grids(shipped("grids/GRIDDESC")); });
    return grids;
}

std::vector<Grid> with_shipped(std::vector<Grid> grids) {
    const std::size_t own = grids.size();
    for (const Grid& shipped_grid : shipped_grids()) {
        const auto hides = [&](const Grid& grid) {
            return grid.name == shipped_grid.name || grid.name.starts_with(shipped_grid.name + "_");
        };
        if (std::none_of(grids.begin(), grids.begin() + static_cast<std::ptrdiff_t>(own), hides)) {
            grids.push_back(shipped_grid);
        }
    }
    return grids;
}

std::vector<std::string> smoke_limits_of(const Grid& grid) {
    std::vector<std::string> warnings;
    if (grid.name.size() > 16) {
        warnings.push_back(fmt::format("SMOKE reads 16 characters of a grid's name, and {} has more.", grid.name));
    }
    if (grid.projection.type == Projection::equatorial_mercator) {
        warnings.push_back(fmt::format(
            "grid {} is of type 7, for which SMOKE's surrogate header has no word; MERCATOR is written, "
            "which SMOKE takes for type 3, so Grdmat stops unless GRIDDESC says type 3 too. `run` writes it so.",
            grid.name));
    }
    return warnings;
}

Grid find_grid(std::string_view name, std::span<const Grid> grids) {
    std::vector<std::string> names;
    for (const Grid& grid : grids) {
        if (grid.name == name) { return grid; }
        names.push_back(grid.name);
    }
    const auto near = nearest(name, names, 6);
    throw InputError{
        fmt::format("there is no grid named {}", in_quotes(name)),
        (near.empty() ? "" : "Near matches: " + join(near) + ". ") +
            fmt::format("`wellgrid grids` lists the known ones, and {} reads your own.", setting_name("griddesc"))};
}

}  // namespace wellgrid
