// This file reads GRIDDESC and AGREF, and checks whether the surrogates fit each grid.
#include "read/audit/gridding.hpp"

#include <fmt/core.h>

#include "agpro/surrogate_text.hpp"
#include "grids/grid_files.hpp"
#include "machine/parallel.hpp"
#include "read/matching.hpp"
#include "rules/smoke_grids.hpp"
#include "rules/smoke_settings.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

CrossReference read_agref_as_smoke(const std::filesystem::path& file, const Sector& sector, ProblemLog& log) {
    CrossReference xref;
    for_each_row(file, 300, 3, log, [&](const Fields& fields, const Place& at) {
        const auto region = region_key(fields[0]);
        const int code = signed_number(fields[2]).value_or(-1);
        const std::string scc = scc_key(fields[1].substr(0, 20));
        if (fields[0].empty() && fields[1].empty() && fields[2].empty()) { return; }
        if (!passes_as_integer(fields[2])) {
            log.report(Effect::stops, at, "this is not a row of region, SCC and surrogate code");
        } else if (!region) {
            if (!fields[0].starts_with('#')) {
                log.report(Effect::doubt, at, "its region is no code, so it serves no source");
            }
        } else if (!xref.add({*region, scc, code, at}) && xref.find(*region, scc)->code != code) {
            const TonsByPollutant tons = tons_matching(sector, fields[0], fields[1]);
            log.report(tons.empty() ? Effect::doubt : Effect::moves, at,
                       "this region and SCC have another surrogate already, and only one is used", tons);
        }
    });
    return xref;
}

/// SMOKE counts the cells between the grid's origin and the header's by truncating, where it should round. So it
/// refuses a distance that is just under a whole number of cells.
bool is_a_little_short(const Grid& grid, const Grid& header) {
    const auto fraction_of = [](double cells) { return std::abs(cells - std::trunc(cells)); };
    return fraction_of((grid.origin.x - header.origin.x) / header.cell_width) > 0.001 ||
           fraction_of((grid.origin.y - header.origin.y) / header.cell_height) > 0.001;
}

/// If a surrogate header's origin is wrong by whole cells, SMOKE takes the grid for a window on a larger one. The
/// mistake shows if GRIDDESC gives the header's grid another origin or, where it lacks that name, if the two grids are
/// of one size.
bool is_shifted(const Grid& grid, const Grid& header, Cell offset, const std::vector<Grid>& all_grids) {
    const auto named =
        std::find_if(all_grids.begin(), all_grids.end(), [&](const Grid& other) { return other.name == header.name; });
    const bool same_size = header.columns == grid.columns && header.rows == grid.rows;
    return named != all_grids.end() ? offset_between(*named, header) != Cell{} : same_size && offset != Cell{};
}

/// Lists the faults that keep the surrogates from serving the grid as they are meant to.
std::vector<Fault> misfits(const Grid& grid, const AuditedSurrogates& surrogates, bool has_sources,
                           const std::vector<Grid>& all_grids, const SmokeInputs& inputs) {
    if (surrogates.listed.empty()) { return {{Effect::stops, {}, "SRGDESC lists no surrogate that can be read"}}; }
    const Place listing{surrogates.listed.begin()->second.file};
    std::vector<Fault> faults;
    if (!surrogates.listed.contains(default_surrogate(inputs))) {
        faults.push_back({Effect::stops, listing,
                          fmt::format("the default surrogate {} is not listed; list it, or set SMK_DEFAULT_SRGID",
                                      setting_of(inputs, "SMK_DEFAULT_SRGID", "100"))});
    }
    const Effect if_used = has_sources ? Effect::stops : Effect::doubt;
    if (surrogates.for_polygons) { faults.push_back({if_used, listing, std::string{why_smoke_stops_on_polygons}}); }
    if (!surrogates.header) { return faults; }
    const Grid& header = *surrogates.header;
    const auto offset = offset_between(grid, header);
    if (!offset) {
        faults.push_back(
            {Effect::stops, header.defined_at,
             "the header's projection, cell size or origin does not fit GRIDDESC; its numbers must be in metres"});
    } else if (const std::string why = why_smoke_stops_on_counties(grid); !why.empty()) {
        faults.push_back({if_used, grid.defined_at, why, 1, true});
    } else if (is_a_little_short(grid, header)) {
        faults.push_back({if_used, grid.defined_at,
                          fmt::format("the origin lies a little short of a whole number of cells from the surrogates', "
                                      "which SMOKE refuses; move it 0.0001 cells away from theirs")});
    } else if (is_shifted(grid, header, *offset, all_grids)) {
        faults.push_back({Effect::moves, header.defined_at,
                          "the header's origin is not the grid's, so SMOKE shifts every cell as if it were a window"});
    }
    const std::string earth = setting_of(inputs, "IOAPI_ISPH");
    if (!earth.empty() && !surrogates.earth.empty() && parse_number(earth) != parse_number(surrogates.earth)) {
        faults.push_back({Effect::moves, Place{inputs.script},
                          fmt::format("IOAPI_ISPH is {}, but the surrogates were made for {}", earth, surrogates.earth),
                          0});
    }
    return faults;
}

