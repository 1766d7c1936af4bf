// A raster's pixels as weights. Regions and cells are brought among the pixels, so only the pixels on their borders
// cost more than an addition.
#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "rasters/patches.hpp"
#include "rasters/pixel_formula.hpp"
#include "values/text.hpp"
#include "weights/overlays.hpp"

namespace wellgrid {
namespace {

constexpr int tile_side = 256;               // pixels: a tile's sums stay in the processor's cache
constexpr double tolerance_in_cells = 1e-5;  // how far from its true place a pixel may be taken to lie
constexpr double noise_of_patch = 1e-9;      // of its weight: less than this in a region or a cell is rounding

constexpr FindingKind region_beyond_raster{"region that the raster's edge cuts", Notice::warned};

struct RasterJob {
    const Raster& raster;
    const Ground& ground;
    std::vector<Overlay> overlays;
    std::vector<std::optional<PixelFormula>> formulas;  ///< by use; empty for one that is faulty
};

/// Of one use, in the first plane.
struct UseTotals {
    double weight = 0;
    bool has_unplaced = false;  ///< weight by area, where the projection gives no area
    std::optional<InputError> fault;
};

struct WeighedBlock {
    std::vector<Tally> tallies;     ///< by overlay
    std::vector<UseTotals> totals;  ///< by use
};

/// A patch's weights on an overlay, and where they go.
struct PatchWeights {
    const Patch& patch;
    const Overlay& overlay;
    const Ground& ground;
    std::vector<const PixelSums*> sums;  ///< by the overlay's use, like the next two
    std::vector<double> factors;
    std::vector<double> wholes;

