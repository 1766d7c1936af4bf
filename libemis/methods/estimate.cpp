#include "wellgrid/estimate.hpp"

#include <fmt/core.h>

#include <bitset>
#include <set>
#include <unordered_map>

#include "inventories/pollutants.hpp"
#include "machine/memory.hpp"
#include "machine/parallel.hpp"
#include "methods/by_county.hpp"
#include "methods/well_tons.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Owner = std::tuple<Fips, std::string, bool>;  // county, owner, tribal
using OwnerActivity = std::map<Owner, std::vector<double>>;

void add_values(std::vector<double>& sums, std::span<const double> values) {
    sums.resize(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) { sums[i] += values[i]; }
}

/// Where the activity of one owner's wells in one county goes.
struct OwnerSum {
    std::uint64_t key = 0;
    const Method* method = nullptr;  // null where the wells are not estimated
    std::span<double> values;
};

void sum_wells(const Estimate& estimate, OwnerActivity& into) {
    using Sums = std::unordered_map<std::uint64_t, std::vector<double>>;
    const WellSet& set = estimate.wells();
    const auto sums = by_stretches<Sums>(set.wells.size(), [&](std::size_t first, std::size_t end, Sums& part) {
        ByCounty<OwnerSum> latest;  // most counties have one owner
        for (std::size_t i = first; i < end; ++i) {
            const Well& well = set.wells[i];
            const auto key = std::uint64_t{well.owner} << 32U | well.county.code << 1U | (well.tribal ? 1U : 0U);
            const auto look_up = [&] {
                const Estimate::County* county = estimate.county(well.county);
                if (county == nullptr || !county->basin->activity.empty()) { return OwnerSum{key}; }
                return OwnerSum{key, county->basin->method.get(),
                                part.try_emplace(key, county->terms.size()).first->second};
            };
            OwnerSum& sum = latest.get(well.county, look_up);
            if (sum.key != key) { sum = look_up(); }
            if (sum.method != nullptr) { sum.method->add_activity(well, i, sum.values); }
        }
    });
    for (const auto& part : sums) {
        for (const auto& [key, values] : part) {
            const std::string owner{key >> 32U == 0 ? "" : set.labels[static_cast<Label>(key >> 32U)]};
            add_values(into[{Fips{static_cast<std::uint32_t>(key) >> 1U}, owner, (key & 1U) != 0}], values);
        }
    }
}

std::vector<Fips> active_counties(const WellSet& wells, const std::vector<Basin>& basins) {
    using Marks = std::bitset<Fips::codes>;
    const auto mark = [&](std::size_t first, std::size_t end, Marks& marks) {
        for (const Well& well : std::span{wells.wells}.subspan(first, end - first)) {
            if (!marks[well.county.code] && well.active_in(wells.year)) { marks.set(well.county.code); }
        }
    };
    Marks active;
    for (const Marks& marks : by_stretches<Marks>(wells.wells.size(), mark)) { active |= marks; }
    for (const Basin& basin : basins) {
        for (const auto& row : basin.activity) { active.set(row.county.code); }
    }
    std::vector<Fips> counties;
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        if (active[code]) { counties.push_back({code}); }
    }
    return counties;
}

/// The pollutants that make ozone, and so the ones whose places matter most.
constexpr std::array weighed_pollutants{"NOX", "VOC"};

void set_weights(std::vector<Estimate::Term>& terms) {
    std::vector<double> shares(terms.size());  // of the county's NOx and of its VOC, added, for one unit
    double both = 0;
    double counted = 0;
    for (const char* pollutant : weighed_pollutants) {
        double in_county = 0;
        for (const Estimate::Term& term : terms) { in_county += term.activity * rate_of(term, pollutant); }
        if (in_county <= 0) { continue; }
        for (std::size_t i = 0; i < terms.size(); ++i) { shares[i] += rate_of(terms[i], pollutant) / in_county; }
        both += in_county;
        ++counted;
    }
    std::set<std::size_t> weighed_sccs;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        if (shares[i] * terms[i].activity > 0) { weighed_sccs.insert(terms[i].scc); }
    }
    for (std::size_t i = 0; i < terms.size(); ++i) {
        // The scale makes a county's weights add up to its tons of the two.
        terms[i].weight_per_unit =
            weighed_sccs.contains(terms[i].scc) ? shares[i] * both / counted : terms[i].tons_per_unit;
    }
}

}  // namespace

