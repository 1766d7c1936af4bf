#pragma once

#include "inventories/inventory_writer.hpp"
#include "methods/national/yardstick.hpp"
#include "points/points.hpp"
#include "steps/placed_wells.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// The base year's tons.
struct Emissions {
    std::unique_ptr<Estimate> estimate;  ///< null where there are no sources
    Inventory inventory;                 ///< by county, owner and category
    std::vector<Yardstick> yardsticks;
    std::vector<PointSource> points;
    std::shared_ptr<const HeldText> point_rows;  ///< their FF10 file, in the same order; null if there are none

    /// The titles of the methods.
    [[nodiscard]] std::string methods() const;
    /// The county and the point sources together.
    [[nodiscard]] Inventory all() const;
    /// The same, without a copy.
    template <typename Use>
    void for_each(const Use& use) const {
        for (const Emission& row : inventory) { use(row); }
        for (const PointSource& point : points) { use(point.emission); }
    }
    /// The categories that share each SCC, for people.
    [[nodiscard]] std::map<std::string, std::string> scc_names() const;
};

/// Estimates the county sources and reads the permitted ones. The result refers to `wells`.
Emissions emissions_of(const Job& job, const PlacedWells& wells, Remarks& remarks);

/// For the point.csv of a set.
InventoryWriter point_writer(int year);

}  // namespace wellgrid
