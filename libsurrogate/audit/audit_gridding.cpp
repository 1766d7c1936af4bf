// Where Grdmat puts each source.
#include <fmt/core.h>

#include "audit/audit_surrogates.hpp"
#include "geometry/shapes.hpp"
#include "grids/grid_files.hpp"
#include "smoke/smoke_set.hpp"
#include "smoke/surrogate_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

constexpr double whole_within = 1e-5;  // of a county's sum

CrossReference read_agref_as_smoke(Auditor& auditor) {
    CrossReference xref;
    auditor.for_each_row(*auditor.file("AGREF"), 300, 3, [&](const Auditor::Fields& fields, const Place& at) {
        const auto region = means_any(fields[0]) ? 0 : whole_number(fields[0]);
        const auto code = whole_number(fields[2]);
        if (!region || !code || std::max(*region, *code) > 2'000'000'000) {
            auditor.report(Problem::Effect::stops, at, "this is not a row of region, SCC and surrogate code");
        } else if (!xref.add({static_cast<std::uint32_t>(*region), std::string{fields[1].substr(0, 20)},
                              static_cast<int>(*code), at})) {
            auditor.report(Problem::Effect::doubt, at, "this region and SCC have a row already, and only one is used",
                           auditor.tons_matching(fields[0], fields[1], ""));
        }
    });
    return xref;
}

class GridAuditor {
public:
    using Effect = Problem::Effect;

    GridAuditor(Auditor& auditor, const Grid& grid)
        : m_auditor{auditor}, m_result{grid}, m_grid{m_result.grid}, m_projector{grid} {}

    void place_points() {
        for (const auto& source : m_auditor.sources) {
            if (!source.position) { continue; }
            std::array point{*source.position};
            m_projector.to_plane(point);
            if (const auto cell = m_grid.cell_at(point[0])) {
                put(source, *cell, 1, m_result.point_cells);
            } else if (source.position->x >= 0 && source.county.state() != 2) {
                tally(Effect::loses, source.place, "a longitude is not west; SMOKE negates it only with WEST_HSPHERE=Y",
                      source, 1);
            } else {
                tally(Effect::off_grid, source.place, "point sources lie off the grid", source, 1);
            }
        }
    }

    void place_counties(const AuditedSurrogates& surrogates, const CrossReference& xref,
                        const std::vector<Grid>& all_grids) {
        m_surrogates = &surrogates;
        const std::string default_setting = m_auditor.setting("SMK_DEFAULT_SRGID", "100");
        m_default_code = static_cast<int>(whole_number(default_setting.substr(0, 9)).value_or(0));
        if (!surrogates.listed.contains(m_default_code) && !surrogates.listed.empty()) {
            report(Effect::stops, Place{surrogates.listed.begin()->second.file},
                   fmt::format("the default surrogate {} is not listed; list it, or set SMK_DEFAULT_SRGID",
                               default_setting));
        }
        if (surrogates.listed.empty()) { report(Effect::stops, {}, "SRGDESC lists no surrogate that can be read"); }
        if (!line_up(all_grids)) { return; }
        const bool full_scc_only = m_auditor.is_on("FULLSCC_ONLY");
        for (const auto& source : m_auditor.sources) {
            if (source.position) { continue; }
            const auto* row = xref.match(source.county, source.scc, full_scc_only);
            if (row == nullptr) {
                tally(Effect::stops, source.place,
                      fmt::format("AGREF has no row for SCC {}, and no default", source.scc), source, 1);
            } else if (!surrogates.listed.contains(row->code)) {
                tally(Effect::stops, row->place, fmt::format("surrogate {} is not in SRGDESC", row->code), source, 1);
            } else {
                place(source, row->code);
            }
        }
        report_unused_faults();
    }

    GridAudit take() { return std::move(m_result); }

private:
    Problem& report(Effect effect, const Place& at, std::string text) {
        Problem& problem = m_auditor.report(effect, at, std::move(text));
        problem.grid = m_grid.name;
        return problem;
    }

    void tally(Effect effect, const Place& at, const std::string& text, const AuditedSource& source, double share) {
        Problem& problem = m_auditor.tally(m_grid.name, effect, at, text);
        problem.grid = m_grid.name;
        add_tons(problem.tons, source, share);
    }

    void put(const AuditedSource& source, Cell cell, double share,
             std::map<std::string, std::map<std::uint32_t, double>>& cells) {
        if (source.position) { add_tons(m_result.on_grid, source); }
        for (const auto& [pollutant, tons] :
             m_auditor.with_cells ? std::span{source.tons} : std::span<const std::pair<std::string, double>>{}) {
            cells[pollutant][m_grid.number_of(cell)] += tons * share;
        }
    }

