#pragma once

#include <map>
#include <optional>

#include "files/held_text.hpp"
#include "files/output_folder.hpp"
#include "given/given_months.hpp"
#include "platform/platform.hpp"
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
    bool is_stated = false;                    ///< the profiles are the user's, or a mechanism's
    bool has_stated_profiles = false;          ///< the case names some of GSREF's IDs
    bool has_coarse = false;                   ///< SMOKE is to make PMC, the coarse particles, of PM10 less PM2.5
    /// For that, each sector needs both of those. These are names that some lack, each with a code that it has.
    std::vector<std::pair<std::string, std::string>> zero_names;
};

/// What a surrogate is made from.
enum class Origin { wells, emissions, area, platform, other };

/// Everything that SMOKE is given for one inventory, with its ledger.
struct SmokeSet {
    std::string folder;  ///< within the output folder: empty, or a name that ends with /
    int year = 0;
    std::string description;
    bool has_inventory = false;
    SourceRows sources;
    /// One row for each county and SCC of `sources`, with one ton of no pollutant. These are what surrogates place.
    Inventory distinct;
    std::vector<std::uint32_t> place_in_distinct;  ///< of each of `sources`
    /// The county rows that pass through as someone gave them; null if there are none. They are in `sources` too.
    std::shared_ptr<const GivenInventory> given;
    SourceRows estimated;                     ///< the rest of `sources`, where some are given
    std::vector<std::string> given_comments;  ///< for the header: where the given rows come from
    std::vector<PointSource> points;
    std::set<std::string> other_pollutants;  ///< those of rows that are only in `inventories`
    SourceRows unplaced;                     ///< those rows, in their files' order, where a mechanism needs them
    std::vector<std::string> pollutants;     ///< the codes of all of those, with the usual ones first
    /// FF10 files whose rows have passed through whole, by name: point.csv, and the nonpoint.csv of a forecast.
    std::map<std::string, std::shared_ptr<const HeldText>> inventories;
    CountyMonths months;
    /// Whether a leap year's days add up to the inventory, and not to a February day more. SMOKE can only do that by
    /// taking the weights as they stand, so it is kept for sets whose tons someone else has stated.
    bool fits_leap_year = false;
    /// The names that the user's INVTABLE gives each pollutant's code; empty without one.
    std::map<std::string, std::vector<std::string>> users_names;
    std::map<std::string, std::string> more_files;  ///< by name; each replaces the file that would be written
    CrossReference xref;
    std::string xref_note;
    std::map<int, Origin> origins;             ///< by the code of each surrogate, and of each that fills a gap
    std::shared_ptr<const Platform> platform;  ///< the one that the set joins; may be null
    std::set<Fips> counties_with_wells;
    std::vector<Target> targets;
    /// The year's on each target. If each month has its own, January's on each target follow, then February's, and so
    /// on.
    std::vector<TargetSurrogates> surrogates;
    std::vector<std::vector<LedgerEntry>> ledgers;  ///< of `distinct`; one for each of `surrogates`
    std::vector<std::vector<std::optional<std::uint32_t>>> point_cells;  ///< by target
    SetSpeciation speciation;
    std::vector<std::string> cautions;    ///< what whoever uses the inventory later must know
    Remarks remarks;                      ///< on what SMOKE will make of this set
    std::optional<bool> tribal;           ///< the land that it is of; empty for the whole
    std::set<SourceKey> new_development;  ///< the sources that lie partly on a plan's areas

    [[nodiscard]] bool is_by_month() const { return surrogates.size() > targets.size(); }
    /// The place in `surrogates` of a month from 1 to 12, or of the year for 0.
    [[nodiscard]] std::size_t slot_of(std::size_t target, std::size_t month) const {
        return is_by_month() ? month * targets.size() + target : target;
    }
    /// The shares of the year of one of `sources`.
    [[nodiscard]] Months months_of(std::size_t source) const;
    /// Fills `ledgers` and `point_cells`.
    void account();
    /// What becomes of one of `sources` on a target.
    [[nodiscard]] LedgerEntry ledger_entry(std::size_t target, std::size_t source) const;
    /// Fills `distinct`, `place_in_distinct` and `pollutants`, once the set has its sources.
    void list_sources();
    /// What the set's INVTABLE calls each of `pollutants`, by code. The user's may give a code several names.
    [[nodiscard]] std::map<std::string, std::vector<std::string>> smoke_names() const;
    [[nodiscard]] bool points_have_months() const;
};

/// The cell or the polygon of each position, which is in degrees.
std::vector<std::optional<std::uint32_t>> cells_of(std::vector<Point> positions, const Target& target);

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

/// For some sources, the weights that are to place them: one for each of SmokeSet::surrogates.
using OwnWeights = std::map<SourceKey, std::vector<RegionWeights>>;

/// Gives each of these sources that the set has those weights, unless it has them already. They go into a new
/// surrogate for each SCC, whose name begins with `title`.
void give_own_weights(SmokeSet& set, const OwnWeights& weights, std::string_view title);

/// By county and SCC, then by area: the share of the tons that is new development there.
using NewDevelopment = std::map<std::pair<Fips, std::string>, std::map<std::size_t, double>>;

/// Gives each such county and SCC a surrogate that puts those shares on the areas, and the rest where it was. Area `i`
/// is `areas[target].filled[i]`.
void place_new_development(SmokeSet& set, const NewDevelopment& shares, const std::vector<TargetSurrogates>& areas);

struct SmokeSetOptions {
    bool epa_files = false;  ///< also `<LABEL>_<code>_NOFILL.txt` and `_FILL.txt`
};

/// The text of the files that lead SMOKE to an inventory, by name: ARINV, or for points PTINV and PELVCONFIG.
std::map<std::string, std::string> inventory_lists(InventoryKind kind);

/// Every file that SMOKE reads.
void write_smoke_set(const SmokeSet& set, const SmokeSetOptions& options, OutputFolder& output);
void write_ledger(const SmokeSet& set, OutputFolder& output);

/// smoke.sh, smoke.csh and, for a set that SMOKE can run, run-smoke.sh, by name. `files` are the set's other files.
std::map<std::string, std::string> smoke_scripts(const SmokeSet& set, const std::vector<Target>& targets,
                                                 const std::vector<std::string>& files);

}  // namespace wellgrid
