#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/error.hpp"

namespace wellgrid {

/// Longitude and latitude in degrees, or a position in a grid's plane.
struct Point {
    double x = 0;
    double y = 0;
    friend bool operator==(const Point&, const Point&) = default;
};

/// A map projection as GRIDDESC gives it.
struct Projection {
    /// The I/O API's numbers.
    enum Type : int {
        undefined = 0,
        lat_lon = 1,
        lambert = 2,
        mercator = 3,
        stereographic = 4,
        utm = 5,
        polar = 6,
        equatorial_mercator = 7
    };

    std::string name;
    int type = undefined;
    double alpha = 0;
    double beta = 0;
    double gamma = 0;
    double x_center = 0;
    double y_center = 0;

    [[nodiscard]] bool same_numbers(const Projection& other, double tolerance = 0) const;
    [[nodiscard]] std::string type_name() const;
};

/// The sphere of WRF and of EPA's platforms.
constexpr double usual_earth_radius = 6370000;
/// In place of a radius: the GRS80 ellipsoid.
constexpr double grs80 = 0;
/// Likewise the ellipsoid of 1866, on which CAMx has its UTM grids.
constexpr double clarke_1866 = -1;
constexpr bool is_ellipsoid(double earth_radius) { return earth_radius == grs80 || earth_radius == clarke_1866; }

/// 1-based from the south-west corner, as SMOKE counts.
struct Cell {
    int column = 0;
    int row = 0;
    friend bool operator==(const Cell&, const Cell&) = default;
};

struct Grid {
    static constexpr std::int64_t most_cells = 2'000'000'000;

    std::string name;
    Projection projection;
    Point origin;  ///< the south-west corner; metres, or degrees on a lat-lon grid
    double cell_width = 0;
    double cell_height = 0;
    int columns = 0;
    int rows = 0;
    int border = 1;
    double earth_radius = usual_earth_radius;  ///< m
    Place defined_at;
    bool is_from_wrf = false;  ///< WRF's files have no origin for the plane, so MCIP chooses one

    /// Throws InputError unless wells can be placed on it and its name can be written.
    void validate() const;

    /// A cell owns its west and south edges, so nothing is counted twice.
    [[nodiscard]] std::optional<Cell> cell_at(Point in_plane) const {
        const double column = (in_plane.x - origin.x) / cell_width;
        const double row = (in_plane.y - origin.y) / cell_height;
        if (!(column >= 0 && column < columns && row >= 0 && row < rows)) { return std::nullopt; }  // also for NaN
        return Cell{static_cast<int>(column) + 1, static_cast<int>(row) + 1};
    }
    [[nodiscard]] bool holds(Cell cell) const {
        return cell.column >= 1 && cell.column <= columns && cell.row >= 1 && cell.row <= rows;
    }
    /// Cells are numbered from 0, column by column.
    [[nodiscard]] std::uint32_t number_of(Cell cell) const {
        return static_cast<std::uint32_t>((cell.column - 1) * rows + cell.row - 1);
    }
    [[nodiscard]] Cell cell_numbered(std::uint32_t number) const {
        return {static_cast<int>(number) / rows + 1, static_cast<int>(number) % rows + 1};
    }
    /// The point that lies this many cells east and north of the origin.
    [[nodiscard]] Point corner(double east, double north) const {
        return {origin.x + east * cell_width, origin.y + north * cell_height};
    }
    /// Whether one Projector serves both grids.
    [[nodiscard]] bool same_plane(const Grid& other) const;
};

/// The part of `parent` from cell `first` on, `columns` by `rows` of its cells, each split `refine` times a side.
Grid window_of(const Grid& parent, std::string name, Cell first, int columns, int rows, int refine = 1);

/// Every grid of a GRIDDESC or a namelist.wps, or the one in the header of an I/O API, MCIP, CAMx or WRF file. They are
/// not validated: one whose projection the file does not define has the type `undefined`.
std::vector<Grid> read_grids(const std::filesystem::path& file);
/// WRAP36, WRAP12 and EPA's standard grids.
const std::vector<Grid>& shipped_grids();
/// Throws InputError, with the near matches, if `name` is not among `grids`.
Grid find_grid(std::string_view name, std::span<const Grid> grids);
std::string griddesc_text(std::span<const Grid> grids);

/// Degrees ↔ a grid's plane. Longitude and latitude go onto the sphere as they are, with no datum shift.
/// One thread may use it at a time.
class Projector {
public:
    explicit Projector(const Grid& grid);
    Projector(Projector&& other) noexcept;
    Projector& operator=(Projector&& other) noexcept;
    Projector(const Projector&) = delete;
    Projector& operator=(const Projector&) = delete;
    ~Projector();

    /// In place; infinite where the projection does not reach.
    void to_plane(std::span<Point> points) const;
    /// Like `to_plane`, but a path that crosses the meridian opposite the grid stays in one piece.
    void path_to_plane(std::span<Point> path) const;
    /// Longitudes stay within 180° of the grid's middle, so they may pass ±180.
    void to_degrees(std::span<Point> points) const;
    /// The plane as a PROJ string.
    [[nodiscard]] std::string definition() const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace wellgrid
