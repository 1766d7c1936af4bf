#include "methods/national/ranges.hpp"

#include "files/files.hpp"
#include "machine/parallel.hpp"
#include "methods/national/groundwork.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using namespace national;

/// Those of one choice stand together.
std::vector<Alternative> read_alternatives() {
    std::vector<Alternative> all;
    std::string source;
    NamedTable{shipped("data/factors/national/alternatives.csv"), {"choice", "categories", "source", "factor", "value"}}
        .for_each([&](const NamedTable::Record& row) {
            if (all.empty() || all.back().choice != row["choice"] || source != row["source"]) {
                all.push_back({row.text("choice")});
                for (const auto name : split(row["categories"], ' ')) { all.back().categories.emplace_back(name); }
            }
            source = row.text("source");
            const std::string_view key = row["factor"];
            const bool is_number = is_digit(row["value"].front());
            all.back().values.push_back({std::string{key.substr(0, key.find('.'))},
                                         std::string{key.substr(key.find('.') + 1)},
                                         is_number ? row.maybe_number("value") : std::nullopt, row.text("value")});
        });
    return all;
}

double tons_in(const Rates& rates, const std::string& pollutant) {
    double tons = 0;
    for (const Rate& rate : rates) { tons += rate.pollutant == pollutant ? rate.tons : 0; }
    return tons;
}

/// Multiples of a rate, or amounts.
struct Ends {
    double low = 1;
    double high = 1;
};

/// One county's factors, as each alternative has them.
class CountyAlternatives {
public:
    CountyAlternatives(const Groundwork& ground, Fips county, const std::vector<Alternative>& alternatives)
        : m_ground{ground}, m_alternatives{alternatives} {
        m_fuel_rate = ground.in(county).section("lease_fuel")["rate"];
        for (const Alternative& alternative : alternatives) { m_factors.push_back(ground.in(county, &alternative)); }
    }

    /// One for each of the category's `usual` rates. Those of different choices multiply.
    std::vector<Ends> ends_of(std::size_t category, const Rates& usual) {
        const Equation& equation = *m_ground.catalogue.equations[category];
        std::vector<Ends> ends(usual.size());
        std::vector<Ends> of_choice(usual.size());
        for (std::size_t a = 0; a < m_alternatives.size(); ++a) {
            if (!has(m_alternatives[a].categories, equation.name)) { continue; }
            Site site = site_for(m_ground.catalogue, category, m_factors[a]);
            const Rates other = yield_of(m_ground.catalogue, category, site).rates;
            const bool ends_choice =
                a + 1 == m_alternatives.size() || m_alternatives[a + 1].choice != m_alternatives[a].choice;
            for (std::size_t i = 0; i < usual.size(); ++i) {
                const double ratio = tons_in(other, usual[i].pollutant) / tons_in(usual, usual[i].pollutant);
                of_choice[i] = {std::min(of_choice[i].low, ratio), std::max(of_choice[i].high, ratio)};
                if (!ends_choice) { continue; }
                ends[i] = {ends[i].low * of_choice[i].low, ends[i].high * of_choice[i].high};
                of_choice[i] = {};
            }
        }
        return ends;
    }

    /// The multiples of the county's lease fuel.
    Ends ends_of_fuel() {
        Ends ends;
        for (std::size_t a = 0; a < m_alternatives.size() && m_fuel_rate > 0; ++a) {
            if (m_alternatives[a].values.front().section != "lease_fuel") { continue; }
            const double ratio = m_factors[a].section("lease_fuel")["rate"] / m_fuel_rate;
            ends = {std::min(ends.low, ratio), std::max(ends.high, ratio)};
        }
        return ends;
    }

private:
    const Groundwork& m_ground;
    const std::vector<Alternative>& m_alternatives;
    std::deque<CountyFactors> m_factors;  // by alternative
    double m_fuel_rate = 0;
};

/// The category's activity at each end. More fuel is all the engines', and less is taken from them first.
Ends activity_of(std::size_t category, const Estimate::County& county, const Catalogue& catalogue, Ends fuel) {
    const double own = county.terms[category].activity;
    const Unit unit = catalogue.equations[category]->unit;
    if (unit != Unit::engine_fuel && unit != Unit::heater_fuel) { return {own, own}; }
    const std::size_t type = catalogue.type_of(category);
    double heaters = 0;
    double all = 0;
    for (std::size_t i = catalogue.first.at(type); i < catalogue.first.at(type + 1); ++i) {
        const Unit other = catalogue.equations[i]->unit;
        heaters += other == Unit::heater_fuel ? county.terms[i].activity : 0;
        all += other == Unit::heater_fuel || other == Unit::engine_fuel ? county.terms[i].activity : 0;
    }
    return unit == Unit::heater_fuel ? Ends{std::min(heaters, fuel.low * all), own}
                                     : Ends{std::max(0.0, own - (1 - fuel.low) * all), own + (fuel.high - 1) * all};
}

/// How far each end lies from the county's tons.
RangeByPollutant margins_in(Fips fips, const Estimate::County& county, const std::vector<Alternative>& alternatives) {
    const Groundwork& ground = *groundwork_of(*county.basin->method);
    CountyAlternatives others{ground, fips, alternatives};
    const Ends fuel = others.ends_of_fuel();
    RangeByPollutant margins;
    for (std::size_t category = 0; category < county.terms.size(); ++category) {
        const Estimate::Term& term = county.terms[category];
        const Ends activity = activity_of(category, county, ground.catalogue, fuel);
        if (activity.high <= 0 || term.rates.empty()) { continue; }
        const std::vector<Ends> ends = others.ends_of(category, term.rates);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            Range& margin = margins[term.rates[i].pollutant];
            margin.low += term.rates[i].tons * (activity.low * ends[i].low - term.activity);
            margin.high += term.rates[i].tons * (activity.high * ends[i].high - term.activity);
        }
    }
    return margins;
}

void add_to(RangeByPollutant& sums, const RangeByPollutant& more) {
    for (const auto& [pollutant, range] : more) {
        Range& sum = sums[pollutant];
        sum = {sum.low + range.low, sum.tons + range.tons, sum.high + range.high};
    }
}

}  // namespace

std::map<int, RangeByPollutant> ranges_of(const Estimate& estimate, const TonsByState& totals) {
    std::vector<Fips> counties = national_counties(estimate);
    std::erase_if(counties, [&](Fips county) {
        return !goes_by_fuel(groundwork_of(*estimate.county(county)->basin->method)->factors);
    });
    if (counties.empty()) { return {}; }
    const std::vector<Alternative> alternatives = read_alternatives();
    std::vector<RangeByPollutant> margins(counties.size());
    parallel_for(counties.size(), [&](std::size_t i) {
        margins[i] = margins_in(counties[i], *estimate.county(counties[i]), alternatives);
    });
    std::map<int, RangeByPollutant> ranges;
    for (const auto& [state, by_pollutant] : totals) {
        for (const auto& [pollutant, tons] : by_pollutant) { ranges[state][pollutant] = {tons, tons, tons}; }
    }
    for (std::size_t i = 0; i < counties.size(); ++i) { add_to(ranges[counties[i].state()], margins[i]); }
    return ranges;
}

RangeByPollutant sum_of(const std::map<int, RangeByPollutant>& by_state) {
    RangeByPollutant sums;
    for (const auto& [state, ranges] : by_state) { add_to(sums, ranges); }
    return sums;
}

}  // namespace wellgrid