Problem& tally_on(const Grid& grid, const Fault& fault, ProblemLog& log) {
    Problem& problem = log.tally(grid.name, fault.effect, fault.place, fault.text);
    problem.grid = grid.name;
    problem.is_smokes_alone = fault.is_smokes_alone;
    return problem;
}

/// The inputs that are the same for every grid.
struct SharedInputs {
    const SmokeInputs& inputs;
    const Regions& counties;
    const std::vector<Grid>& grids;
    const CrossReference& xref;
    bool with_cells = false;
};

SectorPlaces counties_on(const Grid& grid, const Sector& sector, const AuditedSurrogates& surrogates,
                         const SharedInputs& set, ProblemLog& log) {
    for (const Fault& fault : misfits(grid, surrogates, !sector.sources.empty(), set.grids, set.inputs)) {
        tally_on(grid, fault, log).tons = fault.share > 0 ? tons_matching(sector) : TonsByPollutant{};
    }
    const auto offset = surrogates.header ? offset_between(grid, *surrogates.header) : std::nullopt;
    if (!surrogates.header || !offset) { return {}; }
    const Spreading by{grid,     surrogates, *surrogates.header, *offset,
                       set.xref, set.inputs, set.counties,       set.with_cells};
    for (const Fault& fault : unused_faults(sector, by)) { tally_on(grid, fault, log); }
    return place_counties(sector, by);
}

void report_footprints(const GriddedSectors& gridded, const Sectors& sectors, ProblemLog& log) {
    std::array<bool, 2> misses_grid{};
    for (std::size_t s = 0; s < sectors.size(); ++s) {
        const SectorPlaces& places = gridded.places.at(s);
        misses_grid.at(s) = !places.of_source.empty();
        for (std::size_t i = 0; i < places.of_source.size(); ++i) {
            const Footprint& footprint = places.footprints[places.of_source[i]];
            misses_grid.at(s) = misses_grid.at(s) && footprint.on_grid == 0;
            for (const Fault& fault : footprint.faults) {
                add_tons(tally_on(gridded.grid, fault, log).tons, sectors.at(s).sources[i], fault.share);
            }
        }
    }
    for (std::size_t s = 0; s < sectors.size(); ++s) {
        if (!misses_grid.at(s)) { continue; }
        const bool other_runs = !misses_grid.at(1 - s) && !sectors.at(1 - s).sources.empty();
        tally_on(gridded.grid,
                 {other_runs ? Effect::doubt : Effect::stops, gridded.grid.defined_at,
                  fmt::format("no {} source lies on the grid, and Grdmat stops on that{}", s == 0 ? "county" : "point",
                              other_runs ? "; run the other sources alone, as run-smoke.sh does" : "")},
                 log);
    }
}

/// The county sources on each month's surrogates, if the grid has any. The year's have told what leaves the grid.
std::vector<SectorPlaces> counties_by_month(const Grid& grid, const Sector& sector, const SharedInputs& set,
                                            ProblemLog& log) {
    const auto name_of = [&](std::size_t month) { return grid.name + "/SRGDESC" + month_ending(month + 1); };
    std::vector<std::string> lacking;
    for (std::size_t month = 0; month < 12; ++month) {
        if (!set.inputs.files.contains(name_of(month))) { lacking.push_back(name_of(month)); }
    }
    if (!lacking.empty() && lacking.size() < 12) {
        log.report(Effect::stops, {}, "the set has surrogates by month, but no " + join(lacking));
    }
    if (!lacking.empty() || sector.sources.empty()) { return {}; }
    std::vector<SectorPlaces> months(12);
    std::vector<ProblemLog> logs(months.size());
    parallel_for(months.size(), [&](std::size_t month) {
        const auto surrogates = read_as_smoke(set.inputs.files.at(name_of(month)), grid.name, set.inputs, logs[month]);
        const SectorPlaces& places = months[month] = counties_on(grid, sector, surrogates, set, logs[month]);
        for (std::size_t i = 0; i < places.of_source.size(); ++i) {
            for (const Fault& fault : places.footprints[places.of_source[i]].faults) {
                if (fault.effect != Effect::off_grid) {
                    add_tons(tally_on(grid, fault, logs[month]).tons, sector.sources[i], fault.share / 12);
                }
            }
        }
    });
    for (ProblemLog& own : logs) { log.absorb(std::move(own)); }
    return months;
}

