#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "placing/gridding_matrix.hpp"
#include "read/audit/controls.hpp"
#include "read/audit/elevated.hpp"
#include "read/audit/set_as_read.hpp"
#include "read/profiles/speciation_files.hpp"
#include "read/profiles/stated_months.hpp"
#include "read/settings.hpp"
#include "rules/smoke_settings.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// SMOKE's program Temporal looks up each county's time zone in COSTCY, unless the inventory has only one county.
void audit_counties(const Sector& sector, const Costcy& costcy, bool has_timing, ProblemLog& log) {
    const auto elsewhere = [&](const AuditedSource& source) { return source.region != sector.sources.front().region; };
    const bool asks = has_timing && std::any_of(sector.sources.begin(), sector.sources.end(), elsewhere);
    for (const AuditedSource& source : sector.sources) {
        const bool is_listed = costcy.counties.contains(source.region);
        const auto report = [&](Effect effect, const std::string& text) {
            add_tons(log.tally("", effect, costcy.place.value_or(Place{}), text).tons, source);
        };
        if (asks && !(is_listed && costcy.states.contains(source.region / 1000))) {
            report(Effect::stops,
                   fmt::format("county {:05}{} is not listed", source.region, is_listed ? "'s state" : ""));
        } else if (!costcy.clock_of(source.region).is_stated) {
            report(has_timing ? Effect::moves : Effect::doubt,
                   fmt::format("county {:05} {}, so it is taken to be {} hours behind UTC", source.region,
                               is_listed ? "has no time zone that SMOKE knows in columns 40 to 42" : "is not listed",
                               costcy.otherwise.hours_behind_utc));
        }
    }
}

/// A set may lack all the files of one of SMOKE's steps, since users can bring their own. Having only some is a fault.
void report_lacking(const SmokeInputs& inputs, const Sectors& sectors, ProblemLog& log) {
    const auto names = files_lacking(inputs, sectors);
    for (const auto& [name, partner] : {std::pair{"ATREF", "ATPRO_MONTHLY"}, {"PTREF", "PTPRO_MONTHLY"}}) {
        if (has(names, name) && file_of(inputs, partner) != nullptr) {
            log.report(Effect::stops, {},
                       fmt::format("the set has {}, but no {} to give it to sources", partner, name));
        }
    }
    if (!names.empty()) {
        log.report(Effect::doubt, {},
                   fmt::format("for hourly emissions SMOKE also needs {}; {} checks yours with the set", join(names),
                               setting_entry("logical_file", "NAME", "PATH")));
    }
}

void audit_elevated_on(const GriddedSectors& gridded, const SetAsRead& set, ProblemLog& log) {
    if (gridded.grid.projection.type != Projection::equatorial_mercator) { return; }
    const SectorPlaces& places = gridded.places[1];
    for (std::size_t i = 0; i < set.elevated.size(); ++i) {
        if (!set.elevated[i] || places.footprints[places.of_source[i]].on_grid == 0) { continue; }
        Problem& problem = log.tally(
            gridded.grid.name, Effect::stops, gridded.grid.defined_at,
            "Elevpoint stops on a grid of type 7; with SMK_ELEV_METHOD=0 every stack joins the surface layer");
        problem.grid = gridded.grid.name;
        problem.is_smokes_alone = true;
        add_tons(problem.tons, set.sectors[1].sources[i]);
    }
}

/// Smkmerge knows the points from the county sources by their number alone. If the numbers are equal, it leaves out the
/// county sources that stand where the elevated stacks do.
void audit_equal_counts(const SetAsRead& set, const SmokeInputs& inputs, ProblemLog& log) {
    const std::vector<AuditedSource>& counties = set.sectors[0].sources;
    if (counties.empty() || counties.size() != set.sectors[1].sources.size() ||
        exists(std::filesystem::path{inputs.script}.replace_filename(extra_point_file))) {
        return;
    }
    for (std::size_t i = 0; i < set.elevated.size(); ++i) {
        if (!set.elevated[i]) { continue; }
        Problem& problem = log.tally("", Effect::doubt, Place{counties.front().place.file},
                                     "there are just as many county sources as point sources, so a Smkmerge of both "
                                     "takes some of them for elevated stacks and leaves them out; add a point of 0 t");
        add_tons(problem.tons, counties[i]);
    }
}

