#pragma once

#include <span>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

/// Whether a method applies in a county: in those that are listed, or in every county if none is. It is asked once a
/// well.
class Covering {
public:
    explicit Covering(std::span<const Fips> counties) : m_covered(Fips::codes, counties.empty()) {
        for (const Fips county : counties) { m_covered.at(county.code) = true; }
        m_covered[Fips{}.code] = false;
    }

    bool operator()(Fips county) const { return m_covered[county.code]; }

private:
    std::vector<bool> m_covered;
};

}  // namespace wellgrid
