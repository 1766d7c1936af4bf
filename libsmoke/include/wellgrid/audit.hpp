#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Pollutant → short tons a year.
using TonsByPollutant = std::map<std::string, double>;

/// The logical names (SMOKE's names for its files) that an audit knows: GRIDDESC, AGREF, ARINV and so on.
const std::vector<std::string>& logical_names();

/// A set of SMOKE inputs, whoever made it.
struct SmokeInputs {
    /// The files, by logical name. A file under the name `<GRID>/SRGDESC` serves that grid alone.
    std::map<std::string, std::filesystem::path> files;
    /// SMOKE's environment: SMK_USE_FALLBACK, SMK_DEFAULT_SRGID, FULLSCC_ONLY, IOAPI_ISPH and the like.
    std::map<std::string, std::string> settings;
    std::string script;              ///< the script that the settings were read from, if any
    std::vector<std::string> grids;  ///< the grids to audit; if empty, those that the surrogates are for

    /// Finds the files in `folder` that are called by logical names, and reads the settings of its smoke.sh or
    /// smoke.csh.
    static SmokeInputs in_folder(const std::filesystem::path& folder);
};

struct Problem {
    enum class Effect {
        stops,    ///< SMOKE ends with an error
        loses,    ///< tons vanish
        moves,    ///< tons go to another place, time or source than the files mean
        doubt,    ///< SMOKE takes it, but it is probably not meant
        off_grid  ///< tons leave over the grid's edge, as they should
    };
    Effect effect = Effect::doubt;
    Place place;
    std::string grid;
    std::string text;
    TonsByPollutant tons;
    bool is_smokes_alone = false;  ///< the files are sound, and `hourly` gives what they mean
};

struct GridAudit {
    Grid grid;
    /// The tons of county sources and of point sources, by pollutant and then by the cell's Grid::number_of.
    std::map<std::string, std::map<std::uint32_t, double>> nonpoint_cells;
    std::map<std::string, std::map<std::uint32_t, double>> point_cells;
    TonsByPollutant on_grid;
};

struct Audit {
    std::vector<Problem> problems;  ///< the gravest first
    TonsByPollutant inventory;      ///< the inventory's tons as SMOKE reads them
    std::vector<GridAudit> grids;

    /// True if no problem stops SMOKE, or loses or moves tons.
    [[nodiscard]] bool passed() const { return problems.empty() || problems.front().effect >= Problem::Effect::doubt; }
};

/// Reads the files by SMOKE's own rules. A county's fractions may sum to less than 1 because the grid's edge cuts it,
/// or through a fault; the outlines in `counties` show which.
Audit audit_smoke_inputs(const SmokeInputs& inputs, const Regions& counties, bool with_cells = false);

}  // namespace wellgrid
