#pragma once

#include "overlay/plane_regions.hpp"
#include "rasters/raster.hpp"

namespace wellgrid {

/// Pixels that lie in a plane as a parallelogram does, to within a tolerance; or one pixel, however it lies.
struct Patch {
    PixelRange range;
    Box box;                  ///< in the plane; it holds nothing if the projection does not reach the patch
    double pixel_area = 0;    ///< m²
    Path bent_pixel;          ///< the outline of a pixel that is no parallelogram
    bool is_outside = false;  ///< of every region
    Point corner;             ///< the first pixel's
    Point column_step;
    Point row_step;

    /// Valid polygons of the plane, in pixels from the patch's corner.
    [[nodiscard]] Area in_pixels(Shape polygons) const;
};

struct PatchFinder {
    const Raster& raster;
    const Projector& projector;
    const Metric& metric;
    const PlaneRegions& regions;
    double tolerance = 0;  ///< in the plane's units

    /// Halves the range until its parts are patches, and passes over the parts that are not `wanted`.
    void for_each_patch(const PixelRange& range, const std::function<bool(const PixelRange&)>& wanted,
                        const std::function<void(const Patch&)>& use) const;
};

}  // namespace wellgrid
