#include "output/write.hpp"

#include "exports/gridded_files.hpp"
#include "exports/png_maps.hpp"
#include "machine/current_job.hpp"
#include "machine/parallel.hpp"
#include "output/findings.hpp"
#include "output/summaries.hpp"
#include "read/audit/set_as_read.hpp"
#include "values/text.hpp"
#include "wellgrid/job.hpp"

namespace wellgrid {
namespace {

/// What the check doubts in the profiles and the other files that the user gave for a set.
std::set<std::string> doubts_about_users_files(const SmokeSet& set, const SmokeInputs& inputs, const SetAsRead& read) {
    constexpr std::size_t most = 10;
    std::set<std::string> doubts;
    for (Problem problem : read.problems) {
        problem.place.file = std::filesystem::path{problem.place.file}.filename().string();
        if (problem.effect == Problem::Effect::doubt && set.more_files.contains(problem.place.file) &&
            doubts.size() < most) {
            doubts.insert(describe(problem));
        }
    }
    for (const std::string& doubt : fit_to_model(read.sectors, read.speciation, stated_mechanism(inputs), "").doubts) {
        doubts.insert(doubt + '.');
    }
    return doubts;
}

/// The staged files are read back as SMOKE would read them.
std::vector<Problem> check_own_files(const Account& account, const std::filesystem::path& staged) {
    std::vector<Problem> problems;
    std::set<std::string> doubts;
    for (const SmokeSet* set : account.sets()) {
        if (set->targets.front().polygons || set->pollutants.empty()) { continue; }
        const auto inputs = SmokeInputs::in_folder(staged / set->folder);
        const SetAsRead read = read_set(inputs, *account.wells.outlines.counties, {});
        // The other sets have the same files of the user's.
        if (doubts.empty()) { doubts = doubts_about_users_files(*set, inputs, read); }
        for (Problem problem : read.problems) {
            if (problem.effect >= Problem::Effect::doubt) { break; }
            problem.place.file = std::filesystem::path{problem.place.file}.lexically_relative(staged).string();
            const auto same_file = [&](const Problem& told) {
                return told.place.row == 0 && told.place.file == problem.place.file;
            };
            if (std::none_of(problems.begin(), problems.end(), same_file)) { problems.push_back(std::move(problem)); }
        }
    }
    for (const std::string& doubt : doubts) { warn_now(doubt); }
    return problems;
}

/// The files that say what became of the records, and that add up the tons.
void write_accounts(const Account& account, OutputFolder& output) {
    const Job& job = account.job;
    if (job.inventories.empty()) { write_findings(account.remarks.findings, output); }
    if (job.wants_inventory) { write_summaries(account.emissions, account.emissions.year, output); }
    if (!account.future.account) { return; }
    for (const auto& [name, text] : account.future.account->files) { output.write(name, text); }
}

void write_extras(const Account& account, const SmokeSet& set, OutputFolder& output) {
    const Job& job = account.job;
    const Outlines& outlines = account.wells.outlines;
    if (set.targets.empty()) { return; }
    if (job.extras.contains(Extra::netcdf) && set.has_inventory) { write_netcdf(set, output, job.netcdf_form); }
    if (job.extras.contains(Extra::geotiff)) { write_geotiff(set, output); }
    if (job.extras.contains(Extra::png)) { write_png_maps(set, *outlines.regions, output); }
    if (job.extras.contains(Extra::gpkg)) {
        write_geopackage(set, job.has_wells() && set.folder.empty() ? &account.wells.set : nullptr, *outlines.counties,
                         output);
    }
}

/// It is said before the files are written, while the job can still be stopped.
void warn_of_size(const Account& account) {
    const Job& job = account.job;
    if (!job.extras.contains(Extra::netcdf) || !job.wants_inventory) { return; }
    for (const SmokeSet* set : account.sets()) {
        const std::string warning = size_warning(netcdf_bytes(*set), job.netcdf_form);
        if (!warning.empty()) { warn_now(warning); }
    }
}

}  // namespace

std::vector<Problem> write_files(const Account& account, OutputFolder& output, const std::function<void()>& meanwhile) {
    const Job& job = account.job;
    warn_of_size(account);
    in_parallel({[&] { write_accounts(account, output); },
                 [&] {
                     for (const SmokeSet* set : account.sets()) { write_smoke_set(*set, job.set_files, output); }
                 }});
    std::vector<Problem> problems;
    // The check uses one thread for most of its time, so the files that it does not read are made beside it.
    in_parallel({[&] {
                     if (job.is_whole_run()) { problems = check_own_files(account, output.staging_folder()); }
                 },
                 meanwhile,
                 [&] {
                     for (const SmokeSet* set : account.sets()) { write_ledger(*set, output); }
                 }});
    for (const SmokeSet* set : account.sets()) { write_extras(account, *set, output); }
    return problems;
}

}  // namespace wellgrid