/// Adds a sector's tons to `cells`, which is by pollutant and then by cell.
void add_cell_tons(const Sector& sector, const SectorPlaces& places,
                   std::map<std::string, std::map<std::uint32_t, double>>& cells) {
    std::vector<GriddingMatrix::Group> groups;
    for (const Footprint& footprint : places.footprints) { groups.push_back({footprint.cells}); }
    const GriddingMatrix matrix{groups};
    std::map<std::string, std::vector<GriddingMatrix::Amount>> by_pollutant;
    for (std::size_t i = 0; i < places.of_source.size(); ++i) {
        if (matrix.row(places.of_source[i]).empty()) { continue; }
        for (const Emitted& emitted : sector.sources[i].emitted) {
            by_pollutant[emitted.code()].push_back({places.of_source[i], emitted.tons});
        }
    }
    for (const auto& [code, amounts] : by_pollutant) {
        auto& of_pollutant = cells[code];
        for (const auto& [cell, tons] : matrix.sums_of(amounts)) { of_pollutant[cell] += tons; }
    }
}

GridAudit tons_on(const GriddedSectors& gridded, const Sectors& sectors, bool with_cells) {
    GridAudit audit{gridded.grid};
    for (std::size_t s = 0; s < sectors.size(); ++s) {
        const Sector& sector = sectors.at(s);
        const SectorPlaces& places = gridded.places.at(s);
        for (std::size_t i = 0; i < places.of_source.size(); ++i) {
            add_tons(audit.on_grid, sector.sources[i], places.footprints[places.of_source[i]].on_grid);
        }
        if (with_cells) { add_cell_tons(sector, places, sector.of_points ? audit.point_cells : audit.nonpoint_cells); }
    }
    return audit;
}

/// Where SMOKE divides the VOC, the audit also gives the sum of the parts, which is what the inventory states.
void restore_voc(const Sectors& sectors, Audit& audit) {
    std::set<std::string> parts;
    for (const Sector& sector : sectors) {
        if (const auto own = sector.parts.find("VOC"); own != sector.parts.end()) {
            parts.insert(own->second.begin(), own->second.end());
        }
    }
    for (const std::string& part : parts) {
        if (audit.inventory.contains(part)) { audit.inventory["VOC"] += audit.inventory.at(part); }
        for (GridAudit& grid : audit.grids) {
            if (grid.on_grid.contains(part)) { grid.on_grid["VOC"] += grid.on_grid.at(part); }
            for (auto* cells : {&grid.nonpoint_cells, &grid.point_cells}) {
                if (!cells->contains(part)) { continue; }
                for (const auto& [cell, tons] : cells->at(part)) { (*cells)["VOC"][cell] += tons; }
            }
        }
    }
}

}  // namespace

std::vector<std::string> files_lacking(const SmokeInputs& inputs, const Sectors& sectors) {
    const bool has_counties = !sectors[0].sources.empty();
    const bool has_points = !sectors[1].sources.empty();
    std::vector<std::string> names;
    for (const auto& [name, needed] : {std::pair{"INVTABLE", true},
                                       {"COSTCY", true},
                                       {"HOLIDAYS", true},
                                       {"ATREF", has_counties},
                                       {"PTREF", has_points},
                                       {"PSTK", has_points},
                                       {"GSREF", true},
                                       {"GSPRO", true}}) {
        if (needed && (has_counties || has_points) && !inputs.files.contains(name)) { names.emplace_back(name); }
    }
    return names;
}

