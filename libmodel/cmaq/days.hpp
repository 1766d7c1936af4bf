#pragma once

#include "days/day_folder.hpp"
#include "days/draft.hpp"
#include "hourly/plan.hpp"
#include "netcdf/ioapi_file.hpp"

namespace wellgrid {

struct DayWriting {
    std::filesystem::path folder;
    NetcdfForm form = NetcdfForm::classic;
    bool force = false;  ///< write days that are there already, and over files that are not ours
};

/// The days whose files are missing, cut short, or made from other inputs. Throws InputError if another program's file
/// is in the way.
std::vector<int> days_to_write(const HourlyPlan& plan, Days days, const DayWriting& how);
/// The names of the folder's files for other days that were made from other inputs, or in another form.
std::vector<std::string> unlike_days(const HourlyPlan& plan, Days days, const DayWriting& how);
/// The size of one day's files in the classic form.
std::uintmax_t bytes_a_day(const HourlyPlan& plan);

/// Writes `emis_YYYYMMDD.nc` and, if any stack is elevated, `inln_` and `stack_groups_`. Each takes its name only when
/// it is whole, and `emis_` last. After each day, `done` is told how many are written, by one thread at a time.
void write_days(const HourlyPlan& plan, const std::vector<int>& days, const DayWriting& how,
                const std::function<void(std::size_t)>& done);

}  // namespace wellgrid
