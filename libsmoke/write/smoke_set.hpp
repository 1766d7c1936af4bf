#pragma once

#include <map>
#include <optional>

#include "files/held_text.hpp"
#include "files/output_folder.hpp"
#include "points/points.hpp"
#include "profiles/profiles.hpp"
#include "rules/smoke_grids.hpp"
#include "values/remarks.hpp"
#include "wellgrid/estimate.hpp"
#include "wellgrid/ledger.hpp"

namespace wellgrid {

/// The text of a set's speciation files.
struct SetSpeciation {
    std::string gsref;
    std::string gspro;
    std::string gscnv;                         ///< empty if no pollutant is converted
    std::vector<std::string> integrated_haps;  ///< the codes that SMOKE is to take out of VOC
    bool is_stated = false;                    ///< the profiles come from the user's GSPRO
    bool has_stated_profiles = false;          ///< the case names some of GSREF's IDs
};

/// Everything that SMOKE is given for one inventory, with its ledger.
struct SmokeSet {
    std::string folder;  ///< within the output folder: empty, or a name that ends with /
    int year = 0;
    std::string description;
    bool has_inventory = false;
    Inventory sources;  ///< from `smoke_sources`
    std::vector<PointSource> points;
    std::set<std::string> other_pollutants;  ///< those of rows that are only in `inventories`
    /// FF10 files whose rows have passed through whole, by name: point.csv, and the nonpoint.csv of a forecast.
    std::map<std::string, std::shared_ptr<const HeldText>> inventories;
    MonthlyShares months;
    std::map<std::string, std::string> more_files;  ///< by name; each replaces the file that would be written
    CrossReference xref;
    std::string xref_note;
    std::vector<Target> targets;
    std::vector<TargetSurrogates> surrogates;  ///< one for each target, as are the next two
    std::vector<std::vector<LedgerEntry>> ledgers;
    std::vector<std::vector<std::optional<std::uint32_t>>> point_cells;
    SetSpeciation speciation;
    std::vector<std::string> cautions;  ///< what whoever uses the inventory later must know
    Remarks remarks;                    ///< on what SMOKE will make of this set

    /// Fills `ledgers` and `point_cells`.
    void account();
    /// The codes of the nonpoint and point sources' pollutants, with the usual ones first.
    [[nodiscard]] std::vector<std::string> pollutants() const;
};

struct GridTotals {
    double tons = 0;
    double on_grid = 0;
    double gap_filled = 0;
    double elevated = 0;
};
/// The set's tons on one target, by pollutant.
std::map<std::string, GridTotals> totals_on(const SmokeSet& set, std::size_t target);

/// A pollutant's tons in each occupied cell: in the year, or in one month from 1 to 12.
std::vector<CellWeight> gridded_tons(const SmokeSet& set, std::size_t target, std::string_view pollutant,
                                     int month = 0);

/// By county and SCC, then by area: the share of the tons that is new development there.
using NewDevelopment = std::map<std::pair<Fips, std::string>, std::map<std::size_t, double>>;

/// Gives each such county and SCC a surrogate that puts those shares on the areas, and the rest where it was. Area `i`
/// is `areas[target].filled[i]`.
void place_new_development(SmokeSet& set, const NewDevelopment& shares, const std::vector<TargetSurrogates>& areas);

struct SmokeSetOptions {
    bool epa_files = false;  ///< also `<LABEL>_<code>_NOFILL.txt` and `_FILL.txt`
    std::filesystem::path add_to_srgdesc;
    std::filesystem::path add_to_agref;
};

/// The text of the files that lead SMOKE to an inventory, by name: ARINV, or for points PTINV and PELVCONFIG.
std::map<std::string, std::string> inventory_lists(InventoryKind kind);

void write_smoke_set(const SmokeSet& set, const SmokeSetOptions& options, OutputFolder& output);

/// smoke.sh, smoke.csh and, for a set that SMOKE can run, run-smoke.sh, by name. `files` are the set's other files.
std::map<std::string, std::string> smoke_scripts(const SmokeSet& set, const std::vector<Target>& targets,
                                                 const std::vector<std::string>& files);

}  // namespace wellgrid
