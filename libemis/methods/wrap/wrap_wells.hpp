#pragma once

#include <set>

#include "methods/by_county.hpp"
#include "methods/covering.hpp"
#include "methods/wrap/group_average.hpp"
#include "methods/wrap/wrap_sources.hpp"

// What the WRAP 2002 method learns from all the wells before it estimates one, and what it finds lacking.
namespace wellgrid::wrap {

/// What a well's activity depends on besides the well.
struct CountyRules {
    CountyRules(const FactorSection& tanks, const FactorSection& pumps)
        : tanks_controlled_above{tanks.maybe("controlled_above")},
          pump{pumps.divisor("pumping_hours"),
               pumps["idling_hours"],
               pumps["idling_load"],
               pumps.divisor("pump_efficiency"),
               pumps.divisor("generator_efficiency"),
               pumps.divisor("pipe_diameter"),
               pumps.divisor("viscosity"),
               pumps["turbulent_reynolds"],
               pumps.divisor("hazen_williams")},
          pump_depth{pumps.maybe("depth")},
          pumps_estimated{pumps.estimated()} {}

    std::optional<double> tanks_controlled_above;
    equipment::PumpSystem pump;
    std::optional<double> pump_depth;
    bool pumps_estimated;
    std::array<bool, 5> has_type{};  // by WellType, of active wells
};

struct WellCensus {
    ByCounty<CountyRules> rules;  ///< of the counties that have active wells
    GroupAverages cbm_depths;
    /// By county, formation and field.
    std::map<std::tuple<Fips, Label, Label>, std::vector<std::size_t>> pumps_without_depth;
    Findings findings;

    /// In ft; 0 where nothing gives it.
    [[nodiscard]] double pump_depth(const Well& well, const CountyRules& its_rules) const;
};

/// Only wells for which `covers` holds are counted.
WellCensus take_census(const WellSet& wells, const Factors& factors, const Covering& covers);

MethodRemarks missing_columns(const WellSet& wells);
MethodRemarks missing_pump_inputs(const WellSet& wells, const WellCensus& census);
/// What each state leaves out, and why.
MethodRemarks exclusions(const WellCensus& census, const Factors& factors);
/// The states whose agencies supply the medium-sized facilities.
std::set<int> supplying_states(const WellCensus& census, const Factors& factors);

}  // namespace wellgrid::wrap
