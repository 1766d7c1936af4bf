// The part of WellBuilder that settles each well once all rows are in.
#include <fmt/core.h>

#include <cmath>

#include "checks/two_keys.hpp"
#include "findings/well_findings.hpp"
#include "joins/well_builder.hpp"
#include "machine/memory.hpp"
#include "machine/parallel.hpp"

namespace wellgrid {

void WellBuilder::add_sidetrack(const Wellbore& bore) {
    if (m_keep_months && bore.spud.year + 1 == m_set.year && bore.spud.day != 0) {
        m_set.drilled_last_year.push_back(bore);
    }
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
    well.flared = std::max(well.flared, 0.0);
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
        const Pending& pending = m_pending[index];
        if (m_keep_months && pending.spud) {
            m_set.history.resize(m_pending.size());
            m_set.history[index].spud = pending.spud;
        }
        if (is_drilled(pending)) {
            m_set.drilled.push_back({.well = index, .spud = pending.spud, .days = pending.drilling_days});
        }
        if (m_keep_months && pending.spud.year + 1 == m_set.year && pending.spud.day != 0) {
            m_set.drilled_last_year.push_back({.well = index,
                                               .spud = pending.spud,
                                               .depth_ft = m_set.wells[index].depth_ft,
                                               .days = pending.drilling_days});
        }
    }
    for (Wellbore& bore : m_set.drilled) {
        Well& well = m_set.wells[bore.well];
        bore.completion = well.completion;
        bore.depth_ft = well.drilled_ft = well.depth_ft;
        bore.formation = well.formation;
        well.spuds = 1;
    }
}

/// A whole state may shift at once, and would bury the few wells that moved.
void WellBuilder::report_shifts() {
    const auto is_only_shifted = [](const Pending& pending) { return pending.shifted && !pending.positions_differ; };
    if (const auto first = std::find_if(m_pending.begin(), m_pending.end(), is_only_shifted);
        first != m_pending.end()) {
        const auto wells = static_cast<std::size_t>(std::count_if(first, m_pending.end(), is_only_shifted));
        m_set.findings.push_back(m_set.finding(
            static_cast<std::size_t>(first - m_pending.begin()), Action::changed, found::shifted_position,
            fmt::format(
                "the rows of {}, from this one on, differ as after a change of datum; the latest position is used",
                counted(wells, "well"))));
        m_set.findings.back().volumes = {};
    }
}

WellSet WellBuilder::finish() {
    settle_subtotals();
    settle_years_beside_months();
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
    report_shifts();
    append_parts<Finding>({m_calendar.findings(m_set), m_calendar.flaring_gaps(m_set), m_absent.findings(m_set, m_plan),
                           wells_under_two_keys(m_set, m_plan)},
                          m_set.findings);
    if (!m_leases.empty()) {
        divide_leases(m_set, m_leases.leases(
                                 m_set, [&](std::string_view id) { return wells_with_id(id); },
                                 [&](std::uint32_t well) { return m_pending[well].spud; }));
    }
    if (!m_keep_months) {
        m_set.months = {};
        m_set.flaring_months = {};
    }
    return std::move(m_set);
}

}  // namespace wellgrid
