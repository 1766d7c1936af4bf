#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "inventories/pollutants.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/text_table.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string audit_json(const Audit& audit) {
    constexpr std::array effects{"stops", "loses", "moves", "doubt", "off_grid"};
    nlohmann::json json{{"passed", audit.passed()},
                        {"inventory_tons", audit.inventory},
                        {"grids", nlohmann::json::array()},
                        {"problems", nlohmann::json::array()}};
    for (const auto& grid : audit.grids) {
        json["grids"].push_back({{"grid", grid.grid.name}, {"on_grid_tons", grid.on_grid}});
    }
    for (const auto& problem : audit.problems) {
        json["problems"].push_back({{"effect", effects.at(static_cast<std::size_t>(problem.effect))},
                                    {"file", problem.place.file},
                                    {"line", problem.place.row},
                                    {"grid", problem.grid},
                                    {"message", problem.text},
                                    {"tons", problem.tons}});
    }
    return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

std::string audit_text(const Audit& audit) {
    constexpr std::size_t most_listed = 50;
    std::vector<std::vector<std::string>> rows{{"Tons a year", "as read"}};
    for (const auto& grid : audit.grids) { rows.front().push_back("on " + grid.grid.name); }
    for (const std::string& pollutant : in_usual_order(audit.inventory)) {
        rows.push_back({label_of(pollutant), tons_text(audit.inventory.at(pollutant))});
        for (const auto& grid : audit.grids) {
            rows.back().push_back(tons_text(grid.on_grid.contains(pollutant) ? grid.on_grid.at(pollutant) : 0));
        }
    }
    std::string text = rows.size() > 1 ? text_table(rows, 1) + '\n'
                                       : "No emissions could be read, so the table of tons is left out.\n\n";
    for (std::size_t i = 0; i < std::min(audit.problems.size(), most_listed); ++i) {
        text += describe(audit.problems[i]) + '\n';
    }
    if (audit.problems.size() > most_listed) {
        text += fmt::format("... and {} more, which {} lists.\n", audit.problems.size() - most_listed,
                            setting_name("json"));
    }
    return text + (audit.passed() ? "Passed: SMOKE would run, and lose no tons but those named above.\n"
                                  : "FAILED: SMOKE would stop, or lose or move tons.\n");
}

}  // namespace wellgrid
