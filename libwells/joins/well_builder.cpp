#include "joins/well_builder.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>
#include <utility>

#include "findings/well_findings.hpp"
#include "machine/memory.hpp"
#include "values/parse.hpp"
#include "values/remarks.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::uint32_t ambiguous = std::numeric_limits<std::uint32_t>::max();
constexpr double same_position_degrees = 1e-4;  // about 10 m
constexpr std::uint16_t superseded_rank = 1;

/// NAD27 lies up to about this far from NAD83 in the contiguous states.
bool is_datum_shift(const Record& record, const Well& well) {
    constexpr double most_metres = 120;
    constexpr double metres_a_degree = 111'200;
    const double east = (record.lon - well.lon) * std::cos(well.lat * std::numbers::pi / 180);
    return std::hypot(east, record.lat - well.lat) * metres_a_degree < most_metres;
}

/// A possible position beats an impossible one, the surface the bottom, the first hole a sidetrack, and a later
/// month an earlier one.
std::uint16_t rank_of_position(const Record& record) {
    if (record.superseded) { return superseded_rank; }
    const bool possible = record.lon < 0 && record.lon >= -180 && record.lat > 0 && record.lat < 90;
    const int month = std::clamp((record.period.year - 1900) * 12 + record.period.month, 0, 4094);
    return static_cast<std::uint16_t>((record.lon != 0 ? 0x8000 : 0) + (possible ? 0x4000 : 0) +
                                      (record.bottom_hole ? 0 : 0x2000) + (record.api.sidetrack == 0 ? 0x1000 : 0) +
                                      month + 1);
}

/// Keeps the earlier date. True if the two name different years, or different months of `year`.
bool keep_earliest(Date& kept, Date date, int year) {
    if (!date) { return false; }
    const bool matters =
        kept && (kept.year == year || date.year == year) && (kept.year != date.year || kept.month != date.month);
    if (!kept || date < kept) { kept = date; }
    return matters;
}

unsigned bit_of(WellType type) { return 1U << static_cast<unsigned>(type); }

WellType type_from(unsigned stated) {
    const auto has_type = [&](WellType type) { return (stated & bit_of(type)) != 0; };
    if (has_type(WellType::cbm)) { return WellType::cbm; }
    if (has_type(WellType::oil) != has_type(WellType::gas)) {
        return has_type(WellType::oil) ? WellType::oil : WellType::gas;
    }
    return stated == bit_of(WellType::other) ? WellType::other : WellType::unstated;
}

}  // namespace

WellBuilder::WellBuilder(const WellReading& reading, const Plan& plan)
    : m_plan{plan}, m_keep_months{reading.keep_months} {
    m_set.year = reading.year;
    m_set.findings = plan.findings;
    const bool any_positions =
        std::any_of(plan.tables.begin(), plan.tables.end(), [](const TableMap& map) { return !map.positions.empty(); });
    for (const auto& map : plan.tables) {
        m_describes.push_back(!map.by_lease && (any_positions ? !map.positions.empty() : map.groups.empty()));
        m_stated_states.push_back(map.layout.state.empty() ? 0 : find_state(map.layout.state));
        m_any_months = m_any_months || map[Role::date] || map[Role::month] || map[Role::quarter] ||
                       (!map.groups.empty() && map.groups.front().period);
        m_any_describes = m_any_describes || m_describes.back();
        m_set.tables.push_back(report_of(map));
        for (const auto& use : m_set.tables.back().columns) { m_set.roles.insert(use.role); }
        for (const auto& group : map.groups) {
            for (const auto& column : group.columns) { m_set.roles.emplace(name_of(summed_as(column.role))); }
        }
        m_set.findings.insert(m_set.findings.end(), map.findings.begin(), map.findings.end());
    }
    m_matches_reports = std::all_of(plan.tables.begin(), plan.tables.end(), [](const TableMap& map) {
        return map.groups.empty() || (map[Role::amended] && map.is_named(Role::amended)) ||
               (map[Role::filed] && map.is_named(Role::filed));
    });
    for (Finding& finding : m_set.findings) {
        if (finding.is(found::volume_not_read) &&
            ((m_set.roles.contains("oil") && m_set.roles.contains("gas")) || m_set.roles.contains("volume"))) {
            finding.kind = &found::other_volume_not_read;
        }
    }
}

