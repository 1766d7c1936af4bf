#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> forecast_options() {
    using enum Option::Kind;
    return {
        {"Future years",
         {
             {"future-year", number, "YEAR", "r", "also write a set for this year"},
             {"future-year", number, "YEAR", "f", "the same as --year"},
             {"closure", files, "FILE...", "rf", "CoST closure packets"},
             {"projection", files, "FILE...", "rf", "CoST projection packets, or a GCNTL"},
             {"control", files, "FILE...", "rf", "CoST control packets, or a GCNTL"},
             {"allowable", files, "FILE...", "rf", "CoST allowable packets"},
             {"closure-cutoff", text, "MM-DD", "rf",
              "a closure counts if it is before this day of the future year (07-01)"},
             {"control-cutoff", text, "MM-DD", "rf", "likewise for controls and allowables (07-01)"},
         }},
    };
}

}  // namespace wellgrid
