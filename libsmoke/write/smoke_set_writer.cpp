#include <fmt/core.h>

#include <utility>

#include "agpro/surrogate_text.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "machine/parallel.hpp"
#include "places/countries.hpp"
#include "profiles/profiles.hpp"
#include "rules/smoke_settings.hpp"
#include "rules/time_zones.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"
#include "write/joining.hpp"
#include "write/point_keys.hpp"
#include "write/smoke_limits.hpp"
#include "write/temporal.hpp"

namespace wellgrid {
namespace {

/// The months in which a source has tons and falls back on the year's surrogate, such as `1 2 12`.
std::string months_by_year(const SmokeSet& set, std::size_t target, std::size_t source) {
    const Months shares = set.months_of(source);
    std::vector<std::string> months;
    for (std::size_t month = 1; month <= shares.size(); ++month) {
        if (shares.at(month - 1) > 1e-12 &&
            set.ledgers[set.slot_of(target, month)][set.place_in_distinct[source]].by_year > 0) {
            months.push_back(std::to_string(month));
        }
    }
    return join(months, " ");
}

void write_ledger_rows(const SmokeSet& set, std::size_t target, OutputFile& file) {
    constexpr std::size_t bytes_at_a_time = 1'000'000;
    const std::string& grid = set.targets[target].grid.name;
    std::string text;
    const auto add_row = [&](const SourceRow& source, const LedgerEntry& entry, std::string_view surrogate,
                             double elevated, std::string_view months_by_year = {}) {
        text.append(grid).append(",").append(source.county.text()).append(",").append(source.scc).append(",") +=
            source.pollutant;
        const std::size_t start = text.size();
        append_number(text += ',', source.tons);
        const std::size_t length = text.size() - start;
        for (const double tons : {entry.on_grid, entry.off_grid, entry.gap_filled, elevated}) {
            if (tons == source.tons) {  // as it nearly always is in one column, whose text is then at hand
                text.append(text, start, length);
            } else {
                append_number(text += ',', tons);
            }
        }
        text.append(",").append(surrogate);
        if (set.is_by_month()) {
            append_number(text += ',', entry.by_year);
            text.append(",").append(months_by_year);
        }
        text += '\n';
        if (text.size() > bytes_at_a_time) {
            file.append(text);
            text.clear();
        }
    };
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        const LedgerEntry entry = set.ledger_entry(target, i);
        add_row(set.sources[i], entry, entry.unplaced ? "none" : std::to_string(entry.surrogate), 0,
                entry.by_year > 0 ? months_by_year(set, target, i) : "");
    }
    std::map<std::tuple<Fips, std::string, std::string>, std::pair<LedgerEntry, double>>
        points;  // each entry is paired with its elevated tons
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        const Emission& emission = set.points[i].emission;
        auto& [entry, elevated] = points[{emission.county, emission.scc, emission.pollutant}];
        (set.point_cells[target][i] ? entry.on_grid : entry.off_grid) += emission.tons;
        elevated += set.points[i].elevated ? emission.tons : 0;
    }
    for (const auto& [key, sums] : points) {
        add_row({std::get<0>(key), std::get<1>(key), std::get<2>(key), sums.first.on_grid + sums.first.off_grid},
                sums.first, "point", sums.second);
    }
    file.append(text);
}

/// Lists the surrogates in use that have no row on the grid. The list is empty if no surrogate has a row there.
std::vector<Surrogate> wholly_off_grid(const SmokeSet& set, const Target& target, const TargetSurrogates& surrogates) {
    std::set<int> on_grid;
    for (const Surrogate& surrogate : surrogates.filled) {
        const auto has_cells = [](const RegionWeights& region) { return !region.cells.empty(); };
        if (std::any_of(surrogate.regions.begin(), surrogate.regions.end(), has_cells)) {
            on_grid.insert(surrogate.code);
        }
    }
    std::set<int> used;
    if (!set.ledgers.empty()) {
        for (const LedgerEntry& entry : set.ledgers.front()) { used.insert(entry.surrogate); }
    }
    std::vector<Surrogate> off_grid;
    for (const Surrogate& surrogate : surrogates.filled) {
        if (!target.polygons && !on_grid.empty() && used.contains(surrogate.code) &&
            !on_grid.contains(surrogate.code)) {
            off_grid.push_back({surrogate.code, surrogate.name, surrogate.label, {}});
        }
    }
    return off_grid;
}

