#pragma once

#include <map>
#include <string>
#include <vector>

#include "wellgrid/string_pool.hpp"

namespace wellgrid {

/// A value for each of a few names, for a loop that looks one up a million times. A std::map would compare the name
/// with several others each time.
template <typename Value>
class ByName {
public:
    Value& operator[](std::string_view name) {
        const std::uint32_t number = m_names.add(name);
        return number == m_values.size() ? m_values.emplace_back() : m_values[number];
    }

    [[nodiscard]] std::map<std::string, Value> sorted() const {
        std::map<std::string, Value> values;
        for (std::uint32_t i = 0; i < m_names.size(); ++i) { values.emplace(m_names[i], m_values[i]); }
        return values;
    }

private:
    StringPool m_names;
    std::vector<Value> m_values;
};

}  // namespace wellgrid
