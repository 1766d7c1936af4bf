// Lengths and areas by cell, found by cutting each edge at the grid's lines: the work follows the edges and the cells
// covered, and no polygon is ever intersected with a cell.
#include "geometry/spread.hpp"

#include <numbers>

#include "geometry/geos.hpp"

namespace wellgrid {
namespace {

/// How much shorter a unit of x is than a unit of y, at this y.
double x_scale(const Grid& grid, double y) {
    return grid.projection.type == Projection::lat_lon ? std::cos(y * std::numbers::pi / 180) : 1;
}

Point between(Point a, Point b, double t) { return {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)}; }

/// Calls `use(from, to)` for each piece of a→b between whole values of x in [0, size.x] and of y in [0, size.y].
template <typename Use>
void for_each_piece(Point a, Point b, Point size, std::vector<double>& cuts, const Use& use) {
    cuts.clear();
    const auto add_cuts = [&](double from, double to, double limit) {
        const auto first = static_cast<std::int64_t>(std::clamp(std::floor(std::min(from, to)) + 1, 0.0, limit + 1));
        const auto last = static_cast<std::int64_t>(std::clamp(std::ceil(std::max(from, to)) - 1, -1.0, limit));
        for (std::int64_t line = first; line <= last; ++line) {
            cuts.push_back((static_cast<double>(line) - from) / (to - from));
        }
    };
    add_cuts(a.x, b.x, size.x);
    add_cuts(a.y, b.y, size.y);
    std::sort(cuts.begin(), cuts.end());
    Point from = a;
    for (const double t : cuts) {
        const Point to = between(a, b, t);
        use(from, to);
        from = to;
    }
    use(from, b);
}

Point in_cells(Point point, const Grid& grid, Point first = {}) {
    return {(point.x - grid.origin.x) / grid.cell_width - first.x,
            (point.y - grid.origin.y) / grid.cell_height - first.y};
}

void spread_line(const Path& line, const Grid& grid, double density, std::vector<CellWeight>& cells) {
    const Point size{static_cast<double>(grid.columns), static_cast<double>(grid.rows)};
    std::vector<double> cuts;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double width = grid.cell_width * x_scale(grid, (line[i - 1].y + line[i].y) / 2);
        for_each_piece(in_cells(line[i - 1], grid), in_cells(line[i], grid), size, cuts, [&](Point from, Point to) {
            const Point middle = between(from, to, 0.5);
            const double length = std::hypot((to.x - from.x) * width, (to.y - from.y) * grid.cell_height);
            if (middle.x >= 0 && middle.x < size.x && middle.y >= 0 && middle.y < size.y && length > 0) {
                cells.push_back({grid.number_of({static_cast<int>(middle.x) + 1, static_cast<int>(middle.y) + 1}),
                                 density * length});
            }
        });
    }
}

/// A piece of an edge covers, in its own cell, the trapezoid to its east, and in every cell further east its full
/// height. Downward edges add and upward ones take away, so a running sum along a row is the covered share of each
/// cell.
void spread_polygon(const std::vector<Path>& rings, const Grid& grid, double density, std::vector<CellWeight>& cells) {
    const Box box = box_of(rings.front());
    if (!box.meets(box_of(grid))) { return; }
    const Point low = in_cells(box.low, grid);
    const Point high = in_cells(box.high, grid);
    const Point first{std::max(0.0, std::floor(low.x)), std::max(0.0, std::floor(low.y))};
    const Point size{std::min<double>(grid.columns, std::ceil(high.x)) - first.x,
                     std::min<double>(grid.rows, std::ceil(high.y)) - first.y};
    if (size.x < 1 || size.y < 1) { return; }
    const auto rows = static_cast<std::size_t>(size.y);
    const auto columns = static_cast<std::size_t>(size.x);
    std::vector<double> steps((columns + 1) * rows);
    std::vector<double> cuts;
    for (const Path& ring : rings) {
        const double sign = (signed_area(ring) > 0) == (&ring == rings.data()) ? 1 : -1;
        for (std::size_t i = 1; i < ring.size(); ++i) {
            for_each_piece(in_cells(ring[i - 1], grid, first), in_cells(ring[i], grid, first), size, cuts,
                           [&](Point from, Point to) {
                               const Point middle = between(from, to, 0.5);
                               if (middle.y < 0 || middle.y >= size.y || middle.x >= size.x) { return; }
                               const double x = std::max(middle.x, 0.0);
                               const std::size_t at =
                                   static_cast<std::size_t>(x) * rows + static_cast<std::size_t>(middle.y);
                               const double height = sign * (from.y - to.y);
                               steps[at] += height * (1 - (x - std::floor(x)));
                               steps[at + rows] += height * (x - std::floor(x));
                           });
        }
    }
    const double noise = 1e-10 * std::min(1.0, (high.x - low.x) * (high.y - low.y)) + 1e-14;
    for (std::size_t at = 0; at < columns * rows; ++at) {
        steps[at + rows] += steps[at];
        if (steps[at] <= noise) { continue; }
        const Cell cell{static_cast<int>(first.x) + static_cast<int>(at / rows) + 1,
                        static_cast<int>(first.y) + static_cast<int>(at % rows) + 1};
        cells.push_back({grid.number_of(cell), density * steps[at] * grid.cell_width * grid.cell_height});
    }
}