std::string placeholder_rows(const std::vector<Surrogate>& surrogates, const Target& target) {
    std::string text =
        surrogate_header(target) +
        "# Grdmat fails on a surrogate that has no row on the grid, so each of these has one for no county.\n";
    for (const Surrogate& surrogate : surrogates) { text += fmt::format("{}\t00000\t1\t1\t0\n", surrogate.code); }
    return text;
}

/// `check` tells a county that the grid's edge cuts from one that loses tons by its outline. These have none.
std::string cut_regions_lines(const SmokeSet& set, const TargetSurrogates& surrogates) {
    std::set<std::string> regions;
    for (const Surrogate& surrogate : surrogates.filled) {
        if (!set.platform || set.origins.at(surrogate.code) != Origin::platform) { continue; }
        for (const RegionWeights& region : surrogate.regions) {
            const Fips code{static_cast<std::uint32_t>(whole_number(region.region).value_or(0))};
            if (region.share_on_grid() < 1 && (is_foreign(code) || county_name(code).empty())) {
                regions.insert(region.region);
            }
        }
    }
    std::string text;
    for (const std::string& region : regions) { text += fmt::format("{}{}\n", cut_region_mark, region); }
    return text;
}

/// `month` ends the files' names: it is blank for the year, or like `_01`.
void write_target(const SmokeSet& set, const Target& target, const TargetSurrogates& surrogates,
                  const std::string& month, const SmokeSetOptions& options, OutputFolder& output) {
    if (surrogates.filled.empty()) { return; }
    const std::string folder = set.folder + target.grid.name + "/";
    OutputFile agpro = output.create(folder + "AGPRO" + month);
    agpro.append(agpro_preamble(surrogates.filled, target) +
                 fmt::format("#IOAPI_ISPH={}\n", ioapi_sphere(target.grid.earth_radius)) +
                 cut_regions_lines(set, surrogates));
    std::vector<std::string> rows(pipeline_slots());
    std::vector<std::size_t> numbers(rows.size());
    std::size_t next = 0;
    run_pipeline([&](std::size_t slot) { return (numbers[slot] = next++) < surrogates.filled.size(); },
                 [&](std::size_t slot) { rows[slot] = surrogate_rows(surrogates.filled[numbers[slot]], target); },
                 [&](std::size_t slot) { agpro.append(std::exchange(rows[slot], {})); });
    const std::vector<Surrogate> off_grid = wholly_off_grid(set, target, surrogates);
    output.write(folder + "SRGDESC" + month,
                 srgdesc_text(surrogates.filled, target, "AGPRO" + month) + srgdesc_rows(off_grid, "OFF_GRID" + month));
    if (!off_grid.empty()) { output.write(folder + "OFF_GRID" + month, placeholder_rows(off_grid, target)); }
    if (set.platform && !set.platform->srgdesc_file.empty() && has_header_of(*set.platform, target)) {
        output.write(folder + "SRGDESC_MERGED" + month, merged_srgdesc(set, surrogates.filled, off_grid, month));
    }
    if (!options.epa_files) { return; }
    for (std::size_t i = 0; i < surrogates.unfilled.size(); ++i) {
        for (const auto& [surrogate, kind] :
             {std::pair{&surrogates.unfilled.at(i), "NOFILL"}, {&surrogates.filled[i], "FILL"}}) {
            output.write(fmt::format("{}{}_{}_{}.txt", folder, upper(fold(surrogate->label)), surrogate->code, kind),
                         agpro_text({surrogate, 1}, target));
        }
    }
}

