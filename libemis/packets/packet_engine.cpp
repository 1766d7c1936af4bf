#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "packets/packet_index.hpp"
#include "values/parse.hpp"

namespace wellgrid {
namespace {

/// Twelve zeros beside an annual value are an export's way to leave the months blank.
bool has_months(const Ff10Record& source) {
    for (std::size_t month = 0; month < 12; ++month) {
        const auto tons = source.number(source.layout().january_tons + month);
        if (tons && (*tons != 0 || annual_tons(source) == 0)) { return true; }
    }
    return false;
}

/// A source's year (month 0) or one of its months.
struct Span {
    int month = 0;
    std::size_t tons = 0;  // its columns
    std::size_t reduction = 0;
};

std::vector<Span> spans_of(const Ff10Record& source, bool monthly) {
    const Ff10Layout& at = source.layout();
    std::vector<Span> spans;
    if (!monthly) { spans.push_back({0, at.tons, at.percent_reduction}); }
    for (std::size_t i = 0; monthly && i < 12; ++i) {
        if (!source[at.january_tons + i].empty()) {
            spans.push_back({static_cast<int>(i) + 1, at.january_tons + i, at.january_reduction + i});
        }
    }
    return spans;
}

void scale_cell(Ff10Record& source, std::size_t column, double factor) {
    if (const auto value = source.number(column); value && factor != 1) { source.set(column, *value * factor); }
}

void sum_months(Ff10Record& source) {
    double sum = 0;
    for (const Span& span : spans_of(source, true)) { sum += source.number(span.tons).value_or(0); }
    source.set(source.layout().tons, sum);
}

void project(const PacketRecord& record, Ff10Record& source, bool monthly) {
    for (const Span& span : spans_of(source, monthly)) {
        const auto factor = record.values.in_month(span.month);
        if (!factor && !monthly) {
            throw InputError{record.place,
                             "it has only monthly factors, and matches the annual source at " + source.place().text(),
                             "Give it an annual factor."};
        }
        scale_cell(source, span.tons, factor.value_or(1));
    }
    if (monthly) { sum_months(source); }
    const std::size_t column = source.layout().projection_factor;
    if (record.values.annual.value_or(1) != 1) {
        source.set(column, parse_number(source[column]).value_or(1) * record.values.annual.value_or(1));
    }
}

/// The factor on the tons, and the new reduction. Both reductions are shares.
std::pair<double, double> controlled(double existing, double added, bool replaces) {
    if (existing >= 1) { existing = 0; }  // a source that still emits is not fully controlled
    if (replaces) { return {(1 - added) / (1 - existing), added}; }
    return {1 - added, 1 - (1 - existing) * (1 - added)};
}

void control(const PacketRecord& record, Ff10Record& source, bool monthly) {
    const Ff10Layout& at = source.layout();
    // SMOKE does not read a nonpoint source's existing reduction.
    const bool replaces = record.replaces_control && !(record.from_gcntl && source.kind() == InventoryKind::nonpoint);
    const double annual = source.number(at.percent_reduction).value_or(0);
    const auto existing = [&](const Span& span) { return source.number(span.reduction).value_or(annual) / 100; };
    const auto added = [&](const Span& span) { return record.values.in_month(span.month).value_or(0) / 100; };
    const auto spans = spans_of(source, monthly);
    const auto is_stricter = [&](const Span& span) {
        return added(span) > 0 && (!replaces || added(span) >= existing(span) || existing(span) >= 1);
    };
    if (std::none_of(spans.begin(), spans.end(), is_stricter)) { return; }
    for (const Span& span : spans) {
        if (!is_stricter(span)) { continue; }
        const auto [factor, reduction] = controlled(existing(span), added(span), replaces);
        scale_cell(source, span.tons, factor);
        source.set(span.reduction, 100 * reduction);
    }
    if (!monthly) { return; }
    sum_months(source);
    if (const double percent = record.values.annual.value_or(0); percent > 0 && (!replaces || percent >= annual)) {
        source.set(at.percent_reduction, 100 * controlled(annual / 100, percent / 100, replaces).second);
    }
}

/// A month's own value applies to that month; the year's then scales all the months alike.
void allow(const PacketRecord& record, Ff10Record& source, bool monthly) {
    bool changed = false;
    for (const Span& span : monthly ? spans_of(source, true) : std::vector<Span>{}) {
        const double tons = source.number(span.tons).value_or(0);
        const auto& [cap, replacement] = std::tie(record.values.monthly, record.replacement.monthly);
        const double allowed = replacement.contains(span.month)
                                   ? replacement.at(span.month)
                                   : (cap.contains(span.month) ? std::min(tons, cap.at(span.month)) : tons);
        if (allowed != tons) { source.set(span.tons, allowed); }
        changed = changed || allowed != tons;
    }
    if (changed) { sum_months(source); }
    const double tons = annual_tons(source);
    const double allowed = record.replacement.annual.value_or(std::min(tons, record.values.annual.value_or(tons)));
    if (allowed == tons) { return; }
    for (const Span& span : (monthly && tons > 0) ? spans_of(source, true) : std::vector<Span>{}) {
        scale_cell(source, span.tons, allowed / tons);
    }
    source.set(source.layout().tons, allowed);
}

}  // namespace

struct PacketEngine::State {
    Packets packets;
    std::array<Date, 4> cutoffs;
    std::vector<PacketIndex> indexes;
    std::array<std::vector<Effect>, 4> effects;

