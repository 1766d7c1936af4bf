#pragma once

#include "steps/placed_wells.hpp"

namespace wellgrid {

/// Gives the wells what national-2023 needs in its counties: dates for the new ones, and the sites of a satellite's
/// flares after them.
void prepare_for_national(const InventoryCase& asked, PlacedWells& wells, Remarks& remarks);

/// Adds a row for each flare site in a county of the table. Those rows then take no share of their gas for flared.
void add_flare_rows(const WellSet& wells, std::vector<CountyActivity>& table);

}  // namespace wellgrid
