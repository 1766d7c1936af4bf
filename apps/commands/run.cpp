// `run`, `surrogates` and `inventory`: one pipeline, of which the last two each take a half.
#include <fmt/core.h>

#include "commands/commands.hpp"
#include "exports/gridded_files.hpp"
#include "machine/parallel.hpp"
#include "output/outputs.hpp"
#include "profiles/profiles.hpp"
#include "report/report.hpp"
#include "sets/misplaced.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

class Run {
public:
    Run(const Request& request, Workspace& workspace, Console& console)
        : m_request{request},
          m_settings{request.settings},
          m_workspace{workspace},
          m_output{workspace.output()},
          m_console{console},
          m_wants_inventory{request.command != "surrogates"},
          m_wants_surrogates{request.command != "inventory"} {}

    void go() {
        prepare();
        read();
        make_whole_set();
        if (m_request.is_on("strict")) { refuse_set_aside(m_results.findings); }
        if (m_request.is_on("split_tribal") && is_run()) { make_tribal_sets(); }
        if (m_future_year != 0) { make_future_set(); }
        write();
        if (m_request.is_on("strict") && !m_results.problems.empty()) {
            throw InputError{describe(m_results.problems.front()), "Mend it, or run without --strict."};
        }
        const std::string wrote = m_workspace.commit(m_results.has_wells ? &m_results.wells : nullptr);
        m_console.progress("");
        for (const auto& warning : m_results.warnings) { m_console.warn(warning); }
        for (const auto& problem : m_results.problems) { m_console.warn(describe(problem)); }
        m_console.out << run_summary(m_results, m_request) << '\n' << wrote;
        if (is_run()) {
            m_console.out << fmt::format("Open {} for the map.\n", (m_output.path() / "report.html").string());
        }
    }

private:
    [[nodiscard]] bool is_run() const { return m_wants_inventory && m_wants_surrogates; }

    /// Whatever can be refused without reading the wells is refused here.
    void prepare() {
        for (const auto& file : well_reading(m_request, 0).files) { m_well_files.push_back(file.path); }
        m_has_sources = !m_well_files.empty() || asks_for_inventory(m_settings);
        if (m_wants_inventory && !m_has_sources) {
            throw UsageError{"there is nothing to estimate: give --wells FILE..., or a case file"};
        }
        if (m_has_sources && m_settings.find("year") == nullptr) {
            throw UsageError{"the year is missing: give --year YEAR"};
        }
        m_results.year = m_has_sources ? m_settings.at("year").integer(1859, 2200) : 0;
        m_future_year = is_run() ? future_year_of(m_settings) : 0;
        for (const auto& list : m_settings.items_of("write")) {
            const std::string text = list.text();
            for (const auto kind : split(text, ',')) {
                m_extras.push_back(Setting{"write", list.place, Setting::Kind::scalar, std::string{kind}}.one_of(
                    {"gpkg", "geotiff", "png", "netcdf"}));
            }
        }
        if (!m_wants_surrogates) { return; }
        m_targets = targets_of(m_settings, m_results.warnings);
        m_set = surrogate_set_of(m_settings, !m_well_files.empty());
        const auto is_own_source = [](const SurrogateSpec& spec) {
            return spec.written && spec.from != SurrogateSpec::From::wells;
        };
        if (!m_has_sources && std::none_of(m_set.surrogates.begin(), m_set.surrogates.end(), is_own_source)) {
            throw UsageError{"there is nothing to weigh: give --wells FILE..., --weights LAYER, or a case file"};
        }
        m_set.validate();
        m_results.set_name = m_set.name;
    }

    void read() {
        m_console.progress("reading");
        load_wells(m_request, m_results, m_wants_inventory);
        if (m_results.regions != m_results.counties && m_wants_inventory) {
            throw InputError{
                Place{m_results.regions->source()},
                "its identifiers are not county codes, and an inventory is by county",
                "Name its column of five-digit FIPS codes with --county-id, or use `wellgrid surrogates`."};
        }
        const bool needs_activity = m_wants_inventory || m_set.name != "custom";
        if (m_results.has_wells && m_results.coverage.all.wells == 0 && needs_activity) { refuse_idle_wells(); }
        if (!m_has_sources) { return; }
        m_console.progress("estimating");
        estimate_emissions(m_settings, m_results);
        auto& own = m_results.wells.findings;
        std::move(m_results.findings.begin(), m_results.findings.end(), std::back_inserter(own));
        m_results.findings = std::move(own);
    }

