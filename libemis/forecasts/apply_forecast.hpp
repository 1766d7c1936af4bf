#pragma once

#include "forecasts/forecasts.hpp"

namespace wellgrid {

/// A closure or a control counts if it takes effect before its day.
struct Cutoffs {
    Date closure;
    Date control;
};

/// By step, then by pollutant: the tons of `base` and `future`, and the change that each step between them made.
using StepTons = std::map<std::string, std::map<std::string, double>>;

/// What each step of a forecast did.
struct ForecastAccount {
    StepTons tons;
    std::size_t unmatched = 0;                 ///< packet records that changed nothing
    std::map<std::string, std::string> files;  ///< changes.csv, unmatched.csv and the packets that were built
    std::optional<std::string> gcntl;          ///< where SMOKE would give the same tons from it
    std::string gcntl_note;
    std::size_t foreign_rows = 0;     ///< those of Canada and Mexico, which only packets for their country change
    std::size_t unbalanced_rows = 0;  ///< those whose months do not add up to their year
};

/// Runs inventories through a forecast, and gives each future row to `use`.
ForecastAccount apply_forecast(const std::vector<InventoryFile>& inventories, const Forecast& forecast, Years years,
                               Cutoffs cutoffs, const std::function<void(const Ff10Record&)>& use);

struct FutureHeaders {
    int base_year = 0;
    std::map<InventoryKind, InventoryHeader> by_kind;  ///< the inputs' comments in turn, under the future year
};
/// Throws InputError unless the inventories state one year.
FutureHeaders future_headers(const std::vector<std::filesystem::path>& inventories, int future_year);

}  // namespace wellgrid