    [[nodiscard]] bool in_time(PacketKind kind, const PacketRecord& record) const {
        return !record.date || kind == PacketKind::projection ||
               record.date.day_number() < cutoffs.at(static_cast<std::size_t>(kind)).day_number();
    }
};

PacketEngine::PacketEngine(Packets packets, Date closure_cutoff, Date control_cutoff)
    : m_state{
          std::make_unique<State>(State{std::move(packets), {closure_cutoff, {}, control_cutoff, control_cutoff}})} {
    for (const PacketKind kind : packet_kinds) {
        m_state->indexes.emplace_back(m_state->packets[kind], kind, [&](const PacketRecord& record) {
            return record.applied && m_state->in_time(kind, record);
        });
        m_state->effects.at(static_cast<std::size_t>(kind)).resize(m_state->packets[kind].size());
    }
}

PacketEngine::~PacketEngine() = default;

bool PacketEngine::apply(Ff10Record& source, PacketKind first) {
    const bool monthly = has_months(source);
    for (auto step = static_cast<std::size_t>(first); step < packet_kinds.size(); ++step) {
        const PacketKind kind = packet_kinds.at(step);
        const auto found = m_state->indexes[step].find(source, monthly);
        if (!found) { continue; }
        const PacketRecord& record = m_state->packets[kind][*found];
        Change& change = m_state->effects.at(step)[*found][std::string{source[source.layout().pollutant]}];
        ++change.sources;
        change.before += annual_tons(source);
        if (kind == PacketKind::closure) { return false; }
        (kind == PacketKind::projection ? project : (kind == PacketKind::control ? control : allow))(record, source,
                                                                                                     monthly);
        change.after += annual_tons(source);
    }
    return true;
}

const Packets& PacketEngine::packets() const { return m_state->packets; }

const PacketEngine::Effect& PacketEngine::effect(PacketKind kind, std::size_t record) const {
    return m_state->effects.at(static_cast<std::size_t>(kind)).at(record);
}

std::string PacketEngine::why_unused(PacketKind kind, std::size_t record) const {
    const PacketRecord& its = m_state->packets[kind].at(record);
    if (!its.applied) { return "it is not marked Y, to be applied"; }
    if (!m_state->in_time(kind, its)) {
        return fmt::format("its date is not before {}", m_state->cutoffs.at(static_cast<std::size_t>(kind)).text());
    }
    if (!m_state->indexes[static_cast<std::size_t>(kind)].has_rank(record)) {
        return "its keys are no combination that CoST matches";
    }
    return "no source matches it, or a better-ranked record took each that does";
}

std::string_view name_of(PacketKind kind) {
    constexpr std::array<std::string_view, 4> names{"closure", "projection", "control", "allowable"};
    return names.at(static_cast<std::size_t>(kind));
}

}  // namespace wellgrid
