#pragma once

#include "settings/settings.hpp"
#include "wellgrid/surrogate.hpp"

// The CSV files of EPA's surrogate tools.
namespace wellgrid {

struct EpaSetup {
    std::filesystem::path specification;
    std::filesystem::path catalog;
    std::filesystem::path generation_control;  ///< without it or `codes`, every surrogate is written
    std::filesystem::path shapefile_folder;
    std::vector<int> codes;  ///< to write, in place of the generation control's
    /// Holds an earlier run's REGION_CODE_NOFILL.txt. One that fits the targets stands for a row that is not written.
    std::filesystem::path earlier_folder;
    std::span<const Target> targets;
};

/// A row that is faulty, or whose layer is missing, is in the set with its `fault`.
SurrogateSet read_epa_setup(const EpaSetup& setup);

/// Adds the keys that the file named by `control_variables` implies, where `settings` lacks them.
void take_control_variables(Setting& settings);

}  // namespace wellgrid
