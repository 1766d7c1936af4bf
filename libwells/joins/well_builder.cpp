#include "joins/well_builder.hpp"

#include <fmt/core.h>

#include <cmath>

#include "checks/well_findings.hpp"
#include "machine/memory.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::uint32_t ambiguous = std::numeric_limits<std::uint32_t>::max();
constexpr double same_position_degrees = 1e-4;  // about 10 m

/// A possible position beats an impossible one, the surface the bottom, the first hole a sidetrack, and a later
/// month an earlier one.
std::uint16_t rank_of_position(const Record& record) {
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
        m_describes.push_back(any_positions ? !map.positions.empty() : map.groups.empty());
        m_any_describes = m_any_describes || m_describes.back();
        m_set.tables.push_back(report_of(map));
        for (const auto& use : m_set.tables.back().columns) { m_set.roles.insert(use.role); }
        for (const auto& group : map.groups) {
            for (const auto& column : group.columns) { m_set.roles.emplace(name_of(summed_as(column.role))); }
        }
        m_set.findings.insert(m_set.findings.end(), map.findings.begin(), map.findings.end());
    }
    for (Finding& finding : m_set.findings) {
        if (finding.is(found::volume_not_read) && m_set.roles.contains("oil") && m_set.roles.contains("gas")) {
            finding.kind = &found::other_volume_not_read;
        }
    }
}

void WellBuilder::reserve(std::size_t more_wells) {
    const std::size_t wells = m_set.wells.size() + more_wells;
    if (wells <= m_set.wells.capacity()) { return; }
    reserve_large(m_set.wells, wells);
    m_fresh_pages.cover(m_set.wells.data(), wells * sizeof(Well));
    reserve_large(m_pending, wells);
    m_repeats.reserve(wells);
    m_ids.reserve(wells);
}

void WellBuilder::add(Batch& batch, std::uint16_t table) {
    TableReport& report = m_set.tables[table];
    report.rows += batch.rows;
    report.years.merge(batch.years);
    report.coordinate_operations.merge(batch.operations);
    batch.years.clear();
    batch.operations.clear();
    m_tallies.absorb(batch.tallies);
    std::move(batch.findings.begin(), batch.findings.end(), std::back_inserter(m_set.findings));
    const bool describes = m_describes[table];
    const bool has_volumes = !m_plan.tables[table].groups.empty();
    const auto marks_amendments = static_cast<bool>(m_plan.tables[table][Role::amended]);
    for (const Record& record : batch.records) { m_ids.prefetch(record.key_hash); }  // together, their waits overlap
    for (const Record& record : batch.records) {
        if (record.anonymous && is_unlabelled_total(record, table)) {
            m_set.findings.push_back(found::total_row.at({report.name, record.row}, "", Action::set_aside,
                                                         "it is the sum of the rows above it", record.volumes));
            continue;
        }
        const std::uint32_t well = well_for(record, table);
        if (describes) { m_pending[well].described = true; }
        if (record.withheld) { m_set.wells[well].withheld = true; }
        if (marks_amendments) {
            add_report(record, well, table);
        } else if (has_volumes) {
            add_production(record, well, table);
        }
        if (!std::isnan(record.lon)) { merge_position(record, well, table); }
        report.last_spud_year = std::max<int>(report.last_spud_year, record.spud.year);
        merge_attributes(record, well);
        merge_drilling(record, well, table);
    }
}

void WellBuilder::end_table(std::uint16_t table) {
    const Findings findings = m_tallies.findings(m_set.tables[table].name);
    m_set.findings.insert(m_set.findings.end(), findings.begin(), findings.end());
    m_tallies = {};
}

bool WellBuilder::is_unlabelled_total(const Record& record, std::uint16_t table) const {
    const Volumes& sum = m_set.tables[table].volumes;
    const auto equal = [](double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(b); };
    return !record.county && std::isnan(record.lon) && sum.any() && equal(record.volumes.oil, sum.oil) &&
           equal(record.volumes.gas, sum.gas);
}

std::uint32_t WellBuilder::well_for(const Record& record, std::uint16_t table) {
    if (m_plan.joins_on_id && !record.has_api() && !record.anonymous) {
        if (const auto alias = m_aliases.find(record.id)) {
            if (m_alias_wells[*alias] != ambiguous) { return m_alias_wells[*alias]; }
            m_tallies.count(
                {&found::ambiguous_key, "",
                 "its key goes with several API numbers, as a lease's does, so it counts as a well of its own",
                 Action::changed},
                record.row, record.volumes);
        } else if (const ApiNumber api = parse_api(record.id); api.status == ApiNumber::Status::valid) {
            if (const auto well = m_set.ids.find(api.well())) { return *well; }
        }
    }
    const std::uint32_t well = m_ids.add(record.key(), record.key_hash);
    if (well == m_set.wells.size()) {
        Well& added = m_set.wells.emplace_back(m_blank);
        added.row = record.row;
        added.table = table;
        added.has_api = record.has_api();
        m_pending.emplace_back();
    }
    if (m_plan.joins_on_id && record.has_api() && !record.id.empty()) { note_alias(record, well); }
    return well;
}

void WellBuilder::note_alias(const Record& record, std::uint32_t well) {
    const std::uint32_t alias = m_aliases.add(record.id);
    if (alias == m_alias_wells.size()) { m_alias_wells.push_back(well); }
    if (m_alias_wells[alias] != well) { m_alias_wells[alias] = ambiguous; }
}

