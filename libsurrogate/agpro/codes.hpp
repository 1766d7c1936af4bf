#pragma once

namespace wellgrid {

constexpr int largest_surrogate_code = 99'999'999;

/// The codes of the surrogates that no set lists, from data/surrogate-codes.toml.
struct SurrogateCodes {
    int county_area = 0;
    int first_new_development = 0;
};

const SurrogateCodes& surrogate_codes();

}  // namespace wellgrid
