#include "steps/national_wells.hpp"

#include <fmt/core.h>

#include <cmath>

#include "methods/national/flare_list.hpp"
#include "methods/national/national_remarks.hpp"
#include "places/gazetteer.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind unused_flares{"flares that are not used"};

/// How national-2023 estimates a county.
enum class Use : std::uint8_t { not_at_all, by_wells, by_table, by_table_with_flaring };

bool reports_flaring(const CountyActivity& row) { return row.reports_flaring || row.activity[{Quantity::flared}] > 0; }

/// By the county's code.
std::vector<Use> uses_of(const InventoryCase& asked, const CountyMap& outlines) {
    std::vector<Use> uses(Fips::codes, asked.rest.is_national_2023() ? Use::by_wells : Use::not_at_all);
    std::vector<const BasinCase*> basins{&asked.rest};
    for (const BasinCase& basin : asked.basins) { basins.push_back(&basin); }
    for (const BasinCase* basin : basins) {
        const bool is_national = basin->is_national_2023();
        for (const Fips county : basin->counties.value_or(std::vector<Fips>{})) {
            uses.at(code_in_outlines(county, outlines).code) =
                is_national && !basin->activity ? Use::by_wells : Use::not_at_all;
        }
        if (!basin->activity) { continue; }
        for (const CountyActivity& row : read_county_activity(*basin->activity)) {
            Use& use = uses.at(code_in_outlines(row.county, outlines).code);
            const bool reports = use == Use::by_table_with_flaring || reports_flaring(row);
            use = !is_national ? Use::not_at_all : (reports ? Use::by_table_with_flaring : Use::by_table);
        }
    }
    return uses;
}

Covering counties_by_wells(const std::vector<Use>& uses) {
    std::vector<Fips> counties{Fips{}};  // an empty list would cover all
    for (std::uint32_t code = 0; code < uses.size(); ++code) {
        if (uses[code] == Use::by_wells) { counties.push_back({code}); }
    }
    return Covering{counties};
}

struct FlareSum {
    std::size_t count = 0;
    double mcf = 0;

    [[nodiscard]] std::string text() const {
        return fmt::format("{} with {} MCF", counted(count, "flare"), with_commas(mcf));
    }
};

/// What becomes of a list's flares.
struct SortedFlares {
    WellSet sites;
    std::map<int, FlareSum> used;  ///< by state, like the next two
    std::map<int, FlareSum> reported;
    std::map<int, FlareSum> without_activity;
    FlareSum elsewhere;
};

SortedFlares sorted(const FlareList& list, const PlacedWells& wells, const std::vector<Use>& uses) {
    const national::Census census = national::take_census(wells.set, counties_by_wells(uses));
    const auto is_estimated = [&](Fips county) {
        return uses[county.code] > Use::by_wells || census.types.contains(county);
    };
    std::set<int> states;
    for (std::uint32_t code = 1; code < Fips::codes; ++code) {
        if (uses[code] != Use::not_at_all && is_estimated({code})) { states.insert(Fips{code}.state()); }
    }
    SortedFlares flares;
    for (const Flare& flare : list.flares) {
        const Fips county = wells.outlines.counties->county_at(flare.lon, flare.lat);
        const int state = county.state();
        FlareSum* sum = &flares.elsewhere;
        if (states.contains(state)) {
            const bool is_reported = uses[county.code] == Use::by_table_with_flaring ||
                                     (uses[county.code] != Use::by_table && census.reporting[state]);
            sum = &(!is_estimated(county) ? flares.without_activity
                                          : (is_reported ? flares.reported : flares.used))[state];
            if (is_estimated(county) && !is_reported) {
                flares.sites.wells.push_back({.lon = flare.lon,
                                              .lat = flare.lat,
                                              .county = county,
                                              .row = flare.row,
                                              .type = WellType::oil,
                                              .location = Location::in_county,
                                              .flared = flare.mcf});
            }
        }
        *sum = {sum->count + 1, sum->mcf + flare.mcf};
    }
    return flares;
}

