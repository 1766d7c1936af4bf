#include "read/audit/spreading.hpp"

#include <fmt/core.h>

#include "geometry/shapes.hpp"
#include "rules/smoke_grids.hpp"

namespace wellgrid {
namespace {

constexpr double whole_within = 1e-5;  // a county's fractions may sum to this much more or less than 1
constexpr const char* over_the_edge = "counties lie partly or wholly off the grid";

/// The box around each county in the grid's plane, worked out when it is first asked for.
class CountyBoxes {
public:
    CountyBoxes(const Regions& counties, const Grid& grid)
        : m_counties{counties}, m_projector{grid}, m_in_degrees{grid.projection.type == Projection::lat_lon} {}

    /// The region's box, widened by `km` on every side; empty if the region has no outline.
    std::optional<Box> around(std::uint32_t region, double km) {
        const auto [known, is_new] = m_boxes.try_emplace(region);
        if (const auto number = is_new && region < Fips::codes ? m_counties.region_of({region}) : std::nullopt) {
            known->second = box_of(in_plane(m_counties.shape(*number), m_projector));
        }
        const std::optional<Box>& box = known->second;
        if (!box) { return std::nullopt; }
        return box->grown(km * (m_in_degrees ? 0.015 : 1000));
    }

private:
    const Regions& m_counties;
    Projector m_projector;
    bool m_in_degrees;
    std::map<std::uint32_t, std::optional<Box>> m_boxes;
};

/// A well may lie a few kilometres outside its county, so a county that close to the edge counts as cut.
bool reaches_edge(std::uint32_t region, const Spreading& by, CountyBoxes& boxes) {
    const auto box = boxes.around(region, 10);
    if (!box) { return by.surrogates.cut_regions.contains(region); }
    return !(box_of(by.header).holds(box->low) && box_of(by.header).holds(box->high));
}

double share_far_away(std::uint32_t region, const AuditedCounty& county, const Grid& grid, CountyBoxes& boxes) {
    const auto near = boxes.around(region, 100);
    double far = 0;
    for (const auto& [cell, fraction] : county.rows) { far += !near || near->meets(box_of(grid, cell)) ? 0 : fraction; }
    return far;
}

Cell on_own_grid(Cell cell, const Spreading& by) { return {cell.column + by.offset.column, cell.row + by.offset.row}; }

/// The county's rows of surrogate `code`; null unless one of them lies on the grid that is being audited.
const AuditedCounty* rows_of(int code, std::uint32_t region, const Spreading& by) {
    const auto found = by.surrogates.counties.find({code, region});
    if (found == by.surrogates.counties.end()) { return nullptr; }
    const auto& rows = found->second.rows;
    const auto is_on_grid = [&](const auto& row) { return by.grid.holds(on_own_grid(row.cell, by)); };
    return std::any_of(rows.begin(), rows.end(), is_on_grid) ? &found->second : nullptr;
}

/// `kept` is the sum of the fractions as SMOKE uses them.
std::optional<Fault> fault_of_sum(int code, std::uint32_t region, const AuditedCounty& county, double kept,
                                  const Spreading& by, CountyBoxes& boxes) {
    const bool short_of_one = kept < 1 - whole_within;
    if (!short_of_one && county.sum <= 1 + whole_within && county.fault.empty()) { return std::nullopt; }
    const std::string which = fmt::format("county {:05} in surrogate {}", region, code);
    const double scaled_away = 1 - 1 / std::max(1.0, county.sum);
    if (!county.fault.empty()) {
        return Fault{short_of_one ? Effect::loses : Effect::moves, county.place, which + ": " + county.fault,
                     short_of_one ? 1 - kept : scaled_away};
    }
    if (kept == 0) { return Fault{Effect::loses, county.place, which + " has only zeros; leave such rows out"}; }
    if (!short_of_one) {
        return Fault{county.sum > 1.01 ? Effect::moves : Effect::doubt, county.place,
                     fmt::format("{} sums to {:.6f}, and is scaled down", which, county.sum), scaled_away};
    }
    if (reaches_edge(region, by, boxes)) { return Fault{Effect::off_grid, county.place, over_the_edge, 1 - kept}; }
    return Fault{Effect::loses, county.place,
                 fmt::format("{} sums to {:.6f}, though the county lies within the grid", which, kept), 1 - kept};
}

Footprint spread(int code, std::uint32_t region, const AuditedCounty& county, const Spreading& by, CountyBoxes& boxes) {
    double in_window = county.sum;  // SMOKE scales a county down by the sum of its rows on the grid
    for (const auto& row : county.rows) { in_window -= by.grid.holds(on_own_grid(row.cell, by)) ? 0 : row.fraction; }
    Footprint footprint;
    double kept = 0;
    for (const auto& row : county.rows) {
        kept += row.fraction / std::max(1.0, county.sum);
        const Cell cell = on_own_grid(row.cell, by);
        if (!by.grid.holds(cell) || row.fraction == 0) { continue; }
        const double fraction = row.fraction / std::max(1.0, in_window);
        footprint.on_grid += fraction;
        if (by.with_cells) { footprint.cells.push_back({by.grid.number_of(cell), fraction}); }
    }
    if (const double far = share_far_away(region, county, by.header, boxes); far > 0) {
        footprint.faults.push_back({Effect::doubt, county.place,
                                    fmt::format("surrogate {} has cells over 100 km from their counties", code), far});
    }
    if (kept > footprint.on_grid + 1e-12) {
        footprint.faults.push_back({Effect::off_grid, county.place, over_the_edge, kept - footprint.on_grid});
    }
    if (auto fault = fault_of_sum(code, region, county, kept, by, boxes)) { footprint.faults.push_back(*fault); }
    return footprint;
}

Footprint nowhere(Fault fault) { return {{}, 0, {std::move(fault)}}; }

Footprint footprint_of(int code, std::uint32_t region, const Spreading& by, CountyBoxes& boxes) {
    const bool falls_back = is_on(by.inputs, "SMK_USE_FALLBACK");
    const int usual = default_surrogate(by.inputs);
    if (by.surrogates.only_header.contains(code) && !falls_back) {
        return nowhere({Effect::stops, by.surrogates.only_header.at(code),
                        fmt::format("surrogate {} is in use, and its file has no rows", code)});
    }
    if (const AuditedCounty* county = rows_of(code, region, by)) { return spread(code, region, *county, by, boxes); }
    const Place& at = by.surrogates.listed.at(code);
    if (const AuditedCounty* county = falls_back ? rows_of(usual, region, by) : nullptr) {
        Footprint footprint = spread(usual, region, *county, by, boxes);
        footprint.faults.push_back(
            {Effect::moves, at,
             fmt::format("county {:05} has no rows of surrogate {} on the grid, so SMOKE places it by surrogate {}",
                         region, code, usual)});
        return footprint;
    }
    if (by.surrogates.counties.contains({code, region}) || reaches_edge(region, by, boxes)) {
        return nowhere({Effect::off_grid, at, over_the_edge});
    }
    return nowhere(
        {Effect::loses, at, fmt::format("county {:05} has emissions but no rows of surrogate {}", region, code)});
}

std::vector<const CrossReference::Row*> rows_for(const Sector& sector, const Spreading& by) {
    const bool full_scc_only = is_on(by.inputs, "FULLSCC_ONLY");
    std::vector<const CrossReference::Row*> rows;
    rows.reserve(sector.sources.size());
    for (const AuditedSource& source : sector.sources) {
        rows.push_back(by.xref.match({source.region}, source.scc, full_scc_only));
    }
    return rows;
}

/// Grdmat reads the surrogates in use in the order of their codes, and then the default one.
std::optional<std::pair<int, Fault>> first_spoiled(const std::vector<const CrossReference::Row*>& rows,
                                                   const Spreading& by) {
    for (const auto& [code, fault] : by.surrogates.spoiled) {
        const auto uses = [code = code](const auto* row) { return row != nullptr && row->code == code; };
        if (std::any_of(rows.begin(), rows.end(), uses) || code == default_surrogate(by.inputs)) {
            return {{code, fault}};
        }
    }
    return std::nullopt;
}

/// For a surrogate that has no row on the grid, Grdmat keeps the counties and cells of the surrogate that it read
/// before, though it has left no room for them. The result maps the code of each such surrogate in use to the code of
/// that earlier one.
std::map<int, int> stale_surrogates(const std::vector<const CrossReference::Row*>& rows, const Spreading& by) {
    if (is_on(by.inputs, "SMK_USE_FALLBACK")) { return {}; }
    std::set<int> codes{default_surrogate(by.inputs)};
    for (const auto* row : rows) {
        if (row != nullptr) { codes.insert(row->code); }
    }
    std::map<int, int> stale;
    int previous = default_surrogate(by.inputs);
    for (const int code : codes) {
        const auto& counties = by.surrogates.counties;
        const auto is_on_grid = [&](const auto& entry) { return rows_of(code, entry.first.second, by) != nullptr; };
        if (std::any_of(counties.lower_bound({code, 0}), counties.upper_bound({code, UINT32_MAX}), is_on_grid)) {
            previous = code;
        } else {
            stale[code] = previous;
        }
    }
    return stale;
}

}  // namespace

int default_surrogate(const SmokeInputs& inputs) {
    return signed_number(setting_of(inputs, "SMK_DEFAULT_SRGID", "100")).value_or(0);
}

SectorPlaces place_counties(const Sector& sector, const Spreading& by) {
    const auto rows = rows_for(sector, by);
    const auto spoiled = first_spoiled(rows, by);
    const auto stale = stale_surrogates(rows, by);
    CountyBoxes boxes{by.counties, by.grid};
    SectorPlaces places;
    std::map<std::pair<int, std::uint32_t>, std::size_t> numbers;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const AuditedSource& source = sector.sources[i];
        const CrossReference::Row* row = rows[i];
        std::size_t number = places.footprints.size();
        if (row == nullptr) {
            places.footprints.push_back(nowhere(
                {Effect::stops, source.place, fmt::format("AGREF has no row for SCC {}, and no default", source.scc)}));
        } else if (!by.surrogates.listed.contains(row->code)) {
            places.footprints.push_back(
                nowhere({Effect::stops, row->place, fmt::format("surrogate {} is not in SRGDESC", row->code)}));
        } else if (spoiled && spoiled->first <= row->code) {
            places.footprints.push_back(nowhere(spoiled->second));
        } else if (stale.contains(row->code) && rows_of(stale.at(row->code), source.region, by) != nullptr) {
            places.footprints.push_back(
                nowhere({Effect::stops, by.surrogates.listed.at(row->code),
                         fmt::format("surrogate {0} is in use and has no rows on the grid, so Grdmat stops, or spoils "
                                     "other sources' cells; "
                                     "if its sources lie off the grid, give it the row {0} 0 1 1 0",
                                     row->code)}));
        } else if (const auto [known, is_new] = numbers.try_emplace({row->code, source.region}, number); is_new) {
            places.footprints.push_back(footprint_of(row->code, source.region, by, boxes));
        } else {
            number = known->second;
        }
        places.of_source.push_back(number);
    }
    return places;
}