    [[noreturn]] void refuse_idle_wells() const {
        const WellSet& wells = m_results.wells;
        std::set<int> years;
        for (const auto& table : wells.tables) { years.insert(table.years.begin(), table.years.end()); }
        const Place at{wells.tables.size() == 1 ? wells.tables.front().name : ""};
        if (wells.wells.empty()) { throw InputError{at, "there are no wells below the header", "Check the file."}; }
        if (!wells.roles.contains("oil") && !wells.roles.contains("gas") && !wells.roles.contains("spud_date") &&
            years.empty()) {
            throw InputError{at, "the columns oil, gas and spud_date are all missing, so no well has any activity",
                             "Add a file of production or spuds, or name the column with --column oil=NAME. `wellgrid "
                             "inspect` shows what was recognised."};
        }
        throw InputError{at, fmt::format("no well produced, or was drilled or completed, in {}", m_results.year),
                         years.empty() ? "Check --year."
                                       : fmt::format("Check --year: the production runs from {} to {}.", *years.begin(),
                                                     *years.rbegin())};
    }

    SmokeSet& add_set(std::string folder, int year) {
        return m_results.sets.emplace_back(SmokeSet{.folder = std::move(folder),
                                                    .year = year,
                                                    .description = m_results.methods(),
                                                    .has_inventory = m_wants_inventory,
                                                    .targets = m_targets});
    }

    [[nodiscard]] InventoryWriter point_writer(const SmokeSet& set) const {
        return {m_output,
                set.folder + "point.csv",
                {.kind = InventoryKind::point, .year = set.year, .comments = {"#DESC Permitted sources"}}};
    }

    void add_profiles(SmokeSet& set, const Inventory& inventory, const std::function<bool(const Well&)>& takes) const {
        if (!m_wants_inventory) { return; }
        set.months = monthly_shares(*m_results.estimate, inventory, winter_of(m_settings), takes);
        if (std::string gsref = gsref_of(m_settings, inventory); !gsref.empty()) {
            set.more_files["GSREF"] = std::move(gsref);
        }
    }

    /// Builds the surrogates that the set's sources need. Only the whole set's findings are kept; a part's repeat them.
    void place(SmokeSet& set, const std::function<bool(const Well&)>& takes) {
        if (!m_wants_surrogates) { return; }
        const bool is_whole = &set == &m_results.sets.front();
        SurrogateSet surrogates = m_set;
        const bool places_sources =
            m_results.regions == m_results.counties && (m_wants_inventory || surrogates.for_other_sccs);
        const auto unknown = places_sources ? surrogates.cover(set.sources) : std::vector<std::string>{};
        if (is_whole && !unknown.empty() && m_results.has_wells) {
            m_results.notes.push_back(
                fmt::format("The {} set does not list {} (such as {}), so they are placed by all wells.", m_set.name,
                            counted(unknown.size(), "SCC"), unknown.front()));
        }
        SurrogateInputs inputs{m_results.regions,
                               m_results.has_wells ? &m_results.wells : nullptr,
                               takes,
                               {},
                               places_sources ? &set.sources : nullptr,
                               number_or(m_settings, "sliver", 0),
                               m_request.is_on("normalise"),
                               m_request.is_on("epa_files"),
                               is_whole && is_run() && m_results.has_wells,
                               [&](std::string_view step) {
                                   m_console.progress(fmt::format("{} on {}", step, counted(m_targets.size(), "grid")));
                               }};
        if (const Estimate* estimate = m_results.estimate.get()) {
            inputs.well_emissions = {estimate->sccs(), [estimate](std::size_t well, std::span<double> tons) {
                                         estimate->add_tons_of(well, tons);
                                     }};
        }
        Findings repeated;
        set.surrogates = build_surrogates(surrogates, m_targets, inputs, is_whole ? m_results.findings : repeated);
        set.xref_note = surrogates.note;
        for (const auto& row : surrogates.xref.rows()) {  // a row for a code that is not listed would stop SMOKE
            const auto& written = set.surrogates.front().filled;
            if (std::any_of(written.begin(), written.end(),
                            [&](const Surrogate& surrogate) { return surrogate.code == row.code; })) {
                set.xref.add(row);
            } else if (is_whole && m_settings.find("agref") != nullptr) {
                m_results.findings.push_back({row.place, "", Action::set_aside, "AGREF row",
                                              fmt::format("the set does not make surrogate {}", row.code)});
            }
        }
    }

