// CMAQ's layout, joined to a folder of days.
#include "cmaq/days.hpp"

#include <fmt/core.h>

#include <numeric>

#include "cmaq/layout.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// The files' prefixes, in the order in which the files take their names.
constexpr std::array cmaq_files{std::pair{CmaqFile::stack_groups, "stack_groups"}, std::pair{CmaqFile::in_line, "inln"},
                                std::pair{CmaqFile::surface, "emis"}};

bool is_needed(CmaqFile kind, const HourlyPlan& plan) { return kind == CmaqFile::surface || !plan.stacks.empty(); }

/// The line of FILEDESC by which a rerun knows a day that it need not write again.
std::string mark_of(const HourlyPlan& plan, NetcdfForm form) {
    return fmt::format("/INPUTS/ {} {}", plan.digest().substr(0, 48),
                       form == NetcdfForm::classic ? "classic" : "compressed");
}

DayFile day_file_of(CmaqFile kind, const char* prefix, const HourlyPlan& plan, NetcdfForm form,
                    const std::string& mark) {
    if (!is_needed(kind, plan)) { return {prefix}; }
    const auto write = [kind, &plan, form, mark](int day, const fs::path& draft, const std::string& shown_name) {
        IoapiFile file{draft, shown_name, cmaq_header(kind, plan, day, form, mark)};
        put_cmaq_values(file, kind, plan, day);
        file.close();
    };
    const auto is_current = [kind, &plan, form, mark](int day, const fs::path& file) {
        const auto description = description_if_whole(file, cmaq_header(kind, plan, day, form, mark));
        return description && contains(*description, mark);
    };
    return {prefix, write, is_current};
}

DayFolder cmaq_folder(const HourlyPlan& plan, const DayWriting& how) {
    DayFormat format{.is_foreign = is_foreign_netcdf};
    const std::string mark = mark_of(plan, how.form);
    for (const auto& [kind, prefix] : cmaq_files) {
        format.files.push_back(day_file_of(kind, prefix, plan, how.form, mark));
    }
    // A compressed file is held in memory until it is whole, and netCDF compresses for only one thread at a time. A
    // second thread can work out its rates meanwhile, but a third would only wait.
    if (how.form == NetcdfForm::compressed) { format.most_days_at_once = 2; }
    return {how.folder, std::move(format)};
}

}  // namespace

std::vector<int> days_to_write(const HourlyPlan& plan, Days days, const DayWriting& how) {
    if (!how.force) { return cmaq_folder(plan, how).missing(days); }
    std::vector<int> all(days.count());
    std::iota(all.begin(), all.end(), days.first);
    return all;
}

std::vector<std::string> unlike_days(const HourlyPlan& plan, Days days, const DayWriting& how) {
    return cmaq_folder(plan, how).unlike_outside(days);
}

std::uintmax_t bytes_a_day(const HourlyPlan& plan) {
    std::uintmax_t bytes = 0;
    for (const auto& [kind, prefix] : cmaq_files) {
        if (is_needed(kind, plan)) { bytes += cmaq_header(kind, plan, 0, NetcdfForm::classic, "").bytes(); }
    }
    return bytes;
}

void write_days(const HourlyPlan& plan, const std::vector<int>& days, const DayWriting& how,
                const std::function<void(std::size_t)>& done) {
    cmaq_folder(plan, how).write(days, done);
}

}  // namespace wellgrid
