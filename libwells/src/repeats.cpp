#include "src/repeats.hpp"

#include <bit>
#include "support/pool_filler.hpp"

namespace wellgrid {
namespace {

std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
    return hash ^ (hash >> 29U);
}

/// Volumes are compared as floats, so that a workbook and its CSV agree.
std::uint64_t values_hash(const Record& record) {
    const auto bits = [](double volume) {
        return std::uint64_t{std::bit_cast<std::uint32_t>(static_cast<float>(volume))};
    };
    const Date& period = record.period;
    const auto day = static_cast<std::uint32_t>(period.year * 512 + period.month * 32 + std::max<int>(period.day, 1));
    const std::uint64_t completion =
        record.api.sidetrack * 100U + record.api.event + (record.labels[0].empty() ? 0 : hash_of(record.labels[0]));
    const std::uint64_t hash = mixed(bits(record.volumes.oil) << 32U, bits(record.volumes.gas));
    return mixed(mixed(hash, bits(record.volumes.water) << 32U | day), completion);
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

Repeats::Verdict Repeats::judge(std::uint32_t well, const Record& record, std::uint16_t table) {
    const Volumes& volumes = record.volumes;
    const unsigned products =
        (volumes.oil != 0 ? 1U : 0U) | (volumes.gas != 0 ? 2U : 0U) | (volumes.water != 0 ? 4U : 0U);
    const Print print{(values_hash(record) >> 38U) & 0x3FFFFFFU, (mixed(0, record.others_hash) >> 42U) & 0x3FFFFFU,
                      table & 0x1FFFU, products & 7U};
    const auto repeats = [&](const Print& earlier) {
        return earlier.values == print.values && (earlier.table != print.table || earlier.others == print.others);
    };
    const auto overlaps = [&](const Print& earlier) {
        return earlier.table != print.table && (earlier.products & products) != 0;
    };

    Print& slot = slot_for(well, record);
    bool overlapping = overlaps(slot) || overlaps(m_whole_year[well]);
    if (const Months* months = record.period.month == 0 ? months_of(well) : nullptr) {
        overlapping = overlapping || std::any_of(months->begin(), months->end(), overlaps);
    }
    if (slot.products == 0) {
        slot = print;
    } else {
        const std::uint64_t key = std::uint64_t{well} << 32U | print.values;
        const auto [first, last] = m_further.equal_range(key);
        if (repeats(slot) || std::any_of(first, last, [&](const auto& entry) { return repeats(entry.second); })) {
            return Verdict::repeated;
        }
        m_further.emplace(key, print);
    }
    return overlapping ? Verdict::overlapping : Verdict::fresh;
}

}  // namespace wellgrid
