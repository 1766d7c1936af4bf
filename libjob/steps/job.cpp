#include "steps/job.hpp"

#include "case/forecast.hpp"
#include "case/inventory.hpp"
#include "case/keys.hpp"
#include "case/wells.hpp"
#include "steps/placing.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::vector<std::string> extras_of(const Setting& settings) {
    std::vector<std::string> extras;
    for (const auto& list : settings.items_of("write")) {
        const std::string text = list.text();
        for (const auto kind : split(text, ',')) {
            extras.push_back(Setting{"write", list.place, Setting::Kind::scalar, std::string{kind}}.one_of(
                {"gpkg", "geotiff", "png", "netcdf"}));
        }
    }
    return extras;
}

}  // namespace

Job job_of(const Request& request, Remarks& remarks) {
    const Setting& settings = request.settings;
    Job job{settings, request.command != "surrogates", request.command != "inventory"};
    job.reading = well_reading(settings);
    job.reading.keep_months = job.wants_inventory;
    job.has_sources = job.has_wells() || asks_for_inventory(settings);
    if (job.wants_inventory && !job.has_sources) {
        throw UsageError{"there is nothing to estimate: give --wells FILE..., or a case file"};
    }
    if (job.has_sources && settings.find("year") == nullptr) {
        throw UsageError{"the year is missing: give --year YEAR"};
    }
    job.year = job.reading.year = job.has_sources ? year_of(settings) : 0;
    job.future_year = job.is_whole_run() ? future_year_of(settings) : 0;
    job.extras = extras_of(settings);
    if (job.wants_surrogates) {
        job.targets = targets_for(settings, remarks);
        job.surrogates = surrogates_for(job);
    }
    return job;
}

}  // namespace wellgrid
