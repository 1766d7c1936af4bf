#pragma once

#include <variant>

#include "case/keys.hpp"
#include "methods/basins.hpp"
#include "points/locate_points.hpp"

namespace wellgrid {

enum class MethodKind { wrap, representative, survey, national_2020, national_2023 };
constexpr bool is_national(MethodKind kind) { return kind >= MethodKind::national_2020; }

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

    [[nodiscard]] bool is_national_2023() const;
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
    std::filesystem::path medium_facilities;
    /// The inventories that pass through: the county ones, which replace the estimate in their counties, and then the
    /// files of `points`.
    std::vector<GivenFile> given;
    std::optional<PointReading> points;
    std::filesystem::path flares;  ///< a satellite's list

    [[nodiscard]] bool has_national_2023() const {
        return rest.is_national_2023() || std::ranges::any_of(basins, &BasinCase::is_national_2023);
    }
};

/// Whether the case has tons to find even without well files.
[[nodiscard]] bool asks_for_inventory(const Setting& settings);
/// Whether every county is estimated by the WRAP method.
[[nodiscard]] bool is_all_wrap(const Setting& settings);

InventoryCase inventory_case_of(const Setting& settings);
/// For allocate, which estimates nothing. The keys that it therefore passes over are named in `warnings`.
InventoryCase allocation_case_of(const Setting& settings, std::vector<std::string>& warnings);

/// The year that a set of these inventories alone is of: `preferred` if any county inventory states it, else the latest
/// that one states. Point inventories count only if no county one states a year, and `preferred` if none does.
int year_of_inventories(const std::vector<GivenFile>& files, int preferred);

}  // namespace wellgrid
