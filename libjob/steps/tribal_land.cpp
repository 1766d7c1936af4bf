#include "steps/tribal_land.hpp"

#include <fmt/core.h>

#include <cmath>

#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct LandTons {
    double tribal = 0;
    double unstated = 0;
    double all = 0;

    void add(double tons, Land land) {
        tribal += land == Land::tribal ? tons : 0;
        unstated += land == Land::unstated ? tons : 0;
        all += tons;
    }
    /// The share nearest to `wanted` that tribal land can have.
    [[nodiscard]] double nearest_share(double wanted) const {
        return all > 0 ? std::clamp(wanted, tribal / all, (tribal + unstated) / all) : wanted;
    }
};

struct DividedSource {
    std::map<std::string, LandTons, std::less<>> by_pollutant;
    bool is_given = false;
    double tribal_share = 0;  ///< what each pollutant's share is to be, as far as its rows allow

    /// NOx and VOC together; all the pollutants, if the source has neither.
    [[nodiscard]] LandTons leading_tons() const {
        std::array<LandTons, 2> sums;
        for (const auto& [pollutant, tons] : by_pollutant) {
            LandTons& sum = sums.at(pollutant == "NOX" || pollutant == "VOC" ? 0 : 1);
            sum = {sum.tribal + tons.tribal, sum.unstated + tons.unstated, sum.all + tons.all};
        }
        return sums[0].all > 0 ? sums[0] : sums[1];
    }
    [[nodiscard]] bool has_one_share() const {
        return std::all_of(by_pollutant.begin(), by_pollutant.end(), [&](const auto& entry) {
            return std::abs(entry.second.nearest_share(tribal_share) - tribal_share) < 1e-6;
        });
    }
};

std::set<Fips> counties_with_tribal_land(const Basis& basis) {
    std::set<Fips> counties;
    for (const Well& well : basis.wells.set.wells) {
        if (well.tribal) { counties.insert(well.county); }
    }
    for (const Emission& row : basis.emissions.inventory) {
        if (row.tribal) { counties.insert(row.county); }
    }
    if (!basis.emissions.given) { return counties; }
    for (const GivenRow& row : basis.emissions.given->rows) {
        if (row.land == Land::tribal) { counties.insert(row.county); }
    }
    return counties;
}

/// An estimate knows each well's land. Its sources need dividing only if the parts are written.
std::map<SourceKey, DividedSource> sources_in(const std::set<Fips>& counties, const Basis& basis) {
    std::map<SourceKey, DividedSource> sources;
    for (const Emission& row : basis.emissions.inventory) {
        if (basis.job.splits_tribal && counties.contains(row.county) && !is_sum_of_others(row.pollutant)) {
            sources[{row.county, row.scc}].by_pollutant[row.pollutant].add(
                row.tons, row.tribal ? Land::tribal : Land::not_tribal);
        }
    }
    if (!basis.emissions.given) { return sources; }
    const GivenInventory& given = *basis.emissions.given;
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        if (!counties.contains(rows.front().county)) { return; }
        DividedSource& source = sources[{rows.front().county, std::string{given.labels[rows.front().scc]}}];
        source.is_given = true;
        for (const GivenRow& row : rows) {
            source.by_pollutant[std::string{given.labels[row.pollutant]}].add(row.tons, row.land);
        }
    });
    return sources;
}

/// The same sources, placed by all their wells and by those on each side of the boundary.
struct Placements {
    Placement all;
    Placement tribal;
    Placement not_tribal;
};

Placements placements_of(const std::map<SourceKey, DividedSource>& sources, const std::set<Fips>& counties,
                         const Basis& basis) {
    Inventory keys;
    for (const auto& [key, source] : sources) { keys.push_back({key.first, key.second}); }
    const auto placed_by = [&](std::optional<bool> tribal) {
        const auto takes = [&](const Well& well) {
            return well.tribal == tribal.value_or(well.tribal) && counties.contains(well.county);
        };
        return place_sources(basis, keys, takes, nullptr);
    };
    return {placed_by(std::nullopt), placed_by(true), placed_by(false)};
}