const Mechanism* stated_mechanism(const SmokeInputs& inputs) {
    const auto* gspro = file_of(inputs, "GSPRO");
    return gspro != nullptr && std::filesystem::is_regular_file(*gspro) ? mechanism_of(*gspro) : nullptr;
}

SetAsRead read_set(const SmokeInputs& inputs, const Regions& counties, SetReading reading) {
    ProblemLog log;
    audit_settings(inputs, log);
    const auto invtable = read_invtable(inputs, log);
    SetAsRead set{read_costcy(inputs, log)};
    set.sectors = {read_sector(inputs, false, invtable, set.costcy, reading.with_ignored_months, log),
                   read_sector(inputs, true, invtable, set.costcy, reading.with_ignored_months, log)};
    for (const InvtableRow& row : invtable.value_or(std::vector<InvtableRow>{})) {
        if (row.kept) { set.pollutants.push_back(row.name); }
    }
    if (const auto* gspro = invtable ? file_of(inputs, "GSPRO") : nullptr) {
        audit_gspro_header(*gspro, set.pollutants, log);
    }
    for (const Sector& sector : set.sectors) {
        set.pollutants.insert(set.pollutants.end(), sector.pollutants.begin(), sector.pollutants.end());
    }
    ProblemLog of_timing;
    ProblemLog of_speciation;
    // The longest task comes first, so that the threads finish at about the same time.
    in_parallel({[&] { set.grids = read_gridding(inputs, set.sectors, counties, reading.with_cells, log); },
                 [&] {
                     set.speciation = {read_speciation(inputs, set.sectors[0], of_speciation),
                                       read_speciation(inputs, set.sectors[1], of_speciation)};
                 },
                 [&] {
                     set.timing = {read_timing(inputs, set.sectors[0], of_timing),
                                   read_timing(inputs, set.sectors[1], of_timing)};
                     doubt_ignored_months(set.sectors[0], set.timing[0], of_timing);
                     doubt_ignored_months(set.sectors[1], set.timing[1], of_timing);
                 }});
    log.absorb(std::move(of_timing));
    log.absorb(std::move(of_speciation));
    if (set.costcy.place) {
        for (std::size_t s = 0; s < set.sectors.size(); ++s) {
            audit_counties(set.sectors.at(s), set.costcy, set.timing.at(s).has_value(), log);
        }
    }
    set.holidays = read_holidays(inputs, log);
    set.elevated = read_elevated(inputs, set.sectors[1], log);
    for (const GriddedSectors& gridded : set.grids) { audit_elevated_on(gridded, set, log); }
    audit_equal_counts(set, inputs, log);
    audit_controls(inputs, set.sectors, log);
    report_lacking(inputs, set.sectors, log);
    set.problems = log.sorted();
    set.unsupported = log.unsupported();
    return set;
}

Audit audit_smoke_inputs(const SmokeInputs& inputs, const Regions& counties, bool with_cells) {
    SetAsRead set = read_set(inputs, counties, {with_cells, true});
    Audit audit{std::move(set.problems)};
    for (const std::string& doubt : fit_to_model(set.sectors, set.speciation, stated_mechanism(inputs), "").doubts) {
        const auto next = std::ranges::find(audit.problems, Effect::off_grid, &Problem::effect);
        audit.problems.insert(next, {Effect::doubt, Place{inputs.files.at("GSPRO").string()}, "", doubt});
    }
    for (const Sector& sector : set.sectors) {
        for (const AuditedSource& source : sector.sources) {
            for (const Emitted& emitted : source.emitted) { audit.inventory[emitted.code()] += emitted.tons; }
        }
    }
    for (const GriddedSectors& gridded : set.grids) {
        audit.grids.push_back(tons_on(gridded, set.sectors, with_cells));
    }
    restore_voc(set.sectors, audit);
    return audit;
}

}  // namespace wellgrid