void WellBuilder::reserve(std::size_t more_wells) {
    const std::size_t wells = m_set.wells.size() + more_wells;
    if (wells <= m_set.wells.capacity()) { return; }
    reserve_large(m_set.wells, wells);
    reserve_large(m_pending, wells);
    m_repeats.reserve(wells);
    m_ids.reserve(wells);
}

void WellBuilder::add(Batch& batch, std::uint16_t table) {
    TableReport& report = m_set.tables[table];
    report.rows += batch.rows;
    m_last_row = batch.rows > 0 ? batch.last_row : m_last_row;
    report.years.merge(batch.years);
    report.coordinate_operations.merge(batch.operations);
    batch.years.clear();
    batch.operations.clear();
    m_tallies.absorb(batch.tallies);
    std::move(batch.findings.begin(), batch.findings.end(), std::back_inserter(m_set.findings));
    const bool describes = m_describes[table];
    const bool has_volumes = !m_plan.tables[table].groups.empty();
    const bool marks_amendments =
        has_volumes && (m_plan.tables[table][Role::amended] || m_plan.tables[table][Role::filed]);
    for (const Record& record : batch.records) {
        if (record.anonymous && is_unlabelled_total(record, table)) {
            m_set.findings.push_back(found::total_row.at({report.name, record.row}, "", Action::set_aside,
                                                         "it is the sum of the rows above it", record.volumes));
            continue;
        }
        const std::size_t known = m_set.wells.size();
        const bool is_by_key = !record.of_lease && !m_plan.joins_on_id;
        std::uint32_t well = is_by_key ? well_with_key(record, table) : well_for(record, table);
        if (record.state != 0 && !record.of_lease) { well = well_in_its_state(well, record, table); }
        if (record.period && record.period.year != m_set.year && m_set.year != 0) { m_absent.note(record, table); }
        if (record.lease != nullptr && !record.of_lease) { m_leases.note_well(well, *record.lease); }
        if (describes) { m_pending[well].described = true; }
        if (record.states_direction) { note_direction(well); }
        if (m_keep_months && has_volumes && record.volumes.oil == 0 && record.volumes.gas == 0) {
            note_idle_row(record, well);
        }
        if (m_keep_months && record.first_production) {
            Date& first = history_of(well).first_production;
            first = first ? std::min(first, record.first_production) : record.first_production;
        }
        if (record.withheld) { m_set.wells[well].withheld = true; }
        if (marks_amendments) {
            add_report(record, well, table);
        } else if (has_volumes) {
            add_production(record, well, table);
        }
        report.last_spud_year = std::max<int>(report.last_spud_year, record.spud.year);
        if (well == known && record.api.sidetrack == 0 && record.api.event == 0) {
            describe_new_well(record, well);
            continue;
        }
        if (!std::isnan(record.lon)) { merge_position(record, well, table); }
        merge_attributes(record, well);
        merge_drilling(record, well, table);
    }
}

