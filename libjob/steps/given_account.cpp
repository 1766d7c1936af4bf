#include "steps/given_account.hpp"

#include <fmt/core.h>
#include <numeric>
#include <utility>

#include "inventories/oil_gas_sccs.hpp"
#include "inventories/pollutants.hpp"
#include "places/countries.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind unknown_scc{"unknown SCC", Notice::explained};
constexpr FindingKind county_without_wells{"county with tons and no wells", Notice::explained};
constexpr FindingKind county_without_tons{"county with wells and no tons", Notice::explained};

enum Way : std::size_t { on_wells, by_fallback, by_platform, by_area, by_other, nowhere, as_points, ways };
constexpr std::array<const char*, ways> way_names{"on wells, by their SCC's own activity",
                                                  "on wells, by a fallback",
                                                  "by the platform's surrogates",
                                                  "by county area",
                                                  "by a surrogate of yours",
                                                  "NOWHERE: the county has no outline",
                                                  "as point sources"};
enum Whose : std::size_t { inventorys, of_wells, even, owners };
constexpr std::array<const char*, owners> month_names{"by the inventory's months", "by the wells' months",
                                                      "even through the year"};

/// The given rows of one county and SCC, and how they are placed.
struct PlacedSource {
    std::span<const GivenRow> rows;
    std::string scc;
    Way way = nowhere;
    const Surrogate* surrogate = nullptr;  ///< null where the source is nowhere

    [[nodiscard]] Fips county() const { return rows.front().county; }
};

Way way_of(const SmokeSet& set, int code, int filled_from) {
    switch (set.origins.at(filled_from != 0 ? filled_from : code)) {
        case Origin::wells:
        case Origin::emissions:
            return filled_from != 0 ? by_fallback : on_wells;
        case Origin::area:
            return by_area;
        case Origin::platform:
            return by_platform;
        case Origin::other:
            break;
    }
    return by_other;
}

std::vector<PlacedSource> placed_sources(const SmokeSet& set) {
    std::vector<PlacedSource> sources;
    if (!set.given) { return sources; }
    std::map<int, const Surrogate*> by_code;
    for (const Surrogate& surrogate : set.surrogates.front().filled) { by_code[surrogate.code] = &surrogate; }
    for_each_source(*set.given, [&](std::span<const GivenRow> rows) {
        PlacedSource& source =
            sources.emplace_back(PlacedSource{rows, std::string{set.given->labels[rows.front().scc]}});
        const auto* row = set.xref.match(source.county(), source.scc);
        const RegionWeights* region =
            row == nullptr ? nullptr : set.surrogates.front().find(row->code, source.county().text());
        if (region == nullptr) { return; }
        source.way = way_of(set, row->code, region->filled_from);
        source.surrogate = by_code.at(row->code);
    });
    return sources;
}

/// Adds up rows by the numbers of their pollutants, which is much less work than by name.
class GivenTons {
public:
    void add(const GivenRow& row) {
        if (m_tons.size() <= row.pollutant) { m_tons.resize(row.pollutant + 1); }
        m_tons[row.pollutant] = m_tons[row.pollutant].value_or(0) + row.tons;
    }
    void add(std::span<const GivenRow> rows) {
        for (const GivenRow& row : rows) { add(row); }
    }
    [[nodiscard]] TonsByPollutant named(const SmokeSet& set) const {
        TonsByPollutant tons;
        for (std::uint32_t label = 0; label < m_tons.size(); ++label) {
            if (const auto& sum = m_tons[label]) { tons[std::string{set.given->labels[label]}] = *sum; }
        }
        return tons;
    }

private:
    std::vector<std::optional<double>> m_tons;  // by label
};

template <std::size_t Count>
TonsByWay with_names(const std::array<TonsByPollutant, Count>& tons, const std::array<const char*, Count>& names) {
    TonsByWay named;
    for (std::size_t i = 0; i < Count; ++i) {
        if (!tons.at(i).empty()) { named.emplace_back(names.at(i), tons.at(i)); }
    }
    return named;
}