/// What the weights that place a source were made from: the source's own surrogate, or the one that fills its gap.
Origin origin_of(const SourceKey& key, const std::vector<RegionWeights>& weights, const Placement& placement) {
    if (weights.empty()) { return Origin::other; }
    const int filled_from = weights.front().filled_from;
    return placement.origins.at(filled_from != 0 ? filled_from : placement.xref.match(key.first, key.second)->code);
}

/// Empty unless the source is placed on wells.
std::vector<RegionWeights> weights_on_wells(const SourceKey& key, const Placement& placement) {
    std::vector<RegionWeights> weights = placement.weights_of(key);
    const Origin origin = origin_of(key, weights, placement);
    return origin == Origin::wells || origin == Origin::emissions ? weights : std::vector<RegionWeights>{};
}

std::vector<RegionWeights> blended(std::vector<RegionWeights> whole, const std::vector<RegionWeights>& tribal,
                                   const std::vector<RegionWeights>& not_tribal, double tribal_share) {
    for (std::size_t t = 0; t < whole.size(); ++t) {
        whole[t] = {.region = whole[t].region, .filled_from = whole[t].filled_from, .is_of_year = whole[t].is_of_year};
        if (tribal_share > 0) { add_share(whole[t], tribal[t], tribal_share); }
        if (tribal_share < 1) { add_share(whole[t], not_tribal[t], 1 - tribal_share); }
        merge_cells(whole[t].cells);
    }
    return whole;
}

/// Settles the source's tribal share, and the weights of the three sets.
void divide(const SourceKey& key, DividedSource& source, const Placements& placements, LandDivision& division) {
    std::vector<RegionWeights> whole = placements.all.weights_of(key);
    if (whole.empty()) { return; }
    const Origin origin = origin_of(key, whole, placements.all);
    const bool is_on_wells = origin == Origin::wells || origin == Origin::emissions;
    const std::vector<RegionWeights> tribal = weights_on_wells(key, placements.tribal);
    const std::vector<RegionWeights> not_tribal = weights_on_wells(key, placements.not_tribal);
    division.tribal[key] = division.not_tribal[key] = whole;
    if (!is_on_wells || tribal.empty()) { return; }

    const double of_wells =
        tribal.front().filled_from == whole.front().filled_from ? tribal.front().total / whole.front().total : 0;
    source.tribal_share = source.leading_tons().nearest_share(of_wells);
    if (not_tribal.empty()) { return; }
    const bool has_one_share = source.has_one_share();
    // The wells' own emissions are already the best weights for pollutants whose shares differ.
    if (std::abs(source.tribal_share - of_wells) > 1e-7 && (has_one_share || origin == Origin::wells)) {
        whole = division.whole[key] = blended(whole, tribal, not_tribal, source.tribal_share);
    }
    // SMOKE gives a source one surrogate. If its pollutants divide differently, only that one makes the parts add up.
    const bool needs_one_surrogate = source.is_given && !has_one_share;
    division.tribal[key] = needs_one_surrogate ? whole : tribal;
    division.not_tribal[key] = needs_one_surrogate ? whole : not_tribal;
}

void remark_on_rows_off_their_land(const std::map<SourceKey, DividedSource>& sources, const Placements& placements,
                                   Remarks& remarks) {
    std::map<std::string, double> tons;
    std::optional<SourceKey> first;
    for (const auto& [key, source] : sources) {
        const bool lacks_wells = weights_on_wells(key, placements.tribal).empty();
        if (!source.is_given || (!lacks_wells && source.has_one_share())) { continue; }
        for (const auto& [pollutant, its] : source.by_pollutant) {
            if (its.tribal > 0 && !first) { first = key; }
            tons[pollutant] += its.tribal;
        }
    }
    if (!first) { return; }
    remarks.warn(
        WarningKind::placement,
        "some tribal rows (" + tons_in_words(tons) + "; first in " + first->first.text() + ", SCC " + first->second +
            ") count as tribal, but do not lie on tribal wells alone. Either no well of their county is known to be on "
            "tribal land, or their pollutants divide differently and SMOKE gives a county's SCC one surrogate.");
}