/// Lets everyone who may read the script run it. On a file system without that permission, `bash run-smoke.sh` works.
void make_executable(const std::filesystem::path& script) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const auto readers = static_cast<unsigned>(fs::status(script, ignored).permissions()) & 0444U;
    fs::permissions(script, static_cast<fs::perms>(readers >> 2U), fs::perm_options::add, ignored);
}

std::string costcy_of(const SmokeSet& set) {
    std::set<Fips> counties;
    for (const Emission& source : set.distinct) { counties.insert(source.county); }
    for (const PointSource& point : set.points) { counties.insert(point.emission.county); }
    const auto zoned = std::find_if(counties.begin(), counties.end(), has_time_zone);
    return costcy_text(counties, set.year, zoned == counties.end() ? Fips{} : *zoned);
}

bool has_county_file(const SmokeSet& set) { return set.has_inventory && (!set.sources.empty() || set.points.empty()); }

void write_county_file(const SmokeSet& set, OutputFolder& output) {
    std::vector comments{"#DESC " + smoke_comment(set.description, 400)};
    for (const std::string& caution : set.cautions) { comments.push_back(caution_line(caution)); }
    comments.insert(comments.end(), set.given_comments.begin(), set.given_comments.end());
    OutputFile file = output.create(set.folder + "nonpoint.csv");
    file.append(ff10_header({.year = set.year, .comments = comments}));
    file.append(nonpoint_rows(set.given ? set.estimated : set.sources, set.year));
    if (set.given) {
        set.given->text.for_each_block([&](std::string_view text) { file.append(text); });
    }
}

std::string coarse_rows(const SetSpeciation& speciation) {
    if (!speciation.has_coarse) { return {}; }
    std::string text =
        "# SMKINVEN_FORMULA makes PMC, and stops unless a sector has both PM10 and PM2_5, if only as 0 t.\n";
    for (const auto& [name, code] : speciation.zero_names) { text += invtable_row(name, code, 0); }
    return text + invtable_row("PMC", "PMC", 1);
}

/// Smkmerge loses county sources if there are just as many point sources, and some are elevated. This is then the
/// row of one more point, with no tons; otherwise it is empty.
std::string extra_point(const SmokeSet& set) {
    if (std::ranges::none_of(set.points, &PointSource::elevated) || set.points.size() < set.distinct.size()) {
        return {};
    }
    std::set<std::tuple<Fips, PointIds, std::string_view>> sources;
    for_each_point(set, [&](const PointIds& ids, const PointSource& point) {
        sources.emplace(point.emission.county, ids, point.emission.scc);
    });
    if (sources.size() != set.distinct.size()) { return {}; }
    const PointSource& like = set.points.front();
    return fmt::format(
        "# No real source. run-smoke.sh adds it, to make the number of points unlike that of the county sources.\n"
        "US,{},,WELLGRID_NONE,1,1,1,,,,,{},{},0,,,2,1,1,70,,1,,{},{}\n",
        like.emission.county.text(), like.emission.scc, like.emission.pollutant, like.lon, like.lat);
}

/// Makes the files that SMOKE needs to turn the inventories into hourly emissions of model species.
std::map<std::string, std::string> inventory_files(const SmokeSet& set) {
    const SetSpeciation& speciation = set.speciation;
    std::map<std::string, std::string> files{
        {"INVTABLE", invtable_text(set.pollutants, speciation.integrated_haps) + coarse_rows(speciation)},
        {"COSTCY", costcy_of(set)},
        {"HOLIDAYS", "# region (0),month,day,year,the weekday that it is like. Wells keep no holidays.\n"},
        {"GSREF", speciation.gsref},
        {"GSPRO", speciation.gspro},
        {"GSCNV", speciation.gscnv}};
    std::erase_if(files, [](const auto& file) { return file.second.empty() && file.first != "INVTABLE"; });
    if (has_county_file(set)) { files.merge(inventory_lists(InventoryKind::nonpoint)); }
    files.merge(temporal_files(set));
    if (!set.points.empty()) {
        files.merge(inventory_lists(InventoryKind::point));
        files["PSTK"] = pstk_text();
        if (std::string extra = extra_point(set); !extra.empty()) { files[extra_point_file] = std::move(extra); }
    }
    return files;
}

