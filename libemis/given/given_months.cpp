#include "given/given_months.hpp"

#include <algorithm>

namespace wellgrid {
namespace {

/// The shares of one pollutant, of whose `tons` some are in `rows`. The tons that have no months follow `usual`.
Months shares_of(std::span<const GivenRow> rows, double tons, const Months& usual, const GivenInventory& given) {
    if (rows.size() == 1 && rows.front().months != 0 && rows.front().tons == tons) {
        return given.profiles[rows.front().months];
    }
    Months sums{};
    for (const GivenRow& row : rows) { add_in_proportion(sums, given.profiles[row.months], row.tons); }
    if (const double rest = tons - sum_of(sums); rest > 1e-12 * tons) { add_in_proportion(sums, usual, rest); }
    return as_shares(sums);
}

/// The shares of each pollutant that a source has tons of. `sources` has one row for each of its pollutants.
std::vector<std::pair<std::string_view, Months>> shares_by_pollutant(std::span<const SourceRow> sources,
                                                                     std::span<const GivenRow> rows,
                                                                     const Months& usual, const GivenInventory& given) {
    std::vector<std::pair<std::string_view, Months>> shares;
    auto first = rows.begin();
    for (const SourceRow& source : sources) {
        first = std::find_if(first, rows.end(),
                             [&](const GivenRow& row) { return given.labels[row.pollutant] >= source.pollutant; });
        const auto end = std::find_if(
            first, rows.end(), [&](const GivenRow& row) { return given.labels[row.pollutant] != source.pollutant; });
        if (source.tons > 0) {
            shares.emplace_back(source.pollutant, shares_of({first, end}, source.tons, usual, given));
        }
        first = end;
    }
    return shares;
}

std::span<const SourceRow> rows_of(const SourceRows& sources, Fips county, std::string_view scc) {
    const std::pair wanted{county, scc};
    const auto key = [](const SourceRow& row) { return std::pair{row.county, std::string_view{row.scc}}; };
    const auto first =
        std::partition_point(sources.begin(), sources.end(), [&](const SourceRow& row) { return key(row) < wanted; });
    return {first, std::find_if(first, sources.end(), [&](const SourceRow& row) { return key(row) != wanted; })};
}

}  // namespace

const Months* CountyMonths::of(const SourceRow& source) const {
    const std::pair key{source.county, source.scc};
    if (const auto own = by_pollutant.find(key); own != by_pollutant.end() && own->second.contains(source.pollutant)) {
        return &own->second.at(source.pollutant);
    }
    const auto usual = by_source.find(key);
    return usual == by_source.end() ? nullptr : &usual->second;
}

std::set<Fips> counties_with_months(const GivenInventory& given) {
    std::set<Fips> counties;
    for (const GivenRow& row : given.rows) {
        if (row.months != 0 && !row.is_of_facility) { counties.emplace_hint(counties.end(), row.county); }
    }
    return counties;
}

CountyMonths with_given_months(MonthlyShares others, const GivenInventory& given, const SourceRows& sources, int year) {
    CountyMonths months{std::move(others)};
    const Months even = as_shares(days_of(year));
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        if (std::none_of(rows.begin(), rows.end(), [](const GivenRow& row) { return row.months != 0; })) { return; }
        const std::pair key{rows.front().county, std::string{given.labels[rows.front().scc]}};
        const auto known = months.by_source.find(key);
        const auto shares = shares_by_pollutant(rows_of(sources, key.first, key.second), rows,
                                                known == months.by_source.end() ? even : known->second, given);
        if (shares.empty()) { return; }
        const Months& usual = months.by_source[key] = shares.front().second;
        for (const auto& [pollutant, own] : shares) {
            if (!are_alike(usual, own)) { months.by_pollutant[key].emplace(pollutant, own); }
        }
    });
    return months;
}

}  // namespace wellgrid
