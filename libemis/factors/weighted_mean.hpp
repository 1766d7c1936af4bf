#pragma once

#include <map>
#include <optional>
#include <string>

namespace wellgrid {

class WeightedMean {
public:
    /// A value that is not known does not count.
    void add(std::optional<double> value, double weight = 1) {
        if (!value) { return; }
        m_sum += *value * weight;
        m_weight += weight;
    }
    WeightedMean& operator+=(const WeightedMean& more) {
        m_sum += more.m_sum;
        m_weight += more.m_weight;
        return *this;
    }
    /// Empty where nothing had weight.
    [[nodiscard]] std::optional<double> value() const {
        return m_weight > 0 ? std::optional{m_sum / m_weight} : std::nullopt;
    }

private:
    double m_sum = 0;
    double m_weight = 0;
};

/// A mean over groups, each of which has its weight once, however many values it gives.
class MeanOfGroups {
public:
    void add(const std::string& group, std::optional<double> value, double group_weight) {
        m_groups[group].first.add(value);
        m_groups[group].second = group_weight;
    }
    [[nodiscard]] std::optional<double> value() const {
        WeightedMean mean;
        for (const auto& [name, group] : m_groups) { mean.add(group.first.value(), group.second); }
        return mean.value();
    }

private:
    std::map<std::string, std::pair<WeightedMean, double>> m_groups;
};

}  // namespace wellgrid
