#include "inventories/record_values.hpp"

#include "inventories/smoke_text.hpp"

namespace wellgrid {

Emission emission_of(const Ff10Record& row) {
    return {row.county(), std::string{row[row.layout().scc]}, std::string{row[row.layout().pollutant]},
            annual_tons(row)};
}

bool is_on_tribal_land(const Ff10Record& source) {
    constexpr int epa_tribal_pseudo_state = 88;
    return !means_any(source[source.layout().tribal_code]) || source.county().state() == epa_tribal_pseudo_state;
}

}  // namespace wellgrid