GivenAccount account_of(const std::vector<PlacedSource>& sources, const PlacedSet& base) {
    std::array<GivenTons, ways> placed;
    std::array<GivenTons, owners> timed;
    for (const PlacedSource& source : sources) {
        placed.at(source.way).add(source.rows);
        const Whose otherwise = base.wells_months.contains({source.county(), source.scc}) ? of_wells : even;
        for (const GivenRow& row : source.rows) { timed.at(row.months != 0 ? inventorys : otherwise).add(row); }
    }
    std::array<TonsByPollutant, ways> places;
    std::array<TonsByPollutant, owners> months;
    std::transform(placed.begin(), placed.end(), places.begin(),
                   [&](const GivenTons& tons) { return tons.named(base.set); });
    std::transform(timed.begin(), timed.end(), months.begin(),
                   [&](const GivenTons& tons) { return tons.named(base.set); });
    for (const PointSource& point : base.set.points) {
        places[as_points][point.emission.pollutant] += point.emission.tons;
        months.at(point.months ? inventorys : even)[point.emission.pollutant] += point.emission.tons;
    }
    return {with_names(places, way_names), with_names(months, month_names)};
}

/// Some of the sources, which have a key in common.
struct Group {
    const PlacedSource* first = nullptr;
    GivenTons tons;
    std::set<Way> ways_taken;
};

template <typename Key>
void add_to(std::map<Key, Group>& groups, const Key& key, const PlacedSource& source) {
    Group& group = groups.try_emplace(key, Group{&source}).first->second;
    group.tons.add(source.rows);
    group.ways_taken.insert(source.way);
}

/// The first few, and a count of the rest.
std::string first_few(std::vector<std::string> parts) {
    constexpr std::size_t most_named = 6;
    if (parts.size() > most_named) {
        parts[most_named] = fmt::format("and {} more in findings.csv", parts.size() - most_named);
        parts.resize(most_named + 1);
    }
    return join(parts, "; ");
}

void name_unknown_sccs(const std::vector<PlacedSource>& sources, const Basis& basis, const SmokeSet& set,
                       Remarks& remarks) {
    const auto& own_agref = basis.job.placing.own_agref;
    std::map<std::string, Group> unknown;
    for (const PlacedSource& source : sources) {
        const bool is_known = oil_gas_sccs().contains(source.scc) || source.rows.front().is_of_facility ||
                              basis.job.surrogates.xref.find(0, source.scc) != nullptr ||
                              (own_agref && own_agref->match(source.county(), source.scc) != nullptr);
        if (!is_known) { add_to(unknown, source.scc, source); }
    }
    std::vector<std::string> parts;
    for (const auto& [scc, group] : unknown) {
        const Surrogate* surrogate = group.first->surrogate;
        const std::string why = fmt::format("{}, placed by {}", tons_in_words(group.tons.named(set)),
                                            surrogate == nullptr ? "nothing" : in_quotes(surrogate->name));
        remarks.findings.push_back(
            unknown_scc.at(set.given->place_of(group.first->rows.front()), scc, Action::noted, why));
        parts.push_back(fmt::format("{} ({})", scc, why));
    }
    if (parts.empty()) { return; }
    remarks.warn(
        WarningKind::placement,
        fmt::format(
            "our table of oil and gas SCCs lacks {}: {}. A row in an AGREF of your own gives an SCC its surrogate.",
            counted(parts.size(), "SCC"), first_few(parts)),
        &unknown_scc);
}

/// A county whose activity is missing from the files falls back without a gap showing in the cells.
void note_fallbacks(const std::vector<PlacedSource>& sources, const SmokeSet& set, Remarks& remarks) {
    std::map<std::string, Group> by_activity;
    for (const PlacedSource& source : sources) {
        if (source.way == by_fallback) { add_to(by_activity, source.surrogate->name, source); }
    }
    for (const auto& [name, group] : by_activity) {
        remarks.notes.push_back(
            fmt::format("The wells of some counties (such as {}) have no weight in {}, so a fallback places {}.",
                        place_name(group.first->county()), in_quotes(name), tons_in_words(group.tons.named(set))));
    }
}

