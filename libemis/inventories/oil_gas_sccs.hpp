#pragma once

#include <map>
#include <string>

namespace wellgrid {

/// A row of data/oil-gas-sccs.csv.
struct OilGasScc {
    int surrogate = 0;  ///< in the epa set
    std::string name;
};

const std::map<std::string, OilGasScc, std::less<>>& oil_gas_sccs();

/// False for a county SCC of another industry. A point source's SCC has eight digits, and may be of oil and gas.
bool may_be_oil_and_gas(std::string_view scc);

}  // namespace wellgrid
