#include "methods/drivers.hpp"

#include <fmt/core.h>

#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::string_view, 7> quantity_keys{"wells", "oil",         "gas",   "water",
                                                        "spuds", "completions", "flared"};

}  // namespace

std::string Driver::text() const {
    constexpr std::array names{"wells", "bbl of oil",  "MCF of gas",       "bbl of water",
                               "spuds", "completions", "MCF of flared gas"};
    std::string name = names.at(static_cast<std::size_t>(quantity));
    if (takes_every_type(*this)) { return name; }
    const char* types = oil_wells ? (gas_wells ? "conventional" : "oil") : (gas_wells ? "gas" : "CBM");
    return quantity == Quantity::wells ? fmt::format("{} wells", types) : fmt::format("{} at {} wells", name, types);
}

Quantity quantity_in(const NamedTable::Record& row, std::string_view column) {
    const auto* found = std::find(quantity_keys.begin(), quantity_keys.end(), row[column]);
    if (found == quantity_keys.end()) {
        row.fail(column, in_quotes(row[column]) + " is not a quantity", "Use a word such as wells, oil or gas.");
    }
    return static_cast<Quantity>(found - quantity_keys.begin());
}

Driver driver_in(const NamedTable::Record& row) {
    const auto takes = [&](const char* type) { return row["wells"] == "all" || has(split(row["wells"], ' '), type); };
    return {quantity_in(row, "quantity"), takes("oil"), takes("gas"), takes("cbm")};
}

std::string driver_cells(Driver driver) {
    const std::string types = fmt::format("{}{}{}", driver.oil_wells ? "oil " : "", driver.gas_wells ? "gas " : "",
                                          driver.cbm_wells ? "cbm" : "");
    return fmt::format("{},{}", quantity_keys.at(static_cast<std::size_t>(driver.quantity)),
                       takes_every_type(driver) ? "all" : trim(types));
}

Category::Season season_of(std::string_view category) {
    if (category.ends_with("heaters")) { return Category::Season::heaters; }
    return category.ends_with("pneumatic_pumps") ? Category::Season::pumps : Category::Season::none;
}

}  // namespace wellgrid
