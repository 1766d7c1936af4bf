#include "forecasts/production_history.hpp"

#include "forecasts/forecast_tables.hpp"
#include "values/parse.hpp"

namespace wellgrid {
namespace {

/// EIA names its columns `North Dakota Field Production of Crude Oil (Thousand Barrels)` and
/// `North Dakota Natural Gas Gross Withdrawals (MMcf)`; both units are a thousand of ours.
void read_eia_sheet(const Table& sheet, ProductionHistory& production) {
    const NamedTable table{sheet, {"Date"}};
    struct Sum {
        double volume = 0;
        int periods = 0;
    };
    std::map<std::tuple<int, int, bool>, Sum> sums;  // by state, year and whether it is oil
    std::set<int> months;
    table.for_each([&](const NamedTable::Record& row) {
        const auto date = parse_period(row["Date"]);
        if (!date) { return; }
        for (const auto& column : table.header()) {
            const std::size_t oil = column.find(" Field Production of Crude Oil (Thousand Barrels)");
            const std::size_t gas =
                column.ends_with("(MMcf)") ? column.find(" Natural Gas Gross Withdrawals (") : std::string::npos;
            const int state =
                std::min(oil, gas) == std::string::npos ? 0 : find_state(column.substr(0, std::min(oil, gas)));
            const auto value = state == 0 ? std::nullopt : parse_number(row[column]);
            if (!value) { continue; }
            Sum& sum = sums[{state, date->start.year, oil < gas}];
            sum = {sum.volume + 1000 * *value, sum.periods + 1};
            months.insert(date->start.month);
        }
    });
    for (const auto& [key, sum] : sums) {
        const auto& [state, year, is_oil] = key;
        if (sum.periods == (months.size() > 1 ? 12 : 1)) {
            (is_oil ? production[{state, year}].oil : production[{state, year}].gas) = sum.volume;
        }
    }
}

}  // namespace

ProductionHistory read_state_production(const std::vector<std::filesystem::path>& files) {
    ProductionHistory production;
    for (const auto& file : files) {
        const auto tables = open_tables(file);
        const auto is_eia = [](const Table& table) {
            return table.sheet.starts_with("Data ") && NamedTable::fits(table, {"Date"});
        };
        for (const auto& table : tables) {
            if (is_eia(table)) { read_eia_sheet(table, production); }
        }
        if (std::any_of(tables.begin(), tables.end(), is_eia)) { continue; }
        std::set<std::pair<int, int>> listed;
        NamedTable{file, {"fips|state", "year", "oil", "gas"}}.for_each([&](const NamedTable::Record& row) {
            const std::pair key{place_in(row).state(), year_in(row)};
            if (!listed.insert(key).second) {
                row.fail("year", "this state and year have a row already", "Give one row of state totals a year.");
            }
            if (!row["oil"].empty()) { production[key].oil = row.amount("oil"); }
            if (!row["gas"].empty()) { production[key].gas = row.amount("gas"); }
        });
        if (listed.empty()) { throw InputError{Place{file.string()}, "the table has no rows", "Check the file."}; }
    }
    return production;
}

}  // namespace wellgrid
