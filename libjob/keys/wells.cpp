#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> wells_options() {
    using enum Option::Kind;
    return {
        {"Reading well files",
         {
             {"state", text, "STATE", "rsient", "the state, where the files do not give it"},
             {"crs", text, "CRS", "rsient", "the coordinate system of the wells or weights, such as EPSG:26913"},
             {"column", pairs, "OURS=THEIRS", "rsient",
              "which column holds oil, gas, api, id, lat, lease and so on; #6 is the sixth; OURS= rules one out"},
             {"unit", pairs, "OURS=UNIT", "rsient", "a column's unit, such as gas=MMcf"},
             {"sheet", texts, "NAME", "rsient", "the sheet or layer to read"},
             {"layout", texts, "FILE", "rsient", "a layout file of your own"},
             {"missing", texts, "WORD", "rsient", "one more word that means no value"},
             {"withheld", texts, "WORD", "rsient", "one more word that means not published"},
             {"stand-in", pairs, "OURS=THEIRS", "rsient", "the column to use where a volume is withheld"},
             {"type-code", pairs, "CODE=TYPE", "rsient", "an agency's well type, as oil, gas, cbm or other"},
             {"county-code", pairs, "CODE=COUNTY", "rsient",
              "an agency's own code for a county, as its name or FIPS code"},
             {"product", text, "oil|gas|water", "rsient", "what a table of unnamed volumes holds"},
             {"decimal", text, "point|comma", "rsient", "the decimal mark, where the file leaves doubt"},
             {"dates", text, "mdy|dmy", "rsient", "the order in dates like 01/02/2016, where the file leaves doubt"},
         }},
        {"Counties, positions and owners",
         {
             {"tolerance-km", number, "KM", "rsien", "how far outside its county a well may lie (10)"},
             {"max-without-county", number, "PERCENT", "rsie", "fail if more of the production has no county (25)"},
             {"counties", text, "LAYER", "rsiench",
              "county outlines of your own, or other regions; FILE::LAYER picks a layer"},
             {"county-id", text, "COLUMN", "rsiench", "their column of codes"},
             {"counties-crs", text, "CRS", "rsiench", "their coordinate system"},
             {"tribal", text, "LAYER", "rsie", "polygons of tribal land"},
             {"owners", text, "LAYER", "rsie", "polygons of mineral ownership"},
             {"owner-id", text, "COLUMN", "rsie", "their column that names the owner"},
             {"split-tribal", flag, "", "r", "also write tribal/ and nontribal/ sets that add up to the whole"},
         }},
    };
}

}  // namespace wellgrid
