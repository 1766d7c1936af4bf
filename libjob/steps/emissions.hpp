#pragma once

#include "files/output_folder.hpp"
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
    std::filesystem::path points_file;  ///< their FF10 rows, in the same order; empty if there are none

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

/// Estimates the county sources and reads the permitted ones, whose rows go to point.csv if there is an `output`. The
/// result refers to `wells`.
Emissions emissions_of(const Job& job, const PlacedWells& wells, OutputFolder* output, Remarks& remarks);

/// For the point.csv of the set in `folder`.
InventoryWriter point_writer(OutputFolder& output, const std::string& folder, int year);

}  // namespace wellgrid
