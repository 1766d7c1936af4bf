#pragma once

#include <fmt/core.h>
#include <fmt/ranges.h>

#include "smoke/real_smoke.hpp"

namespace wellgrid {

using MonthlyTons = std::array<double, 12>;
using TonsByCell = std::map<std::pair<int, int>, double>;

/// Synthetic wells in North Dakota, each in a 12 km cell of its own, and the pieces of inventories for them.
class Allocating : public WithSmoke {
protected:
    /// The cells of 12US1 that the wells lie in, by a separate projection with pyproj.
    static constexpr std::pair west_oil{173, 218};
    static constexpr std::pair tribal_oil{178, 218};
    static constexpr std::pair gas_well{171, 216};
    static constexpr std::pair north_oil{179, 222};

    void SetUp() override {
        WithSmoke::SetUp();
        write("wells.csv", R"(api,lat,lon,type,oil,gas,water,tribal,spud_date,depth
3305390001,47.8,-103.4,oil,1000,100,10,no,,
3305390003,47.85,-102.7,oil,3000,100,10,yes,2017-02-06,20000
3305390004,47.6,-103.7,gas,0,9000,0,no,,
3306190001,48.3,-102.5,oil,500,0,0,no,,
)");
    }

    static std::string header(const std::string& kind = "NONPOINT", int year = 2017,
                              const std::string& country = "US") {
        return fmt::format("#FORMAT=FF10_{}\n#COUNTRY={}\n#YEAR={}\n", kind, country, year);
    }
    /// `key` is the country, the county and the tribal code. `months` are the cells from January on.
    static std::string row(const std::string& key, const std::string& scc, const std::string& pollutant,
                           const std::string& tons, const std::string& months = "") {
        return fmt::format("{},,,{},,{},{},,,,,,,,,,,,{}\n", key, scc, pollutant, tons, months);
    }
    /// `ids` are the facility, the unit, the release point and the process.
    static std::string point_row(const std::string& key, const std::string& ids, const std::string& pollutant,
                                 const std::string& tons, const std::string& months = "",
                                 const std::string& position = "-103.4,47.8") {
        return fmt::format("{},{},,,,,20200254,{},{},,Synthetic,2,10,1,70,,5,211130,{}{}{}\n", key, ids, pollutant,
                           tons, position, std::string(28, ','), months);
    }
    static Outcome allocate(const std::string& more = "", const std::string& inventories = "np.csv") {
        return succeeds("allocate --wells wells.csv --year 2017 --grid 12US1 -o out --inventory " + inventories + " " +
                        more);
    }

    /// By `check`, which reads the set's files as SMOKE does.
    static TonsByCell cells_of(const std::string& set, const std::string& pollutant,
                               const std::string& grid = "12US1") {
        succeeds(fmt::format("check {} --grid {} --cells cells.csv", set, grid));
        TonsByCell cells;
        for (const Cells& cell : Csv{"cells.csv"}.where({{"pollutant", pollutant}})) {
            cells[{std::stoi(cell.at("col")), std::stoi(cell.at("row"))}] += std::stod(cell.at("tons"));
        }
        return cells;
    }
    static void expect_cells(TonsByCell found, const TonsByCell& expected) {
        double all = 0;
        for (const auto& [cell, tons] : expected) {
            found[cell] -= tons;
            all += tons;
        }
        for (const auto& [cell, difference] : found) {
            EXPECT_NEAR(difference, 0, 1e-6 * all) << cell.first << "," << cell.second;
        }
    }
    static void expect_parts_to_add_up(const std::string& set, const std::string& pollutant) {
        TonsByCell sum = cells_of(set + "/tribal", pollutant);
        for (const auto& [cell, tons] : cells_of(set + "/nontribal", pollutant)) { sum[cell] += tons; }
        expect_cells(sum, cells_of(set, pollutant));
    }
    /// The tons of one day, by `hourly`.
    static double tons_on(const std::string& date, const std::string& pollutant, const std::string& set = "out") {
        std::filesystem::remove_all("day");
        succeeds(fmt::format("hourly {} --from {} -o day", set, date));
        std::string day = date;
        std::erase(day, '-');
        return Csv{fmt::format("day/balance_{0}_{0}.csv", day)}.sum("total",
                                                                    {{"pollutant", pollutant}, {"species", ""}});
    }
};

}  // namespace wellgrid