    void make_whole_set() {
        SmokeSet& set = add_set("", m_results.year);
        if (m_wants_inventory && m_settings.find("points") != nullptr) {
            InventoryWriter writer = point_writer(set);
            read_points(m_settings, m_results, [&](const Ff10Record& record, const PointSource& point) {
                writer.add(record);
                set.points.push_back(point);
            });
            m_points_file = writer.finish();
        } else if (m_settings.find("points") != nullptr) {  // those without a position need a surrogate
            read_points(m_settings, m_results, [](const Ff10Record&, const PointSource&) {});
        }
        set.sources = smoke_sources(m_results.inventory);
        if (m_wants_surrogates) {
            finish_set(m_settings, m_results.estimate ? m_results.estimate->sccs() : std::vector<std::string>{}, m_set);
        }
        in_parallel({[&] { place(set, {}); }, [&] { add_profiles(set, m_results.inventory, {}); }});
        set.account();
        for (auto& surrogates :
             is_run() && m_results.has_wells ? std::span{set.surrogates} : std::span<TargetSurrogates>{}) {
            m_results.misplaced.push_back(misplaced_tons(set.xref, surrogates));
            surrogates.exact = {};
        }
        warn_of_placement(set);
    }

    void warn_of_placement(const SmokeSet& set) {
        if (is_run() && !m_results.has_wells && !set.sources.empty()) {
            m_results.warnings.emplace_back(
                "there are no wells, so county sources are spread over each county's whole area.");
        }
        for (std::size_t t = 0; t < m_targets.size(); ++t) {
            const auto on_grid = [](const Surrogate& s) {
                return std::any_of(s.regions.begin(), s.regions.end(),
                                   [](const RegionWeights& r) { return !r.cells.empty(); });
            };
            if (std::none_of(set.surrogates[t].filled.begin(), set.surrogates[t].filled.end(), on_grid) &&
                set.points.empty()) {
                const bool has_weight = std::any_of(set.surrogates[t].filled.begin(), set.surrogates[t].filled.end(),
                                                    [](const Surrogate& s) { return !s.regions.empty(); });
                m_results.warnings.push_back(fmt::format(
                    "NOTHING LIES ON {}: its surrogate file has no rows. {}", m_targets[t].grid.name,
                    has_weight ? "Name a grid that covers the area with --grid."
                               : "No county has any weight: check the weight, the filter and the coordinate system."));
            }
        }
        for (const auto& group : group_findings(m_results.findings)) {
            const bool told = group.what == "no county" || group.what == "no usable position";
            if ((group.action == Action::set_aside && !told) ||
                has(std::array{"overlapping production", "withheld production with no stand-in", "unknown well type"},
                    group.what)) {
                const Finding& one = *group.largest;
                m_results.warnings.push_back(fmt::format("{}; for one, {}: {}.", describe(group),
                                                         one.place.file.empty() ? one.well : one.place.text(),
                                                         one.why));
            }
        }
    }

    void make_tribal_sets() {
        const SmokeSet& whole = m_results.sets.front();
        for (const bool tribal : {true, false}) {
            SmokeSet& set = add_set(tribal ? "tribal/" : "nontribal/", m_results.year);
            Inventory part;
            std::copy_if(m_results.inventory.begin(), m_results.inventory.end(), std::back_inserter(part),
                         [&](const Emission& row) { return row.tribal == tribal; });
            set.sources = smoke_sources(part);
            InventoryWriter writer = point_writer(set);
            std::size_t next = 0;
            if (!m_points_file.empty()) {
                read_inventory(
                    m_points_file, [](const InventoryHeader&) {},
                    [&](const Ff10Record& record) {
                        if (whole.points[next++].emission.tribal != tribal) { return; }
                        writer.add(record);
                        set.points.push_back(whole.points[next - 1]);
                    });
            }
            writer.finish();
            const auto takes = [tribal](const Well& well) { return well.tribal == tribal; };
            add_profiles(set, part, takes);
            place(set, takes);
            set.account();
        }
    }

