#include "case/job.hpp"

#include <fmt/core.h>

#include "case/grids.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::set<Extra> extras_of(const Setting& settings) {
    const std::map<std::string, Extra> by_name{
        {"gpkg", Extra::gpkg}, {"geotiff", Extra::geotiff}, {"png", Extra::png}, {"netcdf", Extra::netcdf}};
    std::set<Extra> extras;
    for (const auto& list : settings.items_of("write")) {
        const std::string text = list.text();
        for (const auto kind : split(text, ',')) {
            const Setting word{"write", list.place, Setting::Kind::scalar, std::string{kind}};
            extras.insert(by_name.at(word.one_of({"gpkg", "geotiff", "png", "netcdf"})));
        }
    }
    return extras;
}

void add_surrogates_to(Job& job, const Setting& settings) {
    job.targets = targets_of(settings, job.warnings);
    job.surrogates = job.only_allocates
                         ? surrogates_for_allocation(settings, job.has_wells(), job.targets)
                         : surrogates_of(settings, job.has_wells(), job.sources.has_value(), job.targets);
    job.placing = placing_case_of(settings);
    job.set_files = {is_on(settings, "epa_files")};
}

/// The wells' year is the inventory's, unless the case gives one.
int year_of_wells(const Job& job, const Setting& settings) {
    int year = year_of(settings);
    if (year == 0 && job.only_allocates) { year = year_of_inventories(job.sources->given, 0); }
    if (year == 0) { throw UsageError{"the year is missing: give " + setting_with("year", "YEAR")}; }
    return year;
}

}  // namespace

Job job_of(const Given& given) {
    const Setting& settings = given.settings;
    Job job{.wants_inventory = given.command != "surrogates",
            .wants_surrogates = given.command != "inventory",
            .only_allocates = given.command == "allocate",
            .wells = wells_case_of(settings)};
    if (job.only_allocates) { job.sources = allocation_case_of(settings, job.warnings); }
    const bool has_sources = job.only_allocates || job.has_wells() || asks_for_inventory(settings);
    if (job.wants_inventory && !has_sources) {
        throw UsageError{
            fmt::format("there is nothing to estimate: give {}, or a case file", setting_with("wells", "FILE..."))};
    }
    job.year = job.wells.reading.year = has_sources ? year_of_wells(job, settings) : 0;
    if (job.wants_surrogates) { job.episodes = episode_case_of(settings, job.is_whole_run()); }
    if ((job.episodes.by_month || !job.episodes.as_points.empty()) && !job.has_wells() &&
        settings.find("flares") == nullptr) {
        throw UsageError{fmt::format("{} needs the wells' months and dates: give {}",
                                     setting_name(job.episodes.by_month ? "by_month" : "as_points"),
                                     setting_with("wells", "FILE..."))};
    }
    job.wells.reading.keep_months = job.wants_inventory || job.episodes.by_month;
    const int future_year = job.is_whole_run() ? future_year_of(settings) : 0;
    if (!job.only_allocates && settings.find("inventory") != nullptr) {
        job.warnings.push_back(fmt::format(
            "{} does not read the case's key inventory; `wellgrid allocate` places those tons.", given.command));
    }
    job.extras = extras_of(settings);
    job.netcdf_form = netcdf_form_of(settings);
    job.is_strict = is_on(settings, "strict");
    job.splits_tribal = job.is_whole_run() && is_on(settings, "split_tribal");
    if (has_sources && !job.only_allocates) { job.sources = inventory_case_of(settings); }
    job.wells.reading.keep_months |= job.sources && job.sources->has_national_2023();
    if (job.wants_surrogates) { add_surrogates_to(job, settings); }
    if (job.wants_inventory) {
        job.smoke = smoke_case_of(settings, true, job.sources->points.has_value() || !job.episodes.as_points.empty());
    }
    if (future_year != 0) { job.forecast = forecast_case_of(settings, future_year); }
    return job;
}

Job forecast_job_of(const Setting& settings) {
    Job job{.forecast = forecast_case_of(settings, future_year_of(settings, true)),
            .inventories = paths_of(settings, "inventory")};
    // Only point sources can be placed without wells, and only a set that has sources on a grid needs SMOKE's files.
    if (settings.find("grid") != nullptr || settings.find("define_grid") != nullptr) {
        job.targets = targets_of(settings, job.warnings);
        job.smoke = smoke_case_of(settings, false, true);
    } else if (settings.find("mechanism") != nullptr) {
        job.warnings.push_back(
            fmt::format("{} does nothing without {}.", setting_name("mechanism"), setting_name("grid")));
    }
    return job;
}

}  // namespace wellgrid
