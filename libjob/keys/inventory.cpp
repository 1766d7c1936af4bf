#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> inventory_options() {
    using enum Option::Kind;
    return {
        {"The inventory",
         {
             {"factors", texts, "FILE", "rsie", "factors that override the method's, everywhere or by state or county"},
             {"gas-oil-ratio", number, "MCF/BBL", "rasie",
              "from which on a well of no stated type is a gas well (6; in Colorado by wrap-2002, 0.1)"},
             {"activity", text, "FILE", "rie", "a county activity table, for any method but wrap-2002"},
             {"flares", text, "FILE", "rsie",
              "a satellite's flares with their volumes, where the files report no flaring"},
             {"survey", text, "PATH", "rie", "the operator survey: a workbook or a folder of tables"},
             {"adopt", texts, "FILE", "rsie",
              "an agency's county inventory, in place of the estimate for its counties"},
             {"medium-facilities", text, "FILE", "rsie", "an agency's medium-sized facilities"},
             {"points", files, "FILE...", "rie", "permitted sources: FF10 or ORL point files, or facility tables"},
             {"point-threshold", number, "TONS", "rie", "leave out facilities that could not emit this much a year"},
             {"pstk", text, "FILE", "raif", "SMOKE's defaults for blank stack parameters"},
         }},
        {"What to explain",
         {
             {"well", text, "ID", "e", "the well's API number or identifier"},
             {"county", text, "FIPS", "e", "the county"},
             {"scc", text, "SCC", "e", "only this SCC"},
             {"pollutant", text, "NAME", "e", "only this pollutant"},
         }},
    };
}

}  // namespace wellgrid