Estimate::Estimate(const WellSet& wells, std::vector<Basin> basins) : m_wells{wells}, m_basins{std::move(basins)} {
    for (const Basin& basin : m_basins) {
        for (const auto& category : basin.method->categories()) {
            if (!has(m_sccs, category.scc)) { m_sccs.push_back(category.scc); }
        }
        if (basin.counties.empty()) { m_elsewhere = &basin; }
        for (const Fips county : basin.counties) {
            if (const auto [first, is_new] = m_basin_of.try_emplace(county, &basin);
                !is_new && first->second != &basin) {
                throw InputError{
                    fmt::format("county {} is in both {} and {}", county.text(), first->second->name, basin.name),
                    "Give each county to one basin."};
            }
        }
    }
    std::sort(m_sccs.begin(), m_sccs.end());
    prepare(active_counties(wells, m_basins));
    sum_wells(*this, m_by_owner);
    for (const Basin& basin : m_basins) {
        for (const auto& row : basin.activity) {
            std::vector<double> values(basin.method->categories().size());
            basin.method->add_county_activity(row, values);
            if (const County* its = county(row.county); its != nullptr && its->basin == &basin) {
                add_values(m_by_owner[{row.county, row.owner, row.tribal}], values);
            }
        }
    }
    for (const auto& [key, values] : m_by_owner) {
        auto& terms = m_counties[m_slots[std::get<Fips>(key).code] - 1].terms;
        for (std::size_t i = 0; i < values.size(); ++i) { terms[i].activity += values[i]; }
    }
    parallel_for(m_counties.size(), [&](std::size_t i) { set_weights(m_counties[i].terms); });
}

Inventory Estimate::inventory() const {
    Inventory rows;
    std::size_t most = 0;
    for (const auto& [key, values] : m_by_owner) {
        for (const Term& term : county(std::get<Fips>(key))->terms) {
            most += term.activity > 0 ? term.rates.size() : 0;
        }
    }
    reserve_large(rows, most);
    for (const auto& [key, values] : m_by_owner) {
        const auto& [fips, owner, tribal] = key;
        const County& its = *county(fips);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Category& category = its.basin->method->categories()[i];
            for (const Rate& rate : its.terms[i].rates) {
                if (values[i] * rate.tons > 0) {
                    rows.push_back({fips, category.scc, rate.pollutant, values[i] * rate.tons, category.name, owner,
                                    tribal, rate.portion});
                }
            }
        }
    }
    return rows;
}

void Estimate::prepare(std::vector<Fips> counties) {
    std::erase_if(counties, [&](Fips fips) { return m_elsewhere == nullptr && !m_basin_of.contains(fips); });
    for (const Fips fips : counties) {
        m_counties.push_back({m_basin_of.contains(fips) ? m_basin_of[fips] : m_elsewhere});
        m_slots[fips.code] = static_cast<std::uint32_t>(m_counties.size());
    }
    parallel_for(counties.size(), [&](std::size_t slot) {
        County& made = m_counties[slot];
        const auto& categories = made.basin->method->categories();
        for (std::size_t i = 0; i < categories.size(); ++i) {
            Term term{
                static_cast<std::size_t>(std::find(m_sccs.begin(), m_sccs.end(), categories[i].scc) - m_sccs.begin()),
                made.basin->method->rates(i, counties[slot])};
            for (const Rate& rate : term.rates) {
                term.tons_per_unit += is_sum_of_others(rate.pollutant) ? 0 : rate.tons;
            }
            made.terms.push_back(std::move(term));
        }
    });
}

const Category* Estimate::category_of(const Emission& emission) const {
    const County* its = county(emission.county);
    if (its == nullptr) { return nullptr; }
    const auto& categories = its->basin->method->categories();
    const auto found = std::find_if(categories.begin(), categories.end(),
                                    [&](const Category& known) { return known.name == emission.category; });
    return found == categories.end() ? nullptr : &*found;
}

std::vector<double> Estimate::activity_of(std::size_t well) const {
    const County* its = county(m_wells.wells[well].county);
    if (its == nullptr) { return {}; }
    std::vector<double> values(its->terms.size());
    its->basin->method->add_activity(m_wells.wells[well], well, values);
    return values;
}

double Estimate::tons_of(std::size_t well, std::string_view scc, std::string_view pollutant) const {
    const auto activity = activity_of(well);
    double tons = 0;
    for (std::size_t i = 0; i < activity.size(); ++i) {
        const Term& term = county(m_wells.wells[well].county)->terms[i];
        for (const Rate& rate : term.rates) {
            tons += m_sccs[term.scc] == scc && rate.pollutant == pollutant ? activity[i] * rate.tons : 0;
        }
    }
    return tons;
}

void Estimate::add_tons_of(std::size_t well, std::span<double> by_scc) const {
    const County* its = county(m_wells.wells[well].county);
    if (its == nullptr) { return; }
    thread_local std::vector<double> activity;  // this runs once a well
    activity.assign(its->terms.size(), 0);
    its->basin->method->add_activity(m_wells.wells[well], well, activity);
    const Term* term = its->terms.data();
    for (const double units : activity) {
        by_scc[term->scc] += units * term->tons_per_unit;
        ++term;
    }
}

}  // namespace wellgrid
