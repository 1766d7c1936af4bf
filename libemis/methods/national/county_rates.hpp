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
    bool by_fuel = false;                             ///< it is that of national-2023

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
        double fuel_rate = 0;    ///< MCF for each that is produced, at 6 a barrel
        double in_burners = 0;   ///< the heaters' least share of that
        double heater_duty = 0;  ///< MCF a well-year
        double depth = 0;        ///< ft of a typical new well, without its lateral
        double lateral = 0;
        double tight = 0;  ///< the share of new wells that have one
    };

    std::vector<Yield> yields;    ///< by category; empty for the types of well that were not asked for
    std::vector<Origin> origins;  ///< by category, of the value that sets its size
    ByType<Habits> habits;
    bool knows_sulfur = false;
    bool has_flare_sites = false;  ///< in its table, so that its wells do not weigh in the place of its flaring

    // What `yields` says of gas, in the form that is needed once a well.
    struct Count {
        Unit unit{};
        bool is_bounded = false;  ///< it is cut where a well has too little gas
    };
    std::vector<Count> counts;                            ///< by category
    ByType<std::array<double, unit_count>> mcf_a_unit{};  ///< that all of a type's categories take
};
CountyRates county_rates(const Catalogue& catalogue, CountyFactors factors, ByType<bool> types);

/// What some wells of one type count.
struct Units {
    std::size_t type = 0;
    std::array<double, unit_count> values{};

    double& operator[](Unit unit) { return values[static_cast<std::size_t>(unit)]; }
    double operator[](Unit unit) const { return values[static_cast<std::size_t>(unit)]; }
};

/// A well or a lease has one type, and a row of a county table has all.
template <std::size_t Types>
struct Producer {
    std::array<Units, Types> units;
    std::optional<double> gas;  ///< MCF; empty where it is not known, and so bounds nothing
};

/// The type whose factors a well takes: its own, or for a service well or a dry hole that of its main product.
std::size_t type_taken(const Well& well);
/// What is known of a well besides its own fields.
struct WellFacts {
    int year = 0;
    bool reports_flaring = false;
    bool states_direction = false;
    bool is_flare_site = false;
    bool is_recompleted = false;  ///< so it ran all year
};
Producer<1> producer_of(const Well& well, WellFacts facts, const CountyRates& rates);
Producer<type_count> producer_of(const CountyActivity& row, const CountyRates& rates);

/// The share of their usual gas that its sources can have: flaring and fuel come first, and the others share what is
/// left.
template <std::size_t Types>
double gas_allowance(const Producer<Types>& producer, const CountyRates& rates) {
    if (!producer.gas) { return 1; }
    double taken = 0;
    double wanted = 0;
    for (const Units& units : producer.units) {
        for (std::size_t unit = 0; unit < unit_count; ++unit) {
            (comes_first(static_cast<Unit>(unit)) ? taken : wanted) +=
                units.values[unit] * rates.mcf_a_unit[units.type][unit];
        }
    }
    const double left = std::max(0.0, *producer.gas - taken);
    return wanted > left ? left / wanted : 1;
}

template <std::size_t Types>
void add_bounded_activity(const Producer<Types>& producer, const Catalogue& catalogue, const CountyRates& rates,
                          std::span<double> into) {
    const std::array<double, 2> shares{1, gas_allowance(producer, rates)};
    for (const Units& units : producer.units) {
        for (std::size_t i = catalogue.first[units.type]; i < catalogue.first[units.type + 1]; ++i) {
            const auto [unit, is_bounded] = rates.counts[i];
            into[i] += units[unit] * shares[is_bounded ? 1 : 0];
        }
    }
}

}  // namespace wellgrid::national
