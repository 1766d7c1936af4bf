#include "forecasts/forecast_tables.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/pollutants.hpp"
#include "methods/drivers.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// EIA names its columns `North Dakota Field Production of Crude Oil (Thousand Barrels)` and
/// `North Dakota Natural Gas Gross Withdrawals (MMcf)`; both units are a thousand of ours.
void read_eia_sheet(const Table& sheet, std::map<std::pair<int, int>, Volumes>& production) {
    const NamedTable table{sheet, {"Date"}};
    struct Sum {
        double volume = 0;
        int periods = 0;
    };
    std::map<std::tuple<int, int, bool>, Sum> sums;  // by state, year and whether it is oil
    std::set<int> months;
    table.for_each([&](const NamedTable::Record& row) {
        const auto date = parse_period(row["Date"]);
        for (const auto& column : date ? table.header() : std::vector<std::string>{}) {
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

std::map<std::pair<int, int>, Volumes> read_state_production(const std::vector<std::filesystem::path>& files) {
    std::map<std::pair<int, int>, Volumes> production;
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
            production[key] = {row.amount("oil"), row.amount("gas")};
        });
        if (listed.empty()) { throw InputError{Place{file.string()}, "the table has no rows", "Check the file."}; }
    }
    return production;
}

Fips place_in(const NamedTable::Record& row) {
    const std::string_view cell = row["fips"];
    if (!cell.empty() && cell.find_first_not_of('0') == std::string_view::npos) { return {}; }
    if (const auto code = parse_fips(cell); code && code->code % 1000 == 0) { return *code; }
    const int state = row["state"].empty() || row["state"] == cell ? find_state(cell) : 0;
    return state != 0 ? Fips{static_cast<std::uint32_t>(state) * 1000} : county_in(row);
}

std::map<Fips, std::string> read_regions(const std::filesystem::path& file) {
    std::map<Fips, std::string> regions;
    NamedTable{file, {"fips", "region"}}.for_each([&](const NamedTable::Record& row) {
        if (!regions.try_emplace(place_in(row), row["region"]).second) {
            row.fail("fips", "this place has a row already", "Remove one.");
        }
    });
    return regions;
}

std::filesystem::path own_or_shipped(const std::filesystem::path& file, std::string_view name) {
    return file.empty() ? shipped(fmt::format("data/forecast/{}", name)) : file;
}

void require_years(Years years, Years published, std::string_view table, std::string_view mend) {
    if (years.base != published.base || years.future != published.future) {
        throw InputError{fmt::format("{} is for {} to {}, not for {} to {}", table, published.base, published.future,
                                     years.base, years.future),
                         mend};
    }
}

std::optional<Driver> driver_of_scc(std::string_view scc) {
    static const auto drivers = [] {
        std::map<std::string, Driver, std::less<>> result;
        NamedTable{shipped("data/forecast/scc-drivers.csv"), {"scc", "quantity", "wells"}}.for_each(
            [&](const NamedTable::Record& row) { result[row.text("scc")] = driver_in(row); });
        return result;
    }();
    const auto found = drivers.find(scc);
    return found == drivers.end() ? std::nullopt : std::optional{found->second};
}

std::optional<Driver> driver_in(const BaseYear& base, const Emission& emission) {
    const auto own = base.driver_of ? base.driver_of(emission) : std::nullopt;
    return own ? own : driver_of_scc(emission.scc);
}

void project_by_county(const Inventory& inventory,
                       const std::function<std::optional<double>(const Emission&)>& factor_of, std::string_view comment,
                       Forecast& forecast) {
    std::map<std::tuple<Fips, std::string, std::string>, std::pair<double, double>> sums;  // base and future tons
    std::set<std::string> counties;
    std::set<std::string> sccs;
    for (const Emission& emission : inventory) {
        if (!(emission.tons > 0) || is_sum_of_others(emission.pollutant)) { continue; }
        const auto factor = factor_of(emission);
        auto& [base, future] = sums[{emission.county, emission.scc, emission.pollutant}];
        base += emission.tons;
        future += emission.tons * factor.value_or(1);
        if (factor) { continue; }
        counties.insert(emission.county.text());
        sccs.insert(emission.scc);
    }
    for (const auto& [key, tons] : sums) {
        const auto& [county, scc, pollutant] = key;
        forecast.packets[PacketKind::projection].push_back({.region = county.text(),
                                                            .scc = scc,
                                                            .pollutant = pollutant,
                                                            .values = {tons.second / tons.first},
                                                            .comment = std::string{comment}});
    }
    if (!counties.empty()) {
        forecast.warnings.push_back(
            fmt::format("no growth factor is known for {} in {} (such as {} in {}), so they stay as in the base year.",
                        counted(sccs.size(), "SCC"), counted(counties.size(), "county", "counties"), *sccs.begin(),
                        *counties.begin()));
    }
}

}  // namespace wellgrid
