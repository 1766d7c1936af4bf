// A surrogate that is taken from a file.
#include <fmt/core.h>

#include "agpro/surrogate_text.hpp"
#include "geometry/spread.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind smaller_file_grid{"surrogate file on a smaller grid", Notice::warned};

/// How a file's cells lie in a grid's.
struct Nesting {
    Cell across;  ///< how many of them make one of the grid's, each way
    Cell offset;  ///< of their origin from the grid's, in their own cells
};

std::optional<Nesting> nesting_of(const Grid& fine, const Grid& grid) {
    const Point ratio{std::round(grid.cell_width / fine.cell_width), std::round(grid.cell_height / fine.cell_height)};
    if (!(ratio.x >= 1 && ratio.y >= 1 && ratio.x + ratio.y < 1e6)) { return std::nullopt; }
    Grid refined = grid;
    refined.cell_width /= ratio.x;
    refined.cell_height /= ratio.y;
    const auto offset = offset_between(refined, fine);
    if (!offset) { return std::nullopt; }
    return Nesting{{static_cast<int>(ratio.x), static_cast<int>(ratio.y)}, *offset};
}

bool covers(const Grid& fine, const Nesting& nesting, const Grid& grid) {
    return nesting.offset.column <= 0 && nesting.offset.row <= 0 &&
           std::int64_t{nesting.offset.column} + fine.columns >= std::int64_t{grid.columns} * nesting.across.column &&
           std::int64_t{nesting.offset.row} + fine.rows >= std::int64_t{grid.rows} * nesting.across.row;
}

/// Gives the target's number for one of the file's cells, if it has that cell.
using CellOfTarget = std::function<std::optional<std::size_t>(std::uint32_t)>;

CellOfTarget cells_for(const Target& target, const SurrogateFile& file, const SurrogateSpec& spec, Findings& findings) {
    if (target.polygons && !file.polygons.empty()) {
        return [&](std::uint32_t cell) { return target.polygons->find(file.polygons[cell]); };
    }
    const Grid& grid = target.grid;
    const auto nesting = target.polygons || !file.polygons.empty() ? std::nullopt : nesting_of(file.grid, grid);
    if (!nesting) {
        throw InputError{file.grid.defined_at, fmt::format("its cells are not those of grid {}", grid.name),
                         "A surrogate file serves its own grid, windows of it, and coarser grids in which it nests."};
    }
    if (!covers(file.grid, *nesting, grid)) {
        findings.push_back(smaller_file_grid.at(
            file.grid.defined_at, "", Action::noted,
            fmt::format("it covers only a part of grid {}, and surrogate {} has no rows in the rest", grid.name,
                        spec.code)));
    }
    return [&, nest = *nesting](std::uint32_t cell) -> std::optional<std::size_t> {
        const Cell own = file.grid.cell_numbered(cell);
        const Cell from_origin{own.column - 1 + nest.offset.column, own.row - 1 + nest.offset.row};
        const Cell at{from_origin.column / nest.across.column + 1, from_origin.row / nest.across.row + 1};
        if (from_origin.column < 0 || from_origin.row < 0 || !grid.holds(at)) { return std::nullopt; }
        return grid.number_of(at);
    };
}

}  // namespace

bool nests_in(const Grid& fine, const Grid& grid) {
    const auto nesting = nesting_of(fine, grid);
    return nesting && covers(fine, *nesting, grid);
}

Weights file_weights(const SurrogateSpec& spec, std::span<const Target> targets, Findings& findings) {
    const SurrogateFile file = read_surrogates(spec.layer.file);
    // An earlier run leaves a file with no rows where nothing lay on its grid.
    if (spec.stands_for_layer && file.surrogates.empty()) { return no_weights(targets.size()); }
    const auto source = std::find_if(file.surrogates.begin(), file.surrogates.end(),
                                     [&](const Surrogate& s) { return s.code == spec.code_in_file; });
    if (source == file.surrogates.end()) {
        throw InputError{Place{spec.layer.file.string()},
                         fmt::format("it has no rows of surrogate {}", spec.code_in_file),
                         "Give the file's own code as code_in_file."};
    }
    Weights weights;
    for (const Target& target : targets) {
        const CellOfTarget cell_of = cells_for(target, file, spec, findings);
        auto& regions = weights.by_target.emplace_back();
        for (const auto& region : source->regions) {
            auto& cells = regions.emplace_back(RegionWeights{region.region, 1}).cells;
            for (const auto& cell : region.cells) {
                if (const auto at = cell_of(cell.cell)) {
                    cells.push_back({static_cast<std::uint32_t>(*at), cell.weight});
                }
            }
            merge_cells(cells);
        }
    }
    return weights;
}

}  // namespace wellgrid