void remark_on_wells_without_position(const std::map<SourceKey, DividedSource>& sources, const WellSet& wells,
                                      Remarks& remarks) {
    std::set<Fips> divided;
    for (const auto& [key, source] : sources) {
        if (source.is_given && source.leading_tons().unstated > 0) { divided.insert(key.first); }
    }
    const auto count = std::count_if(wells.wells.begin(), wells.wells.end(), [&](const Well& well) {
        return well.tribal && !well.located() && well.active_in(wells.year) && divided.contains(well.county);
    });
    if (count == 0) { return; }
    remarks.warn(WarningKind::placement,
                 fmt::format("tribal land's share of the given tons leaves out {} without a position. Give the "
                             "positions, or give the tribal rows their tribal code.",
                             counted(static_cast<std::size_t>(count), "tribal well")));
}

/// SMOKE gives a county's SCC one surrogate, so the whole set cannot move its tons from month to month.
void remark_on_unlike_months(const GivenInventory& given, Remarks& remarks) {
    const auto unlike =
        std::adjacent_find(given.rows.begin(), given.rows.end(), [](const GivenRow& a, const GivenRow& b) {
            return std::tie(a.county, a.scc, a.pollutant) == std::tie(b.county, b.scc, b.pollutant) &&
                   (a.land == Land::tribal) != (b.land == Land::tribal) && a.months != b.months && a.tons > 0 &&
                   b.tons > 0;
        });
    if (unlike == given.rows.end()) { return; }
    remarks.warn(
        WarningKind::placement,
        fmt::format("some tribal rows have other months than the rest of their source (first in {}, SCC {}). "
                    "tribal/ and nontribal/ keep each row's months. They add up to the whole set in every cell "
                    "over the year, but within a month only in the county's total.",
                    unlike->county.text(), given.labels[unlike->scc]));
}

}  // namespace

std::vector<double> tribal_shares_of(const GivenInventory& given,
                                     const std::function<double(std::span<const GivenRow>)>& tribal_tons) {
    std::vector<double> shares;
    for (auto first = given.rows.begin(), end = first; first != given.rows.end(); first = end) {
        end = std::find_if(first, given.rows.end(), [&](const GivenRow& row) {
            return std::tie(row.county, row.scc, row.pollutant) !=
                   std::tie(first->county, first->scc, first->pollutant);
        });
        LandTons tons;
        for (const GivenRow& row : std::span{first, end}) { tons.add(row.tons, row.land); }
        double share =
            tons.unstated > 0 ? std::clamp((tribal_tons({first, end}) - tons.tribal) / tons.unstated, 0.0, 1.0) : 0;
        if (std::abs(share - std::round(share)) < 1e-9) { share = std::round(share); }
        for (const GivenRow& row : std::span{first, end}) {
            shares.push_back(row.land == Land::unstated ? share : (row.land == Land::tribal ? 1 : 0));
        }
    }
    return shares;
}

LandDivision land_division(const Basis& basis, Remarks& remarks) {
    const Job& job = basis.job;
    if (!job.is_whole_run() || (!job.splits_tribal && !basis.emissions.given)) { return {}; }
    const std::set<Fips> counties = counties_with_tribal_land(basis);
    std::map<SourceKey, DividedSource> sources = sources_in(counties, basis);
    if (sources.empty()) { return {}; }
    const Placements placements = placements_of(sources, counties, basis);
    LandDivision division;
    for (auto& [key, source] : sources) { divide(key, source, placements, division); }
    if (!basis.emissions.given) { return division; }
    remark_on_rows_off_their_land(sources, placements, remarks);
    remark_on_wells_without_position(sources, basis.wells.set, remarks);
    const GivenInventory& given = *basis.emissions.given;
    if (job.splits_tribal) { remark_on_unlike_months(given, remarks); }
    division.given_shares = tribal_shares_of(given, [&](std::span<const GivenRow> rows) {
        if (!counties.contains(rows.front().county)) { return 0.0; }
        const DividedSource& source = sources.at({rows.front().county, std::string{given.labels[rows.front().scc]}});
        return source.tribal_share * source.by_pollutant.find(given.labels[rows.front().pollutant])->second.all;
    });
    return division;
}

}  // namespace wellgrid
