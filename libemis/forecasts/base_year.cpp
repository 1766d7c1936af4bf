#include "forecasts/base_year.hpp"

#include "points/points.hpp"

namespace wellgrid {

BaseYear base_year_of(const std::vector<std::filesystem::path>& inventories) {
    BaseYear base;
    for (const auto& file : inventories) {
        read_inventory(
            file, [](const InventoryHeader&) {},
            [&](const Ff10Record& row) { base.inventory.push_back(emission_of(row)); });
    }
    return base;
}

BaseYear base_year_of(const Estimate& estimate, Inventory all_emissions) {
    const WellSet& wells = estimate.wells();
    BaseYear base{std::move(all_emissions)};
    auto wells_in = std::make_shared<std::map<Fips, std::vector<std::size_t>>>();
    for (std::size_t i = 0; i < wells.wells.size(); ++i) {
        const Well& well = wells.wells[i];
        if (!well.county) { continue; }
        base.activity[well.county] += Activity{well, wells.year};
        (*wells_in)[well.county].push_back(i);
    }
    base.driver_of = [&estimate](const Emission& emission) {
        const Category* category = estimate.category_of(emission);
        return category == nullptr ? std::nullopt : std::optional{category->driver};
    };
    if (wells.tables.empty()) { return base; }
    base.well_tons = [&estimate, wells_in](const Emission& source) {
        std::vector<double> tons;
        for (const std::size_t well : (*wells_in)[source.county]) {
            tons.push_back(estimate.tons_of(well, source.scc, source.pollutant));
        }
        return tons;
    };
    return base;
}

}  // namespace wellgrid
