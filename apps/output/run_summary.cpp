// What a run prints.
#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "output/outputs.hpp"
#include "places/coverage.hpp"
#include "sets/misplaced.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::vector<std::string> main_pollutants(const SmokeSet& set, std::size_t most) {
    auto pollutants = set.pollutants();
    pollutants.resize(std::min(pollutants.size(), most));
    return pollutants;
}

std::string wells_summary(const Results& results) {
    const Coverage& coverage = results.coverage;
    const Volumes& produced = coverage.all.produced;
    return fmt::format(
        "Wells, {}: {} in {}; {} active, {} drilled\n  {} bbl of oil, {} MCF of gas, {} bbl of water\n", results.year,
        counted(results.wells.wells.size(), "well"), counted(coverage.counties, "county", "counties"),
        with_commas(static_cast<double>(coverage.all.wells)), with_commas(static_cast<double>(coverage.spuds)),
        with_commas(produced.oil), with_commas(produced.gas), with_commas(produced.water));
}

std::string inventory_summary(const Results& results) {
    const SmokeSet& set = results.sets.front();
    const auto pollutants = main_pollutants(set, 4);
    const auto names = results.scc_names();
    std::map<std::string, TonsByPollutant> by_scc;
    const auto add = [&](const std::string& key, const Emission& source) {
        by_scc[key][source.pollutant] += source.tons;
        by_scc["~"][source.pollutant] += source.tons;  // sorts last
    };
    for (const auto& source : set.sources) { add(source.scc, source); }
    for (const auto& point : set.points) { add("point sources", point.emission); }
    TextRows rows{{"Tons a year", ""}};
    for (const auto& code : pollutants) { rows.front().push_back(pollutant_named(code).name); }
    const std::size_t measured = std::min<std::size_t>(results.misplaced.size(), 4);
    for (std::size_t t = 0; t < measured; ++t) { rows.front().push_back(set.targets[t].grid.name + "*"); }
    for (auto& [key, tons] : by_scc) {
        rows.push_back({key == "~" ? "total" : key, names.contains(key) ? names.at(key).substr(0, 44) : ""});
        for (const auto& code : pollutants) { rows.back().push_back(tons.contains(code) ? tons_text(tons[code]) : ""); }
        for (std::size_t t = 0; t < measured; ++t) {
            Misplaced sum;
            for (const auto& [scc, part] : results.misplaced[t]) {
                sum = key == scc || key == "~" ? Misplaced{sum.tons + part.tons, sum.elsewhere + part.elsewhere} : sum;
            }
            rows.back().push_back(sum.tons > 0 ? fmt::format("{:.1f} %", 100 * sum.share()) : "");
        }
    }
    const std::string footnote =
        fmt::format("  * tons that the {} set puts in the wrong cell: another than their well's own{}\n",
                    results.set_name, results.set_name == "exact" ? "" : ". --set exact brings this to 0");
    return fmt::format("\nInventory: {}\n{}{}", results.methods(),
                       by_scc.empty() ? "  no emissions\n" : text_table(rows, 2),
                       measured > 0 && !by_scc.empty() ? footnote : "");
}

std::string surrogates_summary(const Results& results) {
    const SmokeSet& set = results.sets.front();
    TextRows rows{{"Grid", "surrogates", "counties", "cut by the edge", "off the grid", "gap-filled", "rows"}};
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        std::array<std::set<std::string_view>, 4> counties;  // on the grid, cut, wholly off it, filled
        std::size_t cells = 0;
        std::size_t used = 0;
        for (const auto& surrogate : set.surrogates[t].filled) {
            used += surrogate.regions.empty() ? 0 : 1;
            for (const auto& region : surrogate.regions) {
                const double share = region.share_on_grid();
                const std::array is{share > 0, share > 0 && share < 1 - 1e-7, share == 0, region.filled_from != 0};
                for (std::size_t i = 0; i < is.size(); ++i) {
                    if (is.at(i)) { counties.at(i).insert(region.region); }
                }
                cells += region.cells.size();
            }
        }
        rows.push_back({set.targets[t].grid.name, fmt::format("{} of {}", used, set.surrogates[t].filled.size())});
        for (const std::size_t count :
             {counties[0].size(), counties[1].size(), counties[2].size(), counties[3].size(), cells}) {
            rows.back().push_back(with_commas(static_cast<double>(count)));
        }
    }
    return fmt::format("\nSurrogates: {} set{}\n{}", results.set_name,
                       set.xref_note.empty() ? "" : ". " + set.xref_note, text_table(rows, 1));
}

std::string listed(std::string_view title, const std::vector<std::string>& lines) {
    return lines.empty() ? "" : fmt::format("\n{}\n  {}\n", title, join(lines, "\n  "));
}

}  // namespace

std::string tons_text(double tons) {
    if (tons != 0 && std::abs(tons) < 0.05) { return fmt::format("{:.2g}", tons); }
    return with_commas(tons, tons == 0 || std::abs(tons) >= 1000 ? 0 : (std::abs(tons) >= 10 ? 1 : 2));
}

std::string text_table(const TextRows& rows, std::size_t first_number) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) { widths[i] = std::max(widths[i], row[i].size()); }
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += i < first_number ? fmt::format("  {:<{}}", row[i], widths[i])
                                     : fmt::format("  {:>{}}", row[i], widths[i]);
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::string ledger_summary(const SmokeSet& set) {
    TextRows rows{{"Grid", "", "tons", "on the grid", "off it", "gap-filled"}};
    if (!set.points.empty()) { rows.front().emplace_back("elevated"); }
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        auto totals = totals_on(set, t);
        for (const auto& code : main_pollutants(set, 2)) {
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
    std::vector<std::string> tons;
    for (const auto& [pollutant, value] : problem.tons) {
        if (tons.size() < 8 || has(std::array{"NOX", "VOC"}, pollutant)) {
            tons.insert(all_digits(pollutant) ? tons.end() : tons.begin(),
                        fmt::format("{} t {}", tons_text(value),
                                    all_digits(pollutant) ? pollutant_named(pollutant).name : pollutant));
        }
    }
    const bool placed = !problem.place.file.empty() && problem.effect != Problem::Effect::off_grid;
    return fmt::format("{}{}: {}{}{}", effects.at(static_cast<std::size_t>(problem.effect)),
                       problem.grid.empty() ? "" : " (" + problem.grid + ")", placed ? problem.place.text() + ": " : "",
                       problem.text, tons.empty() ? "" : " [" + join(tons) + "]");
}

std::string run_summary(const Results& results, const Request& request) {
    const SmokeSet& whole = results.sets.front();
    std::string text = results.has_wells ? wells_summary(results) : "";
    if (whole.has_inventory) {
        text += inventory_summary(results) + listed("Not estimated", results.gaps) + listed("Notes", results.notes);
    }
    if (request.command != "inventory") { text += surrogates_summary(results); }
    if (!results.forecast_summary.empty()) { text += "\nForecast\n" + results.forecast_summary; }
    for (const SmokeSet& set : results.sets) { text += set.has_inventory ? ledger_summary(set) : ""; }
    std::vector<std::string> findings;
    for (const auto& group : group_findings(results.findings)) { findings.push_back(describe(group)); }
    text += listed("Findings (findings.csv has each)", findings);
    if (request.command == "run") {
        text += results.problems.empty() ? "\nCheck by SMOKE's rules: passed.\n"
                                         : fmt::format("\nCheck by SMOKE's rules: {}; see the warnings.\n",
                                                       counted(results.problems.size(), "problem"));
    }
    return std::string{text.starts_with('\n') ? text.substr(1) : text};
}

}  // namespace wellgrid
