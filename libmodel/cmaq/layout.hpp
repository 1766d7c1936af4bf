#pragma once

#include "hourly/plan.hpp"
#include "netcdf/ioapi_file.hpp"

// What CMAQ's emission files for one day hold: their headers, variables and stack groups.
namespace wellgrid {

enum class CmaqFile {
    stack_groups,  ///< where the elevated stacks stand, and their sizes
    in_line,       ///< the elevated stacks' emissions, whose plume rise CMAQ works out itself
    surface
};

/// `mark` is added to FILEDESC as a line of its own.
IoapiHeader cmaq_header(CmaqFile kind, const HourlyPlan& plan, int day, NetcdfForm form, const std::string& mark);

/// Gives its values to a file that was opened with `cmaq_header`. Throws Cancelled if the job is asked to stop.
void put_cmaq_values(IoapiFile& file, CmaqFile kind, const HourlyPlan& plan, int day);

}  // namespace wellgrid
