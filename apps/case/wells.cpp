#include <fmt/core.h>
#include <glob.h>

#include "case/case.hpp"
#include "columns/layout_keys.hpp"
#include "machine/parallel.hpp"
#include "places/coverage.hpp"
#include "places/owners.hpp"
#include "sets/set_keys.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A case file has no shell to expand `2016_*.xlsx` for it.
std::vector<std::filesystem::path> matching(const std::filesystem::path& pattern) {
    glob_t found{};
    const bool has_wildcard =
        pattern.filename().string().find_first_of("*?") != std::string::npos && !std::filesystem::exists(pattern);
    // NOLINTNEXTLINE(concurrency-mt-unsafe): only this thread expands patterns
    if (!has_wildcard || ::glob(pattern.c_str(), 0, nullptr, &found) != 0) { return {pattern}; }
    std::vector<std::filesystem::path> paths{found.gl_pathv, found.gl_pathv + found.gl_pathc};
    ::globfree(&found);
    return paths;
}

/// The areas' names are only for the summary, so a layer without any will do.
std::shared_ptr<const Regions> read_tribal_land(const LayerSource& source) {
    try {
        return Regions::read(source, "NAME");
    } catch (const InputError&) { return Regions::read(source, Regions::whole_layer); }
}

void assign_owners(const Setting& settings, Results& results) {
    WellSet& set = results.wells;
    const Setting* layer = settings.find("owners");
    const auto owners =
        layer == nullptr ? nullptr : Regions::read(layer_source(*layer), settings.text_or("owner_id", "owner"));
    if (!owners && !results.tribal_land && !set.roles.contains("owner")) { return; }
    std::map<Label, Label> usual;
    std::map<std::string, std::size_t> on_tribal_land;
    for (Well& well : set.wells) {
        const Point position{well.lon, well.lat};
        if (const auto owner =
                owners && well.located() && well.owner == 0 ? owners->region_at(position) : std::nullopt) {
            well.owner = set.labels.add(owners->id(*owner));
        }
        if (!usual.contains(well.owner)) { usual[well.owner] = set.labels.add(owner_named(set.labels[well.owner])); }
        well.owner = usual[well.owner];
        const auto area =
            results.tribal_land && well.located() ? results.tribal_land->region_at(position) : std::nullopt;
        well.tribal = well.tribal || area || set.labels[well.owner] == tribal_owner;
        if (area) { ++on_tribal_land[results.tribal_land->id(*area)]; }
    }
    for (const auto& [name, wells] : on_tribal_land) {
        results.notes.push_back(
            fmt::format("Tribal land{}: {}.", name == Regions::whole_layer ? "" : ", " + name, counted(wells, "well")));
    }
    if ((owners || results.tribal_land) && results.coverage.without_position.wells > 0) {
        results.warnings.push_back(
            fmt::format("the layers of ownership cannot place {} without a position; they count as not tribal unless a "
                        "column says so.",
                        counted(results.coverage.without_position.wells, "well")));
    }
}

std::string describe_part(const Coverage::Part& part, const Coverage::Part& whole) {
    const double percent = 100 * part.share_of(whole);
    return fmt::format("{} % of the {} ({}, {} bbl of oil, {} MCF of gas)",
                       percent < 0.001 ? "under 0.001" : fmt::format("{:.3g}", percent),
                       whole.produced.oil + whole.produced.gas > 0 ? "production" : "wells",
                       counted(part.wells, "well"), with_commas(part.produced.oil), with_commas(part.produced.gas));
}

/// Findings after which the totals may be wrong: the first of each kind is not left to findings.csv.
void warn_of_doubts(Results& results) {
    std::vector<std::string_view> kinds{"volume not read",        "period not read", "part of a year",
                                        "no column for the year", "doubtful volume", "overlapping production",
                                        "ambiguous key",          "county numbers",  "amended report"};
    for (const Finding& finding : results.wells.findings) {
        // A header file may well have columns of test rates or cumulative volumes.
        const bool settled = finding.what == "volume not read" && results.wells.roles.contains("oil") &&
                             results.wells.roles.contains("gas");
        if (!settled && std::erase(kinds, finding.what) != 0) {
            results.warnings.push_back(fmt::format("{}: {}: {}.", finding.place.text(), finding.what, finding.why));
        }
    }
}

