#include "steps/assumptions.hpp"

#include <fmt/core.h>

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
constexpr std::string_view of_production = "of the production";

template <typename Test>
double nox_and_voc(const Inventory& inventory, const Test& counts) {
    double tons = 0;
    for (const Emission& row : inventory) {
        tons += (row.pollutant == "NOX" || row.pollutant == "VOC") && counts(row) ? row.tons : 0;
    }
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

Assumption unknown_direction(const PlacedWells& wells, const Emissions& emissions, double all_tons) {
    constexpr std::string_view fracturing = "2310000660";
    if (wells.set.roles.contains("direction") || all_tons == 0) { return {}; }
    return {nox_and_voc(emissions.inventory, [&](const Emission& row) { return row.scc == fracturing; }) / all_tons,
            of_tons,
            fmt::format("no well's direction is known, so fracturing goes by the method's usual share. Add a file of "
                        "directions, or name their column with {}.",
                        setting_entry("column", "direction", "NAME"))};
}

Assumption production_without_period(const WellSet& set) {
    double all = 0;
    double undated = 0;
    std::vector<std::string> names;
    for (const TableReport& table : set.tables) {
        all += size_of(table.volumes);
        if (!table.years.empty() || !table.volumes.any()) { continue; }
        undated += size_of(table.volumes);
        names.push_back(std::filesystem::path{table.name}.filename());
    }
    if (names.empty()) { return {}; }
    return {undated / all, of_production,
            fmt::format("{} no year, so the volumes are taken for those of {}. Name a column of years with {}.",
                        names.size() == 1 ? names.front() + " states"
                                          : fmt::format("{} and {} more state", names.front(), names.size() - 1),
                        set.year, setting_entry("column", "year", "NAME"))};
}

}  // namespace

std::vector<std::string> assumptions_of(const PlacedWells& wells, const Emissions& emissions) {
    const double all_tons = nox_and_voc(emissions.inventory, [](const Emission&) { return true; });
    std::vector<Assumption> all{types_by_ratio(wells, emissions, all_tons),
                                unknown_direction(wells, emissions, all_tons), production_without_period(wells.set)};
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
