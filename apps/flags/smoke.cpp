#include "flags/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> smoke_options() {
    using enum Option::Kind;
    return {
        {"SMOKE's files, and files for other tools",
         {
             {"add-to-srgdesc", text, "FILE", "rs", "also write this SRGDESC with our codes added"},
             {"add-to-agref", text, "FILE", "rs", "also write this AGREF with our rows added"},
             {"write", texts, "KINDS", "rs", "more files: gpkg, geotiff, png, netcdf, with commas between"},
             {"file", pairs, "NAME=PATH", "c", "a file by its logical name, such as AGREF=amgref.txt", "logical_file"},
             {"env", pairs, "NAME=VALUE", "c", "one of SMOKE's settings, such as SMK_USE_FALLBACK=Y"},
             {"cells", text, "FILE", "c", "write the tons that SMOKE would put in each cell, as CSV"},
             {"json", flag, "", "c", "print the result as JSON"},
         }},
    };
}

}  // namespace wellgrid