/// Where drilling goes by the feet drilled, the wells that have a depth take the tons of those that have none.
void warn_of_spuds_without_depth(const std::vector<PlacedSource>& sources, const Basis& basis, Remarks& remarks) {
    std::set<int> by_feet;
    for (const SurrogateSpec& spec : basis.job.surrogates.surrogates) {
        if (contains(spec.weight, "feet_drilled")) { by_feet.insert(spec.code); }
    }
    std::set<Fips> counties;
    for (const PlacedSource& source : sources) {
        if (source.way == on_wells && by_feet.contains(source.surrogate->code)) { counties.insert(source.county()); }
    }
    std::size_t all = 0;
    std::size_t without = 0;
    for (const Wellbore& bore : basis.wells.set.drilled) {
        if (!counties.contains(basis.wells.set.wells[bore.well].county)) { continue; }
        ++all;
        without += bore.depth_ft > 0 ? 0 : 1;
    }
    if (without == 0) { return; }
    remarks.warn(
        WarningKind::placement,
        fmt::format("drilling is placed by the feet drilled, and there is no depth for {} of {}, so the others "
                    "take their tons. Add their depths, or give those SCCs a count of spuds in a file for {}.",
                    with_commas(static_cast<double>(without)), counted(all, "spud"), setting_name("agref")));
}

/// A few stray wells in a neighbour's files would take all of their county's tons.
void warn_of_partial_states(const std::map<int, std::array<double, 2>>& by_state, Remarks& remarks) {
    for (const auto& [state, tons] : by_state) {
        if (tons[0] == 0 || tons[1] <= tons[0]) { continue; }
        remarks.warn(WarningKind::coverage,
                     fmt::format("in {}, {:.0f} % of the NOx and VOC is in counties that have no wells. If the files "
                                 "hold only a part of "
                                 "the state's wells, those take all the tons of their counties.",
                                 state_abbreviation(state), 100 * tons[1] / (tons[0] + tons[1])));
    }
}

/// The same, where the inventory has only the counties of those wells: the state then has a far greater share of the
/// tons than of the production.
void warn_of_stray_wells(const std::map<int, std::array<double, 2>>& by_state, const WellSet& wells, Remarks& remarks) {
    constexpr double most_times = 50;
    std::array<double, Fips::codes / 1000> barrels{};
    for (const Well& well : wells.wells) {
        barrels.at(static_cast<std::size_t>(well.county.state())) += size_of({well.produced.oil, well.produced.gas});
    }
    const double all_barrels = std::accumulate(barrels.begin(), barrels.end(), 0.0);
    double all_tons = 0;
    for (const auto& [state, tons] : by_state) { all_tons += tons[0]; }
    for (const auto& [state, tons] : by_state) {
        if (tons[0] == 0 || tons[1] > tons[0] || all_barrels == 0) { continue; }
        const double share = barrels.at(static_cast<std::size_t>(state)) / all_barrels;
        if (tons[0] / all_tons <= most_times * share) { continue; }
        remarks.warn(
            WarningKind::coverage,
            fmt::format("the wells in {} have {:.2f} % of the files' production, and get {:.0f} % of the NOx and "
                        "VOC that lies on wells. If they are strays from a neighbour's files, give all of the "
                        "state's wells or none.",
                        state_abbreviation(state), 100 * share, 100 * tons[0] / all_tons));
    }
}

