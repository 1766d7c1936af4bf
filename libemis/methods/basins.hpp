#pragma once

#include <set>

#include "inventories/categories.hpp"
#include "values/remarks.hpp"
#include "wellgrid/estimate.hpp"

// Which method applies where.
namespace wellgrid {

inline constexpr FindingKind well_in_no_basin{"well in no basin"};

/// The counties that have active wells and that none of `basins` lists.
std::vector<Fips> counties_in_no_basin(const WellSet& wells, std::span<const Basin> basins);

/// Of the basin's table or, without one, of its wells; with a name, of that operator's wells only.
Activity activity_of(const Basin& basin, const WellSet& wells, const std::string& operator_name = {});

/// The sections that a category's name stands for: `compressors` names the oil wells' and the gas wells' alike.
std::vector<std::string> sections_named(const std::string& category, const Factors& factors);

/// A kind of source that a state's point inventory holds already.
struct LeftToPoints {
    int state = 0;
    std::string category;
    Place place;
};
/// Takes those sources out of the factors, in the states that the basin reaches.
void leave_to_points(std::span<const LeftToPoints> sources, const Basin& basin, Factors& factors);

/// The methods' own, and the wells that neither a basin nor an adopted inventory covers.
void add_findings_of(const Estimate& estimate, const std::set<Fips>& adopted, Findings& findings);
/// The methods' gaps and notes, and the volumes that they ignore. `inventory` has the agencies' rows in it, which fill
/// some gaps.
void add_notes_of(const Estimate& estimate, const Inventory& inventory, Remarks& remarks);

}  // namespace wellgrid