void WellBuilder::end_table(std::uint16_t table) {
    m_repeated = {};
    if (m_restated_rows > 0) {
        m_restated.why += fmt::format(" ({})", counted(m_restated_rows, "row"));
        m_set.findings.push_back(m_restated);
    }
    m_restated_rows = 0;
    if (const std::size_t rows = std::exchange(m_echoed_rows, 0); rows > 0) {
        constexpr double share_by_chance = 0.001;
        m_echoed.why += fmt::format(" ({})", counted(rows, "row"));
        if (size_of(m_echoed.volumes) < share_by_chance * size_of(m_set.tables[table].volumes)) {
            m_echoed.kind = &found::few_same_volumes;
        }
        m_set.findings.push_back(m_echoed);
    }
    Findings findings = m_tallies.findings(m_set.tables[table].name);
    const std::set<int>& years = m_set.tables[table].years;
    for (Finding& finding : findings) {
        if (finding.is(found::no_period) && m_set.year != 0 && !years.empty() && !years.contains(m_set.year)) {
            finding.kind = &found::no_period_among_others;
            finding.why += fmt::format(", though the table speaks only of other years, such as {}", *years.rbegin());
        }
        if (finding.is(found::short_row) && finding.place.row == m_last_row && m_set.tables[table].rows > 1) {
            finding = found::cut_row.at(finding.place, "", Action::noted,
                                        "no other row lacks cells, so the file may be only a part of itself; download "
                                        "it again, or fill the row out with its delimiters");
        }
    }
    m_set.findings.insert(m_set.findings.end(), findings.begin(), findings.end());
    m_tallies = {};
}

WellHistory& WellBuilder::history_of(std::uint32_t well) {
    if (m_set.history.size() <= well) { m_set.history.resize(m_set.wells.size()); }
    return m_set.history[well];
}

void WellBuilder::note_idle_row(const Record& record, std::uint32_t well) {
    const bool is_earlier = record.period && record.period.year < m_set.year;
    if (!is_earlier && (record.period.year != m_set.year || record.period.month == 0)) { return; }
    WellHistory& history = history_of(well);
    if (record.produced_earlier || (is_earlier && record.withheld)) {
        history.last_earlier_year = std::max(history.last_earlier_year, record.period.year);
    }
    std::uint8_t& first = record.withheld && !is_earlier ? history.first_withheld_month : history.first_idle_month;
    first = std::min<std::uint8_t>(first, is_earlier ? 0 : record.period.month);
}

void WellBuilder::note_direction(std::uint32_t well) {
    if (m_set.states_direction.size() <= well) { m_set.states_direction.resize(m_set.wells.size()); }
    m_set.states_direction[well] = true;
}

bool WellBuilder::is_unlabelled_total(const Record& record, std::uint16_t table) const {
    const Volumes& sum = m_set.tables[table].volumes;
    const auto equal = [](double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(b); };
    return !record.county && std::isnan(record.lon) && sum.any() && equal(record.volumes.oil, sum.oil) &&
           equal(record.volumes.gas, sum.gas);
}

std::uint32_t WellBuilder::well_for(const Record& record, std::uint16_t table) {
    if (record.of_lease) { return lease_for(record, table); }
    if (m_plan.joins_on_id && !record.has_api() && !record.anonymous) {
        if (const auto alias = m_aliases.find(record.id)) {
            if (m_alias_wells[*alias] != ambiguous) { return m_alias_wells[*alias]; }
            if (m_plan.tables[table].has_production()) {  // the key is a lease's
                const LeaseCells cells{.keys = {record.id}, .key_is_id = true};
                const std::string name = lease_key(record.id, record.county);
                return lease_for({.row = record.row, .id = name, .key_hash = hash_of(name), .lease = &cells}, table);
            }
            m_tallies.count(
                {&found::ambiguous_key, "", "its key goes with several API numbers, so it counts as a well of its own",
                 Action::changed},
                record.row, record.volumes);
        } else if (const ApiNumber api = parse_api(record.id); api.status == ApiNumber::Status::valid) {
            if (const auto well = m_set.ids.find(api.well())) { return *well; }
        }
    }
    const std::uint32_t well = well_with_key(record, table);
    if (m_plan.joins_on_id && record.has_api() && !record.id.empty()) { note_alias(record, well); }
    return well;
}

inline std::uint32_t WellBuilder::well_with_key(const Record& record, std::uint16_t table) {
    const std::uint32_t well = m_ids.add(record.key(), record.key_hash);
    if (well == m_set.wells.size()) {
        Well& added = m_set.wells.emplace_back(m_blank);
        added.row = record.row;
        added.table = table;
        added.has_api = record.has_api();
        m_pending.emplace_back();
    }
    return well;
}