std::vector<Grid> grids_of(const std::vector<Target>& targets) {
    std::vector<Grid> grids;
    for (const auto& target : targets) {
        if (!target.polygons) { grids.push_back(target.grid); }
    }
    return grids;
}

std::map<std::string, std::string> shared_files(const SmokeSet& set, const std::vector<Target>& targets) {
    std::map<std::string, std::string> files = set.more_files;
    const std::vector<Grid> grids = grids_of(targets);
    if (!grids.empty()) { files["GRIDDESC"] = griddesc_text(grids); }
    if (const std::vector<Grid> asked = grids_of(set.targets);
        set.has_inventory && griddesc_text(asked) != griddesc_text(grids)) {
        files[std::string{models_griddesc}] = griddesc_text(asked);
    }
    if (!set.surrogates.empty() && !set.surrogates.front().filled.empty()) {
        files["AGREF"] = agref_text(set.xref, set.xref_note);
    }
    if (set.has_inventory) { files.merge(inventory_files(set)); }
    return files;
}

}  // namespace

std::map<std::string, std::string> inventory_lists(InventoryKind kind) {
    if (kind == InventoryKind::nonpoint) { return {{"ARINV", "#LIST\nnonpoint.csv\n"}}; }
    return {{"PTINV", "#LIST\npoint.csv\n"}, {"PELVCONFIG", pelvconfig_text()}};
}

void write_smoke_set(const SmokeSet& set, const SmokeSetOptions& options, OutputFolder& output) {
    const std::vector<Target> targets = targets_for_smoke(set);
    std::vector<std::function<void()>> tasks;
    if (has_county_file(set) && !set.more_files.contains("ARINV")) {
        tasks.emplace_back([&] { write_county_file(set, output); });
    }
    tasks.emplace_back([&] {
        auto files = shared_files(set, targets);
        std::vector<std::string> names;
        for (const auto& [name, text] : files) { names.push_back(name); }
        files.merge(smoke_scripts(set, targets, names));
        for (const auto& [name, text] : files) { output.write(set.folder + name, text); }
        if (files.contains("run-smoke.sh")) { make_executable(output.staging_folder() / set.folder / "run-smoke.sh"); }
        if (set.platform && !set.platform->agref_file.empty()) {
            output.write(set.folder + "AGREF_MERGED", merged_agref(set));
        }
    });
    for (std::size_t t = 0; t < set.surrogates.size(); ++t) {
        const std::string month = t < targets.size() ? "" : month_ending(t / targets.size());
        tasks.emplace_back([&, t, month] {
            write_target(set, targets[t % targets.size()], set.surrogates[t], month, options, output);
        });
    }
    for (const auto& inventory : set.inventories) {
        tasks.emplace_back([&] {
            OutputFile file = output.create(set.folder + inventory.first);
            inventory.second->for_each_block([&](std::string_view text) { file.append(text); });
        });
    }
    in_parallel(tasks);
}

void write_ledger(const SmokeSet& set, OutputFolder& output) {
    if (!set.has_inventory || set.targets.empty()) { return; }
    OutputFile ledger = output.create(set.folder + "ledger.csv");
    ledger.append("grid,county,scc,pollutant,tons,on_grid,off_grid,gap_filled,elevated,surrogate");
    ledger.append(set.is_by_month() ? ",by_year,months_by_year\n" : "\n");
    for (std::size_t t = 0; t < set.targets.size(); ++t) { write_ledger_rows(set, t, ledger); }
}

}  // namespace wellgrid
