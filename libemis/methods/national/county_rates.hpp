#pragma once

#include "methods/national/national_equations.hpp"

// The national method in one county: its rates, and each well's activity within the gas that it has.
namespace wellgrid::national {

/// Oil, gas and CBM wells, in that order.
constexpr std::size_t type_count = 3;
template <typename Value>
using ByType = std::array<Value, type_count>;

/// The method's categories. Those of one type of well stand together.
struct Catalogue {
    std::vector<Category> categories;
    std::vector<const Equation*> equations;           ///< by category
    std::array<std::size_t, type_count + 1> first{};  ///< each type's first category, and the end

    [[nodiscard]] std::size_t type_of(std::size_t category) const;
};
Catalogue catalogue_of(const Factors& factors);

/// The factors of a category's type of well.
Site site_for(const Catalogue& catalogue, std::size_t category, CountyFactors& factors);
/// Empty where the category is left out.
Yield yield_of(const Catalogue& catalogue, std::size_t category, Site& site);

struct CountyRates {
    /// What a type of well needs besides the well.
    struct Habits {
        double new_engines = 0;  ///< the share of the wells without a date
        double first_new_year = 0;
        double fraced = 0;
        std::optional<double> flared_share;
    };

    std::vector<Yield> yields;    ///< by category; empty for the types of well that were not asked for
    std::vector<Origin> origins;  ///< by category, of the value that sets its size
    ByType<Habits> habits;
    bool knows_sulfur = false;

    // What `yields` says of gas, in the form that is needed once a well.
    struct Count {
        Unit unit{};
        bool is_bounded = false;  ///< it is cut where a well has too little gas
    };
    std::vector<Count> counts;                        ///< by category
    ByType<std::array<double, unit_count>> mcf_a_unit{};  ///< that all of a type's categories take
};
CountyRates county_rates(const Catalogue& catalogue, CountyFactors factors, ByType<bool> types);

/// A well, a lease or a row of a county table.
struct Producer {
    ByType<std::array<double, unit_count>> units{};
    ByType<bool> has{};
    std::optional<double> gas;  ///< MCF; empty where it is not known, and so bounds nothing

    double& at(std::size_t type, Unit unit) { return units.at(type).at(static_cast<std::size_t>(unit)); }
};

/// The type whose factors a well takes: its own, or for a service well or a dry hole that of its main product.
std::size_t type_taken(const Well& well);
Producer producer_of(const Well& well, int year, bool reports_flaring, const CountyRates& rates);
Producer producer_of(const CountyActivity& row, const CountyRates& rates);

/// The share of their usual gas that its sources can have: flaring comes first, and the others share what is left.
double gas_allowance(const Producer& producer, const CountyRates& rates);
void add_bounded_activity(const Producer& producer, const Catalogue& catalogue, const CountyRates& rates,
                          std::span<double> into);

}  // namespace wellgrid::national
