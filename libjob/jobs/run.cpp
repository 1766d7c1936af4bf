// `run`, `allocate`, `surrogates`, `inventory` and `forecast`: one job, of which all but the first take a part.
#include <fmt/core.h>

#include "jobs/results.hpp"
#include "steps/as_points.hpp"
#include "steps/assumptions.hpp"
#include "steps/by_month.hpp"
#include "steps/inventory_forecast.hpp"
#include "steps/platform.hpp"
#include "steps/strict.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace {

/// The remarks of a tribal or non-tribal set are left out, since they would only repeat those of its whole.
void pass_on_remarks(const SmokeSet& set, Remarks& remarks) {
    if (set.folder.ends_with("tribal/")) { return; }
    for (const Warning& warning : set.remarks.warnings) {
        remarks.warn(warning.kind, (set.folder.empty() ? "" : "in " + set.folder + ", ") + warning.text);
    }
    remarks.notes.insert(remarks.notes.end(), set.remarks.notes.begin(), set.remarks.notes.end());
}

void warn_of_idle_keys(const Job& job, Remarks& remarks) {
    const bool writes_netcdf = job.extras.contains(Extra::netcdf);
    if (job.netcdf_form == NetcdfForm::compressed && !writes_netcdf) {
        remarks.warn(WarningKind::setup, fmt::format("{} does nothing without {}.", setting_name("compress"),
                                                     setting_with("write", "netcdf")));
    }
    if (writes_netcdf && !job.wants_inventory) {
        remarks.warn(WarningKind::setup, "netCDF files hold emissions, so only `run` writes them.");
    }
}

/// It comes last, since the forecast and the accounts go by the county sources as they were.
void place_in_time(const Basis& basis, const LandDivision& land, Account& account) {
    if (!basis.job.episodes.as_points.empty()) {
        tell_progress("making points");
        const EventShares events{basis};
        turn_into_points(basis, events, land.given_shares, account.base.set, &account.remarks);
        for (auto* sets : {&account.parts, &account.future.sets}) {
            for (SmokeSet& set : *sets) { turn_into_points(basis, events, {}, set, nullptr); }
        }
    }
    if (basis.job.episodes.by_month) { remark_on_months(basis, account.base.set, account.remarks); }
}

void take_steps(Account& account) {
    const Job& job = account.job;
    Remarks& remarks = account.remarks;
    remarks.warn(WarningKind::setup, job.warnings);
    if (!job.inventories.empty()) {
        account.future = forecast_of_inventories(job, remarks);
        return;
    }

    account.wells = wells_for(job, remarks);  // rows to wells in their counties
    tell_progress("estimating");
    Emissions emissions = emissions_of(job, account.wells, remarks);  // wells and inventories to tons
    const auto platform = platform_for(job, account.wells, emissions, remarks);
    account.emissions = without_unplaced_countries(std::move(emissions), job, platform.get(), remarks);
    if (job.wants_inventory) { remarks.assumed = assumptions_of(account.wells, account.emissions, remarks.findings); }
    const Basis basis{job, account.wells, account.emissions, platform};
    const LandDivision land = land_division(basis, remarks);
    account.emissions.tribal_shares = land.given_shares;
    account.base = whole_set(basis, land, remarks);  // tons to cells
    account.given = account_for_given(basis, account.base, remarks);
    if (job.is_strict) { refuse_set_aside(remarks.findings); }
    account.parts = tribal_sets(basis, land, account.base, remarks);
    account.future = future_year(basis, land, account.base, remarks);
    if (const auto& forecast = account.future.account; forecast && forecast->gcntl) {
        account.base.set.more_files["GCNTL"] = *forecast->gcntl;
    }
    place_in_time(basis, land, account);

    warn_of_findings(remarks);
    for (const SmokeSet* set : account.sets()) { pass_on_remarks(*set, remarks); }
    warn_of_idle_keys(job, remarks);
}

}  // namespace

Results run(const Case& asked, const Session& session) {
    const Job& job = asked.parts().job_for<Job>("run");
    const JobScope scope{with_threads(session, asked.parts().threads), nullptr};
    auto results = std::make_shared<Results::Parts>(Results::Parts{asked, {job}, {}, session.spelling});
    InputLog log{InputLog::Digests::kept};
    log.absorb(asked.parts().inputs);
    results->inputs = read_with_log(log, [&] { take_steps(results->account); });
    return Results{std::move(results)};
}

}  // namespace wellgrid
