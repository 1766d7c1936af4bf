#pragma once

#include <deque>
#include <map>
#include <memory>
#include <tuple>

#include "wellgrid/method.hpp"

namespace wellgrid {

/// A method, and where it applies.
struct Basin {
    std::string name;
    std::shared_ptr<const Method> method;
    std::vector<Fips> counties;            ///< empty: every county that no other basin has
    std::vector<CountyActivity> activity;  ///< if there is any, it is used in place of the wells
};

/// Activity × rate, for each county, owner and category. It refers to `wells`.
class Estimate {
public:
    /// One category in one county.
    struct Term {
        std::size_t scc = 0;  ///< in `sccs()`
        std::vector<Rate> rates;
        double tons_per_unit = 0;  ///< of all the pollutants that SMOKE is given
        double activity = 0;       ///< of all owners
        /// What a unit weighs among its SCC's sources in the county. SMOKE gives all the pollutants of an SCC one
        /// surrogate, so this blends NOx and VOC, each as a share of the county's tons of it. It is `tons_per_unit`
        /// where the SCC has neither.
        double weight_per_unit = 0;
    };
    struct County {
        const Basin* basin = nullptr;
        std::vector<Term> terms;  ///< one for each of the method's categories
    };

    Estimate(const WellSet& wells, std::vector<Basin> basins);
    Estimate(const Estimate&) = delete;
    Estimate& operator=(const Estimate&) = delete;
    ~Estimate() = default;

    [[nodiscard]] const WellSet& wells() const { return m_wells; }
    [[nodiscard]] const std::vector<Basin>& basins() const { return m_basins; }
    /// Made anew at each call.
    [[nodiscard]] Inventory inventory() const;
    /// Of every category of every method, in order.
    [[nodiscard]] const std::vector<std::string>& sccs() const { return m_sccs; }
    /// Null for a county that has no activity or that no basin covers.
    [[nodiscard]] const County* county(Fips county) const {
        return county.code >= Fips::codes || m_slots[county.code] == 0 ? nullptr
                                                                       : &m_counties[m_slots[county.code] - 1];
    }
    /// Null for a category that no method made, such as `adopted`.
    [[nodiscard]] const Category* category_of(const Emission& emission) const;

    /// One value for each category of the well's county; empty if it has none.
    [[nodiscard]] std::vector<double> activity_of(std::size_t well) const;
    /// Adds the well's tons, all pollutants together, to one value for each of `sccs()`.
    void add_tons_of(std::size_t well, std::span<double> by_scc) const;
    [[nodiscard]] double tons_of(std::size_t well, std::string_view scc, std::string_view pollutant) const;

private:
    void prepare(std::vector<Fips> counties);

    const WellSet& m_wells;
    std::vector<Basin> m_basins;
    std::map<Fips, const Basin*> m_basin_of;
    const Basin* m_elsewhere = nullptr;
    std::vector<std::string> m_sccs;
    std::vector<std::uint32_t> m_slots = std::vector<std::uint32_t>(Fips::codes);
    std::deque<County> m_counties;
    std::map<std::tuple<Fips, std::string, bool>, std::vector<double>> m_by_owner;  // county, owner, tribal
};

}  // namespace wellgrid
