#include "summary/ledger_summary.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "summary/text_table.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string ledger_summary(const SmokeSet& set) {
    constexpr std::size_t most_shown = 2;
    auto pollutants = set.pollutants;
    pollutants.resize(std::min(pollutants.size(), most_shown));
    TextRows rows{{"Grid", "", "tons", "on the grid", "off it", "gap-filled"}};
    if (!set.points.empty()) { rows.front().emplace_back("elevated"); }
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        auto totals = totals_on(set, t);
        for (const auto& code : pollutants) {
            const GridTotals& sum = totals[code];
            const double off = sum.tons - sum.on_grid;
            rows.push_back({set.targets[t].grid.name, pollutant_named(code).name, tons_text(sum.tons),
                            tons_text(sum.on_grid), tons_text(off > 1e-9 * sum.tons ? off : 0),
                            tons_text(sum.gap_filled)});
            if (!set.points.empty()) { rows.back().push_back(tons_text(sum.elevated)); }
        }
    }
    return rows.size() == 1
               ? ""
               : fmt::format("\nLedger{}\n{}", set.folder.empty() ? "" : ", " + set.folder, text_table(rows, 2));
}

std::string describe(const Problem& problem) {
    constexpr std::array effects{"SMOKE stops", "tons lost", "tons moved", "doubtful", "off the grid"};
    constexpr std::size_t most_named = 12;
    std::vector<std::string> tons;
    for (const std::string& code : in_usual_order(problem.tons)) {
        if (tons.size() < most_named) {
            tons.push_back(fmt::format("{} t {}", tons_text(problem.tons.at(code)), label_of(code)));
        }
    }
    if (problem.tons.size() > most_named) {
        tons.push_back(fmt::format("and {} more", problem.tons.size() - most_named));
    }
    const bool placed = !problem.place.file.empty() && problem.effect != Problem::Effect::off_grid;
    return fmt::format("{}{}: {}{}{}", effects.at(static_cast<std::size_t>(problem.effect)),
                       problem.grid.empty() ? "" : " (" + problem.grid + ")", placed ? problem.place.text() + ": " : "",
                       problem.text, tons.empty() ? "" : " [" + join(tons) + "]");
}

}  // namespace wellgrid
