#include "summary/inventory_summary.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/text_table.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Of the pollutants that have no column.
std::string other_totals(std::span<const std::string> codes, const TonsByPollutant& tons) {
    constexpr std::size_t most_named = 16;
    std::vector<std::string> parts;
    for (const auto& code : codes.first(std::min(codes.size(), most_named))) {
        parts.push_back(fmt::format("{} {}", pollutant_named(code).name, tons_text(tons.at(code))));
    }
    if (codes.size() > most_named) {
        parts.push_back(fmt::format("and {} more in summaries/", codes.size() - most_named));
    }
    return parts.empty() ? "" : fmt::format("  Also, in all: {}\n", join(parts, "; "));
}

}  // namespace

std::string inventory_summary(const Account& account) {
    const SmokeSet& set = account.base.set;
    const auto all = set.pollutants();
    const auto pollutants = std::span{all}.first(std::min<std::size_t>(all.size(), 4));
    const auto names = account.emissions.scc_names();
    std::map<std::string, TonsByPollutant> by_scc;
    const auto add = [&](const std::string& key, const Emission& source) {
        TonsByPollutant& tons = by_scc[key];
        if (has(pollutants, source.pollutant)) { tons[source.pollutant] += source.tons; }
        by_scc["~"][source.pollutant] += source.tons;  // sorts last
    };
    for (const auto& source : set.sources) { add(source.scc, source); }
    for (const auto& point : set.points) { add("point sources", point.emission); }
    TextRows rows{{"Tons a year", ""}};
    for (const auto& code : pollutants) { rows.front().push_back(pollutant_named(code).name); }
    const std::size_t measured = std::min<std::size_t>(account.base.misplaced.size(), 4);
    for (std::size_t t = 0; t < measured; ++t) { rows.front().push_back(set.targets[t].grid.name + "*"); }
    for (auto& [key, tons] : by_scc) {
        rows.push_back({key == "~" ? "total" : key, names.contains(key) ? names.at(key).substr(0, 44) : ""});
        for (const auto& code : pollutants) { rows.back().push_back(tons.contains(code) ? tons_text(tons[code]) : ""); }
        for (std::size_t t = 0; t < measured; ++t) {
            Misplaced sum;
            for (const auto& [scc, part] : account.base.misplaced[t]) {
                sum = key == scc || key == "~" ? Misplaced{sum.tons + part.tons, sum.elsewhere + part.elsewhere} : sum;
            }
            rows.back().push_back(sum.tons > 0 ? fmt::format("{:.1f} %", 100 * sum.share()) : "");
        }
    }
    const std::string others =
        by_scc.empty() ? "" : other_totals(std::span{all}.subspan(pollutants.size()), by_scc["~"]);
    const std::string footnote = fmt::format(
        "  * of the located wells' tons, those that the {} set puts in the wrong cell: another than their well's "
        "own{}\n",
        account.job.surrogates.name,
        account.job.surrogates.name == "exact" ? ""
                                               : fmt::format(". {} brings this to 0", setting_with("set", "exact")));
    return fmt::format("\nInventory: {}\n{}{}{}", account.emissions.methods(),
                       by_scc.empty() ? "  no emissions\n" : text_table(rows, 2),
                       measured > 0 && !by_scc.empty() ? footnote : "", others);
}

}  // namespace wellgrid
