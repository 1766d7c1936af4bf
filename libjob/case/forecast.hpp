#pragma once

#include <variant>

#include "case/keys.hpp"
#include "forecasts/apply_forecast.hpp"
#include "points/points.hpp"
#include "sets/plan_areas.hpp"

namespace wellgrid {

struct WrapCase {
    WrapInputs inputs;
    std::vector<PlanOutline> outlines;  ///< one for each of `inputs.plans`
    std::optional<KeyPlace> plans_key;
};

/// How a future year is to be made.
struct ForecastCase {
    int year = 0;
    /// With no method, only the user's packets are applied.
    std::variant<std::monostate, EpaPointInputs, WrapCase, TrendInputs> method;
    std::filesystem::path turnover;
    std::vector<ControlRule> rules;
    bool keeps_base_surrogates = false;  ///< new development is placed where the base year's tons are
    std::map<PacketKind, std::vector<std::filesystem::path>> packets;
    Cutoffs cutoffs;
    StackDefaults stacks;
    /// Set where the future year comes from the key `year`, which the user may have meant for the base year.
    std::optional<KeyPlace> plain_year_key;
};

/// 0 if the case has no future year.
/// A forecast `of_inventories` has no other year, so there the key `year` may give it too.
int future_year_of(const Setting& settings, bool of_inventories = false);
ForecastCase forecast_case_of(const Setting& settings, int future_year);

}  // namespace wellgrid
