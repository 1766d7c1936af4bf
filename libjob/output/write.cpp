#include "output/write.hpp"

#include "case/keys.hpp"
#include "case/profiles.hpp"
#include "exports/gridded_files.hpp"
#include "exports/png_maps.hpp"
#include "machine/parallel.hpp"
#include "output/findings.hpp"
#include "output/summaries.hpp"
#include "read/audit/set_as_read.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The staged files are read back as SMOKE would read them.
std::vector<Problem> check_own_files(const Account& account, const std::filesystem::path& staged) {
    std::vector<Problem> problems;
    for (const SmokeSet* set : account.sets()) {
        if (set->targets.front().polygons || set->pollutants().empty()) { continue; }
        const auto inputs = SmokeInputs::in_folder(staged / set->folder);
        for (Problem problem : read_set(inputs, *account.wells.outlines.counties, false).problems) {
            if (problem.effect >= Problem::Effect::doubt) { break; }
            problem.place.file = std::filesystem::path{problem.place.file}.lexically_relative(staged).string();
            const auto same_file = [&](const Problem& told) {
                return told.place.row == 0 && told.place.file == problem.place.file;
            };
            if (std::none_of(problems.begin(), problems.end(), same_file)) { problems.push_back(std::move(problem)); }
        }
    }
    return problems;
}

/// A tribal part's would only repeat those of its whole.
void pass_on_remarks(const SmokeSet& set, Remarks& remarks) {
    if (set.folder.ends_with("tribal/")) { return; }
    for (const Warning& warning : set.remarks.warnings) {
        remarks.warn(warning.kind, (set.folder.empty() ? "" : "in " + set.folder + ", ") + warning.text);
    }
    remarks.notes.insert(remarks.notes.end(), set.remarks.notes.begin(), set.remarks.notes.end());
}

void write_extras(const Account& account, const SmokeSet& set, OutputFolder& output) {
    const Job& job = account.job;
    const Outlines& outlines = account.wells.outlines;
    if (set.targets.empty()) { return; }
    if (has(job.extras, "netcdf") && set.has_inventory) { write_netcdf(set, output, netcdf_form_of(job.settings)); }
    if (has(job.extras, "geotiff")) { write_geotiff(set, output); }
    if (has(job.extras, "png")) { write_png_maps(set, *outlines.regions, output); }
    if (has(job.extras, "gpkg")) {
        write_geopackage(set, job.has_wells() && set.folder.empty() ? &account.wells.set : nullptr, *outlines.counties,
                         output);
    }
}

}  // namespace

std::vector<Problem> write_files(const Account& account, OutputFolder& output, Remarks& remarks) {
    const Job& job = account.job;
    const SmokeSetOptions options{is_on(job.settings, "epa_files"), path_of(job.settings, "add_to_srgdesc"),
                                  path_of(job.settings, "add_to_agref")};
    for (const SmokeSet* set : account.sets()) { pass_on_remarks(*set, remarks); }
    std::vector<Problem> problems;
    in_parallel({[&] {
                     for (const SmokeSet* set : account.sets()) {
                         write_smoke_set(*set, job.wants_surrogates ? options : SmokeSetOptions{}, output);
                     }
                     if (job.is_whole_run()) { problems = check_own_files(account, output.staging_folder()); }
                 },
                 [&] {
                     write_findings(remarks.findings, output);
                     if (job.wants_inventory) { write_summaries(account.emissions, job.year, output); }
                 }});
    for (const SmokeSet* set : account.sets()) { write_extras(account, *set, output); }
    if (is_on(job.settings, "compress") && !has(job.extras, "netcdf")) {
        remarks.warn(WarningKind::setup, "--compress does nothing without --write netcdf.");
    }
    if (has(job.extras, "netcdf") && !job.wants_inventory) {
        remarks.warn(WarningKind::setup, "netCDF files hold emissions, so only `run` writes them.");
    }
    return problems;
}

}  // namespace wellgrid
