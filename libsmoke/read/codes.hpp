#pragma once

#include <set>

#include "read/reading.hpp"

// INVTABLE and COSTCY are the tables that say what an inventory's codes for pollutants and regions mean.
namespace wellgrid {

struct InvtableRow {
    std::string name;
    std::string code;
    bool kept = true;
    double factor = 1;
    bool within_voc = false;  ///< subtracted from VOC under SMK_PROCESS_HAPS
    std::string units;
    Place place;
    bool is_model_species = false;
    bool is_explicit = false;  ///< the mechanism has it as a species of its own
};

/// Empty if the set has no INVTABLE.
std::optional<std::vector<InvtableRow>> read_invtable(const SmokeInputs& inputs, ProblemLog& log);

struct CountyClock {
    int hours_behind_utc = 0;  ///< in standard time
    bool saves_daylight = true;
    bool is_stated = true;  ///< false where SMOKE's default stands in
    friend auto operator<=>(const CountyClock&, const CountyClock&) = default;
};

/// COSTCY, SMOKE's table of countries, states and counties. A state's or county's code begins with its country's digit.
struct Costcy {
    std::map<std::string, std::uint32_t, std::less<>> countries;  ///< name → digit
    std::set<std::uint32_t> states;
    std::map<std::uint32_t, CountyClock> counties;
    CountyClock otherwise;
    std::optional<Place> place;  ///< empty if the set has no COSTCY

    [[nodiscard]] CountyClock clock_of(std::uint32_t region) const;
};

Costcy read_costcy(const SmokeInputs& inputs, ProblemLog& log);

}  // namespace wellgrid