SectorPlaces place_points(const Sector& sector, const Grid& grid) {
    SectorPlaces places;
    if (sector.sources.empty()) { return places; }
    const Projector projector{grid};
    const std::string why_stopped = why_smoke_stops_on_points(grid);
    const std::string why_moved = why_smoke_moves_points(grid);
    for (const AuditedSource& source : sector.sources) {
        const Point position = source.point ? source.point->position : Point{};
        std::array in_plane{position};
        projector.to_plane(in_plane);
        Footprint footprint;
        if (const auto cell = grid.cell_at(in_plane[0])) {
            footprint = {{{grid.number_of(*cell), 1}}, 1, {}};
        } else if (position.x >= 0 && source.county().state() != 2) {
            footprint = nowhere(
                {Effect::loses, source.place, "a longitude is not west; SMOKE negates it only with WEST_HSPHERE=Y"});
        } else {
            footprint = nowhere({Effect::off_grid, source.place, "point sources lie off the grid"});
        }
        if (!why_stopped.empty()) {
            footprint.faults.push_back({Effect::stops, grid.defined_at, why_stopped, 1, true});
        }
        if (!why_moved.empty()) { footprint.faults.push_back({Effect::moves, grid.defined_at, why_moved}); }
        places.of_source.push_back(places.footprints.size());
        places.footprints.push_back(std::move(footprint));
    }
    return places;
}

