#pragma once

#include <deque>
#include <unordered_map>

#include "wellgrid/method.hpp"

// The national method's factors: for each, the value that is nearest in place, and then in time.
namespace wellgrid::national {

/// Where a value is from.
struct Origin {
    bool is_national = false;
    int year = 0;  ///< 0 for a value that is of no year
};

/// The shipped tables, as they hold in one year.
class Evidence {
public:
    struct Value {
        Factor factor;  ///< its source names its place and year
        Origin origin;
    };

    /// `factors` gives the units.
    Evidence(const Factors& factors, int year);

    /// The county's, its basin's, its state's or the nation's; null if there is none.
    [[nodiscard]] const Value* nearest(const std::string& section, const std::string& name, Fips county) const;

    /// A county's or a state's code, 0 for the nation, or a number above these for a basin.
    using PlaceCode = std::uint32_t;
    using ByPlace = std::unordered_map<PlaceCode, Value>;

private:
    std::unordered_map<std::uint32_t, PlaceCode> m_basin_of;
    std::unordered_map<std::string, ByPlace> m_values;  // by section.name
};

/// The factors in one county: the user's, or else the evidence. It remembers which sections were asked for.
class CountyFactors {
public:
    CountyFactors(const Factors& factors, const Evidence& evidence, Fips county)
        : m_factors{factors}, m_evidence{evidence}, m_county{county} {}

    const FactorSection& section(const std::string& name);
    /// Of one of the sections' factors. The user's own are neither national nor dated.
    [[nodiscard]] Origin origin_of(const Factor* factor) const;
    /// Copies of the factors of every section that was asked for.
    [[nodiscard]] std::vector<Factor> used() const;

private:
    const Factors& m_factors;
    const Evidence& m_evidence;
    Fips m_county;
    std::deque<FactorSection> m_sections;
    std::unordered_map<const Factor*, Origin> m_origins;
};

}  // namespace wellgrid::national
