#include "steps/emissions.hpp"

#include <fmt/core.h>

#include "case/inventory.hpp"
#include "case/points.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string Emissions::methods() const {
    std::vector<std::string> titles;
    for (const Basin& basin : estimate ? std::span{estimate->basins()} : std::span<const Basin>{}) {
        titles.push_back(basin.name.empty() ? basin.method->title()
                                            : fmt::format("{}: {}", basin.name, basin.method->title()));
    }
    return titles.empty() ? "as given" : join(titles, "; ");
}

Inventory Emissions::all() const {
    Inventory all = inventory;
    for (const auto& point : points) { all.push_back(point.emission); }
    return all;
}

std::map<std::string, std::string> Emissions::scc_names() const {
    std::map<std::string, std::vector<std::string>> categories;
    StringPool seen;
    std::string key;
    const Emission* previous = nullptr;
    for_each([&](const Emission& emission) {
        if (previous != nullptr && previous->category == emission.category && previous->scc == emission.scc) { return; }
        previous = &emission;
        const std::size_t known = seen.size();
        if (seen.add(key.assign(emission.scc).append(1, ',').append(emission.category)) == known) {
            categories[emission.scc].push_back(emission.category);
        }
    });
    std::map<std::string, std::string> names;
    for (const auto& [scc, list] : categories) {
        std::string name = list.size() > 1 && join(list).size() > 44
                               ? fmt::format("{} and {} more", list.front(), list.size() - 1)
                               : join(list);
        std::replace(name.begin(), name.end(), '_', ' ');
        names[scc] = name;
    }
    return names;
}

InventoryWriter point_writer(OutputFolder& output, const std::string& folder, int year) {
    return {output,
            folder + "point.csv",
            {.kind = InventoryKind::point, .year = year, .comments = {"#DESC Permitted sources"}}};
}

Emissions emissions_of(const Job& job, const PlacedWells& wells, OutputFolder* output, Remarks& remarks) {
    if (!job.has_sources) { return {}; }
    CountyEmissions county = estimate_emissions(job.settings, wells.set, job.wants_inventory, remarks);
    Emissions emissions{std::move(county.estimate), std::move(county.inventory)};
    if (job.wants_inventory) { emissions.yardsticks = yardsticks(*emissions.estimate, emissions.inventory); }
    if (job.settings.find("points") == nullptr) { return emissions; }
    auto writer = output == nullptr ? std::nullopt : std::optional{point_writer(*output, "", job.year)};
    const auto write = [&](const Ff10Record& record) {
        if (writer) { writer->add(record); }
    };
    PermittedSources permitted = locate_points(point_reading(job.settings), *wells.outlines.counties,
                                               areas_in(wells.outlines.tribal_land), write, remarks);
    emissions.inventory.insert(emissions.inventory.end(), permitted.by_county.begin(), permitted.by_county.end());
    if (job.wants_inventory) { emissions.points = std::move(permitted.located); }
    if (writer) { emissions.points_file = writer->finish(); }
    return emissions;
}

}  // namespace wellgrid
