#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> smoke_options() {
    using enum Option::Kind;
    return {
        {"Hourly emissions",
         {
             {"from", text, "DATE", "h", "the first day, such as 2016-07-01"},
             {"to", text, "DATE", "h", "the last day (the first)"},
             {"format", text, "NAME", "h", "cmaq, camx or hemco (that of the set's mechanism, or else cmaq)"},
             {"output", text, "DIR", "h", "the folder for the days' files (also -o)"},
             {"grid", texts, "NAME", "h", "the grid, if the set has several"},
             {"griddesc", text, "FILE", "h", "a GRIDDESC in place of the set's"},
             {"force", flag, "", "h", "write again the days that are there already"},
         }},
        {"Episodes",
         {
             {"by-month", flag, "", "ras",
              "also make a surrogate for each month, which hourly and run-smoke.sh then use"},
             {"as-points", texts, "KINDS", "ra",
              "put these at their wells, on their own days: drilling, completions, flaring, with commas between"},
         }},
        {"SMOKE's files, and files for other tools",
         {
             {"mechanism", text, "NAME", "raifh",
              "the model's chemistry: cb6r5 or cracmm2 (CMAQ), cb6r4-camx, cb7-camx or geos-chem"},
             {"gspro", files, "FILE...", "raif",
              "speciation profiles of your own, which override the mechanism's; the set gets those that it uses"},
             {"gscnv", files, "FILE...", "raif", "the factors from VOC to TOG that go with them"},
             {"add-to-srgdesc", text, "FILE", "ras",
              "a platform's SRGDESC: also write it with our codes added, and use its surrogates where there are no "
              "wells"},
             {"add-to-agref", text, "FILE", "ras",
              "that platform's AGREF: also write it with rows for the counties that have wells"},
             {"write", texts, "KINDS", "ras", "more files: gpkg, geotiff, png, netcdf, with commas between"},
             {"compress", flag, "", "rafh", "write netCDF as compressed netCDF-4, which not every build of CMAQ reads"},
             {"file", pairs, "NAME=PATH", "raifch",
              "your own file for one of SMOKE's logical names, such as COSTCY=costcy.txt", "logical_file"},
             {"env", pairs, "NAME=VALUE", "ch", "one of SMOKE's settings, such as SMK_USE_FALLBACK=Y"},
             {"cells", text, "FILE", "c", "write the tons that SMOKE would put in each cell, as CSV"},
             {"json", flag, "", "c", "print the result as JSON"},
         }},
    };
}

}  // namespace wellgrid