    /// A header whose origin is off by whole cells passes for a window. Its name, or else its size, gives it away.
    bool line_up(const std::vector<Grid>& all_grids) {
        if (!m_surrogates->header) { return false; }
        const Grid& header = *m_surrogates->header;
        const auto offset = offset_between(m_grid, header);
        if (!offset) {
            report(Effect::stops, header.defined_at,
                   "the header's projection, cell size or origin does not fit GRIDDESC; its numbers must be in metres")
                .tons = m_auditor.audit.inventory;
            return false;
        }
        m_offset = *offset;
        const auto named = std::find_if(all_grids.begin(), all_grids.end(),
                                        [&](const Grid& grid) { return grid.name == header.name; });
        const bool same_size = header.columns == m_grid.columns && header.rows == m_grid.rows;
        if (named != all_grids.end() ? offset_between(*named, header) != Cell{} : same_size && m_offset != Cell{}) {
            Problem& problem =
                report(Effect::moves, header.defined_at,
                       "the header's origin is not the grid's, so SMOKE shifts every cell as if it were a window");
            for (const auto& source : m_auditor.sources) { add_tons(problem.tons, source, source.position ? 0 : 1); }
        }
        const std::string earth = m_auditor.setting("IOAPI_ISPH");
        if (!earth.empty() && !m_surrogates->earth.empty() &&
            parse_number(earth) != parse_number(m_surrogates->earth)) {
            report(Effect::moves, Place{m_auditor.inputs.script},
                   fmt::format("IOAPI_ISPH is {}, but the surrogates were made for {}", earth, m_surrogates->earth));
        }
        return true;
    }

