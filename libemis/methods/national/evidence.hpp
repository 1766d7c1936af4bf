#pragma once

#include <deque>
#include <list>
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

/// Another sourced value for each of some factors, which gives one end of a range.
struct Alternative {
    struct Value {
        std::string section;  ///< without its type of well
        std::string name;
        std::optional<double> number;
        std::string word;  ///< else `US` for the nation's value, or another factor of the section
    };
    std::string choice;
    std::vector<std::string> categories;  ///< that it changes, without their types of well
    std::vector<Value> values;
};

/// The factors in one county: the user's, or else the evidence. It remembers which sections were asked for.
class CountyFactors {
public:
    /// An alternative replaces a section's shipped values, unless the user gives one of them.
    CountyFactors(const Factors& factors, const Evidence& evidence, Fips county,
                  const Alternative* alternative = nullptr)
        : m_factors{factors}, m_evidence{evidence}, m_county{county}, m_alternative{alternative} {}

    const FactorSection& section(const std::string& name);
    /// Of one of the sections' factors. The user's own are neither national nor dated.
    [[nodiscard]] Origin origin_of(const Factor* factor) const;
    /// Copies of the factors of every section that was asked for.
    [[nodiscard]] std::vector<Factor> used() const;

private:
    void take_alternative(const std::string& section, std::vector<const Factor*>& factors);

    const Factors& m_factors;
    const Evidence& m_evidence;
    Fips m_county;
    const Alternative* m_alternative;
    std::list<Factor> m_replaced;
    std::deque<FactorSection> m_sections;
    std::unordered_map<const Factor*, Origin> m_origins;
};

}  // namespace wellgrid::national
