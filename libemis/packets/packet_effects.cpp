#include "packets/packet_effects.hpp"

#include <algorithm>

#include "values/parse.hpp"

namespace wellgrid {
namespace {

/// A source's year (month 0) or one of its months.
struct Span {
    int month = 0;
    std::size_t tons = 0;  // its columns
    std::size_t reduction = 0;
};

std::vector<Span> spans_of(const Ff10Record& source, bool monthly) {
    const Ff10Layout& at = source.layout();
    if (!monthly) { return {Span{0, at.tons, at.percent_reduction}}; }
    std::vector<Span> spans;
    for (std::size_t i = 0; i < 12; ++i) {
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
        scale_cell(source, span.tons, record.values.in_month(span.month).value_or(1));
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

/// Allowables are tons a day. A month takes its own value, or else the year's.
void allow(const PacketRecord& record, int year, Ff10Record& source, bool monthly) {
    const bool replaces = !record.replacement.empty();
    bool changed = false;
    for (int month = monthly ? 1 : 0; month <= (monthly ? 12 : 0); ++month) {
        const auto daily = (replaces ? record.replacement : record.values).in_month(month);
        if (!daily) { continue; }
        const std::size_t column = monthly ? source.layout().january_tons + month - 1 : source.layout().tons;
        const double allowed = *daily * (monthly ? days_in_month(year, month) : days_in_year(year));
        if (replaces || source.number(column).value_or(0) > allowed) {
            source.set(column, allowed);
            changed = true;
        }
    }
    if (changed && monthly) { sum_months(source); }
}

}  // namespace

/// Twelve zeros beside an annual value are an export's way to leave the months blank.
bool has_months(const Ff10Record& source) {
    for (std::size_t month = 0; month < 12; ++month) {
        const auto tons = source.number(source.layout().january_tons + month);
        if (tons && (*tons != 0 || annual_tons(source) == 0)) { return true; }
    }
    return false;
}

SpanTons span_tons(const Ff10Record& source) {
    const bool monthly = has_months(source);
    SpanTons tons{};
    for (const Span& span : spans_of(source, monthly)) {
        tons.at(span.month) = source.number(span.tons).value_or(0);
        tons[0] += monthly ? tons.at(span.month) : 0;
    }
    return tons;
}

void apply_record(const PacketRecord& record, PacketKind kind, int year, Ff10Record& source) {
    const bool monthly = has_months(source);
    if (kind == PacketKind::projection) { project(record, source, monthly); }
    if (kind == PacketKind::control) { control(record, source, monthly); }
    if (kind == PacketKind::allowable) { allow(record, year, source, monthly); }
}

void change_alike(const SpanTons& before, const SpanTons& after, PacketKind kind, Ff10Record& source) {
    if (before == after) { return; }
    const auto factor = [&](std::size_t span) {
        span = before.at(span) > 0 ? span : 0;
        return before.at(span) > 0 ? after.at(span) / before.at(span) : 1;
    };
    const bool monthly = has_months(source);
    if (kind == PacketKind::control) {
        PacketRecord add_on{.values = {100 * (1 - factor(0))}};
        for (int month = 1; month <= 12; ++month) { add_on.values.monthly[month] = 100 * (1 - factor(month)); }
        return control(add_on, source, monthly);
    }
    for (const Span& span : spans_of(source, monthly)) { scale_cell(source, span.tons, factor(span.month)); }
    if (monthly) { sum_months(source); }
}

}  // namespace wellgrid
