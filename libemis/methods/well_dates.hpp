#pragma once

#include <map>

#include "methods/covering.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {

/// The dates of a state's wells, where they stop before the year's end while some producing wells have none.
struct EarlyEnd {
    Date last;                ///< of all the spuds and completions
    std::size_t undated = 0;  ///< producing wells
    /// Whether a well without dates begins to produce after `last`, which proves that some drilling is missing.
    bool has_later_wells = false;
};
std::map<int, EarlyEnd> dates_ending_early(const WellSet& wells, const Covering& covers);

/// Gaps for date columns that stop before the year's end while some producing wells have no date: the mark of headers
/// that are older than the production. `drilling` and `completing` name the sources that rest on each kind of date.
MethodRemarks stale_dates(const WellSet& wells, const Covering& covers, std::string_view drilling,
                          std::string_view completing);

/// The days of the year that a well ran: from the first of its completion month, if it is new.
int days_running(const Well& well, int year);

}  // namespace wellgrid
