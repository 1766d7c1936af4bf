// The national method: each source from the nearest public evidence, within the gas that its well has.
#include <fmt/core.h>

#include "factors/factor_changes.hpp"
#include "machine/parallel.hpp"
#include "methods/national/groundwork.hpp"
#include "methods/national/national_remarks.hpp"
#include "methods/well_dates.hpp"
#include "values/setting_names.hpp"

namespace wellgrid::national {
namespace {

ByCounty<CountyRates> rates_in(const Groundwork& ground, const Census& census) {
    const std::vector<std::pair<Fips, ByType<bool>>> counties{census.types.begin(), census.types.end()};
    std::vector<CountyRates> made(counties.size());
    parallel_for(counties.size(), [&](std::size_t i) {
        made[i] = county_rates(ground.catalogue, ground.in(counties[i].first), counties[i].second);
    });
    ByCounty<CountyRates> rates;
    for (std::size_t i = 0; i < counties.size(); ++i) {
        made[i].has_flare_sites = census.with_flare_sites.contains(counties[i].first);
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
                part.add(producer_of(well, {wells.year, census.reporting[well.county.state()]}, *its), well.county,
                         *its);
            }
        }
    };
    if (table.empty()) {
        for (const Bounds& part : by_stretches<Bounds>(wells.wells.size(), count)) { bounds += part; }
    }
    return bounds;
}

class National final : public Method {
public:
    National(std::unique_ptr<const Groundwork> ground, ByCounty<CountyRates> rates, States reporting,
             const WellSet& wells, const MethodRemarks& remarks)
        : m_ground{std::move(ground)},
          m_rates{std::move(rates)},
          m_reporting{reporting},
          m_first_flare_site{wells.first_flare_site} {
        if (m_ground->catalogue.by_fuel) {
            m_states_direction = wells.states_direction;
            m_is_recompleted = wells.is_recompleted;
        }
        add_remarks(remarks);
    }

    [[nodiscard]] const Groundwork& ground() const { return *m_ground; }
    [[nodiscard]] std::string title() const override {
        return fmt::format("national-{} method, factors nearest to {}{}", m_ground->factors.year(), m_ground->year,
                           with_changes(m_ground->factors));
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_ground->catalogue.categories; }

    void add_activity(const Well& well, std::size_t index, std::span<double> into) const override {
        if (const CountyRates* rates = m_rates.find(well.county)) {
            const WellFacts facts{m_ground->year, m_reporting[well.county.state()] || rates->has_flare_sites,
                                  index < m_states_direction.size() && m_states_direction[index],
                                  index >= m_first_flare_site,
                                  index < m_is_recompleted.size() && m_is_recompleted[index]};
            add_bounded_activity(producer_of(well, facts, *rates), m_ground->catalogue, *rates, into);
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
        const bool is_bounded = mcf > 0 && !comes_first(equation.unit);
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
    std::size_t m_first_flare_site;
    std::vector<bool> m_states_direction;
    std::vector<bool> m_is_recompleted;
};

void remark_on_dates(const WellSet& wells, const Census& census, MethodRemarks& remarks) {
    std::vector<Fips> by_stated_dates;
    for (const auto& [county, types] : census.types) {
        if (!wells.states_dated_by_production.contains(county.state())) { by_stated_dates.push_back(county); }
    }
    if (by_stated_dates.empty()) { return; }
    if (census.activity[{Quantity::spuds}] + census.activity[{Quantity::completions}] > 0) {
        const auto stale =
            stale_dates(wells, Covering{by_stated_dates}, "drill rigs", "completions and fracturing").gaps;
        remarks.gaps.insert(remarks.gaps.begin(), stale.begin(), stale.end());
    }
    if (!wells.roles.contains("completion_date") && wells.states_dated_by_production.empty()) {
        remarks.notes.emplace_back(
            "There are no completion dates, so a well that produced in any month counts as a whole well-year.");
    }
}

std::unique_ptr<Method> method_for(const WellSet& wells, Factors factors, const std::vector<Fips>& counties,
                                   const std::vector<CountyActivity>& table) {
    if (wells.year < first_national_year) {
        throw InputError{fmt::format("the method national-{} is for the years from {}, not for {}", factors.year(),
                                     first_national_year, wells.year),
                         fmt::format("Choose wrap-2002 or a basin method with {}.", setting_name("method"))};
    }
    auto ground = std::make_unique<const Groundwork>(Groundwork{wells.year, std::move(factors)});
    const Covering covers{counties};
    const Census census = table.empty() ? take_census(wells, covers) : take_census(table);
    auto rates = rates_in(*ground, census);
    MethodRemarks remarks =
        remarks_on(census, bounds_of(wells, table, census, rates), rates, !table.empty(), ground->catalogue.by_fuel);
    if (table.empty()) { remark_on_dates(wells, census, remarks); }
    return std::make_unique<National>(std::move(ground), std::move(rates), census.reporting, wells, remarks);
}

}  // namespace

const Groundwork* groundwork_of(const Method& method) {
    const auto* national = dynamic_cast<const National*>(&method);
    return national == nullptr ? nullptr : &national->ground();
}

}  // namespace wellgrid::national

namespace wellgrid {

std::unique_ptr<Method> national_2020(const WellSet& wells, Factors factors, const std::vector<Fips>& counties,
                                      const std::vector<CountyActivity>& table) {
    return national::method_for(wells, std::move(factors), counties, table);
}

std::unique_ptr<Method> national_2023(const WellSet& wells, Factors factors, const std::vector<Fips>& counties,
                                      const std::vector<CountyActivity>& table) {
    return national::method_for(wells, std::move(factors), counties, table);
}

}  // namespace wellgrid
