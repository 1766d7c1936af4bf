// Lengths and areas by cell, found by cutting each edge at the grid's lines: the work follows the edges and the cells
// covered, and no polygon is ever intersected with a cell.
#include "overlay/spreader.hpp"

#include "geometry/spread.hpp"

namespace wellgrid {
namespace {

Point in_cells(Point point, const Grid& grid, Point first = {}) {
    return {(point.x - grid.origin.x) / grid.cell_width - first.x,
            (point.y - grid.origin.y) / grid.cell_height - first.y};
}

/// The cells that a box meets, counted from 0.
struct CellRange {
    Point first;
    Point size;
    bool holds_box = false;

    CellRange(const Box& box, const Grid& grid) {
        const Point low = in_cells(box.low, grid);
        const Point high = in_cells(box.high, grid);
        first = {std::max(0.0, std::floor(low.x)), std::max(0.0, std::floor(low.y))};
        size = {std::max(0.0, std::min<double>(grid.columns, std::ceil(high.x)) - first.x),
                std::max(0.0, std::min<double>(grid.rows, std::ceil(high.y)) - first.y)};
        holds_box = low.x >= 0 && low.y >= 0 && high.x <= grid.columns && high.y <= grid.rows;
    }
    [[nodiscard]] std::size_t rows() const { return static_cast<std::size_t>(size.y); }
    [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(size.x) * rows(); }
    /// They are numbered column by column.
    [[nodiscard]] Cell cell(std::size_t at) const {
        return {static_cast<int>(first.x) + static_cast<int>(at / rows()) + 1,
                static_cast<int>(first.y) + static_cast<int>(at % rows()) + 1};
    }
};

void spread_line(Point a, Point b, double length, const Grid& grid, std::vector<CellWeight>& cells) {
    const Point size{static_cast<double>(grid.columns), static_cast<double>(grid.rows)};
    const auto span = [](Point from, Point to) { return std::abs(to.x - from.x) + std::abs(to.y - from.y); };
    const Point start = in_cells(a, grid);
    const Point end = in_cells(b, grid);
    for_each_piece(start, end, size, [&](Point from, Point to) {
        const Point middle = between(from, to, 0.5);
        if (middle.x >= 0 && middle.x < size.x && middle.y >= 0 && middle.y < size.y && from != to) {
            cells.push_back({grid.number_of({static_cast<int>(middle.x) + 1, static_cast<int>(middle.y) + 1}),
                             length * span(from, to) / span(start, end)});
        }
    });
}

/// A piece of an edge covers, in its own cell, the trapezoid to its east, and in every cell further east its full
/// height. So a running sum along a row is the covered part of each cell.
void spread_area(const Area& area, const CellRange& range, const Grid& grid, const Metric& metric,
                 std::vector<CellWeight>& cells) {
    const std::size_t rows = range.rows();
    std::vector<double> steps(range.count() + rows);
    for (const Edge& edge : area.edges) {
        const auto add = [&](Point from, Point to) {
            const Point middle = between(from, to, 0.5);
            if (!(to.y > from.y) || middle.y < 0 || middle.y >= range.size.y || middle.x >= range.size.x) { return; }
            const Metric::Strip strip =
                metric.strip(grid.corner(0, range.first.y + from.y).y, (to.y - from.y) * grid.cell_height);
            const auto column = static_cast<int>(std::max(middle.x, 0.0));
            const double west = std::max(between(from, to, 0.5 + strip.lean).x, 0.0) - column;
            const std::size_t at = static_cast<std::size_t>(column) * rows + static_cast<std::size_t>(middle.y);
            steps[at] += edge.sign * strip.area * (1 - west);
            steps[at + rows] += edge.sign * strip.area * west;
        };
        for_each_piece(in_cells(edge.low, grid, range.first), in_cells(edge.high, grid, range.first), range.size, add);
    }
    const Point low = in_cells(area.box.low, grid);
    const Point high = in_cells(area.box.high, grid);
    const double noise =
        (1e-10 * std::min(1.0, (high.x - low.x) * (high.y - low.y)) + 1e-14) * metric.strip(0, grid.cell_height).area;
    for (std::size_t at = 0; at < range.count(); ++at) {
        steps[at + rows] += steps[at];
        if (steps[at] > noise) { cells.push_back({grid.number_of(range.cell(at)), steps[at] * grid.cell_width}); }
    }
}

}  // namespace

Spreader::Spreader(const Target& target, const Plane& plane) : m_target{target}, m_metric{plane.metric()} {
    if (target.polygons) {
        m_polygons.emplace(*target.polygons, plane);
        return;
    }
    Grid grid = target.grid;
    m_turns.push_back({grid, box_of(grid)});
    if (m_metric.period == 0) { return; }
    // Columns beyond a full turn repeat the first, and nothing may be counted twice.
    const double in_a_turn = std::max(1.0, std::floor(m_metric.period / grid.cell_width + 1e-3));
    grid.columns = static_cast<int>(std::min<double>(grid.columns, in_a_turn));
    m_turns.clear();
    for (const double turns : {0.0, -1.0, 1.0}) {
        grid.origin.x = target.grid.origin.x + turns * m_metric.period;
        m_turns.push_back({grid, box_of(grid)});
    }
}

template <typename Use>
void Spreader::for_each_turn(const Box& box, const Use& use) const {
    for (const Turn& turn : m_turns) {
        if (turn.box.meets(box)) { use(turn.grid); }
    }
}

void Spreader::add_point(Point degrees, Point in_plane, std::vector<CellWeight>& cells) const {
    if (const auto polygon = m_polygons ? m_target.polygons->region_at(degrees) : std::nullopt) {
        cells.push_back({static_cast<std::uint32_t>(*polygon), 1});
    } else if (const auto cell = m_polygons ? std::nullopt : m_target.grid.cell_at(in_plane)) {
        cells.push_back({m_target.grid.number_of(*cell), 1});
    }
}

void Spreader::add_line(Point a, Point b, double length, std::vector<CellWeight>& cells) const {
    if (m_polygons) {
        m_polygons->cut(a, b, length, [&](std::uint32_t polygon, Point, Point, double part) {
            cells.push_back({polygon, part});
        });
    }
    for_each_turn(box_of(a, b), [&](const Grid& grid) { spread_line(a, b, length, grid, cells); });
}

void Spreader::add_area(const Area& area, double size, std::vector<CellWeight>& cells) const {
    if (m_polygons) {
        const std::size_t first = cells.size();
        m_polygons->cut(area, size, [&](std::uint32_t polygon, const Area&, double part) {
            cells.push_back({polygon, part});
        });
        // Where the polygons overlap, the pieces are scaled so that no weight is made.
        const double covered = std::max(size, weight_in(std::span{cells}.subspan(first)));
        for (CellWeight& cell : std::span{cells}.subspan(first)) { cell.weight *= size / covered; }
    }
    for_each_turn(area.box, [&](const Grid& grid) {
        const CellRange range{area.box, grid};
        if (range.count() == 1 && range.holds_box) {
            cells.push_back({grid.number_of(range.cell(0)), size});
        } else if (range.count() > 0) {
            spread_area(area, range, grid, m_metric, cells);
        }
    });
}

std::vector<Spreader::CellShape> Spreader::cells_meeting(const Box& box) const {
    std::vector<CellShape> cells;
    if (m_polygons) {
        for (const std::uint32_t polygon : m_polygons->near(box)) {
            if (Shape part = m_polygons->clipped_to(box, polygon); !part.parts.empty()) {
                cells.push_back({polygon, std::move(part)});
            }
        }
    }
    for_each_turn(box, [&](const Grid& grid) {
        const CellRange range{box, grid};
        for (std::size_t at = 0; at < range.count(); ++at) {
            const Cell cell = range.cell(at);
            const Box own = box_of(grid, cell);
            cells.push_back({grid.number_of(cell), range.count() == 1 && range.holds_box
                                                       ? Shape{}
                                                       : Shape{2, {{ring_of(own.shared_with(box))}}}});
        }
    });
    return cells;
}

}  // namespace wellgrid
