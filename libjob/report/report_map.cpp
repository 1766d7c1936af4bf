// Outlines for the report, as steps between whole numbers, which JSON holds in few characters.
#include <nlohmann/json.hpp>

#include "geometry/shapes.hpp"
#include "report/report.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t most_marks = 5000;

/// Snapping to a coarser lattice thins a detailed layer, and keeps shared borders shared.
std::vector<int> steps_of(const Path& path, double unit, int lattice) {
    std::vector<int> steps;
    std::array<int, 2> last{};
    for (const Point point : path) {
        const std::array here{static_cast<int>(std::lround(point.x / unit / lattice)) * lattice,
                              static_cast<int>(std::lround(point.y / unit / lattice)) * lattice};
        if (here != last || steps.empty()) { steps.insert(steps.end(), {here[0] - last[0], here[1] - last[1]}); }
        last = here;
    }
    return steps;
}

int lattice_for(const Regions& regions) {
    std::size_t points = 0;
    for (std::size_t i = 0; i < regions.size(); ++i) {
        for_each_path(regions.shape(i), [&](const Path& ring) { points += ring.size(); });
    }
    return points < 120'000 ? 1 : (points < 400'000 ? 4 : 25);
}

/// Empty for a shape that lies far from `near`.
std::vector<std::vector<int>> rings_of(const Shape& degrees, const Projector& projector, const Grid& grid, int lattice,
                                       const Box* near) {
    const Shape shape = in_plane(degrees, projector);
    std::vector<std::vector<int>> rings;
    if (near != nullptr && !near->meets(box_of(shape))) { return rings; }
    for_each_path(shape, [&](const Path& ring) {
        if (auto steps = steps_of(ring, report_unit(grid), lattice); steps.size() >= 6) {
            rings.push_back(std::move(steps));
        }
    });
    return rings;
}

/// Counts the active wells that pass `pick` and then `test`, which is given their place in the plane, and keeps an
/// even sample of them.
nlohmann::json marks_of(const WellSet& set, const Grid& grid, const std::function<bool(const Well&)>& pick,
                        const std::function<bool(Point)>& test) {
    constexpr std::size_t batch_size = 8192;
    const Projector projector{grid};
    Path points;
    Path batch;
    for (const Well& well : set.wells) {
        const bool on_earth = well.lon != 0 && std::abs(well.lon) <= 180 && std::abs(well.lat) <= 90;
        if (on_earth && well.active_in(set.year) && pick(well)) { batch.push_back({well.lon, well.lat}); }
        if (batch.size() < batch_size && &well != &set.wells.back()) { continue; }
        projector.to_plane(batch);
        std::copy_if(batch.begin(), batch.end(), std::back_inserter(points),
                     [&](Point point) { return std::abs(point.x) + std::abs(point.y) < 1e9 && test(point); });
        batch.clear();
    }
    Path shown;
    for (std::size_t i = 0; i < points.size(); i += points.size() / most_marks + 1) { shown.push_back(points[i]); }
    return {{"count", points.size()},
            {"sampled", shown.size() < points.size()},
            {"steps", steps_of(shown, report_unit(grid), 1)}};
}

}  // namespace

double report_unit(const Grid& grid) { return grid.projection.type == Projection::lat_lon ? 0.001 : 100; }

nlohmann::json report_plane(const Account& account, std::size_t target, const std::vector<std::string>& counties) {
    const auto& targets = account.base.set.targets;
    const Grid& grid = targets[target].grid;
    const Projector projector{grid};
    const double reach = 45000 * report_unit(grid);
    const Point middle = grid.corner(grid.columns / 2.0, grid.rows / 2.0);
    const Box near{{middle.x - reach, middle.y - reach}, {middle.x + reach, middle.y + reach}};
    nlohmann::json plane{{"counties", nlohmann::json::array()},
                         {"domains", nlohmann::json::array()},
                         {"tribal", nlohmann::json::array()}};
    const int lattice = lattice_for(*account.wells.outlines.counties);
    for (const auto& id : counties) {
        const auto region = account.wells.outlines.counties->find(id);
        plane["counties"].push_back(
            region ? rings_of(account.wells.outlines.counties->shape(*region), projector, grid, lattice, &near)
                   : std::vector<std::vector<int>>{});
    }
    for (const auto& other : targets) {
        Path ring = outline_of(other.grid);
        Projector{other.grid}.to_degrees(ring);
        if (!other.polygons) {
            plane["domains"].push_back(
                {{"name", other.grid.name}, {"rings", rings_of({2, {{ring}}}, projector, grid, 1, nullptr)}});
        }
    }
    if (const auto& tribal_land = account.wells.outlines.tribal_land) {
        const int tribal_lattice = std::max(4, lattice_for(*tribal_land));
        for (std::size_t i = 0; i < tribal_land->size(); ++i) {
            for (auto& ring : rings_of(tribal_land->shape(i), projector, grid, tribal_lattice, &near)) {
                plane["tribal"].push_back(std::move(ring));
            }
        }
    }
    plane["strays"] = marks_of(
        account.wells.set, grid,
        [](const Well& well) { return well.location == Location::none || well.location == Location::near_county; },
        [](Point) { return true; });
    return plane;
}

nlohmann::json report_marks(const Account& account, std::size_t target) {
    const Target& its = account.base.set.targets[target];
    const auto is_placed = [&](const Well& well) {
        return well.located() && !(its.polygons && its.polygons->region_at({well.lon, well.lat}));
    };
    nlohmann::json marks{{"offGrid", marks_of(account.wells.set, its.grid, is_placed,
                                              [&](Point point) { return its.polygons || !its.grid.cell_at(point); })}};
    if (!its.polygons) { return marks; }
    const Projector projector{its.grid};
    const int lattice = lattice_for(*its.polygons);
    for (std::size_t i = 0; i < its.polygons->size(); ++i) {
        marks["polygons"].push_back(
            {{"name", its.polygons->id(i)},
             {"rings", rings_of(its.polygons->shape(i), projector, its.grid, lattice, nullptr)}});
    }
    return marks;
}

}  // namespace wellgrid
