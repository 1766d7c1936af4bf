#pragma once

#include <deque>

#include "cli/options.hpp"
#include "forecasts/forecasts.hpp"
#include "places/coverage.hpp"
#include "profiles/profiles.hpp"
#include "sets/misplaced.hpp"
#include "smoke/smoke_set.hpp"
#include "wellgrid/audit.hpp"

// From a request's settings to the libraries' values.
namespace wellgrid {

/// All that a run finds out.
struct Results {
    int year = 0;
    bool has_wells = false;
    WellSet wells;
    Coverage coverage;
    std::shared_ptr<const Regions> counties;
    std::shared_ptr<const Regions> regions;  ///< what surrogates are normalised by: the counties, or other polygons
    std::shared_ptr<const Regions> tribal_land;
    std::unique_ptr<Estimate> estimate;
    Inventory inventory;            ///< nonpoint, by owner and category
    std::vector<std::string> gaps;  ///< what could not be estimated
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    Findings findings;
    std::string set_name;
    std::deque<SmokeSet> sets;  ///< the whole base year first
    const SmokeSet* future = nullptr;
    std::string forecast_summary;
    std::vector<std::map<std::string, Misplaced>> misplaced;  ///< by target, then SCC
    std::vector<Problem> problems;                            ///< of the check of our own files

    [[nodiscard]] std::string methods() const;
    /// The nonpoint inventory and the point sources together.
    [[nodiscard]] Inventory all_emissions() const;
    /// The categories that share each SCC, for people.
    [[nodiscard]] std::map<std::string, std::string> scc_names() const;
};

// keys.cpp
std::filesystem::path path_of(const Setting& table, std::string_view key);  ///< empty if the key is absent
std::vector<std::filesystem::path> paths_of(const Setting& table, std::string_view key);
double number_or(const Setting& table, std::string_view key, double otherwise, double highest = HUGE_VAL);
/// Codes, names with their state, or whole states.
std::vector<Fips> counties_of(const Setting& table, std::string_view key, bool expand_states);

// wells.cpp
WellReading well_reading(const Request& request, int year);
void read_counties(const Setting& settings, Results& results);
/// Reads, places and checks the wells, and reads the counties meanwhile.
void load_wells(const Request& request, Results& results, bool keep_months);

// grids.cpp
/// The user's grids, then the shipped ones.
std::vector<Grid> known_grids(const Setting& settings);
Grid grid_named(const Setting& name, const Setting& settings);
std::vector<Target> targets_of(const Setting& settings, std::vector<std::string>& warnings);

// surrogates.cpp
/// Adds the keys that EPA's control variables file implies, below those that are there.
void take_control_variables(Setting& settings);
/// The set before its codes are changed, since an `exact` set has none yet.
SurrogateSet surrogate_set_of(const Setting& settings, bool has_wells);
void finish_set(const Setting& settings, const std::vector<std::string>& sccs, SurrogateSet& set);

// inventory.cpp
[[nodiscard]] bool asks_for_inventory(const Setting& settings);
/// Classes the wells, then fills `estimate`, `inventory`, `gaps` and `notes`.
void estimate_emissions(const Setting& settings, Results& results);

// points.cpp
/// Sources that have a position go to `located`; the others are added to the county inventory.
void read_points(const Setting& settings, Results& results,
                 const std::function<void(Ff10Record&, const PointSource&)>& located);
StackDefaults stack_defaults_of(const Setting& settings);

// profiles.cpp
Winter winter_of(const Setting& settings);
/// Empty if the case gives no profiles.
std::string gsref_of(const Setting& settings, const Inventory& inventory);

// forecast.cpp
/// 0 if the case has no future year.
int future_year_of(const Setting& settings);
struct PlannedForecast {
    Forecast forecast;
    std::vector<TargetSurrogates> plan_areas;  ///< by target
};
/// The case's rules and packets. `results` is null where only inventories are given.
PlannedForecast plan_forecast(const Setting& settings, Years years,
                              const std::vector<std::filesystem::path>& inventories, const Results* results);

}  // namespace wellgrid
