#include "summary/forecast_summary.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "summary/text_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string steps_table(StepTons tons, Years years) {
    std::vector<std::string> shown;
    for (const auto& known : known_pollutants()) {
        if ((tons["base"].contains(known.code) || tons["future"].contains(known.code)) && shown.size() < 6) {
            shown.push_back(known.code);
        }
    }
    if (shown.empty()) {
        for (const auto& [pollutant, value] : tons["base"]) { shown.push_back(pollutant); }
    }
    shown.resize(std::min<std::size_t>(shown.size(), 6));
    std::vector<std::vector<std::string>> rows{{"Tons a year"}};
    for (const auto& code : shown) { rows.front().push_back(pollutant_named(code).name); }
    for (const std::string step : {"base", "outside the sector", "to base year", "closure", "projection",
                                   "new development", "control", "allowable", "future"}) {
        if (!tons.contains(step)) { continue; }
        const bool is_total = step == "base" || step == "future";
        rows.push_back({is_total ? std::to_string(step == "base" ? years.base : years.future) : "  " + step});
        for (const auto& code : shown) {
            rows.back().push_back((!is_total && tons[step][code] > 0 ? "+" : "") + tons_text(tons[step][code]));
        }
    }
    return text_table(rows, 1);
}

}  // namespace

std::string forecast_summary(const ForecastAccount& account, Years years) {
    return steps_table(account.tons, years) + account.gcntl_note +
           (account.foreign_rows == 0
                ? ""
                : fmt::format(
                      "Outside the US: {}, which only a packet's records for that country or for any can change.\n",
                      counted(account.foreign_rows, "row"))) +
           (account.unmatched == 0
                ? ""
                : fmt::format("{} matched nothing: see unmatched.csv.\n", counted(account.unmatched, "packet record")));
}

}  // namespace wellgrid
