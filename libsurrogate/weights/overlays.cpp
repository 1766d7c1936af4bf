#include "weights/overlays.hpp"

#include <fmt/core.h>

#include "geometry/spread.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind weightless_surrogate{"surrogate with no weight"};

}  // namespace

std::vector<Overlay> overlays_of(std::span<const LayerUse> uses, Ground& ground) {
    std::vector<Overlay> overlays;
    for (std::size_t p = 0; p < ground.planes().size(); ++p) {
        const Ground::SharedPlane* plane = &ground.planes()[p];
        for (std::size_t u = 0; u < uses.size(); ++u) {
            const Regions* regions = uses[u].regions;
            auto overlay = std::find_if(overlays.begin(), overlays.end(), [&](const Overlay& known) {
                return known.plane == plane && known.regions == regions &&
                       uses[known.uses.front()].spec->region_id == uses[u].spec->region_id;
            });
            if (overlay == overlays.end()) {
                overlay = overlays.insert(
                    overlay, {plane, p == 0, regions, regions == nullptr ? nullptr : &ground.regions_in(p, *regions)});
            }
            overlay->uses.push_back(u);
        }
    }
    return overlays;
}

void OverlaySums::add(const Tally& tally) {
    const std::size_t uses = m_overlay->uses.size();
    for (std::size_t t = 0; t < tally.pieces.size(); ++t) {
        auto& [places, sums] = m_targets[t];
        for (const Piece& piece : tally.pieces[t]) {
            if (piece.region >= places.size()) { places.resize(piece.region + 1); }
            const auto [place, is_new] = places[piece.region].try_emplace(piece.cell, sums.size());
            if (is_new) { sums.resize(sums.size() + uses); }
            for (std::size_t u = 0; u < uses; ++u) {
                sums[place->second + u] += piece.share * tally.weights[piece.item * uses + u];
            }
        }
    }
}

void OverlaySums::store(const std::function<std::string(std::size_t)>& id_of, std::vector<Weights>& weights) const {
    for (std::size_t t = 0; t < m_targets.size(); ++t) {
        const auto& [places, sums] = m_targets[t];
        for (std::size_t u = 0; u < m_overlay->uses.size(); ++u) {
            std::map<std::string, RegionWeights> by_id;
            for (std::size_t region = 0; region < places.size(); ++region) {
                if (places[region].empty()) { continue; }
                RegionWeights& own = by_id[id_of(region)];
                for (const auto& [cell, place] : places[region]) {
                    if (cell == Piece::whole_region) {
                        own.total += sums[place + u];
                    } else if (sums[place + u] > 0) {
                        own.cells.push_back({cell, sums[place + u]});
                    }
                }
            }
            auto& stored = weights[m_overlay->uses[u]].by_target[m_overlay->plane->targets[t]];
            for (auto& [id, region] : by_id) {
                region.region = id;
                merge_cells(region.cells);
                if (region.total > 0) { stored.push_back(std::move(region)); }
            }
        }
    }
}

Finding weightless_finding(const SurrogateSpec& spec) {
    return weightless_surrogate.at({spec.layer.file.string()}, "", Action::noted,
                                   fmt::format("no feature gives surrogate {} any weight", spec.code));
}

}  // namespace wellgrid
