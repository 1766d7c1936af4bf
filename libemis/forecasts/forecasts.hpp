#pragma once

#include <functional>
#include <set>

#include "inventories/inventory_files.hpp"
#include "wellgrid/method.hpp"
#include "wellgrid/packets.hpp"

// Three ways to make the packets of a future year. Paths name tables; an empty one takes the shipped table, or none.
namespace wellgrid {

struct Forecast {
    Packets packets;
    std::vector<PacketRecord> to_base_year;            ///< a projection that comes before all else
    std::function<bool(const Ff10Record&)> in_sector;  ///< empty: every source is kept
    Inventory added;                                   ///< sources that the base year lacks; controls apply to them
    /// By county and SCC, then by plan: the share of the future tons that is new development.
    std::map<std::pair<Fips, std::string>, std::map<std::size_t, double>> new_development;
    std::vector<std::string> warnings;
    bool added_has_turnover = false;  ///< `added` is of the future year's engines already
    std::string drivers;              ///< the text of drivers.csv, if the base year's categories are known
};

struct Years {
    int base = 0;
    int future = 0;
};

/// EPA's 2016v1 method for oil and gas point sources.
struct EpaPointInputs {
    /// EIA's workbooks of state production, or tables of state, year, oil, gas.
    std::vector<std::filesystem::path> history;
    int history_year = 0;                     ///< the last year taken from history; 0 for the last that is whole
    std::filesystem::path regions;            ///< fips (a county or a state), region
    std::filesystem::path regional_forecast;  ///< region, year, oil, gas
    std::filesystem::path basins;             ///< fips, oil, gas: growth from the base year to the history year
    /// Outside their basins production is held. By default Texas, if `basins` has any of it.
    std::optional<std::set<int>> basin_only_states;
    std::filesystem::path source_growth;       ///< a projection packet that overrides the rest
    std::filesystem::path fuels;               ///< scc, fuel: which product an SCC follows
    std::optional<std::set<int>> held_states;  ///< neither grown nor controlled; by default Alaska
    bool transmission_standards = false;       ///< the standards for new units reach transmission too
};
Forecast epa_point_forecast(const std::vector<InventoryFile>& inventories, Years years, const EpaPointInputs& inputs);

/// EPA's Equation 2: the percent by which a standard for new units lowers a category's future emissions. It is never
/// below 0. `new_source_ratio` is a new unit's rate over an old one's, and `retirement` the share replaced each year.
double nsps_control_percent(double growth, double new_source_ratio, double retirement, int years);

/// Wells that a land manager expects in an area.
struct DevelopmentPlan {
    std::string name;
    Date start;
    Date end;
    Activity wells;  ///< over the whole plan: `wells` by type, and `spuds`
    /// The base year's activity inside the plan's area, by county.
    std::map<Fips, Activity> inside;
    /// The share of the plan's area in each county.
    std::map<Fips, double> area;
};
/// From the WRAP report's Table 4-3, by its number or its name; empty if there is none.
std::optional<DevelopmentPlan> published_plan(std::string_view number_or_name);

/// A state's rule for one kind of source.
struct ControlRule {
    std::vector<Fips> places;  ///< counties, or a state's code × 1000
    std::vector<std::string> sccs;
    std::string pollutant;
    double reduction = 0;              ///< at the units that are controlled, from 0 to 1
    double share = 1;                  ///< of the units
    std::optional<double> above_tons;  ///< only wells that emit more are controlled
    std::optional<double> cap_tons;    ///< what each new well may emit
    Place place;
};

/// What the county forecasts start from.
struct BaseYear {
    Inventory inventory;
    std::map<Fips, Activity> activity;  ///< empty where only the inventory is known
    /// What a row's category follows, where that is known.
    std::function<std::optional<Driver>(const Emission&)> driver_of;
    /// Each well's tons in a county, SCC and pollutant, where wells are known.
    std::function<std::vector<double>(const Emission&)> well_tons;
};

struct WrapInputs {
    bool published = false;                 ///< take Appendix D's factors for 2002 to 2018
    std::filesystem::path regions;          ///< fips, region
    std::filesystem::path regional_growth;  ///< region, oil, gas, drilling
    std::vector<DevelopmentPlan> plans;
    std::filesystem::path abandonment;  ///< fips, oil_wells, gas_wells, cbm_wells: plugged each year
};
Forecast wrap_forecast(const BaseYear& base, Years years, const WrapInputs& inputs);

struct CountyGroup {
    std::string name;
    std::vector<Fips> counties;
    std::vector<std::string> trended;  ///< the other parameters are held at their last value
    int trend_from = 0;                ///< the first year of history that a trend is fitted to
};

struct TrendInputs {
    bool published = false;  ///< take Table 5-2's factors for 2011 to 2015
    std::vector<CountyGroup> groups;
    std::filesystem::path history;  ///< fips or group, year, and the columns of a county activity table
};
Forecast great_plains_forecast(const BaseYear& base, Years years, const TrendInputs& inputs);

/// Adds the controls: `turnover` has fips, scc, pollutant and factor (the future rate over the base year's).
void add_county_controls(Forecast& forecast, const BaseYear& base, const std::filesystem::path& turnover,
                         const std::vector<ControlRule>& rules);

}  // namespace wellgrid
