#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/inventory.hpp"
#include "wellgrid/method.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {

/// What weight is placed on: a grid's cells, or polygons in that grid's plane.
struct Target {
    Grid grid;
    std::shared_ptr<const Regions> polygons;
};

struct CellWeight {
    std::uint32_t cell = 0;  ///< Grid::number_of, or a polygon's number
    double weight = 0;
};

/// One county of a surrogate. A cell's fraction is its weight over `total`.
struct RegionWeights {
    std::string region;
    double total = 0;               ///< of the whole region, what lies off the grid included
    std::vector<CellWeight> cells;  ///< in order, each once; none if the region is wholly off the grid
    int filled_from = 0;            ///< the code of the surrogate that filled a gap
    bool is_of_year = false;        ///< in a month's surrogate: the month has no weight, and these are the year's

    /// The sum of the fractions as they are written.
    [[nodiscard]] double share_on_grid() const;
};

struct Surrogate {
    int code = 0;
    std::string name;
    std::string label = "USA";           ///< the country, as SRGDESC and EPA's file names give it
    std::vector<RegionWeights> regions;  ///< in the order of their identifiers

    [[nodiscard]] const RegionWeights* find(std::string_view region) const;
};

/// AGREF: which surrogate places which source.
class CrossReference {
public:
    struct Row {
        std::uint32_t region = 0;  ///< 0, a state's code × 1000, or a county's code; a country digit may lead
        std::string scc;           ///< empty for any
        int code = 0;
        Place place;
    };

    /// False, and nothing is added, if the region and SCC have a row already.
    bool add(Row row);
    /// In SMOKE's order. With `full_scc_only`, `2310020000` does not stand for `2310020600`.
    [[nodiscard]] const Row* match(Fips county, std::string_view scc, bool full_scc_only = false) const;
    [[nodiscard]] const Row* find(std::uint32_t region, std::string_view scc) const;
    [[nodiscard]] std::vector<Row> rows() const;

private:
    std::map<std::pair<std::string, std::uint32_t>, Row> m_rows;
    bool m_has_regions = false;
};

/// How to make one surrogate.
struct SurrogateSpec {
    enum class From { wells, emissions, area, layer, merge, file };
    struct Term {
        double share = 0;
        std::size_t surrogate = 0;
    };

    int code = 0;
    std::string id;  ///< a short name, by which others refer to it
    std::string name;
    std::string label = "USA";
    From from = From::wells;
    std::string weight;  ///< an expression; empty for a count, a length or an area. For `emissions`, the SCC
    std::string where;
    LayerSource layer;  ///< for `file`, the surrogate file
    int code_in_file = 0;
    std::vector<Term> terms;
    std::vector<std::size_t> fallbacks;  ///< tried in order, each as it is before its own gaps are filled
    bool fill_every_region = false;      ///< not only those with emissions or activity
    bool written = true;                 ///< false for one that only serves others
    /// In place of the run's. If it is `layer` itself, each feature lies in the region that its `region_id` states.
    std::optional<LayerSource> regions;
    std::string region_id;
    Place place;
    std::optional<InputError> fault;          ///< why it cannot be made, if that is known beforehand
    std::vector<std::string> missing_layers;  ///< by name, if they are the fault
    bool stands_for_layer = false;            ///< an earlier run's `file` is taken in place of weighing
    std::string weight_by_parts;              ///< a sum of columns, for a layer that lacks the column `weight`
};

struct SurrogateSet {
    std::string name;
    std::string note;  ///< goes into AGREF
    std::vector<SurrogateSpec> surrogates;
    CrossReference xref;
    std::optional<std::size_t> for_other_sccs;
    std::optional<int> first_code_by_scc;  ///< the set has a surrogate for each SCC, numbered from here

    /// By id, name or code.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view reference) const;
    /// Changes several codes at once, so that two can swap. Keys are ids, names or codes.
    void change_codes(const std::vector<std::pair<std::string, int>>& changes);
    /// Gives each SCC its own surrogate, if this is such a set.
    void add_surrogates_by_scc(std::span<const std::string> sccs);
    /// Makes sure that each source has a row with its full SCC, and that the row's surrogate is written. Returns the
    /// SCCs that the set did not know.
    std::vector<std::string> cover(const Inventory& sources);
    /// Throws InputError for a code used twice, a circular merge or an expression that cannot be read.
    void validate() const;
};

/// `wrap`, `epa`, `exact`, or the path of a set's TOML file.
SurrogateSet read_surrogate_set(const std::string& name_or_file);

/// A set from the CSV files of EPA's surrogate tools. Without `generation_control`, every surrogate is written.
SurrogateSet read_epa_specification(const std::filesystem::path& specification, const std::filesystem::path& catalog,
                                    const std::filesystem::path& generation_control = {},
                                    const std::filesystem::path& shapefile_folder = {});

/// Each well's own emissions, which `From::emissions` weighs by.
struct WellEmissions {
    std::vector<std::string> sccs;
    /// Sets one value an SCC; `into` comes filled with zeros. It is called from several threads.
    std::function<void(std::size_t well, std::span<double> into)> tons;
    /// The same for a part of the year, of which `share_of` gives the well's share of each quantity.
    std::function<void(std::size_t well, const std::function<double(Quantity)>& share_of, std::span<double> into)>
        tons_of_part;
};

struct SurrogateInputs {
    std::shared_ptr<const Regions> regions;
    const WellSet* wells = nullptr;
    std::function<bool(const Well&)> takes_well;  ///< empty takes all; it is called from several threads
    WellEmissions well_emissions;
    const Inventory* sources = nullptr;  ///< a county that has any must not be left without weight
    double sliver = 0;                   ///< a region with less weight than this counts as having none
    bool normalise = false;              ///< merges and files: a region wholly on the grid is scaled to sum to 1
    bool keep_unfilled = false;
    bool with_exact = false;  ///< also make `exact`, to measure the set by
    std::function<void(std::string_view step)> progress;
    /// If it is given, surrogates that cannot be made do not stop the others: it is told of them all, in one message.
    std::function<void(const InputError& faults)> on_faults;
    bool by_month = false;  ///< the result then goes on with January on each target, then February, and so on
};

/// A set on one target.
struct TargetSurrogates {
    std::vector<Surrogate> filled;    ///< those that are written, in the order of their codes
    std::vector<Surrogate> unfilled;  ///< the same before gap-filling, if asked for
    std::vector<Surrogate> exact;     ///< one for each of WellEmissions::sccs, if asked for

    [[nodiscard]] const RegionWeights* find(int code, std::string_view region) const;
};

/// Builds the set on every target, reading each input once. The result does not depend on the number of threads.
std::vector<TargetSurrogates> build_surrogates(const SurrogateSet& set, std::span<const Target> targets,
                                               const SurrogateInputs& inputs, Findings& findings);

}  // namespace wellgrid
