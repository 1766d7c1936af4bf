#include "keys/flags.hpp"

namespace wellgrid {

std::vector<OptionGroup> forecast_options() {
    using enum Option::Kind;
    return {
        {"Future years",
         {
             {"future-year", number, "YEAR", "ra", "also write a set for this year"},
             {"future-year", number, "YEAR", "f", "the same as --year"},
             {"closure", files, "FILE...", "raf", "CoST closure packets"},
             {"projection", files, "FILE...", "raf", "CoST projection packets, or a GCNTL"},
             {"control", files, "FILE...", "raf", "CoST control packets, or a GCNTL"},
             {"allowable", files, "FILE...", "raf", "CoST allowable packets"},
             {"closure-cutoff", text, "MM-DD", "raf",
              "a closure counts if it is before this day of the future year (07-01)"},
             {"control-cutoff", text, "MM-DD", "raf", "likewise for controls and allowables (07-01)"},
         }},
    };
}

}  // namespace wellgrid