/// On a lat-lon grid, northern cells are smaller. The weight on the grid stays as it is, and is shared anew.
void weigh_by_latitude(std::span<CellWeight> cells, const Grid& grid) {
    double before = 0;
    double after = 0;
    for (CellWeight& cell : cells) {
        before += cell.weight;
        after += cell.weight *= x_scale(grid, grid.corner(0, grid.cell_numbered(cell.cell).row - 0.5).y);
    }
    for (CellWeight& cell : cells) { cell.weight *= before / after; }
}

}  // namespace

void merge_cells(std::vector<CellWeight>& cells) {
    const auto before = [](const CellWeight& a, const CellWeight& b) { return a.cell < b.cell; };
    if (!std::is_sorted(cells.begin(), cells.end(), before)) { std::stable_sort(cells.begin(), cells.end(), before); }
    std::size_t kept = 0;
    for (const CellWeight& cell : cells) {
        if (kept > 0 && cells[kept - 1].cell == cell.cell) {
            cells[kept - 1].weight += cell.weight;
        } else {
            cells[kept++] = cell;
        }
    }
    cells.resize(kept);
    cells.shrink_to_fit();
}

double weight_in(std::span<const CellWeight> cells) {
    double sum = 0;
    for (const auto& cell : cells) { sum += cell.weight; }
    return sum;
}

double true_measure(const Shape& shape, const Grid& grid) {
    if (grid.projection.type != Projection::lat_lon || shape.parts.empty()) { return measure_of(shape); }
    if (shape.dimension == 2) {
        const Box box = box_of(shape);
        return measure_of(shape) * x_scale(grid, (box.low.y + box.high.y) / 2);
    }
    double length = 0;
    for_each_path(shape, [&](const Path& line) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            length += std::hypot((line[i].x - line[i - 1].x) * x_scale(grid, (line[i - 1].y + line[i].y) / 2),
                                 line[i].y - line[i - 1].y);
        }
    });
    return length;
}

Spreader::Spreader(const Target& target) : m_target{target} {
    if (!target.polygons) { return; }
    const Projector projector{target.grid};
    for (std::size_t i = 0; i < target.polygons->size(); ++i) {
        const Shape shape = in_plane(target.polygons->shape(i), projector);
        m_polygons.push_back(repaired(shape).value_or(shape));
        m_boxes.push_back(box_of(shape));
    }
}

void Spreader::spread(const Shape& shape, double weight, std::vector<CellWeight>& cells) const {
    if (m_target.polygons) { return spread_over_polygons(shape, weight, cells); }
    const Grid& grid = m_target.grid;
    const double whole = shape.dimension == 1 ? true_measure(shape, grid) : measure_of(shape);
    if (!(whole > 0)) { return; }
    const std::size_t first = cells.size();
    for (const auto& part : shape.parts) {
        shape.dimension == 1 ? spread_line(part.front(), grid, weight / whole, cells)
                             : spread_polygon(part, grid, weight / whole, cells);
    }
    if (shape.dimension == 2 && grid.projection.type == Projection::lat_lon) {
        weigh_by_latitude(std::span{cells}.subspan(first), grid);
    }
}

/// Where targets overlap, or a line runs along their border, the pieces are scaled so that no weight is made.
void Spreader::spread_over_polygons(const Shape& shape, double weight, std::vector<CellWeight>& cells) const {
    const Box box = box_of(shape);
    const std::size_t first = cells.size();
    double covered = 0;
    for (std::size_t i = 0; i < m_polygons.size(); ++i) {
        if (!box.meets(m_boxes[i])) { continue; }
        if (const double piece = measure_of(Cutter{m_polygons[i]}.inside(shape)); piece > 0) {
            cells.push_back({static_cast<std::uint32_t>(i), piece});
            covered += piece;
        }
    }
    const double whole = std::max(covered, measure_of(shape));
    for (CellWeight& cell : std::span{cells}.subspan(first)) { cell.weight *= weight / whole; }
}

}  // namespace wellgrid
