#include "inventories/oil_gas_sccs.hpp"

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "tables/named_table.hpp"

namespace wellgrid {

const std::map<std::string, OilGasScc, std::less<>>& oil_gas_sccs() {
    const auto& sccs = read_once([] {
        std::map<std::string, OilGasScc, std::less<>> rows;
        NamedTable{shipped("data/oil-gas-sccs.csv"), {"scc", "surrogate", "name"}}.for_each([&](const auto& row) {
            rows[row.text("scc")] = {static_cast<int>(row.number("surrogate")), row.text("name")};
        });
        return rows;
    });
    return sccs;
}

bool may_be_oil_and_gas(std::string_view scc) {
    scc.remove_prefix(std::min(scc.find_first_not_of('0'), scc.size()));
    return scc.starts_with("2310") || scc.size() <= 8;
}

}  // namespace wellgrid
