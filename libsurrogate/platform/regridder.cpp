#include "platform/regridder.hpp"

#include <cmath>

#include "geometry/spread.hpp"

namespace wellgrid {
namespace {

/// A header's numbers are rounded, so an edge within a thousandth of a cell of another is that edge, as in SMOKE.
double snapped(double cells) { return std::abs(cells - std::round(cells)) < 1e-3 ? std::round(cells) : cells; }

/// The share of the stretch from `low` to `high`, both counted in cells, that lies in each of `count` cells.
std::vector<std::pair<int, double>> shares_along(double low, double high, int count) {
    low = snapped(low);
    high = snapped(high);
    std::vector<std::pair<int, double>> shares;
    for (int i = static_cast<int>(std::clamp<double>(std::floor(low), 0, count)); i < count && i < high; ++i) {
        shares.emplace_back(i + 1, (std::min<double>(high, i + 1) - std::max<double>(low, i)) / (high - low));
    }
    return shares;
}

Grid on_earth_of(Grid grid, const Grid& other) {
    grid.earth_radius = other.earth_radius;  // a surrogate file does not state its own
    return grid;
}

}  // namespace

Regridder::Regridder(Grid from, const Target& target)
    : m_from{on_earth_of(std::move(from), target.grid)},
      m_target{target},
      m_has_one_plane{!target.polygons && m_from.projection.same_numbers(target.grid.projection, 1e-3)},
      m_own_projector{m_from},
      m_target_projector{target.grid} {}

RegionWeights Regridder::moved(const RegionWeights& region) {
    RegionWeights result{region.region, std::max(region.total, weight_in(region.cells))};
    for (const auto& [number, weight] : region.cells) {
        const auto [parts, is_new] = m_parts.try_emplace(number);
        if (is_new) {
            const Cell cell = m_from.cell_numbered(number);
            parts->second = m_has_one_plane ? by_overlap(cell) : by_points(cell);
        }
        for (const CellWeight& part : parts->second) { result.cells.push_back({part.cell, weight * part.weight}); }
    }
    merge_cells(result.cells);
    return result;
}

bool Regridder::covers_target() const {
    const Grid& grid = m_target.grid;
    std::vector<Point> corners;
    for (const double east : {0.5, grid.columns / 2.0, grid.columns - 0.5}) {
        for (const double north : {0.5, grid.rows / 2.0, grid.rows - 0.5}) {
            corners.push_back(grid.corner(east, north));
        }
    }
    m_target_projector.to_degrees(corners);
    m_own_projector.to_plane(corners);
    return std::all_of(corners.begin(), corners.end(),
                       [&](Point corner) { return m_from.cell_at(corner).has_value(); });
}

std::vector<CellWeight> Regridder::by_overlap(Cell cell) const {
    const Grid& grid = m_target.grid;
    const auto in_cells = [&](Point point) {
        return Point{(point.x - grid.origin.x) / grid.cell_width, (point.y - grid.origin.y) / grid.cell_height};
    };
    const Point low = in_cells(m_from.corner(cell.column - 1, cell.row - 1));
    const Point high = in_cells(m_from.corner(cell.column, cell.row));
    std::vector<CellWeight> parts;
    for (const auto& [column, across] : shares_along(low.x, high.x, grid.columns)) {
        for (const auto& [row, up] : shares_along(low.y, high.y, grid.rows)) {
            parts.push_back({grid.number_of({column, row}), across * up});
        }
    }
    return parts;
}

std::vector<CellWeight> Regridder::by_points(Cell cell) const {
    constexpr int a_side = 16;
    std::vector<Point> points;
    for (int east = 0; east < a_side; ++east) {
        for (int north = 0; north < a_side; ++north) {
            points.push_back(
                m_from.corner(cell.column - 1 + (east + 0.5) / a_side, cell.row - 1 + (north + 0.5) / a_side));
        }
    }
    m_own_projector.to_degrees(points);
    if (!m_target.polygons) { m_target_projector.to_plane(points); }
    std::vector<CellWeight> parts;
    for (const Point point : points) {
        constexpr double share = 1.0 / (a_side * a_side);
        if (m_target.polygons) {
            if (const auto polygon = m_target.polygons->region_at(point)) {
                parts.push_back({static_cast<std::uint32_t>(*polygon), share});
            }
        } else if (const auto at = m_target.grid.cell_at(point)) {
            parts.push_back({m_target.grid.number_of(*at), share});
        }
    }
    merge_cells(parts);
    return parts;
}

}  // namespace wellgrid
