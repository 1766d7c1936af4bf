#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> surrogates_options() {
    using enum Option::Kind;
    return {
        {"Grids",
         {
             {"griddesc", text, "FILE", "rasfgct",
              "a GRIDDESC of your own, a namelist.wps, or an MCIP, I/O API, CAMx or WRF file"},
             {"earth-radius", text, "M", "rasfg", "the sphere's radius, GRS80 or Clarke1866 (6370000)"},
             {"polygons", text, "LAYER", "ras", "allocate to these polygons in place of a grid"},
             {"polygon-id", text, "COLUMN", "ras", "their column of codes"},
         }},
        {"Surrogates",
         {
             {"code", pairs, "N | OLD=NEW", "ras",
              "the code of the --weights surrogate, or a new code for one of the set's"},
             {"agref", text, "FILE", "rs", "an AGREF of your own, in place of the set's"},
             {"agref", text, "FILE", "a", "an AGREF of your own, whose rows come before our table of SCCs"},
             {"weights", text, "LAYER", "ras", "make a surrogate from these points, lines or polygons, or this raster"},
             {"weights-county", text, "COLUMN", "ras",
              "their column of county codes, in place of the counties' outlines"},
             {"weight", text, "EXPR", "ras",
              "count, length, area, a pixel's value, a column or an expression; alone, area means county area"},
             {"where", text, "FILTER", "ras", "the features to use, in SQL or the Spatial Allocator's dialect"},
             {"name", text, "TEXT", "ras", "the description of the --weights surrogate"},
             {"fill", text, "needed|all", "ras",
              "fill gaps only where there is activity or emissions, or in every county of a fallback"},
             {"sliver", number, "WEIGHT", "ras", "a county with less weight than this counts as having none (0)"},
             {"normalise", flag, "", "ras",
              "scale merged and imported counties to 1, except those that the grid's edge cuts"},
             {"tolerance", number, "FRACTION", "d", "the largest difference in a cell's fraction that passes (1e-6)"},
         }},
        {"EPA's surrogate set-ups",
         {
             {"specification", text, "FILE", "ras", "EPA's surrogate specification CSV"},
             {"catalog", text, "FILE", "ras", "EPA's shapefile catalog CSV"},
             {"generation-control", text, "FILE", "ras", "EPA's generation control CSV"},
             {"control-variables", text, "FILE", "ras",
              "EPA's control variables CSV, which names those three and the grid"},
             {"generate", text, "all|CODES", "ras",
              "the surrogates to make, such as 100,240, in place of the generation control's"},
             {"shapefile-folder", text, "DIR", "ras", "where the layers are, in place of SHAPEFILE DIRECTORY"},
             {"earlier-surrogates", text, "DIR", "ras",
              "an earlier run's _NOFILL files, for fallbacks and merges, in place of OUTPUT DIRECTORY"},
             {"epa-files", flag, "", "ras", "also write a _NOFILL and a _FILL file for each code"},
         }},
    };
}

}  // namespace wellgrid
