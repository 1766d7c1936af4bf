#include "steps/placed_wells.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "machine/current_job.hpp"
#include "machine/parallel.hpp"
#include "steps/national_wells.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

void settle_owners(PlacedWells& wells, Remarks& remarks) {
    const Outlines& outlines = wells.outlines;
    for (const auto& [name, count] :
         assign_owners(wells.set, areas_in(outlines.owners), areas_in(outlines.tribal_land))) {
        remarks.notes.push_back(
            fmt::format("Tribal land{}: {}.", name == Regions::whole_layer ? "" : ", " + name, counted(count, "well")));
    }
    if ((outlines.owners || outlines.tribal_land) && wells.coverage.without_position.wells > 0) {
        remarks.warn(WarningKind::records, fmt::format("the layers of ownership cannot place {} without a position; "
                                                       "they count as not tribal unless a column says so.",
                                                       counted(wells.coverage.without_position.wells, "well")));
    }
}

void settle_types(PlacedWells& wells, const Factors& factors) {
    const std::vector<Well>& all = wells.set.wells;
    for (std::uint32_t index = 0; index < all.size(); ++index) {
        if (all[index].type == WellType::unstated) { wells.typed_by_ratio.push_back(index); }
    }
    classify_wells(wells.set, factors);
    std::erase_if(wells.typed_by_ratio, [&](std::uint32_t index) {
        return !all[index].county || (all[index].type != WellType::oil && all[index].type != WellType::gas);
    });
}

void judge_calendar(const Job& job, PlacedWells& wells, Remarks& remarks) {
    wells.missing_months = judge_months(
        wells.set,
        job.only_allocates ? "The tons are placed by the months that the files have, and no month is taken from them."
                           : "Sources that go by volume emit too little or nothing then, and are too low for the year; "
                             "those that go by the well count all of it.",
        remarks);
    for (const Finding& finding : wells.set.findings) {
        if (finding.is(found::part_of_year)) { wells.states_lacking_months.insert(finding.well); }
    }
}

std::set<Fips> counties_with_wells(const WellSet& set) {
    std::vector<bool> is_known(Fips::codes);
    std::set<Fips> counties;
    for (const Well& well : set.wells) {
        if (!is_known[well.county.code] && well.county && well.located() && well.active_in(set.year)) {
            is_known[well.county.code] = true;
            counties.insert(well.county);
        }
    }
    return counties;
}

}  // namespace

PlacedWells read_placed_wells(const WellsCase& asked) {
    tell_progress("reading");
    WellReading reading = asked.reading;
    reading.progress = [](const std::string& how_far) { tell_progress("reading " + how_far); };
    PlacedWells wells{.set = {.year = reading.year}};
    // The first task runs on this thread, so the later steps reuse the memory that reading the wells gives back.
    in_parallel({[&] {
                     if (!reading.files.empty()) { wells.set = read_wells(reading, proj_reprojector()); }
                 },
                 [&] { wells.outlines = read_outlines(asked.outlines); }});
    place_wells(wells.set, *wells.outlines.counties, asked.tolerance_km);
    wells.coverage = coverage_of(wells.set);
    if (!reading.files.empty()) { wells.totals = state_totals(wells.coverage, wells.set.year); }
    return wells;
}

PlacedWells wells_for(const Job& job, Remarks& remarks) {
    PlacedWells wells = read_placed_wells(job.wells);
    if (wells.outlines.by_county()) {
        judge_counties(wells.set, wells.coverage, job.wells.most_percent_without_county, remarks);
    } else if (job.wants_inventory) {
        throw InputError{Place{wells.outlines.regions->source()},
                         "its identifiers are not county codes, and an inventory is by county",
                         fmt::format("Name its column of five-digit FIPS codes with {}, or use `wellgrid surrogates`.",
                                     setting_name("county_id"))};
    }
    judge_positions(wells.coverage, remarks);
    judge_calendar(job, wells, remarks);
    wells.counties_with_wells = counties_with_wells(wells.set);
    judge_totals(wells.totals, job.year, remarks);
    if (job.has_wells() && (job.wants_inventory || job.surrogates.name != "custom")) {
        require_activity(wells.set, wells.coverage);
    }
    settle_owners(wells, remarks);
    if (job.sources) { settle_types(wells, job.sources->wrap_factors); }
    remarks.findings = std::move(wells.set.findings);
    if (job.sources) { prepare_for_national(*job.sources, wells, remarks); }
    return wells;
}

}  // namespace wellgrid
