#include "inventories/record_values.hpp"

#include <fmt/core.h>

#include "inventories/smoke_text.hpp"
#include "places/countries.hpp"
#include "values/text.hpp"

namespace wellgrid {

Fips region_of(const Ff10Record& row) {
    const auto country = row[0].empty() ? 0 : find_country(row[0]);
    if (!country) {
        throw InputError{row.place(0), fmt::format("{} is not a country that wellgrid knows", in_quotes(row[0])),
                         fmt::format("Give one of {}, or remove these rows.", join(country_names()))};
    }
    return {*country * Fips::codes + row.county().code};
}

Emission emission_of(const Ff10Record& row) {
    return {region_of(row), std::string{row[row.layout().scc]}, std::string{row[row.layout().pollutant]},
            annual_tons(row)};
}

bool is_on_tribal_land(const Ff10Record& source) {
    constexpr int epa_tribal_pseudo_state = 88;
    return !means_any(source[source.layout().tribal_code]) || region_of(source).state() == epa_tribal_pseudo_state;
}

}  // namespace wellgrid
