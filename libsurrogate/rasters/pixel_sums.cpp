#include "rasters/pixel_sums.hpp"

namespace wellgrid {

double PixelSums::sum_of(const PixelRange& patch) const {
    double sum = 0;
    for (int row = 0; row < patch.rows; ++row) { sum += running(patch, row)[patch.columns] - running(patch, row)[0]; }
    return sum;
}

double PixelSums::sum_in(const Area& area, const PixelRange& patch) const {
    const Point size{1.0 * patch.columns, 1.0 * patch.rows};
    double sum = 0;
    for (const Edge& edge : area.edges) {
        if (edge.low.y == edge.high.y || std::min(edge.low.x, edge.high.x) >= size.x) { continue; }
        double to_the_east = 0;
        for_each_piece(edge.low, edge.high, size, [&](Point from, Point to) {
            const Point middle = between(from, to, 0.5);
            if (middle.y < 0 || middle.y >= size.y || middle.x >= size.x) { return; }
            const double* row = running(patch, static_cast<int>(middle.y));
            const double x = std::max(middle.x, 0.0);
            const auto column = static_cast<int>(x);
            to_the_east +=
                (to.y - from.y) * (row[patch.columns] - row[column] - (x - column) * (row[column + 1] - row[column]));
        });
        sum += edge.sign * to_the_east;
    }
    return sum;
}

}  // namespace wellgrid