void judge_coverage(const Setting& settings, Results& results) {
    const Coverage& coverage = results.coverage;
    const bool by_county = results.regions == results.counties;
    if (by_county &&
        100 * coverage.without_county.share_of(coverage.all) > number_or(settings, "max_without_county", 25, 100)) {
        const auto& findings = results.wells.findings;
        const auto first = std::find_if(findings.begin(), findings.end(), [](const Finding& f) {
            return f.what == "no county" && f.action == Action::set_aside;
        });
        const auto unknown =
            std::find_if(findings.begin(), findings.end(), [](const Finding& f) { return f.what == "unknown county"; });
        const auto unmatched =
            std::find_if(findings.begin(), findings.end(), [](const Finding& f) { return f.what == "unmatched well"; });
        const char* join_hint =
            unmatched == findings.end()
                ? ""
                : "Some wells are in no file that describes wells; --column id=NAME names the key to join on. ";
        throw InputError{
            first->place,
            fmt::format("{} has no county, beginning with this well: {}{}",
                        describe_part(coverage.without_county, coverage.all), first->why,
                        unknown == findings.end() ? "" : ". Also, " + unknown->why),
            std::string{join_hint} +
                "Add a file or a column with API numbers, counties or positions, or check --state and --crs. "
                "To go on without these wells, raise --max-without-county."};
    }
    if (by_county && coverage.without_county.wells > 0) {
        results.warnings.push_back(describe_part(coverage.without_county, coverage.all) +
                                   " has NO COUNTY, and is in no result.");
    }
    if (coverage.without_position.wells > 0) {
        results.warnings.push_back(
            describe_part(coverage.without_position, coverage.all) +
            " has NO USABLE POSITION. It keeps its emissions, which are placed like the rest of its county's.");
    }
}

}  // namespace

WellReading well_reading(const Request& request, int year) {
    const Setting& settings = request.settings;
    WellReading reading{.year = year};
    const Layout shared = layout_from(settings);
    for (const auto& file : paths_of(settings, "layout")) { reading.layouts.push_back(read_layout(file)); }
    auto patterns = paths_of(settings, "wells");
    if (request.command == "inspect" || request.command == "init") {
        patterns.insert(patterns.begin(), request.operands.begin(), request.operands.end());
    }
    for (const auto& pattern : patterns) {
        for (auto& path : matching(pattern)) { reading.files.push_back({std::move(path), shared}); }
    }
    for (const auto& table : settings.items_of("file")) {
        auto keys = layout_keys();
        keys.emplace_back("path");
        table.allow(keys);
        Layout own = shared;
        own.overlay(layout_from(table));
        for (auto& path : matching(table.at("path").path())) { reading.files.push_back({std::move(path), own}); }
    }
    return reading;
}

void read_counties(const Setting& settings, Results& results) {
    const Setting* own = settings.find("counties");
    results.regions = own == nullptr ? Regions::read(Regions::us_counties())
                                     : Regions::read(layer_source(*own, settings.text_or("counties_crs")),
                                                     settings.text_or("county_id"));
    results.counties = results.regions->are_counties() ? results.regions : Regions::read(Regions::us_counties());
    if (const Setting* tribal = settings.find("tribal")) {
        results.tribal_land = read_tribal_land(layer_source(*tribal));
    }
}

void load_wells(const Request& request, Results& results, bool keep_months) {
    WellReading reading = well_reading(request, results.year);
    reading.keep_months = keep_months;
    results.has_wells = !reading.files.empty();
    results.wells.year = results.year;
    // The first task runs on this thread, so the later steps reuse the memory that reading the wells gives back.
    in_parallel({[&] {
                     if (results.has_wells) { results.wells = read_wells(reading, proj_reprojector()); }
                 },
                 [&] { read_counties(request.settings, results); }});
    if (!results.has_wells) { return; }
    place_wells(results.wells, *results.counties, number_or(request.settings, "tolerance_km", 10));
    results.coverage = coverage_of(results.wells);
    if (request.command != "inspect") {
        judge_coverage(request.settings, results);
        warn_of_doubts(results);
    }
    assign_owners(request.settings, results);
}

}  // namespace wellgrid
