#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Pollutant → short tons a year.
using TonsByPollutant = std::map<std::string, double>;

/// Of the files that an audit reads: GRIDDESC, AGREF, ARINV and so on.
const std::vector<std::string>& logical_names();

/// A set of SMOKE inputs, whoever made it.
struct SmokeInputs {
    /// By logical name. `<GRID>/SRGDESC` serves that grid alone.
    std::map<std::string, std::filesystem::path> files;
    /// SMOKE's environment: SMK_USE_FALLBACK, SMK_DEFAULT_SRGID, FULLSCC_ONLY, IOAPI_ISPH and the like.
    std::map<std::string, std::string> settings;
    std::string script;              ///< where the settings were read, if anywhere
    std::vector<std::string> grids;  ///< empty: those that the surrogates are for

    /// The files that have logical names, and the settings of a smoke.sh or smoke.csh.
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
};

struct GridAudit {
    Grid grid;
    /// By pollutant, then by Grid::number_of.
    std::map<std::string, std::map<std::uint32_t, double>> nonpoint_cells;
    std::map<std::string, std::map<std::uint32_t, double>> point_cells;
    TonsByPollutant on_grid;
};

struct Audit {
    std::vector<Problem> problems;  ///< the gravest first
    TonsByPollutant inventory;      ///< as SMOKE reads it
    std::vector<GridAudit> grids;

    /// No problem stops SMOKE, or loses or moves tons.
    [[nodiscard]] bool passed() const { return problems.empty() || problems.front().effect >= Problem::Effect::doubt; }
};

/// Reads the files by SMOKE's own rules. `counties` tell a county that the grid's edge cuts from one that sums short.
Audit audit_smoke_inputs(const SmokeInputs& inputs, const Regions& counties, bool with_cells = false);

}  // namespace wellgrid