std::vector<Fault> unused_faults(const Sector& sector, const Spreading& by) {
    const Effect effect = sector.sources.empty() ? Effect::loses : Effect::doubt;
    const auto rows = rows_for(sector, by);
    std::set<std::pair<int, std::uint32_t>> used;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i] != nullptr) { used.insert({rows[i]->code, sector.sources[i].region}); }
    }
    std::vector<Fault> faults;
    for (const auto& [code, fault] : by.surrogates.spoiled) {
        const bool is_read = sector.sources.empty() || code == default_surrogate(by.inputs);
        if (used.empty() || used.rbegin()->first < code || !first_spoiled(rows, by)) {
            faults.push_back({is_read ? fault.effect : Effect::doubt, fault.place, fault.text});
        }
    }
    CountyBoxes boxes{by.counties, by.grid};
    for (const auto& [key, county] : by.surrogates.counties) {
        if (used.contains(key)) { continue; }
        const bool sums_short =
            county.sum < 1 - whole_within && boxes.around(key.second, 0) && !reaches_edge(key.second, by, boxes);
        if (county.fault.empty() && !sums_short) { continue; }
        faults.push_back({effect, county.place,
                          fmt::format("county {:05} in surrogate {}: {}", key.second, key.first,
                                      county.fault.empty()
                                          ? fmt::format("it sums to {:.6f}, though it lies within the grid", county.sum)
                                          : county.fault)});
    }
    return faults;
}

}  // namespace wellgrid
