#pragma once

#include <nlohmann/json.hpp>

#include "files/input_log.hpp"
#include "files/output_folder.hpp"
#include "wellgrid/wells.hpp"

// manifest.json says what a run read, with which settings, and what it wrote.
namespace wellgrid {

inline constexpr const char* manifest_name = "manifest.json";

/// The part of a manifest that tells where the results come from. `recipe` is the case's.
std::string provenance_json(const std::string& recipe, const Inputs& inputs);

struct ManifestParts {
    const std::string& recipe;
    const Inputs& inputs;
    const Digests& outputs;
    const WellSet& wells;     ///< for how each table was read
    bool is_complete = true;  ///< results that lack a part are never up to date
};

std::string manifest_json(const ManifestParts& parts);

/// What a folder's manifest says of the run that wrote it.
class EarlierRun {
public:
    /// A folder with no manifest of ours has no earlier run. Throws InputError if a later release wrote it.
    explicit EarlierRun(std::filesystem::path folder);

    /// The files that it wrote, the manifest included.
    [[nodiscard]] Digests files() const;
    /// True if it had this recipe, its inputs have not changed, and its files are whole. `of_case` are the files that
    /// were read to make the recipe.
    [[nodiscard]] bool is_the_same_as(const std::string& recipe, const Inputs& of_case) const;

private:
    std::filesystem::path m_folder;
    nlohmann::json m_manifest;
};

}  // namespace wellgrid
