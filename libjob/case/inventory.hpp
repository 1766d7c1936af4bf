#pragma once

#include <variant>

#include "case/keys.hpp"
#include "methods/basins.hpp"
#include "points/locate_points.hpp"

namespace wellgrid {

enum class MethodKind { wrap, representative, survey, national };

/// An operator that has factors of its own.
struct OperatorCase {
    std::string name;
    std::filesystem::path factors;
    std::map<Quantity, double> shares;  ///< its part of the basin; if this is empty, its part is its own wells
    KeyPlace table;
};

struct MethodCase {
    MethodKind kind = MethodKind::wrap;
    Factors factors;  ///< with the user's changes
    std::filesystem::path survey;
    std::vector<OperatorCase> operators;
};

struct BasinCase {
    std::string name;
    std::optional<std::vector<Fips>> counties;  ///< empty where they are left to the activity table
    std::optional<std::filesystem::path> activity;
    /// A fault in the method's keys is thrown when the method is first needed.
    std::variant<std::monostate, MethodCase, InputError> method;
    KeyPlace table;
    KeyPlace activity_key;
};

/// How the base year's tons are to be found.
struct InventoryCase {
    /// The WRAP method's factors as the case changes them. Whatever the method, they class the wells.
    Factors wrap_factors;
    std::vector<BasinCase> basins;
    BasinCase rest;              ///< for the counties that are in no basin
    bool states_method = false;  ///< outside [[basin]], like the next
    bool states_factors = false;
    std::vector<LeftToPoints> left_to_points;
    AgencyInventories supplied;
    std::optional<PointReading> points;
};

/// Whether the case has tons to find even without well files.
[[nodiscard]] bool asks_for_inventory(const Setting& settings);
/// Whether every county is estimated by the WRAP method.
[[nodiscard]] bool is_all_wrap(const Setting& settings);

InventoryCase inventory_case_of(const Setting& settings);

}  // namespace wellgrid
