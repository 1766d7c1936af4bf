#pragma once

#include <map>
#include <memory>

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
        return m_slots[county.code] == 0 ? nullptr : &m_counties[m_slots[county.code] - 1];
    }
    /// Null for a category that no method made, such as `adopted`.
    [[nodiscard]] const Category* category_of(const Emission& emission) const;

    /// One value for each category of the well's county; empty if it has none. The span is valid until the next call
    /// on this thread.
    [[nodiscard]] std::span<const double> activity_of(std::size_t index) const;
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

/// How heaters and pumps lean to winter.
struct Winter {
    std::vector<int> months;
    std::optional<double> heaters;  ///< the share of the year's emissions in those months
    std::optional<double> pumps;
};

/// The share of each month in a county's emissions of an SCC.
using MonthlyShares = std::map<std::pair<Fips, std::string>, std::array<double, 12>>;

/// From monthly production, spud and completion dates, and winter shares. Sources that are even through the year are
/// left out. `inventory` may be a part of the estimate's, or have more; `takes` then picks the wells that it is of.
MonthlyShares monthly_shares(const Estimate& estimate, const Inventory& inventory, const Winter& winter,
                             const std::function<bool(const Well&)>& takes = {});

/// ATREF, ATPRO_MONTHLY, ATPRO_WEEKLY and ATPRO_HOURLY, by name. Weeks and days are even.
std::map<std::string, std::string> temporal_files(const MonthlyShares& shares, int year);

/// The user's speciation profiles, by Portion. An SCC's own come before those of the key "".
using SpeciationProfiles = std::map<std::string, std::array<std::string, 3>>;

/// GSREF rows that split each county's VOC between the profiles. `pollutant` is VOC, or TOG after SMOKE's conversion.
std::string gsref_text(const Inventory& inventory, const SpeciationProfiles& profiles,
                       std::string_view pollutant = "VOC");

}  // namespace wellgrid
