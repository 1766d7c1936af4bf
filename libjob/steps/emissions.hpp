#pragma once

#include "given/given_inventory.hpp"
#include "inventories/inventory_writer.hpp"
#include "methods/national/ranges.hpp"
#include "points/points.hpp"
#include "steps/placed_wells.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {

/// What became of one given file's tons, by pollutant.
struct FileTons {
    std::map<std::string, double> kept;
    std::map<std::string, double> set_aside;
};

/// The base year's tons.
struct Emissions {
    /// The inventories' own year where nothing is estimated; else that of the wells.
    int year = 0;
    std::unique_ptr<Estimate> estimate;  ///< null where there are no sources
    Inventory inventory;                 ///< what is estimated, by county, owner and category
    std::vector<Yardstick> yardsticks;
    std::map<int, RangeByPollutant> ranges;  ///< by state; empty unless national-2023 is used
    /// The county rows that pass through; null if there are none.
    std::shared_ptr<const GivenInventory> given;
    std::vector<double> tribal_shares;  ///< of each given row; see LandDivision
    bool is_allocation = false;         ///< the given rows go by their SCCs' names, and not as `adopted`
    std::vector<GivenFile> given_files;
    std::vector<FileTons> tons_by_file;  ///< one for each of `given_files`
    std::vector<PointSource> points;
    std::shared_ptr<const HeldText> point_rows;  ///< their FF10 file, in the same order; null if there are none
    /// The point sources that have no position, and so are among `given`, as packets must see them; null if none.
    std::shared_ptr<const HeldText> unlocated_rows;

    /// The titles of the methods, and the names of the county inventories that pass through.
    [[nodiscard]] std::string methods() const;
    /// The estimated and the given county rows. A given row is two, if a part of it is on tribal land.
    void for_each_county_row(const std::function<void(const Emission&)>& use) const;
    [[nodiscard]] Inventory county_rows() const;
    /// The county and the point sources together.
    void for_each(const std::function<void(const Emission&)>& use) const;
    [[nodiscard]] Inventory all() const;
    /// The categories that share each SCC, for people.
    [[nodiscard]] std::map<std::string, std::string> scc_names() const;
};

/// Reads the given inventories, and estimates the other counties. The result refers to `wells`.
Emissions emissions_of(const Job& job, const PlacedWells& wells, Remarks& remarks);

/// The header's lines that say which of these files the rows of one kind come from, with those files' own comments.
std::vector<std::string> comments_on(const std::vector<GivenFile>& files, InventoryKind kind);

/// For the point.csv of a set.
InventoryWriter point_writer(const std::vector<GivenFile>& files, int year);

}  // namespace wellgrid
