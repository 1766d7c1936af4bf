#include "steps/assumptions.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "machine/parallel.hpp"
#include "methods/well_tons.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Assumption {
    double share = 0;
    std::string_view of;
    std::string text;
};

constexpr std::string_view of_tons = "of the NOx and VOC";
constexpr std::string_view of_nox = "of the NOx";
constexpr std::string_view of_production = "of the production";

double tons_of(const Inventory& inventory, std::string_view pollutant) {
    double tons = 0;
    for (const Emission& row : inventory) { tons += row.pollutant == pollutant ? row.tons : 0; }
    return tons;
}

double tons_of_wells(const Estimate& estimate, const std::vector<std::uint32_t>& wells) {
    const WellTons tons{estimate, {"NOX", "VOC"}};
    const auto add_up = [&](std::size_t first, std::size_t end, std::vector<double>& sums) {
        sums.resize(estimate.sccs().size() + 2);
        for (std::size_t i = first; i < end; ++i) { tons.add(wells[i], sums); }
    };
    double sum = 0;
    for (const auto& sums : by_stretches<std::vector<double>>(wells.size(), add_up)) {
        sum += sums.back() + sums[sums.size() - 2];
    }
    return sum;
}

Assumption types_by_ratio(const PlacedWells& wells, const Emissions& emissions, double all_tons) {
    if (wells.typed_by_ratio.empty()) { return {}; }
    Volumes volumes;
    for (const std::uint32_t index : wells.typed_by_ratio) { volumes += wells.set.wells[index].produced; }
    return {all_tons > 0 ? tons_of_wells(*emissions.estimate, wells.typed_by_ratio) / all_tons
                         : size_of(volumes) / size_of(wells.coverage.all.produced),
            all_tons > 0 ? of_tons : of_production,
            fmt::format("the gas-oil ratio gives the type of {}. Add a file of types, or name their column with {}.",
                        counted(wells.typed_by_ratio.size(), "well"), setting_entry("column", "type", "NAME"))};
}

/// The well's NOx in some categories. Rigs and fracturing emit little else.
double tons_in(const Estimate& estimate, std::size_t well, const std::function<bool(const Category&)>& takes) {
    const Estimate::County* county = estimate.county(estimate.wells().wells[well].county);
    if (county == nullptr || !county->basin->activity.empty()) { return 0; }
    const std::vector<double> activity = estimate.activity_of(well);
    double tons = 0;
    for (std::size_t category = 0; category < activity.size(); ++category) {
        if (!takes(county->basin->method->categories()[category])) { continue; }
        const Estimate::Term& term = county->terms[category];
        tons += activity[category] * rate_of(term, "NOX");
    }
    return tons;
}

Assumption dates_from_production(const InferredDates& inferred, const Emissions& emissions, double all_nox) {
    double tons = 0;
    for (const auto& [wells, quantity] :
         {std::pair{&inferred.completed, Quantity::completions}, {&inferred.spudded, Quantity::spuds}}) {
        const auto takes = [own = quantity](const Category& category) { return category.driver.quantity == own; };
        for (const std::uint32_t well : *wells) { tons += tons_in(*emissions.estimate, well, takes); }
    }
    std::vector<std::string> parts;
    if (!inferred.completed.empty()) {
        parts.push_back("the first production is taken for the completion of " +
                        counted(inferred.completed.size(), "new well"));
    }
    if (!inferred.spudded.empty()) {
        parts.push_back(fmt::format("the month before the completion is taken for the spud of {}",
                                    counted(inferred.spudded.size(), "well")));
    }
    if (inferred.restarted > 0) {
        parts.push_back(fmt::format("{} that began late had been shut in", counted(inferred.restarted, "other")));
    }
    return {tons > 0 ? tons / all_nox : 0, of_nox,
            fmt::format(
                "{}. Add a file of spud and completion dates{}.", join(parts, "; "),
                inferred.misses_first_month
                    ? ". With the last month of the year before, the wells that began in the first month are found too"
                    : "")};
}

Assumption unknown_depth(const WellSet& set, const Emissions& emissions, double all_nox) {
    std::size_t wells = 0;
    double tons = 0;
    for (std::size_t index = 0; !emissions.ranges.empty() && index < set.wells.size(); ++index) {
        if (set.wells[index].spuds == 0 || set.wells[index].drilled_ft > 0) { continue; }
        const double its =
            tons_in(*emissions.estimate, index, [](const Category& one) { return one.activity == "ft drilled"; });
        wells += its > 0 ? 1 : 0;
        tons += its;
    }
    return {wells == 0 ? 0 : tons / all_nox, of_nox,
            fmt::format("the depth of {} is unknown, so the rigs drill what is typical there. Add a file of depths, or "
                        "name their column with {}.",
                        counted(wells, "new well"), setting_entry("column", "depth", "NAME"))};
}

