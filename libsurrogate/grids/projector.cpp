#include <fmt/core.h>

#include <array>
#include <numbers>

#include "geometry/proj_handles.hpp"
#include "grids/lambert_table.hpp"
#include "values/text.hpp"
#include "wellgrid/grid.hpp"

namespace wellgrid {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

struct ProjPlane {
    std::string proj;     // empty for lat-lon
    double meridian = 0;  // the longitude of its middle
};

ProjPlane plane_of(const Grid& grid) {
    const Projection& p = grid.projection;
    switch (p.type) {
        case Projection::lat_lon:
            return {"", grid.corner(grid.columns / 2.0, 0).x};
        case Projection::lambert:
            return {fmt::format("+proj=lcc +lat_1={} +lat_2={} +lat_0={}", p.alpha, p.beta, p.y_center), p.gamma};
        case Projection::polar:
            return {fmt::format("+proj=stere +lat_0={} +lat_ts={}", p.alpha < 0 ? -90 : 90, p.beta), p.gamma};
        case Projection::equatorial_mercator:
            return {fmt::format("+proj=merc +lat_ts={}", p.alpha), p.gamma};
        case Projection::utm:
            if (p.alpha < 1 || p.alpha > 60) { break; }
            return {"+proj=tmerc +k=0.9996", p.alpha * 6 - 183};
        case Projection::mercator:
            if (p.gamma != 0) { break; }
            return {fmt::format("+proj=merc +lat_ts={}", p.alpha), p.beta};
        case Projection::stereographic:
            if (p.gamma != 0) { break; }
            return {fmt::format("+proj=stere +lat_0={}", p.alpha), p.beta};
        default:
            break;
    }
    throw InputError{grid.defined_at,
                     fmt::format("grid {}: its projection ({}) is not supported with these numbers",
                                 in_quotes(grid.name), p.type_name()),
                     "Supported are lat-lon (1), Lambert (2), unrotated Mercator (3, 7) and stereographic (4), UTM "
                     "zones 1-60 (5) and polar stereographic (6)."};
}

double nearest_turn(double lon, double to) {
    return std::abs(lon - to) <= 180 ? lon : lon - 360 * std::round((lon - to) / 360);
}

}  // namespace

struct Projector::State {
    ProjPlane plane;
    bool transverse = false;
    Point offset;  // of the plane's origin from PROJ's
    std::string definition;
    std::optional<LambertTable> table;
    mutable ProjContext context;
    mutable ProjObject made;

    [[nodiscard]] bool in_degrees() const { return plane.proj.empty(); }

    /// Null if the numbers make no projection. It is made when a point is first beyond the table.
    [[nodiscard]] PJ* operation() const {
        if (context) { return made.get(); }
        context = quiet_proj_context();
        // A projection needs none of PROJ's files, and this keeps it from spending 15 ms on opening its database.
        const char* const nowhere = "/dev/null";
        proj_context_set_search_paths(context.get(), 1, &nowhere);
        made.reset(proj_create(context.get(), (definition + " +over").c_str()));
        return made.get();
    }

    void transform(PJ_DIRECTION direction, std::span<Point> points) const {
        if (points.empty()) { return; }
        proj_trans_generic(operation(), direction, &points[0].x, sizeof(Point), points.size(), &points[0].y,
                           sizeof(Point), points.size(), nullptr, 0, 0, nullptr, 0, 0);
    }

    void forward(std::span<Point> points) const {
        if (in_degrees()) { return; }
        for (Point& point : points) {
            const Point from_meridian{point.x - plane.meridian, point.y};
            if (table && LambertTable::reaches(from_meridian)) {
                point = table->to_plane(from_meridian);
            } else if (transverse && std::abs(from_meridian.x) > 60) {
                point = {HUGE_VAL, HUGE_VAL};
            } else {
                point = {point.x * radians_per_degree, point.y * radians_per_degree};
                transform(PJ_FWD, {&point, 1});
            }
            point = {point.x - offset.x, point.y - offset.y};
        }
    }
};

Projector::Projector(const Grid& grid) : m_state{std::make_unique<State>()} {
    State& state = *m_state;
    const Projection& p = grid.projection;
    state.plane = plane_of(grid);
    if (state.in_degrees()) { return; }
    state.transverse = p.type == Projection::utm;
    state.definition =
        fmt::format("{} +lon_0={} {}", state.plane.proj, state.plane.meridian,
                    is_ellipsoid(grid.earth_radius) ? (grid.earth_radius == grs80 ? "+ellps=GRS80" : "+ellps=clrk66")
                                                    : fmt::format("+R={}", grid.earth_radius));
    if (LambertTable::suits(grid)) { state.table.emplace(p, grid.earth_radius); }
    const bool is_sound =
        (state.table && std::isfinite(p.gamma) && grid.earth_radius > 0) || state.operation() != nullptr;
    // UTM's centre is an offset in metres. The others' is the longitude and latitude of x = y = 0.
    std::array origin{Point{p.x_center - 500000, p.y_center}};
    if (is_sound && !state.transverse) {
        origin[0] = {p.x_center, p.y_center};
        to_plane(origin);
    }
    if (!is_sound || !std::isfinite(origin[0].x + origin[0].y)) {
        throw InputError{
            grid.defined_at, fmt::format("grid {}: its projection's numbers make no projection", in_quotes(grid.name)),
            "For Lambert they are the two parallels, the central meridian, and the origin's longitude and latitude."};
    }
    state.offset = origin[0];
}

Projector::Projector(Projector&& other) noexcept = default;
Projector& Projector::operator=(Projector&& other) noexcept = default;
Projector::~Projector() = default;

void Projector::to_plane(std::span<Point> points) const {
    for (Point& point : points) { point.x = nearest_turn(point.x, m_state->plane.meridian); }
    // Where a lat-lon grid closes round the earth, its first column owns the seam.
    if (m_state->in_degrees()) {
        for (Point& point : points) {
            if (point.x == m_state->plane.meridian + 180) { point.x -= 360; }
        }
    }
    m_state->forward(points);
}

void Projector::path_to_plane(std::span<Point> path) const {
    double previous = m_state->plane.meridian;
    for (Point& point : path) { previous = point.x = nearest_turn(point.x, previous); }
    m_state->forward(path);
}

void Projector::to_degrees(std::span<Point> points) const {
    if (m_state->in_degrees()) { return; }
    for (Point& point : points) { point = {point.x + m_state->offset.x, point.y + m_state->offset.y}; }
    m_state->transform(PJ_INV, points);
    for (Point& point : points) {
        point = {nearest_turn(point.x / radians_per_degree, m_state->plane.meridian), point.y / radians_per_degree};
    }
}

std::string Projector::definition() const {
    if (m_state->in_degrees()) { return "+proj=longlat +datum=NAD83"; }
    return fmt::format("{} +x_0={:.4f} +y_0={:.4f} +units=m", m_state->definition, 0 - m_state->offset.x,
                       0 - m_state->offset.y);
}

}  // namespace wellgrid