    /// Adds an item for the pixels in `area`, or for all if it is null.
    std::uint32_t add_item(const Area* area, Tally& tally) const {
        for (std::size_t u = 0; u < sums.size(); ++u) {
            const double weight =
                area == nullptr || wholes[u] == 0 ? wholes[u] : sums[u]->sum_in(*area, patch.range) * factors[u];
            tally.weights.push_back(weight > noise_of_patch * wholes[u] ? weight : 0);
        }
        return static_cast<std::uint32_t>(tally.weights.size() / sums.size() - 1);
    }
};

void tally_bent_pixel(const PatchWeights& weights, Tally& tally) {
    const double whole = weights.patch.pixel_area;
    const std::uint32_t item = weights.add_item(nullptr, tally);
    const auto add = [&](std::uint32_t region, const Area& piece, double size) {
        for (std::size_t t = 0; t < tally.pieces.size(); ++t) {
            std::vector<CellWeight> cells{{Piece::whole_region, size}};
            weights.ground.spreader(weights.overlay.plane->targets[t]).add_area(piece, size, cells);
            for (const auto& cell : cells) {
                tally.pieces[t].push_back({item, region, cell.cell, cell.weight / whole});
            }
        }
    };
    if (whole > 0) { weights.overlay.outlines->cut(area_of({weights.patch.bent_pixel}), whole, add); }
}

/// `inside` is the region among the pixels; empty if it holds them all.
void tally_region(std::uint32_t region, const std::optional<Area>& inside, const PatchWeights& weights, Tally& tally) {
    const Patch& patch = weights.patch;
    const std::uint32_t whole = weights.add_item(inside ? &*inside : nullptr, tally);
    for (std::size_t t = 0; t < tally.pieces.size(); ++t) {
        tally.pieces[t].push_back({whole, region, Piece::whole_region, 1});
        for (auto& [cell, shape] :
             weights.ground.spreader(weights.overlay.plane->targets[t]).cells_meeting(patch.box)) {
            std::uint32_t item = whole;
            if (!shape.parts.empty()) {
                Area area = patch.in_pixels(std::move(shape));
                if (inside) { area = shared_by(*inside, area); }
                item = weights.add_item(&area, tally);
            }
            tally.pieces[t].push_back({item, region, cell, 1});
        }
    }
}

void tally_patch(const PatchWeights& weights, Tally& tally) {
    const Patch& patch = weights.patch;
    if (patch.is_outside) { return; }
    if (!patch.bent_pixel.empty()) { return tally_bent_pixel(weights, tally); }
    const PlaneRegions& regions = *weights.overlay.outlines;
    for (const std::uint32_t region : regions.near(patch.box)) {
        if (regions.outline(region).may_cross(patch.box)) {
            tally_region(region, patch.in_pixels(regions.clipped_to(patch.box, region)), weights, tally);
        } else if (regions.outline(region).holds(patch.box.low)) {
            tally_region(region, std::nullopt, weights, tally);
        }
    }
}

double tolerance_on(const Overlay& overlay, const Ground& ground) {
    double cell = HUGE_VAL;
    for (const std::size_t t : overlay.plane->targets) {
        cell = std::min({cell, ground.targets()[t].grid.cell_width, ground.targets()[t].grid.cell_height});
    }
    return tolerance_in_cells * cell;
}

void tally_tile(const PixelRange& tile, const std::vector<PixelSums>& sums, std::size_t o, const RasterJob& job,
                WeighedBlock& result) {
    const Overlay& overlay = job.overlays[o];
    const auto has_weight = [&](const PixelRange& range) {
        return std::any_of(overlay.uses.begin(), overlay.uses.end(),
                           [&](std::size_t use) { return sums[use].sum_of(range) > 0; });
    };
    const auto add = [&](const Patch& patch) {
        PatchWeights weights{patch, overlay, job.ground};
        for (const std::size_t use : overlay.uses) {
            const double sum = sums[use].sum_of(patch.range);
            weights.sums.push_back(&sums[use]);
            weights.factors.push_back(job.formulas[use] && job.formulas[use]->is_by_area() ? patch.pixel_area : 1);
            weights.wholes.push_back(sum * weights.factors.back());
            if (!overlay.in_first_plane) { continue; }
            result.totals[use].weight += weights.wholes.back();
            if (sum > 0 && weights.wholes.back() == 0) { result.totals[use].has_unplaced = true; }
        }
        tally_patch(weights, result.tallies[o]);
    };
    const Plane& plane = overlay.plane->plane;
    plane.with_projector([&](const Projector& projector) {
        PatchFinder{job.raster, projector, plane.metric(), *overlay.outlines, tolerance_on(overlay, job.ground)}
            .for_each_patch(tile, has_weight, add);
    });
}

/// A use that is faulty has no weight.
void weigh_tile(const RasterBlock& block, const PixelRange& tile, const std::optional<PixelFormula>& formula,
                PixelSums& sums, std::optional<InputError>& fault) {
    try {
        if (formula && !fault) { return formula->weigh(block, tile, sums); }
    } catch (const InputError& error) { fault = error; }
    sums.fill(tile, [](int, int) { return 0.0; });
}

WeighedBlock weigh_block(const RasterBlock& block, const RasterJob& job) {
    WeighedBlock result{{}, std::vector<UseTotals>(job.formulas.size())};
    for (const Overlay& overlay : job.overlays) {
        result.tallies.push_back({{}, std::vector<std::vector<Piece>>(overlay.plane->targets.size())});
    }
    std::vector<PixelSums> sums(job.formulas.size());
    const PixelRange& all = block.range;
    for (int row = 0; row < all.rows; row += tile_side) {
        for (int column = 0; column < all.columns; column += tile_side) {
            const PixelRange tile{all.column + column, all.row + row, std::min(tile_side, all.columns - column),
                                  std::min(tile_side, all.rows - row)};
            for (std::size_t use = 0; use < sums.size(); ++use) {
                weigh_tile(block, tile, job.formulas[use], sums[use], result.totals[use].fault);
            }
            for (std::size_t o = 0; o < job.overlays.size(); ++o) { tally_tile(tile, sums, o, job, result); }
        }
    }
    return result;
}

std::vector<UseTotals> sum_blocks(const RasterJob& job, std::vector<UseTotals> totals, std::vector<OverlaySums>& sums) {
    const std::vector<PixelRange> ranges = job.raster.ranges();
    std::vector<RasterBlock> blocks(pipeline_slots());
    std::vector<WeighedBlock> weighed(blocks.size());
    std::size_t next = 0;
    run_pipeline(
        [&](std::size_t slot) {
            if (next == ranges.size()) { return false; }
            blocks[slot] = job.raster.read(ranges[next++]);
            return true;
        },
        [&](std::size_t slot) { weighed[slot] = weigh_block(std::exchange(blocks[slot], {}), job); },
        [&](std::size_t slot) {
            const WeighedBlock block = std::move(weighed[slot]);
            for (std::size_t o = 0; o < sums.size(); ++o) { sums[o].add(block.tallies[o]); }
            for (std::size_t use = 0; use < totals.size(); ++use) {
                totals[use].weight += block.totals[use].weight;
                totals[use].has_unplaced = totals[use].has_unplaced || block.totals[use].has_unplaced;
                if (!totals[use].fault) { totals[use].fault = block.totals[use].fault; }
            }
        });
    return totals;
}

void report_totals(const UseTotals& totals, const Weights& weights, const SurrogateSpec& spec, Findings& findings) {
    double outside = totals.weight;
    for (const RegionWeights& region : weights.by_target.front()) { outside -= region.total; }
    const auto add = [&](std::string why) {
        findings.push_back(weight_in_no_region.at({spec.layer.file.string()}, "", Action::set_aside, std::move(why)));
    };
    if (outside > 1e-6 * totals.weight) {
        add(fmt::format("pixels that lie in no region: weight {:.8g}, which is {:.3g} % of surrogate {}", outside,
                        100 * outside / totals.weight, spec.code));
    }
    if (totals.has_unplaced) {
        add(fmt::format("some pixels of surrogate {} lie beyond the reach of the grid's projection", spec.code));
    } else if (totals.weight == 0) {
        findings.push_back(weightless_finding(spec));
    }
}

/// The weight beyond the edge cannot be known, so such a region's tons all go to its part within.
void report_cut_regions(const std::vector<Point>& beyond, const LayerUse& use, const Weights& weights,
                        Findings& findings) {
    std::set<std::string> cut;
    for (const Point point : beyond) {
        if (const auto region = use.regions->region_at(point)) { cut.insert(use.regions->id(*region)); }
    }
    for (const RegionWeights& region : weights.by_target.front()) {
        if (region.total <= 0 || !cut.contains(region.region)) { continue; }
        findings.push_back(region_beyond_raster.at({use.spec->layer.file.string()}, region.region, Action::noted,
                                                   fmt::format("{} goes on beyond the raster, so surrogate {} puts all "
                                                               "of it on the part within; give a raster that covers it",
                                                               region.region, use.spec->code)));
    }
}

}  // namespace

std::vector<Weights> raster_weights(std::span<const LayerUse> uses, Ground& ground, Findings& findings) {
    const LayerSource& source = uses.front().spec->layer;
    if (std::any_of(uses.begin(), uses.end(), [](const LayerUse& use) { return use.regions == nullptr; })) {
        throw InputError{Place{source.file.string()}, "a raster's pixels state no county", "Give a layer of counties."};
    }
    const Raster raster{source};
    RasterJob job{raster, ground, overlays_of(uses, ground), std::vector<std::optional<PixelFormula>>(uses.size())};
    std::vector<UseTotals> totals(uses.size());
    for (std::size_t use = 0; use < uses.size(); ++use) {
        try {
            job.formulas[use].emplace(*uses[use].spec, raster);
        } catch (const InputError& error) { totals[use].fault = error; }
    }
    std::vector<OverlaySums> sums{job.overlays.begin(), job.overlays.end()};
    if (std::any_of(totals.begin(), totals.end(), [](const UseTotals& own) { return !own.fault; })) {
        totals = sum_blocks(job, std::move(totals), sums);
    }
    std::vector<Weights> result(uses.size(), no_weights(ground.targets().size()));
    for (std::size_t o = 0; o < sums.size(); ++o) {
        sums[o].store([&](std::size_t region) { return job.overlays[o].regions->id(region); }, result);
    }
    const std::vector<Point> beyond = raster.points_beyond_edge();
    for (std::size_t use = 0; use < uses.size(); ++use) {
        result[use].fault = totals[use].fault;
        if (totals[use].fault) { continue; }
        report_totals(totals[use], result[use], *uses[use].spec, findings);
        report_cut_regions(beyond, uses[use], result[use], findings);
    }
    return result;
}

}  // namespace wellgrid
