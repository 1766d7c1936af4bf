#include "joins/repeats.hpp"

#include <bit>
#include <cmath>

namespace wellgrid {
namespace {

/// Volumes are compared as floats, so that a workbook and its CSV agree.
std::uint64_t values_hash(const Record& record, const Volumes& volumes) {
    const auto bits = [](double volume) {
        return std::uint64_t{std::bit_cast<std::uint32_t>(static_cast<float>(volume))};
    };
    return mixed(mixed(mixed(bits(volumes.oil) << 32U, bits(volumes.gas)), bits(volumes.water)), record.report_hash());
}

/// Of what the row says about the well itself.
std::uint64_t description_hash(const Record& record) {
    const auto number = [](Date day) { return static_cast<std::uint64_t>(day.year * 512 + day.month * 32 + day.day); };
    const std::uint64_t position =
        std::bit_cast<std::uint64_t>(record.lon) * 31 + std::bit_cast<std::uint64_t>(record.lat);
    const std::uint64_t kind = static_cast<std::uint64_t>(record.county.code) << 8U |
                               static_cast<std::uint64_t>(record.type) << 2U | (record.horizontal ? 2U : 0U) |
                               (record.tribal ? 1U : 0U);
    return mixed(position + std::bit_cast<std::uint32_t>(record.depth_ft),
                 kind << 39U ^ number(record.spud) << 20U ^ number(record.completion));
}

/// The same for a report and its reversal.
std::uint64_t reversal_key(std::uint32_t well, const Record& record) {
    const Volumes& volumes = record.volumes;
    return mixed(values_hash(record, {std::abs(volumes.oil), std::abs(volumes.gas), std::abs(volumes.water)}), well);
}

}  // namespace

const Repeats::Months* Repeats::months_of(std::uint32_t well) const {
    return well < m_month_of.size() && m_month_of[well] != 0 ? &m_months[m_month_of[well] - 1] : nullptr;
}

Repeats::Print& Repeats::slot_for(std::uint32_t well, const Record& record) {
    while (m_whole_year.size() <= well) { m_whole_year.emplace_back(); }
    if (record.period.month == 0) { return m_whole_year[well]; }
    if (m_month_of.size() <= well) { m_month_of.resize(well + 1); }
    if (m_month_of[well] == 0) {
        m_months.emplace_back();
        m_month_of[well] = static_cast<std::uint32_t>(m_months.size());
    }
    return m_months[m_month_of[well] - 1].at(record.period.month - 1U);
}

/// A year overlaps its months in any table. Within one table, a period may well have several rows.
Repeats::Verdict Repeats::overlap(std::uint32_t well, const Record& record, Print slot, Print print) const {
    const auto shares_product = [&](const Print& earlier) { return (earlier.products() & print.products()) != 0; };
    if (shares_product(slot) && slot.table() != print.table()) { return Verdict::overlapping; }
    if (record.period.month != 0) {
        if (shares_product(m_whole_year[well])) { return Verdict::spanning; }
        return shares_product(slot) && slot.others() == print.others() ? Verdict::restated : Verdict::fresh;
    }
    if (record.period && shares_product(slot) && slot.others() == print.others()) { return Verdict::restated; }
    const Months* months = months_of(well);
    return months != nullptr && std::any_of(months->begin(), months->end(), shares_product) ? Verdict::spanning
                                                                                            : Verdict::fresh;
}

std::optional<Repeats::Print> Repeats::find_or_add(std::uint64_t key, Print first, Print print) {
    if (first.is_repeated_by(print)) { return first; }
    const std::uint64_t whole_key = mixed(key, print.others());
    if (const auto equal = m_further.find(whole_key); equal != m_further.end()) { return equal->second; }
    const auto [alike, is_new] = m_further.try_emplace(key, print);
    if (is_new) { return first.values() == print.values() ? std::optional{first} : std::nullopt; }
    const Print earlier = alike->second;
    if (!earlier.is_repeated_by(print)) { m_further.emplace(whole_key, print); }
    return earlier;
}

/// True if the row reverses a report, or makes it again after its reversal. Either may happen more than once.
bool Repeats::turns_over(std::uint32_t well, const Record& record) {
    if (is_negative(record.volumes)) { return m_reversed.insert(reversal_key(well, record)).second; }
    return !m_reversed.empty() && m_reversed.erase(reversal_key(well, record)) != 0;
}

inline Repeats::Print Repeats::print_of(const Record& record, std::uint64_t values, std::uint16_t table) {
    const Volumes& volumes = record.volumes;
    const unsigned products =
        (volumes.oil != 0 ? 1U : 0U) | (volumes.gas != 0 ? 2U : 0U) | (volumes.water != 0 ? 4U : 0U);
    return {values,
            mixed(mixed(record.others_hash + description_hash(record), record.splits_hash), record.report_hash()),
            table, products};
}

bool Repeats::takes_as_first(std::uint32_t well, const Record& record, std::uint16_t table) {
    if (well != m_whole_year.size() || record.period.month != 0 || is_negative(record.volumes)) { return false; }
    m_whole_year.push_back(print_of(record, values_hash(record, record.volumes), table));
    return true;
}

Repeats::Verdict Repeats::judge(std::uint32_t well, const Record& record, std::uint16_t table) {
    const std::uint64_t values = values_hash(record, record.volumes);
    const Print print = print_of(record, values, table);
    if (is_negative(record.volumes)) { m_corrected.insert(mixed(record.report_hash(), well)); }
    Print& slot = slot_for(well, record);
    const Verdict verdict = overlap(well, record, slot, print);
    const bool turned = turns_over(well, record);
    if (slot.products() == 0) {
        slot = print;
    } else if (const auto earlier = find_or_add(mixed(values, well), slot, print)) {
        if (!earlier->is_repeated_by(print)) {
            return verdict == Verdict::fresh && !turned ? Verdict::echoed : verdict;
        }
        if (!turned || earlier->table() != print.table()) { return Verdict::repeated; }
    }
    return verdict == Verdict::restated && (turned || m_corrected.contains(mixed(record.report_hash(), well)))
               ? Verdict::fresh
               : verdict;
}

}  // namespace wellgrid
