#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> first_options() {
    using enum Option::Kind;
    return {
        {"To begin with",
         {
             {"output", text, "DIR", "rasif", "the folder for the results (also -o)"},
             {"output", text, "FILE", "g",
              "write the outline and cells as .gpkg, .geojson, .shp, .fgb or .kml (also -o)"},
             {"output", text, "DIR", "t", "with --example or --survey-template, the folder to copy it to (also -o)"},
             {"inventory", files, "FILE...", "a",
              "the tons to place: FF10 or ORL, county and point, a #LIST of them, or tables"},
             {"wells", files, "FILE...", "rasiefnt", "well files: text, workbooks, GIS layers, zip or gzip"},
             {"year", number, "YEAR", "rsient", "the year of the activity"},
             {"year", number, "YEAR", "a", "the year of the wells' activity (the inventory's)"},
             {"year", number, "YEAR", "f", "the future year", "future_year"},
             {"inventory", files, "FILE...", "f", "FF10 or ORL inventories, or a #LIST of them"},
             {"grid", texts, "NAME", "rasfct",
              "a grid's name, or a file that holds one grid; repeat it for more (WRAP36 and WRAP12)"},
             {"method", text, "NAME", "rsie",
              "national-2023 (best from 2011), national-2020, wrap-2002 (the default), representative-well or "
              "operator-survey"},
             {"set", text, "wrap|epa|exact", "rst",
              "the surrogates to make, or the path of a set file (wrap for the method wrap-2002, else exact)"},
             {"set", text, "epa|FILE", "a", "the surrogates to make (those of the epa set that the inventory needs)"},
         }},
        {"Running",
         {
             {"strict", flag, "", "rasin", "fail if any record is set aside, or if SMOKE would stop or lose tons"},
             {"force", flag, "", "rasif", "run even if the inputs and settings are those of the last run"},
             {"threads", number, "N", "rasifench", "how many threads to use; the results are the same (one a core)"},
             {"example", flag, "", "t", "the bundled synthetic example, in place of your files"},
             {"survey-template", flag, "", "t", "the blank tables of an operator survey"},
         }},
    };
}

}  // namespace wellgrid
