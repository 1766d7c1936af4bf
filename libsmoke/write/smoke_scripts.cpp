// The scripts hold no path of this machine: they find their own folder, so a set can be moved or compared.
#include <fmt/core.h>

#include "files/files.hpp"
#include "rules/smoke_settings.hpp"
#include "values/text.hpp"
#include "write/smoke_set.hpp"

namespace wellgrid {
namespace {

struct ScriptSetting {
    std::string name;
    std::string value;
    bool keeps_users = false;
};

bool is_temporal(const std::string& name) { return name.starts_with("AT") || name.starts_with("PT"); }

/// Whether some months are an inventory's own. Their rows may name pollutants, and so need the set's INVTABLE.
bool has_given_months(const SmokeSet& set) {
    return (set.given && set.given->profiles.size() > 1) || set.points_have_months();
}

/// Whether the user gave this file, or the inputs that it is made from, for this set.
bool is_stated(const SmokeSet& set, const std::string& name) {
    const SetSpeciation& speciation = set.speciation;
    return set.more_files.contains(name) || (name.starts_with("GS") && speciation.is_stated) ||
           (name == "GSREF" && speciation.has_stated_profiles) ||
           (name == "INVTABLE" &&
            (!speciation.integrated_haps.empty() || speciation.has_coarse || has_given_months(set))) ||
           (is_temporal(name) && (set.fits_leap_year || has_given_months(set)));
}

/// A modeler's shell may already name a modeling platform's file under this logical name. This is true if the script
/// keeps that file, and false if the set's file replaces it because it holds the set's own results.
bool gives_way(const SmokeSet& set, const std::string& name) {
    return has(replaceable_files(), name) && !is_stated(set, name) && name != "PELVCONFIG" &&
           (!name.starts_with("AT") || set.months.by_source.empty());
}

std::vector<ScriptSetting> script_settings(const SmokeSet& set, const std::vector<Target>& targets,
                                           const std::vector<std::string>& files) {
    std::vector<ScriptSetting> settings;
    for (const auto& name : files) {
        // SMOKE takes a #LIST's paths from the working directory, so the script names the inventory itself.
        const std::string file = name == "ARINV" ? "nonpoint.csv" : (name == "PTINV" ? "point.csv" : name);
        if (name == upper(name)) { settings.push_back({name, "$wellgrid_dir/" + file, gives_way(set, name)}); }
    }
    if (has(files, "PELVCONFIG")) { settings.push_back({"SMK_ELEV_METHOD", "1"}); }
    if (set.has_inventory) { settings.push_back({"RENORM_TPROF", set.fits_leap_year ? "N" : "Y"}); }
    if (has(files, "GSCNV")) { settings.push_back({"POLLUTANT_CONVERSION", "Y"}); }
    if (!set.speciation.integrated_haps.empty()) {
        settings.insert(settings.end(), {{"SMK_PROCESS_HAPS", "ALL"}, {"NONHAP_TYPE", "VOC"}});
    }
    if (set.speciation.has_coarse) {
        settings.insert(settings.end(), {{"SMKINVEN_FORMULA", "PMC=PM10-PM2_5"}, {"WRITE_ANN_ZERO", "Y"}});
    }
    if (targets.empty()) { return settings; }
    settings.push_back({"IOAPI_GRIDNAME_1", "$wellgrid_grid"});
    settings.push_back({"IOAPI_ISPH", ioapi_sphere(targets.front().grid.earth_radius)});
    if (!has(files, "AGREF")) { return settings; }
    const auto& surrogates = set.surrogates.front().filled;
    const auto with_rows = std::find_if(surrogates.begin(), surrogates.end(),
                                        [](const Surrogate& surrogate) { return !surrogate.regions.empty(); });
    settings.insert(
        settings.end(),
        {{"SRGDESC", set.is_by_month() ? "$wellgrid_dir/$wellgrid_grid/SRGDESC$wellgrid_month"
                                       : "$wellgrid_dir/$wellgrid_grid/SRGDESC"},
         {"SRGPRO_PATH", "$wellgrid_dir/$wellgrid_grid/"},
         {"SMK_DEFAULT_SRGID", std::to_string((with_rows == surrogates.end() ? surrogates.front() : *with_rows).code)},
         {"SMK_USE_FALLBACK", "N"}});
    return settings;
}

constexpr const char* script_remarks =
    R"(# Grids: {1}. WELLGRID_GRID also picks one, and WELLGRID_DIR names this folder if the shell cannot tell.
# The fallback surrogate stays off: gaps are filled already, and it would pull tons that lie off the grid onto it.
)";

/// The script first unsets the files of any set that was sourced before, since this set may not have them all.
constexpr const char* sh_start =
    R"(for wellgrid_name in ${{wellgrid_files-}}; do
  case $(printenv "$wellgrid_name") in "$wellgrid_dir"/*) unset "$wellgrid_name" ;; esac
done
wellgrid_files="{2}"
wellgrid_dir=${{BASH_SOURCE:-$(readlink /proc/$$/fd/* 2>/dev/null | grep '/smoke\.sh$' | head -n 1)}}
wellgrid_dir=$(cd "${{WELLGRID_DIR:-$(dirname "${{wellgrid_dir:-./smoke.sh}}")}}" && pwd)
wellgrid_grid=${{WELLGRID_GRID:-{0}}}
case " {1} " in *" ${{1:-?}} "*) wellgrid_grid=$1 ;; " none ") ;; *)
  case ${{1-}} in *[!A-Z0-9_]*) ;; *[A-Z]*[0-9]*|*[0-9]*[A-Z]*)  # any other word is an argument of the caller's own
    echo "smoke.sh: $1 is not a grid of this set ({1}); the grid is $wellgrid_grid" >&2 ;;
  esac ;;
esac
)";

constexpr const char* csh_start = R"(if ($?wellgrid_files) then
  foreach wellgrid_name ($wellgrid_files)
    if ("`printenv $wellgrid_name || true`" =~ "$wellgrid_dir"/*) unsetenv $wellgrid_name
  end
endif
set wellgrid_files = ({2})
set wellgrid_dir = "`find /proc/$$/fd -lname '*/smoke.csh' -printf '%l' -quit`"
if ("$wellgrid_dir" == "") set wellgrid_dir = "$cwd/smoke.csh"
set wellgrid_dir = "$wellgrid_dir:h"
if ($?WELLGRID_DIR) then
  set wellgrid_dir = "$WELLGRID_DIR"
endif
set wellgrid_grid = "{0}"
if ($?WELLGRID_GRID) then
  set wellgrid_grid = "$WELLGRID_GRID"
endif
if ($#argv > 0) then
  if (" {1} " =~ *" $argv[1] "*) then
    set wellgrid_grid = "$argv[1]"
  else if ("{1}" != none && "$argv[1]" =~ *[A-Z]* && "$argv[1]" =~ *[0-9]* && "$argv[1]" !~ */*) then
    echo "smoke.csh: $argv[1] is not a grid of this set ({1}); the grid is $wellgrid_grid" >> /dev/stderr
  endif
endif
)";

constexpr const char* month_remark =
    "# WELLGRID_MONTH, from 1 to 12, picks that month's surrogates. Without it they are the year's.\n";
constexpr const char* sh_month = R"(case ${WELLGRID_MONTH-} in
  [1-9]) wellgrid_month=_0$WELLGRID_MONTH ;;
  0[1-9] | 1[012]) wellgrid_month=_$WELLGRID_MONTH ;;
  *) wellgrid_month=
    echo "smoke.sh: WELLGRID_MONTH names no month from 1 to 12, so the surrogates are the year's" >&2 ;;
esac
)";
constexpr const char* csh_month = R"(set wellgrid_month = ""
if ($?WELLGRID_MONTH) then
  if ("$WELLGRID_MONTH" =~ [1-9]) set wellgrid_month = "_0$WELLGRID_MONTH"
  if ("$WELLGRID_MONTH" =~ 0[1-9] || "$WELLGRID_MONTH" =~ 1[012]) set wellgrid_month = "_$WELLGRID_MONTH"
endif
if ("$wellgrid_month" == "") echo "smoke.csh: WELLGRID_MONTH names no month from 1 to 12, so the surrogates are the year's" >> /dev/stderr
)";

/// Grids' names hold only letters, digits and a few signs, so no text of the user's can run as a command in the script.
std::string run_script(const SmokeSet& set, const std::vector<Target>& targets, const std::vector<std::string>& files) {
    std::vector<std::string> grids;
    for (const auto& target : targets) {
        if (!target.polygons) { grids.push_back(target.grid.name); }
    }
    std::vector<std::string> sectors;
    if (has(files, "ARINV")) { sectors.emplace_back("A"); }
    if (has(files, "PTINV")) { sectors.emplace_back("P"); }
    std::vector<std::string> replaceable = replaceable_files();
    std::erase_if(replaceable, [&](const std::string& name) { return is_stated(set, name); });
    std::string settings = "# Whatever the caller has set, these hold unless smoke.sh says otherwise.";
    for (const SmokeSetting& setting : smoke_settings()) {
        settings += setting.value.empty() ? "\nunset " + setting.name
                                          : fmt::format("\nexport {}={}", setting.name, setting.value);
    }
    std::string script = read_text(shipped("data/smoke/run-smoke.sh"));
    for (const auto& [mark, text] : std::map<std::string, std::string>{{"@GRIDS@", join(grids, " ")},
                                                                       {"@SECTORS@", join(sectors, " ")},
                                                                       {"@REPLACEABLE@", join(replaceable, " ")},
                                                                       {"# @SETTINGS@", settings}}) {
        script.replace(script.find(mark), mark.size(), text);
    }
    return script;
}

}  // namespace

std::map<std::string, std::string> smoke_scripts(const SmokeSet& set, const std::vector<Target>& targets,
                                                 const std::vector<std::string>& files) {
    std::vector<std::string> grids;
    for (const auto& target : set.targets) { grids.push_back(target.grid.name); }
    std::vector<std::string> logical;
    std::copy_if(files.begin(), files.end(), std::back_inserter(logical),
                 [](const auto& name) { return name == upper(name); });
    const auto filled_in = [&](const char* pattern) {
        return fmt::format(fmt::runtime(pattern), grids.empty() ? "" : grids.front(),
                           grids.empty() ? "none" : join(grids, " "), join(logical, " "));
    };
    std::string sh = "# shellcheck shell=bash\n# SMOKE's settings for this set. Use:  . smoke.sh [GRID]\n" +
                     filled_in(script_remarks) + filled_in(sh_start);
    std::string csh = "# SMOKE's settings for this set. Use:  source smoke.csh [GRID]\n" + filled_in(script_remarks) +
                      filled_in(csh_start);
    if (set.is_by_month()) {
        sh += std::string{month_remark} + sh_month;
        csh += std::string{month_remark} + csh_month;
    }
    for (const auto& [name, value, keeps_users] : script_settings(set, targets, files)) {
        const std::string shown = contains(value, "$") ? '"' + value + '"' : value;
        sh += keeps_users ? fmt::format("export {0}=\"${{{0}:-{1}}}\"\n", name, value)
                          : fmt::format("export {}={}\n", name, shown);
        csh += fmt::format("{}setenv {} {}\n", keeps_users ? fmt::format("if (! $?{}) ", name) : "", name, shown);
    }
    std::map<std::string, std::string> scripts{{"smoke.sh", sh}, {"smoke.csh", csh}};
    if (set.has_inventory && has(files, "GRIDDESC")) { scripts["run-smoke.sh"] = run_script(set, targets, files); }
    return scripts;
}

}  // namespace wellgrid
