#include "keys/options.hpp"

#include <algorithm>
#include <array>

#include "jobs/commands.hpp"
#include "keys/flags.hpp"

namespace wellgrid {

std::span<const Command> all_commands() {
    static constexpr auto commands = std::to_array<Command>({
        {"run", 'r', "[CASE.toml] -o DIR",
         "Makes the inventory, the surrogates, the SMOKE set, the ledger and the report.",
         "wellgrid run --wells headers.csv production.xlsx --year 2016 -o out", run_command},
        {"surrogates", 's', "[CASE.toml] -o DIR",
         "Makes surrogates from wells or from any layer, on any number of grids.",
         "wellgrid surrogates --wells wells.csv --year 2022 --grid 12US1 --grid 36US3 --set epa -o out", run_command},
        {"inventory", 'i', "[CASE.toml] -o DIR", "Makes the county inventory and its summaries.",
         "wellgrid inventory --wells wells.csv --year 2016 --factors our-factors.toml -o out", run_command},
        {"forecast", 'f', "[CASE.toml] -o DIR",
         "Makes a future year from inventories, by CoST packets or by a case's rules.",
         "wellgrid forecast --inventory point.csv --year 2028 --projection growth.csv --control nsps.csv -o future",
         forecast_command},
        {"explain", 'e', "[CASE.toml]", "Traces a well's or a county's tons to their activity, equation and factors.",
         "wellgrid explain case.toml --well 49-035-20001 --pollutant VOC", explain_command},
        {"check", 'c', "[DIR]",
         "Audits any SMOKE set by SMOKE's own rules, and says which tons would be lost or moved.",
         "wellgrid check out --grid WRAP12", check_command},
        {"hourly", 'h', "[DIR] --from DATE -o DIR",
         "Makes hourly, speciated, gridded emissions for CMAQ from any SMOKE set.",
         "wellgrid hourly out --grid 12US1 --from 2016-07-01 --to 2016-07-31 -o emis", hourly_command},
        {"diff", 'd', "A B", "Shows how two surrogate files, SRGDESC files or output folders differ.",
         "wellgrid diff old/12US1/AGPRO new/12US1/AGPRO --tolerance 1e-4", diff_command},
        {"inspect", 'n', "FILE...", "Shows how well files would be read, and what is wrong with them.",
         "wellgrid inspect wells.xlsx --year 2016", inspect_command},
        {"init", 't', "FILE...", "Prints a commented case file for those well files.",
         "wellgrid init wells.csv production.csv > case.toml", init_command},
        {"grids", 'g', "[NAME]", "Lists the known grids, describes one, or writes its cells for a GIS.",
         "wellgrid grids WRAP12 -o wrap12.gpkg", grids_command},
    });
    return commands;
}

std::span<const OptionGroup> option_groups() {
    static const auto groups = [] {
        std::vector<OptionGroup> all = first_options();
        for (const auto& more :
             {wells_options(), inventory_options(), surrogates_options(), forecast_options(), smoke_options()}) {
            all.insert(all.end() - 1, more.begin(), more.end());
        }
        return all;
    }();
    return groups;
}

std::span<const Option> all_options() {
    static const auto options = [] {
        std::vector<Option> all;
        for (const auto& group : option_groups()) { all.insert(all.end(), group.options.begin(), group.options.end()); }
        return all;
    }();
    return options;
}

std::string Option::key() const {
    std::string result = own_key == nullptr ? name : own_key;
    std::replace(result.begin(), result.end(), '-', '_');
    return result;
}

}  // namespace wellgrid
