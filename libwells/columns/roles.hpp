#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace wellgrid {

/// What a column of a well table can be taken for.
enum class Role : std::uint8_t {
    api,
    api_state,
    api_county,
    sidetrack,
    id,
    lat,
    lon,
    x,
    y,
    datum,
    fips,
    state,
    county,
    type,
    direction,
    oil,
    gas,
    water,
    condensate,
    casinghead,
    volume,
    product,
    unit,
    date,
    end_date,
    year,
    month,
    quarter,
    spud_date,
    completion_date,
    depth,
    formation,
    field,
    operator_name,
    owner,
    tribal,
    cbm,
    amended,
    row_number
};

/// Our own column names, in the order of Role.
constexpr std::array<std::string_view, 39> role_names{
    "api",        "api_state",  "api_county",      "sidetrack", "id",        "lat",       "lon",      "x",     "y",
    "datum",      "fips",       "state",           "county",    "type",      "direction", "oil",      "gas",   "water",
    "condensate", "casinghead", "volume",          "product",   "unit",      "date",      "end_date", "year",  "month",
    "quarter",    "spud_date",  "completion_date", "depth",     "formation", "field",     "operator", "owner", "tribal",
    "cbm",        "amended",    "row_number"};

constexpr std::size_t index_of(Role role) { return static_cast<std::size_t>(role); }
constexpr std::string_view name_of(Role role) { return role_names.at(index_of(role)); }

constexpr std::array<Role, 5> product_roles{Role::oil, Role::gas, Role::water, Role::condensate, Role::casinghead};
constexpr bool is_product(Role role) { return role >= Role::oil && role <= Role::casinghead; }
constexpr bool is_coordinate(Role role) { return role >= Role::lat && role <= Role::y; }
constexpr bool is_date(Role role) { return role >= Role::date && role <= Role::completion_date; }

/// Condensate adds to oil, and casinghead gas to gas.
constexpr Role summed_as(Role product) {
    if (product == Role::condensate) { return Role::oil; }
    return product == Role::casinghead ? Role::gas : product;
}

}  // namespace wellgrid
