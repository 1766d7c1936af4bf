#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/counties.hpp"

namespace wellgrid {

/// The parts of a source whose VOC differs in composition. `unburnt` is what a flare lets through beyond what a good
/// one would.
enum class Portion : std::uint8_t { process, flare, reboiler, unburnt };

/// A county's yearly emissions of one pollutant from one kind of source.
struct Emission {
    Fips county;
    std::string scc;
    std::string pollutant;  ///< as FF10 codes it: NOX, VOC, 71432
    double tons = 0;        ///< short tons
    std::string category;   ///< several may share an SCC
    std::string owner;      ///< the mineral owner, where owners are told apart
    bool tribal = false;
    Portion portion = Portion::process;
};

using Inventory = std::vector<Emission>;

/// What SMOKE is given: one row a county, SCC and pollutant, in that order, without zeros and without sums of other
/// pollutants.
Inventory smoke_sources(const Inventory& inventory);

/// FF10_NONPOINT text for rows from `smoke_sources`.
std::string ff10_nonpoint(const Inventory& sources, int year, std::string_view description);
/// With cautions in its header, which the audit passes on to whoever uses the file.
std::string ff10_nonpoint(const Inventory& sources, int year, std::string_view description,
                          const std::vector<std::string>& cautions);

/// Reads FF10 or ORL nonpoint, or a table with the columns fips, scc, pollutant and tons.
Inventory read_county_inventory(const std::filesystem::path& file);

/// Replaces everything in the counties that `adopted` lists.
void adopt(Inventory& inventory, const Inventory& adopted);

}  // namespace wellgrid
