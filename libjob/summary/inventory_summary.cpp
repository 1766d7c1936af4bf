#include "summary/inventory_summary.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/text_table.hpp"
#include "values/by_name.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Of the pollutants that have no column.
std::string other_totals(std::span<const std::string> codes, const TonsByPollutant& tons,
                         const RangeByPollutant& ranges) {
    constexpr std::size_t most_named = 16;
    std::vector<std::string> parts;
    for (const auto& code : codes.first(std::min(codes.size(), most_named))) {
        parts.push_back(fmt::format("{} {}", pollutant_named(code).name, tons_text(tons.at(code))));
        if (const auto own = ranges.find(code); own != ranges.end() && own->second.low < own->second.high) {
            parts.back() += fmt::format(" ({} to {})", tons_text(own->second.low), tons_text(own->second.high));
        }
    }
    if (codes.size() > most_named) {
        parts.push_back(fmt::format("and {} more in summaries/", codes.size() - most_named));
    }
    return parts.empty() ? "" : fmt::format("  Also, in all: {}\n", join(parts, "; "));
}

/// With the rows `point sources` and `total`, which sort last. It is empty for a set that has no sources.
std::map<std::string, TonsByPollutant> tons_by_scc(const SmokeSet& set) {
    ByName<ByName<double>> sums;
    ByName<double> totals;
    const auto add = [&](std::string_view key, const auto& source) {
        sums[key][source.pollutant] += source.tons;
        totals[source.pollutant] += source.tons;
    };
    for (const auto& source : set.sources) { add(source.scc, source); }
    for (const auto& point : set.points) { add("point sources", point.emission); }
    std::map<std::string, TonsByPollutant> by_scc;
    for (const auto& [key, tons] : sums.sorted()) { by_scc[key] = tons.sorted(); }
    if (!by_scc.empty()) { by_scc["total"] = totals.sorted(); }
    return by_scc;
}

void add_ends(const RangeByPollutant& ranges, std::span<const std::string> pollutants, TextRows& rows) {
    if (ranges.empty()) { return; }
    for (const auto& [name, end] : {std::pair{"low", &Range::low}, {"high", &Range::high}}) {
        rows.push_back({name, "by other sourced values"});
        for (const auto& code : pollutants) {
            rows.back().push_back(ranges.contains(code) ? tons_text(ranges.at(code).*end) : "");
        }
        rows.back().resize(rows.front().size());
    }
}

std::string percent_text(double share) { return fmt::format("{:.1f} %", 100 * share); }

/// How many of the targets get a column of the shares that each SCC misplaces.
std::size_t measured_targets(const PlacedSet& base) {
    const bool has_any = std::any_of(base.misplaced.begin(), base.misplaced.end(),
                                     [](const Misplacement& on) { return !on.by_scc.empty(); });
    return has_any ? std::min<std::size_t>(base.misplaced.size(), 4) : 0;
}

}  // namespace

std::string misplacement_summary(const Account& account) {
    TextRows rows{{"Grid", "", "misplaced", "no position"}};
    for (std::size_t t = 0; t < account.base.misplaced.size(); ++t) {
        const auto& measures = account.base.misplaced[t].by_pollutant;
        for (const std::string& code : in_usual_order(measures)) {
            const Misplaced& part = measures.at(code);
            rows.push_back({account.base.set.targets[t].grid.name, pollutant_named(code).name,
                            fmt::format("{:.2f} %", 100 * part.share()),
                            fmt::format("{:.2f} %", 100 * part.unlocated / part.tons)});
        }
    }
    if (rows.size() == 1) { return {}; }
    const std::string hint = account.job.surrogates.name == "exact"
                                 ? ""
                                 : fmt::format(" {} misplaces the least.", setting_with("set", "exact"));
    return fmt::format(
        "\nHeld against each well's own tons\n{}  Misplaced tons are in another cell than their well's. Those of wells "
        "with no position lie where "
        "the rest of their county's do.{}\n",
        text_table(rows, 2), hint);
}

std::string inventory_summary(const Account& account) {
    const SmokeSet& set = account.base.set;
    const auto& all = set.pollutants;
    const auto pollutants = std::span{all}.first(std::min<std::size_t>(all.size(), 4));
    const auto names = account.emissions.scc_names();
    std::map<std::string, TonsByPollutant> by_scc = tons_by_scc(set);
    TextRows rows{{"Tons a year", ""}};
    for (const auto& code : pollutants) { rows.front().push_back(pollutant_named(code).name); }
    const std::size_t measured = measured_targets(account.base);
    for (std::size_t t = 0; t < measured; ++t) { rows.front().push_back(set.targets[t].grid.name + "*"); }
    for (auto& [key, tons] : by_scc) {
        rows.push_back({key, names.contains(key) ? names.at(key).substr(0, 44) : ""});
        for (const auto& code : pollutants) { rows.back().push_back(tons.contains(code) ? tons_text(tons[code]) : ""); }
        for (std::size_t t = 0; t < measured; ++t) {
            const auto& measures = account.base.misplaced[t].by_scc;
            rows.back().push_back(measures.contains(key) ? percent_text(measures.at(key).share()) : "");
        }
    }
    const RangeByPollutant ranges = by_scc.empty() ? RangeByPollutant{} : sum_of(account.emissions.ranges);
    add_ends(ranges, pollutants, rows);
    const std::string others =
        by_scc.empty() ? "" : other_totals(std::span{all}.subspan(pollutants.size()), by_scc["total"], ranges);
    const std::string footnote = fmt::format(
        "  * of the located wells' NOx and VOC, the share that the {} set puts in another cell than their well's own\n",
        account.job.surrogates.name);
    return fmt::format("\nInventory: {}\n{}{}{}{}", account.emissions.methods(),
                       by_scc.empty() ? "  no emissions\n" : text_table(rows, 2),
                       measured > 0 && !by_scc.empty() ? footnote : "", others,
                       ranges.empty() ? "" : fmt::format("  {}\n", meaning_of_ranges));
}

}  // namespace wellgrid
