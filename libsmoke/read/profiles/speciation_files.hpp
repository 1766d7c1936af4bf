#pragma once

#include "read/reading.hpp"
#include "rules/mechanisms.hpp"

// GSPRO and GSCNV, as Spcmat reads them.
namespace wellgrid {

constexpr std::size_t longest_speciation_id = 10;

struct GsproRow {
    std::string profile;
    std::string pollutant;
    std::string species;
    double split = 0;
    double divisor = 0;
    double mass_fraction = 0;
    std::size_t line = 0;
    bool has_numbers = true;
};

/// The rows of the pollutants that are `wanted`, in the file's order.
std::vector<GsproRow> read_gspro(const std::filesystem::path& file,
                                 const std::function<bool(std::string_view pollutant)>& wanted, ProblemLog& log);

/// The mechanism that wellgrid wrote the file for; null for any other file.
const Mechanism* mechanism_of(const std::filesystem::path& gspro);

/// Checks that INVTABLE keeps each pollutant that a #NHAP line defines. Such lines list the HAPs (hazardous air
/// pollutants) that the pollutant's profiles leave out.
void audit_gspro_header(const std::filesystem::path& file, const std::vector<std::string>& kept_names, ProblemLog& log);

/// How one of the inventory's pollutants becomes the one that GSPRO names.
struct PollutantConversion {
    std::string to;
    std::map<std::string, double> factors;  ///< by profile
};

/// Reads the conversions, keyed by the inventory's pollutant. Factors are read only from the form `#BY PROFILE`.
std::map<std::string, PollutantConversion> read_gscnv(const std::filesystem::path& file,
                                                      const std::function<bool(std::string_view pollutant)>& wanted,
                                                      ProblemLog& log);

}  // namespace wellgrid
