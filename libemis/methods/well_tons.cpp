#include "methods/well_tons.hpp"

namespace wellgrid {
namespace {

/// A unit of each term's weight in a month's surrogate. Reported flares divide their weight by their NOx alone, since
/// that is what an episode wants of them, and their VOC differs much more with the type of well.
std::vector<double> weights_by_month(const Estimate::County& county) {
    const auto is_flare = [&](std::size_t i) {
        return county.basin->method->categories()[i].driver.quantity == Quantity::flared;
    };
    double weight = 0;
    double nox = 0;
    for (std::size_t i = 0; i < county.terms.size(); ++i) {
        weight += is_flare(i) ? county.terms[i].activity * county.terms[i].weight_per_unit : 0;
        nox += is_flare(i) ? county.terms[i].activity * rate_of(county.terms[i], "NOX") : 0;
    }
    std::vector<double> weights;
    for (std::size_t i = 0; i < county.terms.size(); ++i) {
        weights.push_back(is_flare(i) && nox > 0 ? rate_of(county.terms[i], "NOX") * weight / nox
                                                 : county.terms[i].weight_per_unit);
    }
    return weights;
}

}  // namespace

double rate_of(const Estimate::Term& term, std::string_view pollutant) {
    double tons = 0;
    for (const Rate& rate : term.rates) { tons += rate.pollutant == pollutant ? rate.tons : 0; }
    return tons;
}

WellTons::WellTons(const Estimate& estimate, std::vector<std::string> pollutants)
    : m_estimate{estimate}, m_pollutants{std::move(pollutants)}, m_rates(Fips::codes), m_weights_by_month(Fips::codes) {
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        const Estimate::County* county = estimate.county({code});
        if (county != nullptr) { m_weights_by_month[code] = weights_by_month(*county); }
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

void WellTons::add_part(std::size_t well, const std::function<double(Quantity)>& share_of,
                        std::span<double> values) const {
    const Well& its = m_estimate.wells().wells[well];
    const Estimate::County* county = m_estimate.county(its.county);
    if (county == nullptr) { return; }
    thread_local std::vector<double> activity;
    activity.assign(county->terms.size(), 0);
    county->basin->method->add_activity(its, well, activity);
    const std::vector<Category>& categories = county->basin->method->categories();
    std::array<std::optional<double>, 7> shares;  // by quantity
    for (std::size_t i = 0; i < activity.size(); ++i) {
        if (activity[i] == 0) { continue; }
        auto& share = shares.at(static_cast<std::size_t>(categories[i].driver.quantity));
        if (!share) { share = share_of(categories[i].driver.quantity); }
        values[county->terms[i].scc] += activity[i] * m_weights_by_month[its.county.code][i] * *share;
    }
}

}  // namespace wellgrid
