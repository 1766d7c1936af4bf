#pragma once

#include "hourly/plan.hpp"

namespace wellgrid {

/// What became of a pollutant, or of one species that it gives, over some days. A file's 25th step is the next day's.
struct BalanceRow {
    std::string pollutant;
    std::string species;  ///< blank in the pollutant's own row
    std::string unit;     ///< tons, moles or g
    Fate fate;
    double tons_written = 0;  ///< for a species, this goes by GSPRO's mass fractions
    double tons_ignored = 0;  ///< of the species that the model does not read, or would take in another unit
};

/// Gives a row for each pollutant, followed by a row for each of its species.
std::vector<BalanceRow> balance_of(const HourlyPlan& plan, Days days);
std::string balance_csv(const std::vector<BalanceRow>& rows);

}  // namespace wellgrid
