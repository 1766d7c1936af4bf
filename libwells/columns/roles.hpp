#pragma once

#include <algorithm>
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
    lease,
    gas_lease,
    api_list,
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
    flared,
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
    first_production,
    shut_in_date,
    drilling_end,
    valid_from,
    valid_until,
    filed,
    depth,
    formation,
    field,
    operator_name,
    owner,
    tribal,
    cbm,
    amended,
    report_key,
    well_count,
    drilling_days,
    row_kind,
    row_number
};

/// Our own column names, in the order of Role.
constexpr std::array<std::string_view, 53> role_names{"api",
                                                      "api_state",
                                                      "api_county",
                                                      "sidetrack",
                                                      "id",
                                                      "lease",
                                                      "gas_lease",
                                                      "api_list",
                                                      "lat",
                                                      "lon",
                                                      "x",
                                                      "y",
                                                      "datum",
                                                      "fips",
                                                      "state",
                                                      "county",
                                                      "type",
                                                      "direction",
                                                      "oil",
                                                      "gas",
                                                      "water",
                                                      "condensate",
                                                      "casinghead",
                                                      "flared",
                                                      "volume",
                                                      "product",
                                                      "unit",
                                                      "date",
                                                      "end_date",
                                                      "year",
                                                      "month",
                                                      "quarter",
                                                      "spud_date",
                                                      "completion_date",
                                                      "first_production",
                                                      "shut_in_date",
                                                      "drilling_end",
                                                      "valid_from",
                                                      "valid_until",
                                                      "filed",
                                                      "depth",
                                                      "formation",
                                                      "field",
                                                      "operator",
                                                      "owner",
                                                      "tribal",
                                                      "cbm",
                                                      "amended",
                                                      "report_key",
                                                      "well_count",
                                                      "drilling_days",
                                                      "row_kind",
                                                      "row_number"};

constexpr std::size_t index_of(Role role) { return static_cast<std::size_t>(role); }
constexpr std::string_view name_of(Role role) { return role_names.at(index_of(role)); }

constexpr std::array<Role, 6> product_roles{Role::oil,        Role::gas,        Role::water,
                                            Role::condensate, Role::casinghead, Role::flared};
/// A product's place in `product_roles`: 0 for oil, 1 for gas, 2 for water, and so on.
constexpr std::size_t product_number(Role product) {
    return static_cast<std::size_t>(std::find(product_roles.begin(), product_roles.end(), product) -
                                    product_roles.begin());
}
constexpr bool is_product(Role role) { return role >= Role::oil && role <= Role::flared; }
/// Flared gas is a part of the gas, not more of it.
constexpr bool is_production(Role role) { return is_product(role) && role != Role::flared; }
constexpr bool is_coordinate(Role role) { return role >= Role::lat && role <= Role::y; }
constexpr bool is_date(Role role) { return role >= Role::date && role <= Role::filed; }
/// It may be made of several columns, as in `DISTRICT+LEASE`.
constexpr bool is_key(Role role) { return role == Role::id || role == Role::lease || role == Role::report_key; }
/// It refines a result, so a cell or a rival that cannot be read does not stop a run.
constexpr bool is_optional(Role role) {
    return (role >= Role::lease && role <= Role::api_list) || (role >= Role::first_production && role <= Role::filed) ||
           role == Role::flared || role == Role::report_key || role == Role::well_count || role == Role::drilling_days;
}

/// Condensate adds to oil, and casinghead gas to gas.
constexpr Role summed_as(Role product) {
    if (product == Role::condensate) { return Role::oil; }
    return product == Role::casinghead ? Role::gas : product;
}

}  // namespace wellgrid
