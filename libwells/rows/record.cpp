#include "rows/record.hpp"

#include <fmt/core.h>

#include "values/text.hpp"

namespace wellgrid {

void Tallies::count(Key key, std::size_t row, const Volumes& volumes, std::size_t rows) {
    Tally& tally = m_tallies.try_emplace(std::move(key), Tally{row}).first->second;
    tally.rows += rows;
    tally.volumes += volumes;
}

void Tallies::absorb(Tallies& later) {
    for (const auto& [key, more] : later.m_tallies) {
        Tally& tally = m_tallies.try_emplace(key, Tally{more.first_row}).first->second;
        tally.rows += more.rows;
        tally.volumes += more.volumes;
    }
    later.m_tallies.clear();
}

Findings Tallies::findings(const std::string& table) const {
    Findings result;
    for (const auto& [key, tally] : m_tallies) {
        const std::string rows = tally.rows == 1 ? "this row only" : counted(tally.rows, "row") + ", from this one on";
        result.push_back(key.kind->at({table, tally.first_row, key.column}, "", key.action,
                                      fmt::format("{} ({})", key.why, rows), tally.volumes));
    }
    return result;
}

}  // namespace wellgrid
