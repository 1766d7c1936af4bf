#include "cli/options.hpp"

#include <algorithm>
#include <array>

#include "commands/commands.hpp"

namespace wellgrid {

std::span<const Command> all_commands() {
    static constexpr std::array<Command, 10> commands{{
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
        {"diff", 'd', "A B", "Shows how two surrogate files, SRGDESC files or output folders differ.",
         "wellgrid diff old/12US1/AGPRO new/12US1/AGPRO --tolerance 1e-4", diff_command},
        {"inspect", 'n', "FILE...", "Shows how well files would be read, and what is wrong with them.",
         "wellgrid inspect wells.xlsx --year 2016", inspect_command},
        {"init", 't', "FILE...", "Prints a commented case file for those well files.",
         "wellgrid init wells.csv production.csv > case.toml", init_command},
        {"grids", 'g', "[NAME]", "Lists the known grids, describes one, or writes its cells for a GIS.",
         "wellgrid grids WRAP12 -o wrap12.gpkg", grids_command},
    }};
    return commands;
}

// NOLINTNEXTLINE(readability-function-size): it is one table
std::span<const Option> all_options() {
    using enum Option::Kind;
    static constexpr auto options = std::to_array<Option>({
        {"output", text, "DIR", "rsif", "the folder for the results (also -o)"},
        {"output", text, "FILE", "g", "write the outline and cells as .gpkg, .geojson, .shp, .fgb or .kml (also -o)"},
        {"output", text, "DIR", "t", "with --example or --survey-template, the folder to copy it to (also -o)"},
        {"wells", files, "FILE...", "rsiefnt", "well files: text, workbooks, GIS layers, zip or gzip"},
        {"year", number, "YEAR", "rsient", "the year of the activity"},
        {"year", number, "YEAR", "f", "the future year", "future_year"},
        {"state", text, "STATE", "rsient", "the state, where the files do not give it"},
        {"crs", text, "CRS", "rsient", "the coordinate system of the wells or weights, such as EPSG:26913"},
        {"column", pairs, "OURS=THEIRS", "rsient",
         "which column holds oil, gas, api, id, lat and so on; OURS= rules one out"},
        {"unit", pairs, "OURS=UNIT", "rsient", "a column's unit, such as gas=MMcf"},
        {"sheet", texts, "NAME", "rsient", "the sheet or layer to read"},
        {"layout", texts, "FILE", "rsient", "a layout file of your own"},
        {"missing", texts, "WORD", "rsient", "one more word that means no value"},
        {"withheld", texts, "WORD", "rsient", "one more word that means not published"},
        {"stand-in", pairs, "OURS=THEIRS", "rsient", "the column to use where a volume is withheld"},
        {"type-code", pairs, "CODE=TYPE", "rsient", "an agency's well type, as oil, gas, cbm or other"},
        {"county-code", pairs, "CODE=COUNTY", "rsient", "an agency's own code for a county, as its name or FIPS code"},
        {"product", text, "oil|gas|water", "rsient", "what a table of unnamed volumes holds"},
        {"decimal", text, "point|comma", "rsient", "the decimal mark, where the file leaves doubt"},
        {"dates", text, "mdy|dmy", "rsient", "the order in dates like 01/02/2016, where the file leaves doubt"},
        {"tolerance-km", number, "KM", "rsien", "how far outside its county a well may lie (10)"},
        {"max-without-county", number, "PERCENT", "rsie", "fail if more of the production has no county (25)"},
        {"strict", flag, "", "rsin", "fail if any record is set aside, or if SMOKE would stop or lose tons"},
        {"counties", text, "LAYER", "rsienc",
         "county outlines of your own, or other regions; FILE::LAYER picks a layer"},
        {"county-id", text, "COLUMN", "rsienc", "their column of codes"},
        {"counties-crs", text, "CRS", "rsienc", "their coordinate system"},
        {"method", text, "NAME", "rsie", "wrap-2002 (the default), representative-well or operator-survey"},
        {"factors", texts, "FILE", "rsie", "factors that override the method's, everywhere or by state or county"},
        {"gas-oil-ratio", number, "MCF/BBL", "rsie",
         "from which on a well of no stated type is a gas well (6; Colorado 0.1)"},
        {"activity", text, "FILE", "rie", "a county activity table, for a basin method"},
        {"survey", text, "PATH", "rie", "the operator survey: a workbook or a folder of tables"},
        {"adopt", texts, "FILE", "rsie", "an agency's county inventory, in place of the estimate for its counties"},
        {"medium-facilities", text, "FILE", "rsie", "an agency's medium-sized facilities"},
        {"points", files, "FILE...", "rie", "permitted sources: FF10 or ORL point files, or facility tables"},
        {"point-threshold", number, "TONS", "rie", "leave out facilities that could not emit this much a year"},
        {"pstk", text, "FILE", "rif", "SMOKE's defaults for blank stack parameters"},
        {"tribal", text, "LAYER", "rsie", "polygons of tribal land"},
        {"owners", text, "LAYER", "rsie", "polygons of mineral ownership"},
        {"owner-id", text, "COLUMN", "rsie", "their column that names the owner"},
        {"split-tribal", flag, "", "r", "also write tribal/ and nontribal/ sets that add up to the whole"},
        {"grid", texts, "NAME", "rsfct", "a grid's name, or a netCDF file; repeat it for more (WRAP36 and WRAP12)"},
        {"griddesc", text, "FILE", "rsfgct", "a GRIDDESC of your own, or an MCIP, I/O API or WRF file"},
        {"earth-radius", text, "M", "rsfg", "the sphere's radius, or GRS80 (6370000)"},
        {"polygons", text, "LAYER", "rs", "allocate to these polygons in place of a grid"},
        {"polygon-id", text, "COLUMN", "rs", "their column of codes"},
        {"set", text, "wrap|epa|exact", "rst", "the surrogates to make, or the path of a set file (wrap)"},
        {"code", pairs, "N | OLD=NEW", "rs", "the code of the --weights surrogate, or a new code for one of the set's"},
        {"agref", text, "FILE", "rs", "an AGREF of your own, in place of the set's"},
        {"weights", text, "LAYER", "rs", "make a surrogate from these points, lines or polygons"},
        {"weight", text, "EXPR", "rs", "count, length, area, a column or an expression; alone, area means county area"},
        {"where", text, "FILTER", "rs", "the features to use, in SQL or the Spatial Allocator's dialect"},
        {"name", text, "TEXT", "rs", "the description of the --weights surrogate"},
        {"fill", text, "needed|all", "rs",
         "fill gaps only where there is activity or emissions, or in every county of a fallback"},
        {"sliver", number, "WEIGHT", "rs", "a county with less weight than this counts as having none (0)"},
        {"normalise", flag, "", "rs",
         "scale merged and imported counties to 1, except those that the grid's edge cuts"},
        {"specification", text, "FILE", "rs", "EPA's surrogate specification CSV"},
        {"catalog", text, "FILE", "rs", "EPA's shapefile catalog CSV"},
        {"generation-control", text, "FILE", "rs", "EPA's generation control CSV"},
        {"control-variables", text, "FILE", "rs", "EPA's control variables CSV, which names those three and the grid"},
        {"epa-files", flag, "", "rs", "also write a _NOFILL and a _FILL file for each code"},
        {"add-to-srgdesc", text, "FILE", "rs", "also write this SRGDESC with our codes added"},
        {"add-to-agref", text, "FILE", "rs", "also write this AGREF with our rows added"},
        {"write", texts, "KINDS", "rs", "more files: gpkg, geotiff, png, netcdf, with commas between"},
        {"inventory", files, "FILE...", "f", "FF10 or ORL inventories, or a #LIST of them"},
        {"closure", files, "FILE...", "rf", "CoST closure packets"},
        {"projection", files, "FILE...", "rf", "CoST projection packets, or a GCNTL"},
        {"control", files, "FILE...", "rf", "CoST control packets, or a GCNTL"},
        {"allowable", files, "FILE...", "rf", "CoST allowable packets"},
        {"closure-cutoff", text, "MM-DD", "rf", "a closure counts if it is before this day of the future year (07-01)"},
        {"control-cutoff", text, "MM-DD", "rf", "likewise for controls and allowables (07-01)"},
        {"future-year", number, "YEAR", "r", "also write a set for this year"},
        {"future-year", number, "YEAR", "f", "the same as --year"},
        {"well", text, "ID", "e", "the well's API number or identifier"},
        {"county", text, "FIPS", "e", "the county"},
        {"scc", text, "SCC", "e", "only this SCC"},
        {"pollutant", text, "NAME", "e", "only this pollutant"},
        {"file", pairs, "NAME=PATH", "c", "a file by its logical name, such as AGREF=amgref.txt", "logical_file"},
        {"env", pairs, "NAME=VALUE", "c", "one of SMOKE's settings, such as SMK_USE_FALLBACK=Y"},
        {"cells", text, "FILE", "c", "write the tons that SMOKE would put in each cell, as CSV"},
        {"json", flag, "", "c", "print the result as JSON"},
        {"tolerance", number, "FRACTION", "d", "the largest difference in a cell's fraction that passes (1e-6)"},
        {"example", flag, "", "t", "the bundled synthetic example, in place of your files"},
        {"survey-template", flag, "", "t", "the blank tables of an operator survey"},
        {"force", flag, "", "rsif", "run even if the inputs and settings are those of the last run"},
        {"threads", number, "N", "rsifenc", "how many threads to use; the results are the same (one a core)"},
    });
    return options;
}

std::string Option::key() const {
    std::string result = own_key == nullptr ? name : own_key;
    std::replace(result.begin(), result.end(), '-', '_');
    return result;
}

}  // namespace wellgrid
