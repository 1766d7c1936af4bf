#include "steps/emissions.hpp"

#include <fmt/core.h>

#include "steps/basins.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The methods' gaps and notes are left out unless `with_notes`.
Emissions county_emissions(const InventoryCase& asked, const WellSet& wells, bool with_notes, Remarks& remarks) {
    auto estimate = std::make_unique<Estimate>(wells, basins_of(asked, wells, remarks));
    Inventory inventory = estimate->inventory();
    Remarks of_agencies;
    if (!asked.supplied.medium_facilities.empty() || !asked.supplied.adopted.empty()) {
        inventory = with_agency_inventories(std::move(inventory), asked.supplied, asked.wrap_factors, of_agencies);
    }
    add_findings_of(*estimate, remarks.findings);
    if (with_notes) { add_notes_of(*estimate, inventory, remarks); }
    remarks.notes.insert(remarks.notes.end(), of_agencies.notes.begin(), of_agencies.notes.end());
    remarks.findings.insert(remarks.findings.end(), of_agencies.findings.begin(), of_agencies.findings.end());
    return {std::move(estimate), std::move(inventory)};
}

}  // namespace

std::string Emissions::methods() const {
    if (!estimate) { return "as given"; }
    std::vector<std::string> titles;
    for (const Basin& basin : estimate->basins()) {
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

InventoryWriter point_writer(int year) {
    return InventoryWriter{{.kind = InventoryKind::point, .year = year, .comments = {"#DESC Permitted sources"}}};
}

Emissions emissions_of(const Job& job, const PlacedWells& wells, Remarks& remarks) {
    if (!job.sources) { return {}; }
    Emissions emissions = county_emissions(*job.sources, wells.set, job.wants_inventory, remarks);
    if (job.wants_inventory) { emissions.yardsticks = yardsticks(*emissions.estimate, emissions.inventory); }
    if (!job.sources->points) { return emissions; }

    InventoryWriter writer = point_writer(job.year);
    const auto keep = [&](const Ff10Record& record) {
        if (job.wants_inventory) { writer.add(record); }
    };
    PermittedSources permitted = locate_points(*job.sources->points, *wells.outlines.counties,
                                               areas_in(wells.outlines.tribal_land), keep, remarks);
    emissions.inventory.insert(emissions.inventory.end(), permitted.by_county.begin(), permitted.by_county.end());
    if (job.wants_inventory) { emissions.points = std::move(permitted.located); }
    if (writer.has_rows()) { emissions.point_rows = writer.text(); }
    return emissions;
}

}  // namespace wellgrid
