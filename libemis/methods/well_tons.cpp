#include "methods/well_tons.hpp"

namespace wellgrid {

double rate_of(const Estimate::Term& term, std::string_view pollutant) {
    double tons = 0;
    for (const Rate& rate : term.rates) { tons += rate.pollutant == pollutant ? rate.tons : 0; }
    return tons;
}

WellTons::WellTons(const Estimate& estimate, std::vector<std::string> pollutants)
    : m_estimate{estimate}, m_pollutants{std::move(pollutants)}, m_rates(Fips::codes) {
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        const Estimate::County* county = estimate.county({code});
        if (county == nullptr || !county->basin->activity.empty()) { continue; }
        for (const Estimate::Term& term : county->terms) {
            for (const std::string& pollutant : m_pollutants) { m_rates[code].push_back(rate_of(term, pollutant)); }
        }
    }
}

std::vector<std::string> WellTons::names() const {
    std::vector<std::string> all = m_estimate.sccs();
    all.insert(all.end(), m_pollutants.begin(), m_pollutants.end());
    return all;
}

void WellTons::add(std::size_t well, std::span<double> values) const {
    const Well& its = m_estimate.wells().wells[well];
    const Estimate::County* county = m_estimate.county(its.county);
    if (county == nullptr) { return; }
    thread_local std::vector<double> activity;  // this runs once a well
    activity.assign(county->terms.size(), 0);
    county->basin->method->add_activity(its, well, activity);
    const std::vector<double>& rates = m_rates[its.county.code];
    const std::span<double> tons = values.last(rates.empty() ? 0 : m_pollutants.size());
    for (std::size_t i = 0; i < activity.size(); ++i) {
        if (activity[i] == 0) { continue; }
        values[county->terms[i].scc] += activity[i] * county->terms[i].weight_per_unit;
        for (std::size_t p = 0; p < tons.size(); ++p) { tons[p] += activity[i] * rates[i * tons.size() + p]; }
    }
}

}  // namespace wellgrid