void name_counties_without_wells(const std::vector<PlacedSource>& sources, const Basis& basis, const SmokeSet& set,
                                 Remarks& remarks) {
    std::map<Fips, Group> counties;
    GivenTons all;
    std::map<int, std::array<double, 2>> by_state;  // NOx and VOC in the counties with wells, and in the others
    const std::array leading{set.given->labels.find("NOX"), set.given->labels.find("VOC")};
    for (const PlacedSource& source : sources) {
        const bool has_tons =
            std::any_of(source.rows.begin(), source.rows.end(), [](const GivenRow& row) { return row.tons > 0; });
        if (!has_tons || is_foreign(source.county())) { continue; }
        const bool has_wells = basis.wells.counties_with_wells.contains(source.county());
        double& in_state = by_state[source.county().state()].at(has_wells ? 0 : 1);
        for (const GivenRow& row : source.rows) { in_state += has(leading, row.pollutant) ? row.tons : 0; }
        if (has_wells) { continue; }
        add_to(counties, source.county(), source);
        all.add(source.rows);
    }
    // The counties of a state that has wells come first, since whole states without them are mostly meant to be.
    std::array<std::vector<std::string>, 2> parts;
    for (const auto& [county, group] : counties) {
        std::vector<std::string> taken;
        for (const Way way : group.ways_taken) { taken.emplace_back(way_names.at(way)); }
        const std::string why = fmt::format("{}: {}, placed {}", place_name(county),
                                            tons_in_words(group.tons.named(set)), join(taken, " and "));
        remarks.findings.push_back(
            county_without_wells.at(set.given->place_of(group.first->rows.front()), county.text(), Action::noted, why));
        parts.at(by_state[county.state()][0] > 0 ? 0 : 1).push_back(why);
    }
    warn_of_stray_wells(by_state, basis.wells.set, remarks);
    if (counties.empty()) { return; }
    parts[0].insert(parts[0].end(), parts[1].begin(), parts[1].end());
    const std::string in_all = counties.size() > 1 ? fmt::format(" ({})", tons_in_words(all.named(set))) : "";
    remarks.warn(WarningKind::placement,
                 fmt::format("there are tons but no active well with a position in {}{}: {}.",
                             counted(counties.size(), "county", "counties"), in_all, first_few(parts[0])),
                 &county_without_wells);
    warn_of_partial_states(by_state, remarks);
}

void name_counties_without_tons(const Basis& basis, const SmokeSet& set, Remarks& remarks) {
    std::set<Fips> counties = basis.wells.counties_with_wells;
    Fips latest;
    for (const SourceRow& source : set.sources) {
        if (source.tons > 0 && std::exchange(latest, source.county) != source.county) { counties.erase(source.county); }
    }
    std::vector<std::string> parts;
    for (const Fips county : counties) {
        parts.push_back(place_name(county));
        remarks.findings.push_back(
            county_without_tons.at({}, county.text(), Action::noted,
                                   parts.back() + " has active wells, and the inventory gives it no county source"));
    }
    if (parts.empty()) { return; }
    remarks.warn(WarningKind::coverage,
                 fmt::format("there are active wells but no county tons in {}, and none are added: {}.",
                             counted(parts.size(), "county", "counties"), first_few(parts)),
                 &county_without_tons);
}

}  // namespace

GivenAccount account_for_given(const Basis& basis, const PlacedSet& base, Remarks& remarks) {
    const auto& files = basis.emissions.given_files;
    const bool has_counties = !files.empty() && files.front().kind == InventoryKind::nonpoint;
    if (!basis.job.is_whole_run() || (!has_counties && !basis.job.only_allocates)) { return {}; }
    const std::vector<PlacedSource> sources = placed_sources(base.set);
    if (!sources.empty()) {
        name_unknown_sccs(sources, basis, base.set, remarks);
        name_counties_without_wells(sources, basis, base.set, remarks);
        note_fallbacks(sources, base.set, remarks);
        warn_of_spuds_without_depth(sources, basis, remarks);
    }
    if (basis.job.only_allocates) { name_counties_without_tons(basis, base.set, remarks); }
    return account_of(sources, base);
}

}  // namespace wellgrid
