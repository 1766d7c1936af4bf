// Points, lines and polygons cut by regions and cells.
#include "weights/feature_pieces.hpp"

#include "machine/parallel.hpp"
#include "overlay/validity.hpp"

namespace wellgrid {
namespace {

using PiecesByTarget = std::vector<std::vector<Piece>>;

/// Notes the pieces of one feature after another.
class PieceNotes {
public:
    PieceNotes(const Overlay& overlay, const Ground& ground, PiecesByTarget& pieces)
        : m_overlay{overlay}, m_ground{ground}, m_pieces{pieces} {
        pieces.resize(overlay.plane->targets.size());
    }

    void begin(std::size_t feature, double measure) {
        m_feature = static_cast<std::uint32_t>(feature);
        m_measure = measure;
    }

    /// `spread` adds the cells of something of size `amount` that lies in the region.
    template <typename Spread>
    void add(std::uint32_t region, double amount, const Spread& spread) {
        for (std::size_t t = 0; t < m_pieces.size(); ++t) {
            m_cells.assign(1, {Piece::whole_region, amount});
            spread(m_ground.spreader(m_overlay.plane->targets[t]), m_cells);
            for (const CellWeight& cell : m_cells) { note({m_feature, region, cell.cell, cell.weight / m_measure}, t); }
        }
    }

private:
    /// The steps of a line mostly follow one another in the same cell.
    void note(const Piece& piece, std::size_t target) {
        std::vector<Piece>& pieces = m_pieces[target];
        for (Piece& recent : std::span{pieces}.last(std::min<std::size_t>(pieces.size(), 4))) {
            if (recent.item == piece.item && recent.region == piece.region && recent.cell == piece.cell) {
                recent.share += piece.share;
                return;
            }
        }
        pieces.push_back(piece);
    }

    const Overlay& m_overlay;
    const Ground& m_ground;
    PiecesByTarget& m_pieces;
    std::uint32_t m_feature = 0;
    double m_measure = 1;
    std::vector<CellWeight> m_cells;
};

void cut_point(Point degrees, const Overlay& overlay, const Projector& projector, PieceNotes& notes) {
    const auto region = overlay.regions == nullptr ? 0 : overlay.regions->region_at(degrees);
    if (!region) { return; }
    Point point = degrees;
    projector.to_plane({&point, 1});
    notes.add(static_cast<std::uint32_t>(*region), 1,
              [&](const Spreader& spreader, auto& cells) { spreader.add_point(degrees, point, cells); });
}

void cut_line(const Path& line, const Overlay& overlay, PieceNotes& notes) {
    const auto add = [&notes](std::uint32_t region, Point from, Point to, double length) {
        notes.add(region, length,
                  [&](const Spreader& spreader, auto& cells) { spreader.add_line(from, to, length, cells); });
    };
    const auto holder = overlay.outlines == nullptr ? 0 : overlay.outlines->sole_holder(box_of(line));
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double length = overlay.plane->plane.metric().length(line[i - 1], line[i]);
        holder ? add(*holder, line[i - 1], line[i], length) : overlay.outlines->cut(line[i - 1], line[i], length, add);
    }
}

void cut_polygon(const std::vector<Path>& rings, const Overlay& overlay, PieceNotes& notes) {
    const auto add = [&notes](std::uint32_t region, const Area& piece, double size) {
        notes.add(region, size, [&](const Spreader& spreader, auto& cells) { spreader.add_area(piece, size, cells); });
    };
    const Area area = area_of(rings);
    const double size = size_of(area, overlay.plane->plane.metric());
    overlay.outlines == nullptr ? add(0, area, size) : overlay.outlines->cut(area, size, add);
}

}  // namespace

PlaneFeatures features_in(const Plane& plane, std::vector<Shape> degrees) {
    const bool points = std::all_of(degrees.begin(), degrees.end(),
                                    [](const Shape& shape) { return shape.dimension == 0 || shape.parts.empty(); });
    PlaneFeatures features{points ? std::move(degrees) : plane.shapes_of(std::move(degrees))};
    for (Shape& shape : features.shapes) {
        if (shape.dimension == 2 && make_valid(shape)) { features.repaired.push_back(features.measures.size()); }
        features.measures.push_back(std::max(points ? 1.0 : 0.0, plane.metric().measure(shape)));
    }
    return features;
}

/// The work is shared out by parts, so that one feature of very many is as quick as they would be apart.
PiecesByTarget pieces_of(const PlaneFeatures& features, const std::vector<bool>& wanted, const Overlay& overlay,
                         const Ground& ground) {
    std::vector<std::pair<std::size_t, const std::vector<Path>*>> parts;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (!wanted[i] || !(features.measures[i] > 0)) { continue; }
        for (const auto& part : features.shapes[i].parts) { parts.emplace_back(i, &part); }
    }
    const auto cut = [&](std::size_t first, std::size_t end, PiecesByTarget& pieces) {
        PieceNotes notes{overlay, ground, pieces};
        overlay.plane->plane.with_projector([&](const Projector& projector) {
            for (const auto& [feature, part] : std::span{parts}.subspan(first, end - first)) {
                notes.begin(feature, features.measures[feature]);
                const int dimension = features.shapes[feature].dimension;
                if (dimension == 0) { cut_point(part->front().front(), overlay, projector, notes); }
                if (dimension == 1) { cut_line(part->front(), overlay, notes); }
                if (dimension == 2) { cut_polygon(*part, overlay, notes); }
            }
        });
    };
    PiecesByTarget all(overlay.plane->targets.size());
    for (const PiecesByTarget& stretch :
         by_stretches<PiecesByTarget>(parts.size(), cut, short_stretches_for(parts.size()))) {
        for (std::size_t t = 0; t < all.size(); ++t) {
            all[t].insert(all[t].end(), stretch[t].begin(), stretch[t].end());
        }
    }
    return all;
}

}  // namespace wellgrid