void remark_on(const FlareList& list, const SortedFlares& flares, int year, Remarks& remarks) {
    const std::string name = std::filesystem::path{list.table.name}.filename().string();
    const auto leave_out = [&](const FlareSum& sum, const std::string& why) {
        remarks.findings.push_back(unused_flares.at(Place{list.table.name}, "", Action::noted, sum.text() + ' ' + why));
    };
    for (const auto& [state, sum] : flares.used) {
        remarks.notes.push_back(fmt::format("In {}, the satellite's {} replace the state's share of the gas.",
                                            state_abbreviation(state), sum.text()));
    }
    for (const auto& [state, sum] : flares.reported) {
        leave_out(sum, fmt::format("in {}, where flared gas is reported", state_abbreviation(state)));
        remarks.warn(WarningKind::setup,
                     fmt::format("{} of {} are not used in {}, since the files report flared gas there.", sum.text(),
                                 name, state_abbreviation(state)));
    }
    for (const auto& [state, sum] : flares.without_activity) {
        leave_out(sum, fmt::format("in counties of {} that national-2023 does not estimate in this run",
                                   state_abbreviation(state)));
    }
    if (flares.elsewhere.count > 0) { leave_out(flares.elsewhere, "in other states, offshore or abroad"); }
    if (flares.used.empty() && flares.reported.empty()) {
        remarks.warn(WarningKind::setup,
                     fmt::format("no flare of {} lies in a county that national-2023 estimates. Longitudes in the US "
                                 "are negative.",
                                 name));
    }
    if (list.year != 0 && list.year != year && !flares.used.empty()) {
        remarks.warn(WarningKind::setup, fmt::format("the flares of {} are of {}. Their gas goes into {} as it is.",
                                                     name, list.year, year));
    }
}

void warn_of_doubtful_sites(const PlacedWells& wells, const SortedFlares& flares, Remarks& remarks) {
    for (const auto& [state, sum] : flares.used) {
        const double produced = wells.coverage.by_state.at(static_cast<std::size_t>(state)).gas;
        if (produced == 0 || sum.mcf <= produced) { continue; }
        remarks.warn(
            WarningKind::coverage,
            fmt::format("the flares of {} burn {} MCF, and its wells produce {}. Check the list's unit. If the "
                        "wells are only some of their counties', keep only their own flares.",
                        state_abbreviation(state), with_commas(sum.mcf), with_commas(produced)));
    }
    if (wells.outlines.tribal_land || wells.outlines.owners) { return; }
    std::set<Fips> counties;
    for (const Well& site : flares.sites.wells) { counties.insert(site.county); }
    if (std::ranges::any_of(wells.set.wells,
                            [&](const Well& well) { return well.tribal && counties.contains(well.county); })) {
        remarks.warn(WarningKind::placement, fmt::format("the satellite's flares count as not tribal, though their "
                                                         "counties have tribal wells. Give the land with {}.",
                                                         setting_name("tribal")));
    }
}

void add_flare_sites(const std::filesystem::path& file, const std::vector<Use>& uses, PlacedWells& wells,
                     Remarks& remarks) {
    WellSet& set = wells.set;
    const FlareList list = read_flare_list(file, set.year);
    SortedFlares flares = sorted(list, wells, uses);
    remarks.findings.insert(remarks.findings.end(), list.findings.begin(), list.findings.end());
    remark_on(list, flares, set.year, remarks);
    warn_of_doubtful_sites(wells, flares, remarks);
    assign_owners(flares.sites, areas_in(wells.outlines.owners), areas_in(wells.outlines.tribal_land));
    for (const auto& [state, sum] : flares.used) { set.states_of_flare_list.insert(state); }
    set.first_flare_site = set.wells.size();
    set.wells.reserve(set.wells.size() + flares.sites.wells.size());
    for (Well site : flares.sites.wells) {
        site.owner = set.labels.add(flares.sites.labels[site.owner]);
        site.table = static_cast<std::uint16_t>(set.tables.size());
        std::string id = fmt::format("FLARE{:.0f}N{:.0f}", std::abs(site.lat) * 1e4, std::abs(site.lon) * 1e4);
        while (set.ids.size() == set.wells.size() && set.ids.add(id) < set.wells.size()) { id += '_'; }
        set.wells.push_back(site);
    }
    set.tables.push_back(list.table);
}

}  // namespace

void prepare_for_national(const InventoryCase& asked, PlacedWells& wells, Remarks& remarks) {
    if (!asked.has_national_2023()) { return; }
    const std::vector<Use> uses = uses_of(asked, *wells.outlines.counties);
    wells.inferred = date_new_wells(wells.set, counties_by_wells(uses));
    wells.coverage.spuds += wells.inferred.spudded.size();
    if (!asked.flares.empty()) { add_flare_sites(asked.flares, uses, wells, remarks); }
}

void add_flare_rows(const WellSet& wells, std::vector<CountyActivity>& table) {
    std::map<Fips, bool> is_reported;
    for (const CountyActivity& row : table) { is_reported[row.county] |= reports_flaring(row); }
    for (CountyActivity& row : table) {
        row.reports_flaring |= !is_reported[row.county] && wells.states_of_flare_list.contains(row.county.state());
    }
    for (const Well& site : wells.flare_sites()) {
        if (!is_reported.contains(site.county)) { continue; }
        table.push_back({site.county, std::string{wells.labels[site.owner]}, site.tribal, {}, true, true});
        table.back().activity.at(WellType::oil, Quantity::flared) = site.flared;
    }
}

}  // namespace wellgrid
