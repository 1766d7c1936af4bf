#pragma once

#include <optional>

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

}  // namespace wellgrid
