#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "factors/weighted_mean.hpp"
#include "wellgrid/wells.hpp"

namespace wellgrid {

/// Averages of a depth or a duration within each state: by formation, by field, and over all.
class GroupAverages {
public:
    /// Values that are not positive are unknown, and do not count.
    void add(int state, Label formation, Label field, double value) {
        if (value <= 0) { return; }
        for (const Key& key : {Key{state, formation, 0, 1}, Key{state, 0, field, 2}, Key{state, 0, 0, 0}}) {
            m_means[key].add(value);
        }
    }

    /// The formation's; for a well that has no formation, its field's; else the state's.
    [[nodiscard]] std::optional<double> of(int state, Label formation, Label field) const {
        const Key own = formation != 0 ? Key{state, formation, 0, 1} : Key{state, 0, field, field != 0 ? 2 : 0};
        for (const Key& key : {own, Key{state, 0, 0, 0}}) {
            if (const auto found = m_means.find(key); found != m_means.end()) { return found->second.value(); }
        }
        return std::nullopt;
    }

private:
    using Key = std::tuple<int, Label, Label, int>;  // state, formation, field, which of the three it averages over
    std::map<Key, WeightedMean> m_means;
};

}  // namespace wellgrid
