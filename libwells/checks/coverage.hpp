#pragma once

#include "values/remarks.hpp"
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
    Part without_position;   ///< but with a county
    Part federal_waters;     ///< which `without_county` leaves out
    std::size_t listed = 0;  ///< active or not, each lease by its count
    std::size_t spuds = 0;
    std::size_t counties = 0;
    std::array<Volumes, Fips::codes / 1000> by_state{};  ///< the first is the federal Gulf of Mexico
};

Coverage coverage_of(const WellSet& wells);

/// Warns of the production that has no county, and throws InputError if that is over `most_percent`.
void judge_counties(const WellSet& wells, const Coverage& coverage, double most_percent, Remarks& remarks);
/// Warns of months that are missing, and returns those warnings.
std::vector<std::string> judge_months(const WellSet& wells, std::string_view consequence, Remarks& remarks);
/// Warns of the production that has no usable position.
void judge_positions(const Coverage& coverage, Remarks& remarks);
/// Throws InputError, with the likeliest cause, unless some well was active in the year.
void require_activity(const WellSet& wells, const Coverage& coverage);

}  // namespace wellgrid
