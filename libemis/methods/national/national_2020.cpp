// The national method: each source from the nearest public evidence, within the gas that its well has.
#include <fmt/core.h>

#include "factors/factor_changes.hpp"
#include "machine/parallel.hpp"
#include "methods/national/national_remarks.hpp"
#include "methods/national/yardstick.hpp"
#include "methods/well_dates.hpp"
#include "values/setting_names.hpp"

namespace wellgrid::national {
namespace {

/// All that the method rests on in one year.
struct Groundwork {
    int year;
    Factors factors;
    Evidence evidence{factors, year};
    Catalogue catalogue = catalogue_of(factors);

    [[nodiscard]] CountyFactors in(Fips county) const { return {factors, evidence, county}; }
};

ByCounty<CountyRates> rates_in(const Groundwork& ground, const Census& census) {
    const std::vector<std::pair<Fips, ByType<bool>>> counties{census.types.begin(), census.types.end()};
    std::vector<CountyRates> made(counties.size());
    parallel_for(counties.size(), [&](std::size_t i) {
        made[i] = county_rates(ground.catalogue, ground.in(counties[i].first), counties[i].second);
    });
    ByCounty<CountyRates> rates;
    for (std::size_t i = 0; i < counties.size(); ++i) {
        rates.get(counties[i].first, [&] { return std::move(made[i]); });
    }
    return rates;
}

Bounds bounds_of(const WellSet& wells, const std::vector<CountyActivity>& table, const Census& census,
                 const ByCounty<CountyRates>& rates) {
    Bounds bounds;
    for (const CountyActivity& row : table) {
        bounds.add(producer_of(row, *rates.find(row.county)), row.county, *rates.find(row.county));
    }
    const auto count = [&](std::size_t first, std::size_t end, Bounds& part) {
        for (const Well& well : std::span{wells.wells}.subspan(first, end - first)) {
            if (const CountyRates* its = rates.find(well.county); its != nullptr && well.producing()) {
                part.add(producer_of(well, wells.year, census.reporting[well.county.state()], *its), well.county, *its);
            }
        }
    };
    if (table.empty()) {
        for (const Bounds& part : by_stretches<Bounds>(wells.wells.size(), count)) { bounds += part; }
    }
    return bounds;
}

class National2020 final : public Method {
public:
    National2020(std::unique_ptr<const Groundwork> ground, ByCounty<CountyRates> rates, States reporting,
                 const MethodRemarks& remarks)
        : m_ground{std::move(ground)}, m_rates{std::move(rates)}, m_reporting{reporting} {
        add_remarks(remarks);
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("national-2020 method, factors nearest to {}{}", m_ground->year,
                           with_changes(m_ground->factors));
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_ground->catalogue.categories; }

    void add_activity(const Well& well, std::size_t /*index*/, std::span<double> into) const override {
        if (const CountyRates* rates = m_rates.find(well.county)) {
            add_bounded_activity(producer_of(well, m_ground->year, m_reporting[well.county.state()], *rates),
                                 m_ground->catalogue, *rates, into);
        }
    }
    void add_activity(const Activity& totals, std::span<double> into) const override {
        add_county_activity({.activity = totals}, into);
    }
    void add_county_activity(const CountyActivity& row, std::span<double> into) const override {
        const CountyRates* known = m_rates.find(row.county);
        const CountyRates& rates =
            known != nullptr ? *known : county_rates(m_ground->catalogue, m_ground->in(row.county), {true, true, true});
        add_bounded_activity(producer_of(row, rates), m_ground->catalogue, rates, into);
    }

    [[nodiscard]] std::vector<Rate> rates(std::size_t category, Fips county) const override {
        if (const CountyRates* known = m_rates.find(county)) { return known->yields[category].rates; }
        CountyFactors factors = m_ground->in(county);
        Site site = site_for(m_ground->catalogue, category, factors);
        return yield_of(m_ground->catalogue, category, site).rates;
    }

    [[nodiscard]] Derivation derivation(std::size_t category, Fips county) const override {
        CountyFactors factors = m_ground->in(county);
        Site site = site_for(m_ground->catalogue, category, factors);
        const double mcf = yield_of(m_ground->catalogue, category, site).mcf;
        const Equation& equation = *m_ground->catalogue.equations[category];
        const bool is_bounded = mcf > 0 && !is_flaring(equation.unit);
        auto used = factors.used();
        for (Factor& value : site.heating_values()) { used.push_back(std::move(value)); }
        return {is_bounded ? fmt::format(
                                 "{}. A unit takes {:.4g} MCF, and the activity is cut where a well has too little gas",
                                 equation.text, mcf)
                           : equation.text,
                used};
    }

    [[nodiscard]] std::vector<std::string> notes_on(const Inventory& rows) const override {
        return evidence_notes(rows, m_ground->catalogue, m_rates, m_ground->year);
    }

private:
    std::unique_ptr<const Groundwork> m_ground;
    ByCounty<CountyRates> m_rates;
    States m_reporting;
};

}  // namespace
}  // namespace wellgrid::national

namespace wellgrid {

bool is_national(const Method& method) { return dynamic_cast<const national::National2020*>(&method) != nullptr; }

std::unique_ptr<Method> national_2020(const WellSet& wells, Factors factors, const std::vector<Fips>& counties,
                                      const std::vector<CountyActivity>& table) {
    if (wells.year < first_national_year) {
        throw InputError{fmt::format("the method national-2020 is for the years from {}, not for {}",
                                     first_national_year, wells.year),
                         fmt::format("Choose wrap-2002 or a basin method with {}.", setting_name("method"))};
    }
    auto ground = std::make_unique<const national::Groundwork>(national::Groundwork{wells.year, std::move(factors)});
    const Covering covers{counties};
    const national::Census census = table.empty() ? national::take_census(wells, covers) : national::take_census(table);
    auto rates = national::rates_in(*ground, census);
    MethodRemarks remarks =
        national::remarks_on(census, national::bounds_of(wells, table, census, rates), rates, !table.empty());
    if (table.empty() && census.activity[{Quantity::spuds}] + census.activity[{Quantity::completions}] > 0) {
        const auto stale = stale_dates(wells, covers, "drill rigs", "completions and fracturing").gaps;
        remarks.gaps.insert(remarks.gaps.begin(), stale.begin(), stale.end());
    }
    if (table.empty() && !wells.roles.contains("completion_date")) {
        remarks.notes.emplace_back(
            "There are no completion dates, so a well that produced in any month counts as a whole well-year.");
    }
    return std::make_unique<national::National2020>(std::move(ground), std::move(rates), census.reporting, remarks);
}

}  // namespace wellgrid