void WellBuilder::merge_position(const Record& record, std::uint32_t index, std::uint16_t table) {
    Well& well = m_set.wells[index];
    Pending& pending = m_pending[index];
    const std::uint16_t rank = rank_of_position(record);
    if (pending.position_rank != 0 && well.lon != 0 && record.lon != 0 &&
        std::abs(record.lon - well.lon) + std::abs(record.lat - well.lat) > same_position_degrees) {
        pending.positions_differ = true;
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
    if (record.api.sidetrack == 0) { merge_label(well.formation, record.labels[0]); }
    merge_label(well.field, record.labels[1]);
    merge_label(well.operator_name, record.labels[2]);
    merge_label(well.owner, record.labels[3]);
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
        const bool spuds_differ = keep_earliest(pending.spud, spud, m_set.year);
        if (keep_earliest(well.completion, completion, m_set.year) || spuds_differ) { pending.dates_differ = true; }
    } else if (spud || completion || record.depth_ft > 0 || !record.labels[0].empty()) {
        Wellbore& bore = m_sidetracks[{index, record.api.sidetrack}];
        bore.well = index;
        bore.depth_ft = std::max(bore.depth_ft, record.depth_ft);
        keep_earliest(bore.spud, spud, m_set.year);
        keep_earliest(bore.completion, completion, m_set.year);
        merge_label(bore.formation, record.labels[0]);
    }
}

void WellBuilder::add_sidetrack(const Wellbore& bore) {
    if (!bore.spud || bore.spud.year != m_set.year) { return; }
    m_set.drilled.push_back(bore);
    ++m_set.wells[bore.well].spuds;
    m_set.wells[bore.well].drilled_ft += bore.depth_ft;
}

void WellBuilder::report_conflicts(std::uint32_t index) {
    const Well& well = m_set.wells[index];
    const Pending& pending = m_pending[index];
    const auto report = [&](const FindingKind& kind, std::string why) {
        m_set.findings.push_back(m_set.finding(index, Action::changed, kind, std::move(why)));
    };
    if (pending.positions_differ) {
        report(found::several_positions,
               fmt::format("its rows differ; this row's {:.6f}, {:.6f} is used", well.lat, well.lon));
    }
    if (pending.counties_differ) {
        report(found::several_counties, fmt::format("its rows differ; {} is used", well.county.text()));
    }
    if (pending.dates_differ) {
        report(found::several_dates, "its rows differ in spud or completion date; the earliest is used");
    }
    if (pending.types_differ()) {
        report(found::several_well_types, well.type == WellType::unstated
                                              ? "its rows differ; the gas/oil ratio decides"
                                              : fmt::format("its rows differ; {} is used", name_of(well.type)));
    }
}

void WellBuilder::finish_well(std::uint32_t index) {
    Well& well = m_set.wells[index];
    const Pending& pending = m_pending[index];

    for (double* volume : {&well.produced.oil, &well.produced.gas, &well.produced.water}) {
        if (pending.corrected && std::abs(*volume) < 1e-6) { *volume = 0; }  // what rounding leaves of 0.1 + 0.2 - 0.3
    }
    if (Volumes& net = well.produced; is_negative(net)) {
        m_set.findings.push_back(
            m_set.finding(index, Action::changed, found::negative_total,
                          "its corrections exceed its production, so the year's volume is taken as 0"));
        m_set.findings.back().volumes = {std::min(net.oil, 0.0), std::min(net.gas, 0.0), std::min(net.water, 0.0)};
        net = {std::max(net.oil, 0.0), std::max(net.gas, 0.0), std::max(net.water, 0.0)};
    }
    report_conflicts(index);
    if (m_any_describes && !pending.described && !m_set.id_of(index).empty()) {
        m_set.findings.push_back(m_set.finding(index, Action::noted, found::unmatched_well,
                                               "no file that describes wells has this identifier"));
    }
}

/// They are listed first and filled in after, so that the waits for their scattered wells overlap.
void WellBuilder::add_original_holes() {
    if (m_set.year == 0) { return; }
    const auto is_drilled = [&](const Pending& pending) { return pending.spud.year == m_set.year; };
    reserve_large(m_set.drilled, std::count_if(m_pending.begin(), m_pending.end(), is_drilled) + m_sidetracks.size());
    for (std::uint32_t index = 0; index < m_pending.size(); ++index) {
        if (is_drilled(m_pending[index])) { m_set.drilled.push_back({index, m_pending[index].spud}); }
    }
    for (Wellbore& bore : m_set.drilled) {
        Well& well = m_set.wells[bore.well];
        bore.completion = well.completion;
        bore.depth_ft = well.drilled_ft = well.depth_ft;
        bore.formation = well.formation;
        well.spuds = 1;
    }
}

WellSet WellBuilder::finish() {
    add_original_holes();
    for (std::uint32_t index = 0; index < m_pending.size(); ++index) {
        const Pending& pending = m_pending[index];
        if (pending.has_doubts() || (m_any_describes && !pending.described)) { finish_well(index); }
    }
    for (auto [key, bore] : m_sidetracks) {
        Well& well = m_set.wells[bore.well];
        // A well known only by its sidetrack takes what that says; a sidetrack that says nothing takes its well's.
        if (well.formation == 0) { well.formation = bore.formation; }
        if (well.depth_ft == 0) { well.depth_ft = bore.depth_ft; }
        const Date first_spud = m_pending[bore.well].spud;
        if (!well.completion && (!first_spud || first_spud.year + 1 >= bore.completion.year)) {
            well.completion = bore.completion;
        }
        if (bore.formation == 0) { bore.formation = well.formation; }
        add_sidetrack(bore);
    }
    return std::move(m_set);
}

}  // namespace wellgrid
