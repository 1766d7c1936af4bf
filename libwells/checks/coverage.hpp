#pragma once

#include "wellgrid/wells.hpp"

namespace wellgrid {

/// How much of a set of wells is accounted for.
struct Coverage {
    struct Part {
        std::size_t wells = 0;  ///< active ones
        Volumes produced;
        /// The larger of its shares of oil and of gas; where there is neither, its share of the wells.
        [[nodiscard]] double share_of(const Part& whole) const;
    };
    Part all;
    Part without_county;
    Part without_position;  ///< but with a county
    std::size_t spuds = 0;
    std::size_t counties = 0;
};

Coverage coverage_of(const WellSet& wells);

}  // namespace wellgrid