/// States number their wells each by itself, so an identifier that another state has used is another well's.
std::uint32_t WellBuilder::well_in_its_state(std::uint32_t well, const Record& record, std::uint16_t table) {
    std::uint8_t& state = m_pending[well].state;
    if (state == 0) { state = record.state; }
    if (state == record.state || m_set.wells[well].has_api || record.anonymous) { return well; }
    m_tallies.count({&found::key_in_two_states, "",
                     "another state's row has its identifier, so it is a well of its own; a row that states no state "
                     "goes to the first",
                     Action::changed},
                    record.row, record.volumes);
    const std::string key = fmt::format("{} in {}", record.id, state_abbreviation(record.state));
    return well_with_key({.row = record.row, .id = key, .key_hash = hash_of(key)}, table);
}

/// A well stands for the lease until all rows are in, so that its repeats and amendments are judged like any well's.
std::uint32_t WellBuilder::lease_for(const Record& record, std::uint16_t table) {
    const std::uint32_t index = well_with_key(record, table);
    m_pending[index].is_lease = m_pending[index].described = true;
    // An id alone may be a name that wells elsewhere share.
    const bool only_by_id = record.lease->key_is_id && record.lease->listed.empty();
    m_leases.note_lease(index, *record.lease, m_plan.tables[table].layout.lease_by_county || only_by_id);
    for (const ApiNumber& api : record.lease->listed) {
        m_leases.note_listed(index,
                             well_with_key({.api = api, .row = record.row, .key_hash = hash_of(api.well())}, table));
    }
    return index;
}

std::vector<std::uint32_t> WellBuilder::wells_with_id(std::string_view id) const {
    const auto alias = m_aliases.find(id);
    if (!alias) {  // a row with no API number is known by the id itself
        const auto well = m_set.ids.find(id);
        return well ? std::vector{*well} : std::vector<std::uint32_t>{};
    }
    if (m_alias_wells[*alias] != ambiguous) { return {m_alias_wells[*alias]}; }
    std::vector<std::uint32_t> wells;
    for (auto at = m_shared_aliases.lower_bound({*alias, 0}); at != m_shared_aliases.end() && at->first == *alias;
         ++at) {
        wells.push_back(at->second);
    }
    return wells;
}

void WellBuilder::note_alias(const Record& record, std::uint32_t well) {
    const std::uint32_t alias = m_aliases.add(record.id);
    if (alias == m_alias_wells.size()) { m_alias_wells.push_back(well); }
    if (m_alias_wells[alias] == well) { return; }
    if (m_alias_wells[alias] != ambiguous) { m_shared_aliases.emplace(alias, m_alias_wells[alias]); }
    m_shared_aliases.emplace(alias, well);
    m_alias_wells[alias] = ambiguous;
}

/// What the merges below would make of a well's first row, if that is of its original hole.
inline void WellBuilder::describe_new_well(const Record& record, std::uint32_t index) {
    Well& well = m_set.wells[index];
    Pending& pending = m_pending[index];
    if (!std::isnan(record.lon)) {
        pending.position_rank = rank_of_position(record);
        well.lon = record.lon;
        well.lat = record.lat;
    }
    pending.types = static_cast<std::uint8_t>(bit_of(record.type) & ~bit_of(WellType::unstated));
    pending.spud = record.spud;
    pending.drilling_days = record.drilling_days;
    well.type = record.type;
    well.horizontal = record.horizontal;
    well.tribal = record.tribal;
    well.county = record.county;
    well.depth_ft = record.depth_ft;
    well.completion = record.completion;
    merge_labels(record, well);
}

inline void WellBuilder::merge_labels(const Record& record, Well& well) {
    if (record.api.sidetrack == 0) { merge_label(well.formation, record.labels[0]); }
    merge_label(well.field, record.labels[1]);
    merge_label(well.operator_name, record.labels[2]);
    merge_label(well.owner, record.labels[3]);
}

