#include "forecasts/epa/epa_growth.hpp"

#include <fmt/core.h>

#include "forecasts/forecast_tables.hpp"
#include "values/text.hpp"

namespace wellgrid::epa {
namespace {

struct Product {
    const char* name;
    std::optional<double> Production::*volume;
};
constexpr Product crude{"oil", &Production::oil};
constexpr Product natural_gas{"gas", &Production::gas};

template <typename Growth>
double growth_for(std::string_view fuel, const Growth& of) {
    if (fuel == "both") { return (of(crude) + of(natural_gas)) / 2; }
    return fuel == "none" ? 1 : of(fuel == "oil" ? crude : natural_gas);
}

std::optional<double> produced(const Supply& supply, int state, int year, Product product) {
    const auto found = supply.history.find({state, year});
    return found == supply.history.end() ? std::nullopt : found->second.*product.volume;
}

/// A fall to zero gives zero. Nothing can be scaled from zero.
double ratio_of(double to, double from, std::string_view what, int from_year, Warnings& warnings) {
    if (from > 0) { return to / from; }
    warnings.insert(fmt::format("{} is 0 in {}, so no growth can be taken from it.", what, from_year));
    return 1;
}

/// The last year that has each product which the base year has.
int end_of_history(const Supply& supply, int state) {
    const Years years = supply.years;
    const auto has_both = [&](int year) {
        const auto kept = [&](Product product) {
            return produced(supply, state, year, product) || !produced(supply, state, years.base, product);
        };
        return kept(crude) && kept(natural_gas);
    };
    int last = std::min(supply.history_year == 0 ? years.future : supply.history_year, years.future);
    while (last > years.base && !has_both(last)) { --last; }
    return std::max(last, years.base);
}

double regional_growth(const Supply& supply, Fips county, int from, Product product, Warnings& warnings) {
    if (from == supply.years.future) { return 1; }
    const std::string* region = for_place(supply.regions, county);
    if (region == nullptr) {
        warnings.insert(fmt::format("some counties of {} are in no supply region, so they do not grow after {}.",
                                    state_abbreviation(county.state()), from));
        return 1;
    }
    const auto expected = [&](int year) {
        const auto row = supply.outlook.find({fold(*region), year});
        if (row == supply.outlook.end()) {
            throw InputError{Place{supply.outlook_file.string()},
                             fmt::format("it has no row for {} in {}", in_quotes(*region), year),
                             year == supply.years.future || year == supply.years.base
                                 ? "Add it."
                                 : "Add it, since the history ends there, or give history_year."};
        }
        return (row->second.*product.volume).value_or(0);
    };
    const double start = expected(from);
    return ratio_of(expected(supply.years.future), start,
                    fmt::format("the {} forecast for {}", product.name, in_quotes(*region)), from, warnings);
}

double state_growth(const Supply& supply, Fips county, Product product, Warnings& warnings) {
    const int base = supply.years.base;
    const std::string what = fmt::format("{}'s {}", state_abbreviation(county.state()), product.name);
    const auto start = produced(supply, county.state(), base, product);
    const int last = start ? end_of_history(supply, county.state()) : base;
    if (last < supply.history_wanted) {
        warnings.insert(fmt::format("the history lacks {} in {}, so it follows its region's forecast from {}.", what,
                                    start ? last + 1 : base, last));
    }
    const double past = last == base ? 1
                                     : ratio_of(produced(supply, county.state(), last, product).value_or(0),
                                                start.value_or(0), what, base, warnings);
    return past * regional_growth(supply, county, last, product, warnings);
}

/// That any state has whole, and at least `earliest`.
int latest_year(const ProductionHistory& history, int earliest) {
    for (const auto& [key, year] : history) {
        if (year.oil && year.gas) { earliest = std::max(earliest, key.second); }
    }
    return earliest;
}

std::map<Fips, Production> read_basin_growth(const std::filesystem::path& file) {
    std::map<Fips, Production> basins;
    NamedTable{file, {"fips", "oil", "gas"}}.for_each([&](const NamedTable::Record& row) {
        if (!basins.try_emplace(place_in(row), Production{row.amount("oil"), row.amount("gas")}).second) {
            row.fail("fips", "this place has a row already", "Remove one.");
        }
    });
    return basins;
}

}  // namespace

bool Supply::is_outside_basins(Fips county) const {
    return basin_only_states.contains(county.state()) && for_place(basins, county) == nullptr;
}

Supply read_supply(const EpaPointInputs& inputs, const Rules& rules, Years years) {
    Supply supply{years, read_state_production(inputs.history), inputs.history_year, {}, inputs.regional_forecast};
    if (years.future == years.base) { return supply; }
    supply.history_wanted = std::min(
        inputs.history_year != 0 ? inputs.history_year : latest_year(supply.history, years.base + 1), years.future);
    if (inputs.regions.empty() || inputs.regional_forecast.empty()) {
        throw InputError{
            "EPA's method needs a production forecast, which its report does not print",
            "Under [forecast], give regional_forecast (region, year, oil, gas) and regions (fips, region)."};
    }
    supply.regions = read_regions(inputs.regions);
    NamedTable{inputs.regional_forecast, {"region", "year", "oil", "gas"}}.for_each([&](const NamedTable::Record& row) {
        const Production volumes{row.amount("oil"), row.amount("gas")};
        if (!supply.outlook.try_emplace({fold(row["region"]), year_in(row)}, volumes).second) {
            row.fail("year", "this region and year have a row already", "Remove one.");
        }
    });
    if (!inputs.basins.empty()) { supply.basins = read_basin_growth(inputs.basins); }
    const std::set<int> usual = rules.states("basin_only_states");
    for (const auto& [place, growth] : supply.basins) {
        if (usual.contains(place.state())) { supply.basin_only_states.insert(place.state()); }
    }
    supply.basin_only_states = inputs.basin_only_states.value_or(supply.basin_only_states);
    return supply;
}

double production_growth(const Supply& supply, Fips county, std::string_view fuel, Warnings& warnings) {
    const Production* basin = for_place(supply.basins, county);
    if (basin != nullptr && supply.history_year == 0) {
        throw InputError{"the basins' growth ends in a year that is not stated", "Give history_year under [forecast]."};
    }
    return growth_for(fuel, [&](Product product) {
        if (basin == nullptr) { return state_growth(supply, county, product, warnings); }
        return (basin->*product.volume).value_or(1) *
               regional_growth(supply, county, std::min(supply.history_year, supply.years.future), product, warnings);
    });
}

double transmission_growth(const Supply& supply, const Rules& rules, Fips county, std::string_view fuel,
                           Warnings& warnings) {
    const auto of = [&](Product product) {
        return regional_growth(supply, county, supply.years.base, product, warnings);
    };
    return std::clamp(growth_for(fuel, of), rules.printed.at("least_transmission_growth").number(),
                      rules.printed.at("most_transmission_growth").number());
}

double carried_growth(const Supply& supply, const Rules& rules, int state, int year, std::string_view fuel,
                      Warnings& warnings) {
    const int base = supply.years.base;
    const std::string name = state_abbreviation(state);
    if (const Setting* printed = rules.printed.at("growth_2014_to_2016").find(name);
        printed != nullptr && year == 2014 && base == 2016) {
        const Setting* percent = printed->find(fuel);
        return percent == nullptr ? 1 : 1 + percent->number() / 100;
    }
    return growth_for(fuel, [&](Product product) {
        const auto from = produced(supply, state, year, product);
        const auto to = produced(supply, state, base, product);
        if (from && to) { return ratio_of(*to, *from, fmt::format("{}'s {}", name, product.name), year, warnings); }
        warnings.insert(
            fmt::format("records of {} in {} are not brought to {} by {}: the history lacks one of the two years.",
                        year, name, base, product.name));
        return 1.0;
    });
}

}  // namespace wellgrid::epa
