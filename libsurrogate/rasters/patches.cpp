#include "rasters/patches.hpp"

namespace wellgrid {
namespace {

/// A range's corners, the middles of its sides and its centre, row by row.
struct Samples {
    std::array<Point, 9> points;
    int reached = 0;
    bool is_wide = false;  ///< so many degrees that nine points say little about it
};

Samples samples_of(const PixelRange& range, const PatchFinder& finder) {
    Samples samples;
    auto* next = samples.points.begin();
    for (const double down : {0.0, 0.5, 1.0}) {
        for (const double across : {0.0, 0.5, 1.0}) {
            *next++ = {range.column + across * range.columns, range.row + down * range.rows};
        }
    }
    finder.raster.to_degrees(samples.points);
    for (const Point point : samples.points) {
        const Point centre = samples.points[4];
        samples.is_wide = samples.is_wide || std::abs(std::remainder(point.x - centre.x, 360)) > 20 ||
                          std::abs(point.y - centre.y) > 20;
    }
    const auto count_reached = [&] { return std::count_if(samples.points.begin(), samples.points.end(), is_reached); };
    if (count_reached() == 9) { finder.projector.path_to_plane(samples.points); }
    samples.reached = static_cast<int>(count_reached());
    return samples;
}

Point on_parallelogram(const Patch& patch, double column, double row) {
    return {patch.corner.x + column * patch.column_step.x + row * patch.row_step.x,
            patch.corner.y + column * patch.column_step.y + row * patch.row_step.y};
}

/// The parallelogram that fits the samples, and how far the furthest of them lies from its place in it.
std::pair<Patch, double> fit_to(const std::array<Point, 9>& at, const PixelRange& range, const Metric& metric) {
    Patch patch{range};
    patch.column_step = {(at[5].x - at[3].x) / range.columns, (at[5].y - at[3].y) / range.columns};
    patch.row_step = {(at[7].x - at[1].x) / range.rows, (at[7].y - at[1].y) / range.rows};
    patch.corner = at[4];
    patch.corner = on_parallelogram(patch, -range.columns / 2.0, -range.rows / 2.0);
    double error = 0;
    const auto* sample = at.begin();
    for (const double down : {0.0, 0.5, 1.0}) {
        for (const double across : {0.0, 0.5, 1.0}) {
            const Point fitted = on_parallelogram(patch, across * range.columns, down * range.rows);
            patch.box.add(fitted);
            error = std::max({error, std::abs(fitted.x - sample->x), std::abs(fitted.y - sample->y)});
            ++sample;
        }
    }
    const double height = patch.box.high.y - patch.box.low.y;
    const Metric::Strip strip = metric.strip(patch.box.low.y, height);
    patch.pixel_area = std::abs(turn({}, patch.column_step, patch.row_step)) * strip.area / height;
    // In degrees, the side nearer the equator has more of the area.
    return {patch, std::max(error, 1.5 * std::abs(strip.lean) * height)};
}

/// With n steps a side, the outline is n² times nearer the truth than with one.
Patch bent_pixel_at(const PixelRange& pixel, double steps_a_side, const PatchFinder& finder) {
    const Point corner{1.0 * pixel.column, 1.0 * pixel.row};
    Path ring = in_steps(ring_of({corner, {corner.x + 1, corner.y + 1}}), {1 / steps_a_side, 1 / steps_a_side});
    finder.raster.to_degrees(ring);
    finder.projector.path_to_plane(ring);
    if (!std::all_of(ring.begin(), ring.end(), is_reached)) { return {.range = pixel, .is_outside = true}; }
    ring.back() = ring.front();
    return {pixel, box_of(ring), size_of(area_of({ring}), finder.metric), ring};
}

}  // namespace

Area Patch::in_pixels(Shape polygons) const {
    const double scale = turn({}, column_step, row_step);
    for_each_path(polygons, [&](Path& ring) {
        for (Point& point : ring) {
            const Point way{point.x - corner.x, point.y - corner.y};
            point = {turn({}, way, row_step) / scale, turn({}, column_step, way) / scale};
        }
    });
    Area area;
    for (const auto& rings : polygons.parts) { add_polygon(rings, area); }
    return area;
}

// Recursive: each call halves the range.
void PatchFinder::for_each_patch(const PixelRange& range, const std::function<bool(const PixelRange&)>& wanted,
                                 const std::function<void(const Patch&)>& use) const {
    if (!wanted(range)) { return; }
    const Samples samples = samples_of(range, *this);
    const bool is_pixel = range.columns == 1 && range.rows == 1;
    if (samples.reached == 9 && (is_pixel || !samples.is_wide)) {
        auto [patch, error] = fit_to(samples.points, range, metric);
        const bool is_fair = error < (patch.box.high.x - patch.box.low.x + patch.box.high.y - patch.box.low.y) / 200;
        patch.is_outside = is_fair && regions.near(patch.box.grown(2 * error)).empty();
        if (patch.is_outside || (error <= tolerance && patch.pixel_area > 0)) { return use(patch); }
        if (is_pixel) {
            return use(bent_pixel_at(range, std::clamp(std::floor(std::sqrt(error / tolerance)), 1.0, 32.0), *this));
        }
    } else if (is_pixel || (samples.reached == 0 && !samples.is_wide)) {
        return use({.range = range, .is_outside = true});
    }
    PixelRange first = range;
    PixelRange second = range;
    if (range.columns >= range.rows) {
        second.column += first.columns /= 2;
        second.columns -= first.columns;
    } else {
        second.row += first.rows /= 2;
        second.rows -= first.rows;
    }
    for_each_patch(first, wanted, use);
    for_each_patch(second, wanted, use);
}

}  // namespace wellgrid
