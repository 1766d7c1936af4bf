#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "inventories/pollutants.hpp"
#include "inventories/record_copy.hpp"
#include "packets/packet_effects.hpp"
#include "packets/packet_index.hpp"

namespace wellgrid {
namespace {

/// One look-up: a kind of packet, or for allowables the caps and then the replacements.
struct PacketStep {
    PacketKind kind;
    bool replaces = false;

    [[nodiscard]] bool limits() const { return kind == PacketKind::control || kind == PacketKind::allowable; }
};
constexpr std::array<PacketStep, 5> packet_steps{{{PacketKind::closure},
                                                  {PacketKind::projection},
                                                  {PacketKind::control},
                                                  {PacketKind::allowable},
                                                  {PacketKind::allowable, true}}};

/// What a record for VOC did to one source's VOC.
struct VocChange {
    SpanTons before{};
    SpanTons after{};
};

/// The same for all the pollutants of a source, in one step.
std::string source_in_step(const Ff10Record& source, std::size_t step) {
    const Ff10Layout& at = source.layout();
    return fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}", step, source.county().code, source[at.facility], source[at.unit],
                       source[at.release_point], source[at.process], source[at.scc]);
}

}  // namespace

struct PacketEngine::State {
    Packets packets;
    std::array<Date, 4> cutoffs;
    std::vector<PacketIndex> indexes;  // by step
    std::array<std::vector<Effect>, 4> effects;
    bool limits_voc = false;
    std::unordered_map<std::string, VocChange> voc_changes;

    [[nodiscard]] int year() const { return cutoffs.back().year; }

    /// The record for VOC that would act on this source's VOC, if the source is a HAP within it.
    std::optional<std::size_t> voc_record_over(const Ff10Record& source, std::size_t step) {
        if (!limits_voc || !packet_steps.at(step).limits()) { return std::nullopt; }
        const std::string_view pollutant = source[source.layout().pollutant];
        if (!is_within_voc(pollutant) && !is_sum_of_others(pollutant)) { return std::nullopt; }
        const bool is_foreseen = voc_changes.contains(source_in_step(source, step));
        const auto found = indexes[step].find(source, is_foreseen || has_months(source), "VOC");
        return found && packets[packet_steps.at(step).kind][*found].pollutant == "VOC" ? found : std::nullopt;
    }

    /// A record that names the HAP comes before VOC's if it is a replacement, or leaves no more.
    [[nodiscard]] bool comes_before_voc(const PacketRecord& own, const PacketRecord& of_voc, std::size_t step,
                                        const Ff10Record& hap) const {
        if (own.pollutant.empty() || packet_steps.at(step).replaces) { return !own.pollutant.empty(); }
        RecordCopy by_own{hap};
        RecordCopy by_voc{hap};
        apply_record(own, packet_steps.at(step).kind, year(), by_own.record);
        follow_voc(of_voc, step, by_voc.record);
        return annual_tons(by_own.record) <= annual_tons(by_voc.record) * (1 + 1e-8);
    }

    void follow_voc(const PacketRecord& record, std::size_t step, Ff10Record& hap) const {
        const PacketKind kind = packet_steps.at(step).kind;
        if (const auto voc = voc_changes.find(source_in_step(hap, step)); voc != voc_changes.end()) {
            change_alike(voc->second.before, voc->second.after, kind, hap);
        } else if (kind == PacketKind::control) {
            apply_record(record, kind, year(), hap);
        }
    }

    [[nodiscard]] bool in_time(PacketKind kind, const PacketRecord& record) const {
        return !record.date || kind == PacketKind::projection ||
               record.date.day_number() < cutoffs.at(static_cast<std::size_t>(kind)).day_number();
    }
};

PacketEngine::PacketEngine(Packets packets, Date closure_cutoff, Date control_cutoff)
    : m_state{
          std::make_unique<State>(State{std::move(packets), {closure_cutoff, {}, control_cutoff, control_cutoff}})} {
    for (const PacketStep step : packet_steps) {
        const auto& records = m_state->packets[step.kind];
        const auto counts = [&](const PacketRecord& record) {
            return record.applied && m_state->in_time(step.kind, record) && record.replacement.empty() != step.replaces;
        };
        m_state->indexes.emplace_back(records, step.kind, counts);
        m_state->effects.at(static_cast<std::size_t>(step.kind)).resize(records.size());
        m_state->limits_voc |=
            step.limits() && std::any_of(records.begin(), records.end(),
                                         [](const PacketRecord& record) { return record.pollutant == "VOC"; });
    }
}

PacketEngine::~PacketEngine() = default;

bool PacketEngine::limits_voc() const { return m_state->limits_voc; }

void PacketEngine::leave_haps() { m_state->limits_voc = false; }

void PacketEngine::foresee(const Ff10Record& source, PacketKind first) {
    if (source[source.layout().pollutant] != "VOC") { return; }
    RecordCopy copy{source};
    for (auto step = static_cast<std::size_t>(std::max(first, PacketKind::projection)); step < packet_steps.size();
         ++step) {
        const PacketKind kind = packet_steps.at(step).kind;
        const auto found = m_state->indexes[step].find(copy.record, has_months(source));
        if (!found) { continue; }
        const PacketRecord& record = m_state->packets[kind][*found];
        const SpanTons before = span_tons(copy.record);
        apply_record(record, kind, m_state->year(), copy.record);
        if (!packet_steps.at(step).limits() || record.pollutant.empty()) { continue; }
        const SpanTons after = span_tons(copy.record);
        VocChange& change = m_state->voc_changes[source_in_step(source, step)];
        for (std::size_t span = 0; span < before.size(); ++span) {
            change.before.at(span) += before.at(span);
            change.after.at(span) += after.at(span);
        }
    }
}

bool PacketEngine::apply(Ff10Record& source, PacketKind first) {
    const bool monthly = has_months(source);
    for (auto step = static_cast<std::size_t>(first); step < packet_steps.size(); ++step) {
        const PacketKind kind = packet_steps.at(step).kind;
        const auto own = m_state->indexes[step].find(source, monthly);
        const auto& records = m_state->packets[kind];
        auto of_voc = m_state->voc_record_over(source, step);
        if (own && of_voc && m_state->comes_before_voc(records[*own], records[*of_voc], step, source)) {
            of_voc.reset();
        }
        const auto found = of_voc ? of_voc : own;
        if (!found) { continue; }
        const PacketRecord& record = records[*found];
        Change& change =
            m_state->effects.at(static_cast<std::size_t>(kind))[*found][std::string{source[source.layout().pollutant]}];
        ++change.sources;
        change.before += annual_tons(source);
        if (kind == PacketKind::closure) { return false; }
        if (of_voc) {
            m_state->follow_voc(record, step, source);
        } else {
            apply_record(record, kind, m_state->year(), source);
        }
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
    if (kind != PacketKind::closure && !its.values.annual && !its.replacement.annual) {
        return "it has only monthly values, and is the best match for no source that has months";
    }
    return "no source matches it, or a better-ranked record took each that does";
}

std::string_view name_of(PacketKind kind) {
    constexpr std::array<std::string_view, 4> names{"closure", "projection", "control", "allowable"};
    return names.at(static_cast<std::size_t>(kind));
}

}  // namespace wellgrid
