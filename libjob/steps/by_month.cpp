#include "steps/by_month.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

void remark_on_months(const Basis& basis, const SmokeSet& set, Remarks& remarks) {
    const WellSet& wells = basis.wells.set;
    std::vector<std::string> lacking;
    if (wells.months.empty()) { lacking.emplace_back("production by month (a column date, or month)"); }
    if (wells.flaring_months.empty()) { lacking.emplace_back("flared gas by month (flared)"); }
    if (!wells.roles.contains("spud_date") && wells.drilled.empty()) { lacking.emplace_back("spud dates (spud_date)"); }
    if (!wells.roles.contains("completion_date") && wells.states_dated_by_production.empty()) {
        lacking.emplace_back("completion dates (completion_date)");
    }
    if (!lacking.empty()) {
        const std::string text =
            fmt::format("{} finds no {} in the wells' files, so what follows {} lies alike in all months.",
                        setting_name("by_month"), join(lacking, ", no "), lacking.size() > 1 ? "those" : "that");
        wells.months.empty() ? remarks.warn(WarningKind::placement, text) : remarks.notes.push_back(text);
    }
    std::map<std::string, double> tons;
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        if (const double own = set.ledger_entry(0, i).by_year; own > 0) { tons[set.sources[i].pollutant] += own; }
    }
    if (tons.empty()) { return; }
    remarks.notes.push_back(
        fmt::format("{} are emitted in months in which their county has none of their activity. They fall back on the "
                    "year's surrogate, as the ledger's column by_year shows.",
                    tons_in_words(tons)));
}

}  // namespace wellgrid
