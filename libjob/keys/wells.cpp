#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> wells_options() {
    using enum Option::Kind;
    return {
        {"Reading well files",
         {
             {"state", text, "STATE", "rasient", "the state, where the files do not give it"},
             {"crs", text, "CRS", "rasient", "the coordinate system of the wells or weights, such as EPSG:26913"},
             {"column", pairs, "OURS=THEIRS", "rasient",
              "which column holds oil, gas, api, id, lat, lease and so on; #6 is the sixth; OURS= rules one out"},
             {"unit", pairs, "OURS=UNIT", "rasient", "a column's unit, such as gas=MMcf"},
             {"sheet", texts, "NAME", "rasient", "the sheet or layer to read"},
             {"layout", texts, "FILE", "rasient", "a layout file of your own"},
             {"missing", texts, "WORD", "rasient", "one more word that means no value"},
             {"withheld", texts, "WORD", "rasient", "one more word that means not published"},
             {"stand-in", pairs, "OURS=THEIRS", "rasient", "the column to use where a volume is withheld"},
             {"type-code", pairs, "CODE=TYPE", "rasient", "an agency's well type, as oil, gas, cbm or other"},
             {"county-code", pairs, "CODE=COUNTY", "rasient",
              "an agency's own code for a county, as its name or FIPS code"},
             {"product", text, "oil|gas|water", "rasient", "what a table of unnamed volumes holds"},
             {"decimal", text, "point|comma", "rasient", "the decimal mark, where the file leaves doubt"},
             {"dates", text, "mdy|dmy", "rasient", "the order in dates like 01/02/2016, where the file leaves doubt"},
         }},
        {"Counties, positions and owners",
         {
             {"tolerance-km", number, "KM", "rasien", "how far outside its county a well may lie (10)"},
             {"max-without-county", number, "PERCENT", "rasie", "fail if more of the production has no county (25)"},
             {"counties", text, "LAYER", "rasiench",
              "county outlines of your own, or other regions; FILE::LAYER picks a layer"},
             {"county-id", text, "COLUMN", "rasiench", "their column of codes"},
             {"counties-crs", text, "CRS", "rasiench", "their coordinate system"},
             {"tribal", text, "LAYER", "rasie", "polygons of tribal land"},
             {"owners", text, "LAYER", "rasie", "polygons of mineral ownership"},
             {"owner-id", text, "COLUMN", "rasie", "their column that names the owner"},
             {"split-tribal", flag, "", "ra", "also write tribal/ and nontribal/ sets that add up to the whole"},
         }},
    };
}

}  // namespace wellgrid
