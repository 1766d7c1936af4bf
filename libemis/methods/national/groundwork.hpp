#pragma once

#include "methods/national/county_rates.hpp"

namespace wellgrid {

constexpr int first_national_year = 2011;

namespace national {

/// All that the method rests on in one year.
struct Groundwork {
    int year;
    Factors factors;
    Evidence evidence{factors, year};
    Catalogue catalogue = catalogue_of(factors);

    [[nodiscard]] CountyFactors in(Fips county, const Alternative* alternative = nullptr) const {
        return {factors, evidence, county, alternative};
    }
};

/// Null for a method of another kind.
const Groundwork* groundwork_of(const Method& method);

}  // namespace national
}  // namespace wellgrid