    void make_future_set() {
        m_console.progress("forecasting");
        SmokeSet& base = m_results.sets.front();
        const Years years{m_results.year, m_future_year};
        const auto county_file = m_output.scratch_folder() / "base.csv";
        OutputFile{county_file, m_output.path().string()}.append(ff10_nonpoint(base.sources, years.base, ""));
        std::vector inventories{county_file};
        if (!m_points_file.empty()) { inventories.push_back(m_points_file); }
        const PlannedForecast planned = plan_forecast(m_settings, years, inventories, &m_results);
        const Forecast& forecast = planned.forecast;
        m_results.warnings.insert(m_results.warnings.end(), forecast.warnings.begin(), forecast.warnings.end());

        SmokeSet& set = add_set(fmt::format("{}/", years.future), years.future);
        const StackDefaults stacks = stack_defaults_of(m_settings);
        InventoryWriter writer = point_writer(set);
        m_results.forecast_summary =
            apply_forecast(m_settings, years, inventories, forecast, m_output, base, [&](const Ff10Record& row) {
                if (row.kind() == InventoryKind::nonpoint) { return set.sources.push_back(emission_of(row)); }
                writer.add(row);
                set.points.push_back(point_source_of(row, stacks));
            });
        writer.finish();
        set.sources = smoke_sources(set.sources);
        Inventory with_added = m_results.inventory;
        with_added.insert(with_added.end(), forecast.added.begin(), forecast.added.end());
        add_profiles(set, with_added, {});
        place(set, {});
        if (!forecast.new_development.empty()) {
            place_new_development(set, forecast.new_development, planned.plan_areas);
        }
        set.account();
        m_results.future = &set;
    }

    /// The staged files are read back as SMOKE would read them.
    void check_own_files() {
        for (const SmokeSet& set : m_results.sets) {
            if (set.targets.front().polygons) { continue; }
            for (Problem problem :
                 audit_smoke_inputs(SmokeInputs::in_folder(m_output.staging_folder() / set.folder), *m_results.counties)
                     .problems) {
                if (problem.effect >= Problem::Effect::doubt) { break; }
                problem.place.file =
                    std::filesystem::path{problem.place.file}.lexically_relative(m_output.staging_folder()).string();
                const auto same_file = [&](const Problem& told) {
                    return told.place.row == 0 && told.place.file == problem.place.file;
                };
                if (std::none_of(m_results.problems.begin(), m_results.problems.end(), same_file)) {
                    m_results.problems.push_back(std::move(problem));
                }
            }
        }
    }

    void write() {
        m_console.progress("writing");
        const SmokeSetOptions options{m_request.is_on("epa_files"), path_of(m_settings, "add_to_srgdesc"),
                                      path_of(m_settings, "add_to_agref")};
        in_parallel({[&] {
                         for (const SmokeSet& set : m_results.sets) {
                             write_smoke_set(set, m_wants_surrogates ? options : SmokeSetOptions{}, m_output);
                         }
                         if (is_run()) { check_own_files(); }
                     },
                     [&] {
                         write_findings(m_results.findings, m_output);
                         if (m_wants_inventory) { write_summaries(m_results, m_output); }
                     }});
        for (const SmokeSet& set : m_results.sets) {
            if (set.targets.empty()) { break; }
            if (has(m_extras, "netcdf") && set.has_inventory) { write_netcdf(set, m_output); }
            if (has(m_extras, "geotiff")) { write_geotiff(set, m_output); }
            if (has(m_extras, "png")) { write_png_maps(set, *m_results.regions, m_output); }
            if (has(m_extras, "gpkg")) {
                write_geopackage(set, m_results.has_wells && set.folder.empty() ? &m_results.wells : nullptr,
                                 *m_results.counties, m_output);
            }
        }
        if (has(m_extras, "netcdf") && !m_wants_inventory) {
            m_results.warnings.emplace_back("netCDF files hold emissions, so only `run` writes them.");
        }
        if (is_run()) { write_report(m_results, m_workspace); }
    }

    const Request& m_request;
    const Setting& m_settings;
    Workspace& m_workspace;
    OutputFolder& m_output;
    Console& m_console;
    bool m_wants_inventory;
    bool m_wants_surrogates;
    bool m_has_sources = false;
    int m_future_year = 0;
    std::vector<std::filesystem::path> m_well_files;
    std::vector<std::string> m_extras;
    std::vector<Target> m_targets;
    SurrogateSet m_set;
    std::filesystem::path m_points_file;
    Results m_results;
};

}  // namespace

int run_command(const Request& request, Console& console) {
    Request completed = request;
    Workspace workspace{completed};
    take_control_variables(completed.settings);
    if (workspace.is_up_to_date(console)) { return 0; }
    auto run = std::make_unique<Run>(completed, workspace, console);
    run->go();
    if (console.ends_process) { [[maybe_unused]] const Run* const left_to_the_system = run.release(); }
    return 0;
}

}  // namespace wellgrid
