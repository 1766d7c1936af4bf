#pragma once

#include <map>
#include <string>
#include <vector>

// The chemical mechanisms, and the species that their models read, from data/mechanisms.
namespace wellgrid {

struct Mechanism {
    std::string name;
    std::string model;   ///< as people write it, such as CAMx
    std::string format;  ///< of the model's emission files: cmaq, camx or hemco
    bool has_profiles = true;
};

struct ModelSpecies {
    bool in_moles = true;
    double grams_per_mole = 0;  ///< 0 where the model's files do not need it
};

/// What is known of the names in anyone's profiles. mechanisms.toml says what each list is.
struct SpeciesNames {
    std::vector<std::string> tallies;
    std::map<std::string, std::string> within;
    std::vector<std::string> left_out;
    std::vector<std::string> propene;
    std::vector<std::string> ethene;
    std::vector<std::string> propane;
    std::map<std::string, std::string> same_part;
};

/// Begins the line by which our GSPRO names its mechanism.
constexpr std::string_view mechanism_mark = "#MECHANISM=";

const std::vector<Mechanism>& mechanisms();
/// Null if there is none of that name.
const Mechanism* mechanism_named(std::string_view name);
const std::map<std::string, ModelSpecies>& species_read_in(const Mechanism& mechanism);
const SpeciesNames& species_names();

}  // namespace wellgrid
