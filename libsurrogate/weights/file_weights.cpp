// A surrogate that is taken from a file.
#include <fmt/core.h>

#include "smoke/surrogate_text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {

Weights file_weights(const SurrogateSpec& spec, std::span<const Target> targets) {
    const SurrogateFile file = read_surrogates(spec.layer.file);
    const auto source = std::find_if(file.surrogates.begin(), file.surrogates.end(),
                                     [&](const Surrogate& s) { return s.code == spec.code_in_file; });
    if (source == file.surrogates.end()) {
        throw InputError{Place{spec.layer.file.string()},
                         fmt::format("it has no rows of surrogate {}", spec.code_in_file),
                         "Give the file's own code as code_in_file."};
    }
    Weights weights;
    for (const Target& target : targets) {
        const auto offset = target.polygons ? std::nullopt : offset_between(target.grid, file.grid);
        if (!offset) {
            throw InputError{file.grid.defined_at, fmt::format("its cells are not those of grid {}", target.grid.name),
                             "A surrogate file serves only its own grid and windows of it."};
        }
        auto& regions = weights.by_target.emplace_back();
        for (const auto& region : source->regions) {
            regions.push_back({region.region, 1});
            for (const auto& cell : region.cells) {
                const Cell own = file.grid.cell_numbered(cell.cell);
                const Cell at{own.column + offset->column, own.row + offset->row};
                if (target.grid.holds(at)) { regions.back().cells.push_back({target.grid.number_of(at), cell.weight}); }
            }
        }
    }
    return weights;
}

}  // namespace wellgrid
