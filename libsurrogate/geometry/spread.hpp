#pragma once

#include <vector>

#include "geometry/shapes.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Sorts by cell and adds up each cell's weights, in the order in which they came.
void merge_cells(std::vector<CellWeight>& cells);

double weight_in(std::span<const CellWeight> cells);

/// Spreads lines and valid polygons, in a target's plane, over its cells. It may be used from several threads.
class Spreader {
public:
    explicit Spreader(const Target& target);

    /// Adds `weight`, shared by length or area, to the cells that the shape covers. What lies off the grid is not
    /// added.
    void spread(const Shape& shape, double weight, std::vector<CellWeight>& cells) const;

private:
    void spread_over_polygons(const Shape& shape, double weight, std::vector<CellWeight>& cells) const;

    const Target& m_target;
    std::vector<Shape> m_polygons;  // in the plane, and valid
    std::vector<Box> m_boxes;
};

/// A length or an area in a grid's plane. On a lat-lon grid, degrees of longitude are shortened by the latitude.
double true_measure(const Shape& shape, const Grid& grid);

}  // namespace wellgrid