double earth_of(const SmokeInputs& inputs, bool has_points, ProblemLog& log) {
    const std::string setting = setting_of(inputs, "IOAPI_ISPH");
    if (setting.empty() && !inputs.script.empty()) {
        log.report(has_points ? Effect::moves : Effect::doubt, Place{inputs.script},
                   "IOAPI_ISPH is not set, so SMOKE puts points on an ellipsoid and not on the surrogates' sphere");
        return has_points ? grs80 : usual_earth_radius;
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

std::vector<std::string> grids_to_audit(const SmokeInputs& inputs, const std::optional<AuditedSurrogates>& shared,
                                        const std::vector<Grid>& grids) {
    if (!inputs.grids.empty()) { return inputs.grids; }
    const std::string in_settings = setting_of(inputs, "IOAPI_GRIDNAME_1", "$");
    if (!contains(in_settings, "$")) { return {in_settings}; }
    std::vector<std::string> names;
    const auto add_each = [&](const auto& is_meant) {
        if (!names.empty()) { return; }
        for (const Grid& grid : grids) {
            if (is_meant(grid)) { names.push_back(grid.name); }
        }
    };
    add_each([&](const Grid& grid) { return inputs.files.contains(grid.name + "/SRGDESC"); });
    std::sort(names.begin(), names.end());
    add_each([&](const Grid& grid) { return shared && shared->header && shared->header->name == grid.name; });
    add_each(
        [&](const Grid& grid) { return &grid == grids.data() && (grids.size() == 1 || (shared && !shared->header)); });
    add_each([&](const Grid&) { return !shared; });
    if (names.empty()) {
        throw InputError{"the files do not say which grid is meant",
                         fmt::format("Name it with {}.", setting_name("grid"))};
    }
    return names;
}

void report_lack(const std::string& name, ProblemLog& log) {
    log.report(Effect::stops, {},
               fmt::format("the set has no {}; {} adds a file from elsewhere", name,
                           setting_entry("logical_file", "NAME", "PATH")));
}

std::vector<Grid> grids_in(const std::filesystem::path* griddesc, ProblemLog& log) {
    try {
        if (griddesc != nullptr) { return read_grids_as_smoke(*griddesc); }
        report_lack("GRIDDESC", log);
    } catch (const InputError& error) { log.report(Effect::stops, {}, std::string{split(error.what(), '\n').front()}); }
    return {};
}

}  // namespace

std::vector<GriddedSectors> read_gridding(const SmokeInputs& inputs, const Sectors& sectors, const Regions& counties,
                                          bool with_cells, ProblemLog& log) {
    const auto* griddesc = file_of(inputs, "GRIDDESC");
    const std::vector<Grid> grids = grids_in(griddesc, log);
    if (grids.empty()) { return {}; }
    const bool has_counties = !sectors[0].sources.empty();
    const double earth = earth_of(inputs, !sectors[1].sources.empty(), log);
    const auto* agref = file_of(inputs, "AGREF");
    if (agref == nullptr && has_counties) { report_lack("AGREF", log); }
    const CrossReference xref = agref != nullptr ? read_agref_as_smoke(*agref, sectors[0], log) : CrossReference{};
    const auto surrogates_in = [&](const std::string& name, const std::string& grid) {
        const auto* file = file_of(inputs, name);
        return file != nullptr ? std::optional{read_as_smoke(*file, grid, inputs, log)} : std::nullopt;
    };
    const auto shared = surrogates_in("SRGDESC", "");
    const auto names = grids_to_audit(inputs, shared, grids);
    if (inputs.grids.empty() && !shared) {
        for (const Grid& grid : grids) {
            if (!has(names, grid.name) && !inputs.files.contains(grid.name + "/SRGDESC")) {
                log.report(Effect::doubt, Place{griddesc->string()},
                           "grid " + grid.name + " has no SRGDESC, and is not checked");
            }
        }
    }
    std::vector<GriddedSectors> result;
    for (const auto& name : names) {
        GriddedSectors& gridded = result.emplace_back(GriddedSectors{grid_of_set(name, grids, *griddesc), {}});
        gridded.grid.earth_radius = earth;
        gridded.grid.validate();
        const auto own = surrogates_in(name + "/SRGDESC", name);
        if (const auto& surrogates = own ? own : shared) {
            gridded.places[0] =
                counties_on(gridded.grid, sectors[0], *surrogates, {inputs, counties, grids, xref, with_cells}, log);
        } else if (has_counties) {
            report_lack("SRGDESC for " + name, log);
        }
        gridded.by_month =
            counties_by_month(gridded.grid, sectors[0], {inputs, counties, grids, xref, with_cells}, log);
        gridded.places[1] = place_points(sectors[1], gridded.grid);
        report_footprints(gridded, sectors, log);
    }
    return result;
}

}  // namespace wellgrid