void WellBuilder::merge_position(const Record& record, std::uint32_t index, std::uint16_t table) {
    Well& well = m_set.wells[index];
    Pending& pending = m_pending[index];
    const std::uint16_t rank = rank_of_position(record);
    if (pending.position_rank > superseded_rank && rank > superseded_rank && well.lon != 0 && record.lon != 0 &&
        std::abs(record.lon - well.lon) + std::abs(record.lat - well.lat) > same_position_degrees) {
        const bool shifted = is_datum_shift(record, well);
        pending.shifted = pending.shifted || shifted;
        pending.positions_differ = pending.positions_differ || !shifted;
    }
    if (rank > pending.position_rank ||
        (rank == pending.position_rank && std::pair{record.lat, record.lon} < std::pair{well.lat, well.lon})) {
        pending.position_rank = rank;
        well.lon = record.lon;
        well.lat = record.lat;
        well.table = table;
        well.row = record.row;
    }
}

/// Of several names, the first in the alphabet is kept.
void WellBuilder::merge_label(Label& label, std::string_view text) {
    if (!text.empty() && (label == 0 || text < m_set.labels[label])) { label = m_set.labels.add(text); }
}

void WellBuilder::merge_attributes(const Record& record, std::uint32_t index) {
    Well& well = m_set.wells[index];
    Pending& pending = m_pending[index];
    if (record.type != WellType::unstated) {
        const bool is_first = pending.types == 0;
        pending.types |= static_cast<std::uint8_t>(bit_of(record.type));
        well.type = is_first ? record.type : type_from(pending.types);
    }
    well.horizontal = well.horizontal || record.horizontal;
    well.tribal = well.tribal || record.tribal;
    if (record.county && !well.county) { well.county = record.county; }
    if (record.county && record.county != well.county) {
        pending.counties_differ = true;
        const Fips by_api = well.has_api ? county_of_api(m_set.ids[index]) : Fips{};
        well.county = record.county == by_api || well.county == by_api ? by_api : std::min(well.county, record.county);
    }
    merge_labels(record, well);
}

/// A sidetrack is a wellbore of its own. A recompletion is neither drilling nor the start of a well's life.
void WellBuilder::merge_drilling(const Record& record, std::uint32_t index, std::uint16_t table) {
    Well& well = m_set.wells[index];
    Pending& pending = m_pending[index];
    const bool recompletion = record.api.event != 0;
    if (recompletion && (record.spud.year == m_set.year || record.completion.year == m_set.year) && m_set.year != 0) {
        m_set.findings.push_back(found::recompletion.at({m_set.tables[table].name, record.row}, record.well_name(),
                                                        Action::noted,
                                                        "its dates count neither as drilling nor as a new well"));
    }
    const Date spud = recompletion ? Date{} : record.spud;
    const Date completion = recompletion ? Date{} : record.completion;
    if (record.api.sidetrack == 0) {
        well.depth_ft = std::max(well.depth_ft, record.depth_ft);
        if (spud) { pending.drilling_days = std::max(pending.drilling_days, record.drilling_days); }
        const bool spuds_differ = keep_earliest(pending.spud, spud, m_set.year);
        if (keep_earliest(well.completion, completion, m_set.year) || spuds_differ) { pending.dates_differ = true; }
    } else if (spud || completion || record.depth_ft > 0 || !record.labels[0].empty()) {
        Wellbore& bore = m_sidetracks[{index, record.api.sidetrack}];
        bore.well = index;
        bore.depth_ft = std::max(bore.depth_ft, record.depth_ft);
        bore.days = std::max(bore.days, record.drilling_days);
        keep_earliest(bore.spud, spud, m_set.year);
        keep_earliest(bore.completion, completion, m_set.year);
        merge_label(bore.formation, record.labels[0]);
    }
}

}  // namespace wellgrid
