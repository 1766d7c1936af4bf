#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

namespace wellgrid {

/// A year's production, in any unit. What is not known is empty, which is not zero.
struct Production {
    std::optional<double> oil;
    std::optional<double> gas;
};

/// By state and year.
using ProductionHistory = std::map<std::pair<int, int>, Production>;

/// From EIA's workbooks or plain tables. Only whole years are kept.
ProductionHistory read_state_production(const std::vector<std::filesystem::path>& files);

}  // namespace wellgrid
