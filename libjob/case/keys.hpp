#pragma once

#include <cmath>

#include "settings/settings.hpp"
#include "wellgrid/counties.hpp"

// The values of keys that many parts of a case have.
namespace wellgrid {

std::filesystem::path path_of(const Setting& table, std::string_view key);  ///< empty if the key is absent
std::vector<std::filesystem::path> paths_of(const Setting& table, std::string_view key);
double number_or(const Setting& table, std::string_view key, double otherwise, double highest = HUGE_VAL);
/// Codes, names with their state, or whole states.
std::vector<Fips> counties_of(const Setting& table, std::string_view key, bool expand_states);

bool is_on(const Setting& table, std::string_view key);
/// The year of the activity; 0 if none is given.
int year_of(const Setting& settings);

/// Where a key stood, for a fault that shows only when the inputs are read.
struct KeyPlace {
    std::string key;
    Place place;

    KeyPlace() = default;
    explicit KeyPlace(const Setting& setting) : key{setting.key}, place{setting.place} {}
    [[noreturn]] void fail(std::string_view problem, std::string_view mend) const {
        Setting{key, place}.fail(problem, mend);
    }
};

}  // namespace wellgrid