    /// The box around a county in the grid's plane, widened by so many km.
    Box box_around(Fips county, double km) {
        const auto [known, is_new] = m_boxes.try_emplace(county);
        if (const auto region = is_new ? m_auditor.counties.region_of(county) : std::nullopt) {
            known->second = box_of(in_plane(m_auditor.counties.shape(*region), m_projector));
        }
        const Box& box = known->second;
        const double margin = km * (m_grid.projection.type == Projection::lat_lon ? 0.015 : 1000);
        return {{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
    }

    /// A well may lie a few kilometres outside its county, so a county that close to the edge counts as cut.
    bool reaches_edge(Fips county, const Grid& grid) {
        const Box box = box_around(county, 10);
        return m_auditor.counties.has_outline(county) && !(box_of(grid).holds(box.low) && box_of(grid).holds(box.high));
    }

    void doubt_far_cells(const AuditedSource& source, int code, const AuditedCounty& county) {
        if (!m_auditor.counties.has_outline(source.county)) { return; }
        const Box near = box_around(source.county, 100);
        const Grid& grid = *m_surrogates->header;
        double far = 0;
        for (const auto& [cell, fraction] : county.rows) {
            far += near.meets({grid.corner(cell.column - 1, cell.row - 1), grid.corner(cell.column, cell.row)})
                       ? 0
                       : fraction;
        }
        if (far > 0) {
            tally(Effect::doubt, county.place,
                  fmt::format("surrogate {} has cells over 100 km from their counties", code), source, far);
        }
    }

    [[nodiscard]] Cell on_own_grid(Cell cell) const { return {cell.column + m_offset.column, cell.row + m_offset.row}; }

    /// Null unless the county has a row on the grid itself.
    [[nodiscard]] const AuditedCounty* rows_of(int code, Fips county) const {
        const auto found = m_surrogates->counties.find({code, county.code});
        if (found == m_surrogates->counties.end()) { return nullptr; }
        const auto& rows = found->second.rows;
        return std::any_of(rows.begin(), rows.end(),
                           [&](const auto& row) { return m_grid.holds(on_own_grid(row.cell)); })
                   ? &found->second
                   : nullptr;
    }

    void place(const AuditedSource& source, int code) {
        const bool fallback = m_auditor.is_on("SMK_USE_FALLBACK");
        m_used.insert({code, source.county.code});
        if (const auto bad = m_surrogates->out_of_range.begin();
            bad != m_surrogates->out_of_range.end() && bad->first <= code) {
            return tally(
                fallback ? Effect::loses : Effect::stops, bad->second,
                fmt::format("a cell beyond the header's grid makes SMOKE discard surrogate {} and those after it",
                            bad->first),
                source, 1);
        }
        if (m_surrogates->only_header.contains(code) && !fallback) {
            return tally(Effect::stops, m_surrogates->only_header.at(code),
                         fmt::format("surrogate {} is in use, and its file has no rows", code), source, 1);
        }
        if (const AuditedCounty* county = rows_of(code, source.county)) { return spread(source, code, *county); }
        const Place& at = m_surrogates->listed.at(code);
        if (const AuditedCounty* county = fallback ? rows_of(m_default_code, source.county) : nullptr) {
            tally(Effect::moves, at,
                  fmt::format("county {} has no rows of surrogate {} on the grid, so SMOKE places it by surrogate {}",
                              source.county.text(), code, m_default_code),
                  source, 1);
            return spread(source, m_default_code, *county);
        }
        if (m_surrogates->counties.contains({code, source.county.code}) ||
            reaches_edge(source.county, *m_surrogates->header)) {
            return tally(Effect::off_grid, at, "counties lie partly or wholly off the grid", source, 1);
        }
        tally(Effect::loses, at,
              fmt::format("county {} has emissions but no rows of surrogate {}", source.county.text(), code), source,
              1);
    }

    void spread(const AuditedSource& source, int code, const AuditedCounty& county) {
        const double scale = 1 / std::max(1.0, county.sum);
        double kept = 0;
        double on_grid = 0;
        for (const auto& row : county.rows) {
            kept += row.fraction * scale;
            if (!m_grid.holds(on_own_grid(row.cell)) || row.fraction == 0) { continue; }
            on_grid += row.fraction * scale;
            if (m_auditor.with_cells) {
                put(source, on_own_grid(row.cell), row.fraction * scale, m_result.nonpoint_cells);
            }
        }
        add_tons(m_result.on_grid, source, on_grid);
        doubt_far_cells(source, code, county);
        if (kept > on_grid) {
            tally(Effect::off_grid, county.place, "counties lie partly or wholly off the grid", source, kept - on_grid);
        }
        if (kept >= 1 - whole_within && county.sum <= 1 + whole_within && county.fault.empty()) { return; }
        const std::string which = fmt::format("county {} in surrogate {}", source.county.text(), code);
        const bool short_of_one = kept < 1 - whole_within;
        if (!county.fault.empty()) {
            tally(short_of_one ? Effect::loses : Effect::moves, county.place, which + ": " + county.fault, source,
                  short_of_one ? 1 - kept : 1 - scale);
        } else if (kept == 0) {
            tally(Effect::loses, county.place, which + " has only zeros; leave such rows out", source, 1);
        } else if (!short_of_one) {
            tally(county.sum > 1.01 ? Effect::moves : Effect::doubt, county.place,
                  fmt::format("{} sums to {:.6f}, and is scaled down", which, county.sum), source, 1 - scale);
        } else if (reaches_edge(source.county, *m_surrogates->header)) {
            tally(Effect::off_grid, county.place, "counties lie partly or wholly off the grid", source, 1 - kept);
        } else {
            tally(Effect::loses, county.place,
                  fmt::format("{} sums to {:.6f}, though the county lies within the grid", which, kept), source,
                  1 - kept);
        }
    }

    /// Faults that no emissions of this set meet.
    void report_unused_faults() {
        const bool no_inventory = m_auditor.sources.empty();
        for (const auto& [code, at] : m_surrogates->out_of_range) {
            if (m_used.empty() || m_used.rbegin()->first < code) {
                report(no_inventory ? Effect::loses : Effect::doubt, at,
                       fmt::format("a cell of surrogate {} lies beyond the header's grid", code));
            }
        }
        for (const auto& [key, county] : m_surrogates->counties) {
            const bool sums_short = county.sum < 1 - whole_within &&
                                    !reaches_edge(Fips{key.second % 100000}, *m_surrogates->header) &&
                                    m_auditor.counties.has_outline({key.second});
            if (m_used.contains(key) || (county.fault.empty() && !sums_short)) { continue; }
            report(no_inventory ? Effect::loses : Effect::doubt, county.place,
                   fmt::format("county {:05} in surrogate {}: {}", key.second, key.first,
                               county.fault.empty()
                                   ? fmt::format("it sums to {:.6f}, though it lies within the grid", county.sum)
                                   : county.fault));
        }
    }

    Auditor& m_auditor;
    GridAudit m_result;
    const Grid& m_grid;
    Projector m_projector;
    const AuditedSurrogates* m_surrogates = nullptr;
    Cell m_offset;
    int m_default_code = 0;
    std::map<Fips, Box> m_boxes;
    std::set<std::pair<int, std::uint32_t>> m_used;
};

double earth_of(Auditor& auditor) {
    const std::string setting = auditor.setting("IOAPI_ISPH");
    if (setting.empty() && !auditor.inputs.script.empty()) {
        auditor.report(Problem::Effect::moves, Place{auditor.inputs.script},
                       "IOAPI_ISPH is not set, so SMOKE puts points on an ellipsoid and not on the surrogates' sphere");
        return grs80;
    }
    return radius_of_sphere(parse_number(setting).value_or(usual_earth_radius));
}

Grid grid_of_set(const std::string& name, const std::vector<Grid>& grids, const std::filesystem::path& griddesc) {
    std::vector<std::string> names;
    for (const Grid& grid : grids) {
        if (grid.name == name) { return grid; }
        names.push_back(grid.name);
    }
    throw InputError{Place{griddesc.string()}, fmt::format("there is no grid named {}", in_quotes(name)),
                     suggestion(name, names)};
}

void check_settings(Auditor& auditor) {
    const std::string path = auditor.setting("SRGPRO_PATH", "/");
    if (!path.ends_with('/')) {
        auditor.report(Problem::Effect::stops, Place{auditor.inputs.script}, "SRGPRO_PATH must end with /");
    }
}

std::vector<std::string> grids_to_audit(const Auditor& auditor, const std::optional<AuditedSurrogates>& shared,
                                        const std::vector<Grid>& grids) {
    std::vector<std::string> names = auditor.inputs.grids;
    for (const auto& [name, file] : auditor.inputs.files) {
        const std::string folder = name.substr(0, name.find('/'));
        const bool is_grid =
            std::any_of(grids.begin(), grids.end(), [&](const Grid& grid) { return grid.name == folder; });
        if (auditor.inputs.grids.empty() && name.ends_with("/SRGDESC") && is_grid) { names.push_back(folder); }
    }
    for (const Grid& grid : grids) {
        if (names.empty() && shared && shared->header && shared->header->name == grid.name) {
            names.push_back(grid.name);
        }
    }
    if (names.empty() && (grids.size() == 1 || (shared && !shared->header))) { names.push_back(grids.front().name); }
    for (const Grid& grid : names.empty() && !shared ? grids : std::vector<Grid>{}) { names.push_back(grid.name); }
    if (names.empty()) { throw InputError{"the files do not say which grid is meant", "Name it with --grid."}; }
    return names;
}

}  // namespace

void audit_gridding(Auditor& auditor) {
    const auto is_point = [](const AuditedSource& source) { return source.position.has_value(); };
    const bool has_counties = !std::all_of(auditor.sources.begin(), auditor.sources.end(), is_point);
    const auto lacks = [&](const std::string& name) {
        auditor.report(Problem::Effect::stops, {},
                       fmt::format("the set has no {}; --file NAME=PATH adds a file from elsewhere", name));
    };
    if (auditor.file("GRIDDESC") == nullptr) { return lacks("GRIDDESC"); }
    std::vector<Grid> grids;
    try {
        grids = read_grids_as_smoke(*auditor.file("GRIDDESC"));
    } catch (const InputError& error) {
        auditor.report(Problem::Effect::stops, {}, std::string{split(error.what(), '\n').front()});
        return;
    }
    check_settings(auditor);
    const double earth = earth_of(auditor);
    if (auditor.file("AGREF") == nullptr && has_counties) { lacks("AGREF"); }
    const CrossReference xref = auditor.file("AGREF") != nullptr ? read_agref_as_smoke(auditor) : CrossReference{};
    const auto shared = auditor.file("SRGDESC") != nullptr
                            ? std::optional{read_as_smoke(*auditor.file("SRGDESC"), auditor)}
                            : std::nullopt;
    const auto names = grids_to_audit(auditor, shared, grids);
    for (const Grid& grid : auditor.inputs.grids.empty() && !shared ? grids : std::vector<Grid>{}) {
        if (!has(names, grid.name)) {
            auditor.report(Problem::Effect::doubt, Place{auditor.file("GRIDDESC")->string()},
                           fmt::format("grid {} has no SRGDESC, and is not checked", grid.name));
        }
    }
    for (const auto& name : names) {
        Grid grid = grid_of_set(name, grids, *auditor.file("GRIDDESC"));
        grid.earth_radius = earth;
        grid.validate();
        GridAuditor on_grid{auditor, grid};
        const auto own = auditor.file(name + "/SRGDESC") != nullptr
                             ? std::optional{read_as_smoke(*auditor.file(name + "/SRGDESC"), auditor)}
                             : std::nullopt;
        if (const auto& surrogates = own ? own : shared; surrogates && !surrogates->for_polygons) {
            on_grid.place_counties(*surrogates, xref, grids);
        }
        if (!own && !shared && has_counties) { lacks("SRGDESC for " + name); }
        on_grid.place_points();
        auditor.audit.grids.push_back(on_grid.take());
    }
}

}  // namespace wellgrid