Assumption unknown_direction(const WellSet& set, const Emissions& emissions, double all_nox) {
    std::size_t wells = 0;
    double tons = 0;
    for (std::size_t index = 0; all_nox > 0 && index < set.wells.size(); ++index) {
        const Well& well = set.wells[index];
        const bool is_known = well.horizontal || (index < set.states_direction.size() && set.states_direction[index]);
        if (is_known || well.completion.year != set.year) { continue; }
        const double its = tons_in(*emissions.estimate, index, &Category::goes_by_direction);
        wells += its > 0 ? well.count : 0;
        tons += its;
    }
    return {wells == 0 ? 0 : tons / all_nox, of_nox,
            fmt::format("the direction of {} is unknown, so fracturing goes by the method's usual share. Add a file of "
                        "directions, or name their column with {}.",
                        counted(wells, "new well"), setting_entry("column", "direction", "NAME"))};
}

Assumption months_without_flaring(const PlacedWells& wells, const Findings& findings) {
    double gas = 0;
    for (const Finding& finding : findings) { gas += finding.is(found::flaring_in_part) ? finding.volumes.gas : 0; }
    return {gas > 0 ? std::min(1.0, gas / wells.coverage.all.produced.gas) : 0, "of the gas",
            fmt::format("its months have no flared gas, though others have, so none of it is taken as flared. Add a "
                        "file that has it, or name its column with {}.",
                        setting_entry("column", "flared", "NAME"))};
}

Assumption completions_of_no_class(const WellSet& set, const Emissions& emissions) {
    if (!emissions.estimate) { return {}; }
    std::size_t all = 0;
    std::size_t unclassed = 0;
    for (const Well& well : set.wells) {
        if (well.completion.year != set.year || !well.county || well.type == WellType::other) { continue; }
        all += well.count;
        unclassed += well.type == WellType::unstated ? well.count : 0;
    }
    return {unclassed == 0 ? 0 : static_cast<double>(unclassed) / static_cast<double>(all), "of the completions",
            fmt::format("neither a type nor volumes class {}, so completion and fracturing are left out there. Add a "
                        "file of types, or name their column with {}.",
                        counted(unclassed, "new well"), setting_entry("column", "type", "NAME"))};
}

Assumption production_without_period(const WellSet& set, const Findings& findings) {
    double all = 0;
    double undated = 0;
    std::vector<std::string> names;
    for (const TableReport& table : set.tables) {
        all += size_of(table.volumes);
        if (!table.years.empty() || !table.volumes.any()) { continue; }
        undated += size_of(table.volumes);
        names.push_back(std::filesystem::path{table.name}.filename());
    }
    for (const Finding& finding : findings) {
        const std::string name = std::filesystem::path{finding.place.file}.filename();
        if ((!finding.is(found::no_period) && !finding.is(found::no_period_among_others)) || has(names, name)) {
            continue;
        }
        undated += size_of(finding.volumes);
        names.push_back("a part of " + name);
    }
    if (names.empty()) { return {}; }
    return {std::min(1.0, undated / all), of_production,
            fmt::format("{} no year, so the volumes are taken for those of {}. Name a column of years with {}.",
                        names.size() == 1 ? names.front() + " states"
                                          : fmt::format("{} and {} more state", names.front(), names.size() - 1),
                        set.year, setting_entry("column", "year", "NAME"))};
}

}  // namespace

std::vector<std::string> assumptions_of(const PlacedWells& wells, const Emissions& emissions,
                                        const Findings& findings) {
    const double all_nox = tons_of(emissions.inventory, "NOX");
    const double all_tons = all_nox + tons_of(emissions.inventory, "VOC");
    std::vector<Assumption> all{types_by_ratio(wells, emissions, all_tons),
                                unknown_direction(wells.set, emissions, all_nox),
                                dates_from_production(wells.inferred, emissions, all_nox),
                                unknown_depth(wells.set, emissions, all_nox),
                                production_without_period(wells.set, findings),
                                months_without_flaring(wells, findings),
                                completions_of_no_class(wells.set, emissions)};
    std::erase_if(all, [](const Assumption& one) { return !(one.share > 0); });
    std::stable_sort(all.begin(), all.end(),
                     [](const Assumption& a, const Assumption& b) { return a.share > b.share; });
    std::vector<std::string> lines;
    for (const Assumption& one : all) {
        lines.push_back(fmt::format("{:.{}f} % {}: {}", 100 * one.share, one.share < 0.1 ? 1 : 0, one.of, one.text));
    }
    return lines;
}

}  // namespace wellgrid
