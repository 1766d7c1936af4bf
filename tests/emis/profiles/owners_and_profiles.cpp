// Ownership, the tribal sets, monthly profiles and speciation.

#include <numeric>
#include <random>

#include "emis/fixture.hpp"
#include "tables/table.hpp"

namespace wellgrid {
namespace {

using MonthValues = std::array<double, 12>;

std::vector<std::string> comma_fields(const std::string& line) {
    std::vector<std::string> fields;
    std::istringstream in{line};
    for (std::string field; std::getline(in, field, ',');) { fields.push_back(field); }
    return fields;
}

/// Each month's share of the year as SMOKE's Temporal gives it: its weight is a daily rate.
MonthValues smoke_shares(const std::string& scc, const std::string& county, bool leap_year = false) {
    std::string profile = "EVEN";
    for (const auto& line : data_lines("out/ATREF")) {
        if (line.starts_with(fmt::format("{},0{},,,,,0,MONTHLY,", scc, county))) { profile = comma_fields(line).at(8); }
    }
    MonthValues shares{31, leap_year ? 29.0 : 28.0, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (const auto& line : data_lines("out/ATPRO_MONTHLY")) {
        const auto fields = comma_fields(line);
        for (std::size_t i = 0; fields[0] == profile && i < 12; ++i) { shares.at(i) *= std::stod(fields.at(i + 1)); }
    }
    const double all = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) { share /= all; }
    return shares;
}

void expect_parts_to_add_up(const std::string& column) {
    std::map<std::string, std::pair<double, double>> sums;  // the whole, and its parts
    for (const std::string folder : {"", "tribal/", "nontribal/"}) {
        for (const Cells& row : Csv{"out/" + folder + "ledger.csv"}.rows) {
            auto& sum = sums[row.at("grid") + row.at("county") + row.at("scc") + row.at("pollutant")];
            (folder.empty() ? sum.first : sum.second) += std::stod(row.at(column));
        }
    }
    EXPECT_FALSE(sums.empty());
    for (const auto& [key, sum] : sums) { EXPECT_NEAR(sum.first, sum.second, 1e-6 * sum.first) << key; }
}

/// A Mountrail County month's oil, straight from the agency's workbook: `Runs` stands in where `Oil` is withheld.
double mountrail_oil(const std::string& workbook) {
    double barrels = 0;
    std::map<std::string, std::size_t, std::less<>> at;
    open_tables(workbook).front().for_each_row([&](const Row& row) {
        for (std::size_t i = 0; row.number == 1 && i < row.cells.size(); ++i) { at[std::string{row[i]}] = i; }
        if (row[at.at("County")] != "MTL") { return; }
        barrels += std::strtod(std::string{row[at.at(row[at.at("Oil")] == "NULL" ? "Runs" : "Oil")]}.c_str(), nullptr);
    });
    return barrels;
}

using Owners = MethodTest;

TEST_F(Owners, NorthDakotaSplitsAtFortBertholdAndKeepsItsMonths) {
    NEEDS_SHARED_DATA();
    const auto workbooks = shared_files("data/wells/nd-monthly-2016", ".xlsx");
    std::vector<std::string> arguments{
        "--tribal", shared("data/boundaries/census-tribal-areas/cb_2021_us_aiannh_500k.shp"), "--wells"};
    arguments.insert(arguments.end(), workbooks.begin(), workbooks.end());
    const Outcome run = succeeds("run --year 2016 --grid WRAP12 --split-tribal -o out", arguments);
    EXPECT_THAT(run.out, ::testing::ContainsRegex("Fort Berthold[^0-9]*1,591"));
    EXPECT_GT(ff10_tons("out/tribal/nonpoint.csv"), 0);
    expect_parts_to_add_up("tons");
    expect_parts_to_add_up("on_grid");
    const MonthValues shares = smoke_shares("2310010200", "38061", true);
    EXPECT_NEAR(shares[1] / shares[6], mountrail_oil(workbooks.at(1)) / mountrail_oil(workbooks.at(6)), 2e-3);
}

TEST_F(Owners, ComeFromAColumnAndEachPartHasItsOwnWellsSurrogates) {
    write("wells.csv",
          "id,lon,lat,type,oil,owner\nA,-108.6,43.1,oil,365,Tribal\nB,-108.0,42.6,oil,730,BLM\n"
          "C,-108.0,42.6,oil,1095,fee\nD,-108.0,42.6,oil,1460,USFS\n");
    succeeds("run --wells wells.csv --year 2002 --grid WRAP12 --split-tribal -o out");
    for (const auto& [owner, barrels_a_day] :
         std::map<std::string, int>{{"tribal", 1}, {"BLM", 2}, {"private/state", 3}, {"Forest Service", 4}}) {
        EXPECT_CLOSE(tons("VOC", {{"owner", owner}, {"category", "oil_well_tanks"}}), 0.08 * barrels_a_day) << owner;
    }
    EXPECT_CLOSE(Csv{"out/summaries/by_owner.csv"}.sum("VOC", {{"tribal", "yes"}}), 0.18);
    expect_parts_to_add_up("on_grid");
    const Fractions tribal = fractions_in("out/tribal/WRAP12/AGPRO");
    for (const auto& [cell, fraction] : fractions_in("out/WRAP12/AGPRO")) {
        if (std::get<0>(cell) == 686) { EXPECT_EQ(tribal.contains(cell), fraction < 0.5); }
    }
}

TEST_F(Owners, ComeFromPolygons) {
    write("land.geojson",
          R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"agency": "BLM"},
        "geometry": {"type": "Polygon", "coordinates": [[[-109, 43], [-108.5, 43], [-108.5, 43.5], [-109, 43.5], [-109, 43]]]}}]})");
    estimate("id,lon,lat,type,oil\nA,-108.6,43.1,oil,365\nB,-108.0,42.6,oil,730\n",
             "--owners land.geojson --owner-id agency");
    EXPECT_CLOSE(tons("VOC", {{"owner", "BLM"}}), 0.18);
    EXPECT_EQ(open_tables("out/summaries/summary.xlsx").size(), 5U);
}

using Profiles = MethodTest;

TEST_F(Profiles, MonthsFollowProductionSpudsAndWinter) {
    write("months.csv", "id,date,oil,gas\nA,2002-01,100,10\nA,2002-02,300,10\nA,2002-07,600,10\n");
    estimate(
        "id,fips,type,depth,spud_date,completion_date\nA,56035,gas,5000,1990-01-01,1990-02-01\n"
        "DRY,56035,,5000,2002-03-05,2002-03-25\n",
        "months.csv " + case_file("[winter]\nmonths = [12, 1]\nheaters = 0.6\npumps = 0.9\n"));
    const MonthValues tanks = smoke_shares("2310030210", "56035");
    EXPECT_NEAR(tanks[0], 0.1, 1e-6);
    EXPECT_NEAR(tanks[1], 0.3, 1e-6);
    EXPECT_NEAR(tanks[6], 0.6, 1e-6);
    EXPECT_NEAR(smoke_shares("2310000220", "56035")[2], 1, 1e-6);
    EXPECT_NEAR(smoke_shares("2310021100", "56035")[11], 0.3, 1e-6);
    EXPECT_NEAR(smoke_shares("2310021300", "56035")[11], 31 / 365.0, 1e-6);  // devices are not pumps
    EXPECT_THAT(text_of("out/ATREF"), HasSubstr("0,0,,,,,0,WEEKLY,EVEN\n0,0,,,,,0,ALLDAY,EVEN\n"));
    EXPECT_EQ(comma_fields(data_lines("out/ATPRO_HOURLY").at(0)).size(), 25U);
}

TEST_F(Profiles, GsrefSplitsVocBetweenProcessAndFlareByCounty) {
    const std::string wells =
        "id,fips,type,gas,completion_date\nA,56035,gas,10,2002-01-01\nB,30071,gas,10,2002-01-01\n";
    estimate(wells, case_file("[speciation]\nprocess = 'GAS'\nflare = 'FLR'\nscc.2310021400.process = 'DEHY'\n"));
    // A third of a completion's VOC is left by the flare; in Montana all of it.
    EXPECT_THAT(data_lines("out/GSREF"),
                ::testing::IsSupersetOf(
                    {"2310021500,FLR,VOC,056035,,,,,,,,,0.333330", "2310021500,GAS,VOC,056035,,,,,,,,,0.666670",
                     "2310021500,FLR,VOC,030071,,,,,,,,,1.000000", "2310021400,DEHY,VOC,056035,,,,,,,,,1.000000"}));
    EXPECT_THAT(refusal("inventory --wells wells.csv --year 2002 -o out " + case_file("speciation.process = 'GAS'\n")),
                HasSubstr("has flare VOC, but no speciation profile"));
}

using InventoryProperty = MethodTest;

TEST_F(InventoryProperty, RowOrderIsIrrelevantAndEverySummaryHoldsAllTheTons) {
    std::mt19937 random{2002};
    const auto pick = [&](const std::vector<std::string>& words) { return words[random() % words.size()]; };
    std::vector<std::string> rows;
    for (int i = 0; i < 200; ++i) {
        rows.push_back(fmt::format("W{},{},{},{},{},{},{},{},{},{},2002-0{}-01,2002-0{}-15\n", i,
                                   pick({"56035", "56037", "35045", "30071"}), pick({"oil", "gas", "cbm", ""}),
                                   pick({"BLM", "tribal", ""}), pick({"Lance", "Dakota", ""}), pick({"N", "S"}),
                                   random() % 9000, random() % 90000, random() % 9000, 500 + random() % 9000,
                                   1 + random() % 4, 5 + random() % 5));
    }
    for (const std::string method : {"wrap-2002", "representative-well"}) {
        std::vector<Csv> results;
        for (int order = 0; order < 2; ++order) {
            std::shuffle(rows.begin(), rows.end(), random);
            estimate(
                std::accumulate(
                    rows.begin(), rows.end(),
                    std::string{"id,fips,type,owner,formation,field,oil,gas,water,depth,spud_date,completion_date\n"}),
                "--method " + method);
            results.emplace_back("out/nonpoint.csv");
        }
        ASSERT_EQ(results[0].rows.size(), results[1].rows.size());
        for (std::size_t i = 0; i < results[0].rows.size(); ++i) {
            EXPECT_CLOSE(std::stod(results[0].rows[i]["ann_value"]), std::stod(results[1].rows[i]["ann_value"]));
        }
        for (const std::string summary : {"state", "county", "category", "owner"}) {
            EXPECT_CLOSE(Csv{"out/summaries/by_" + summary + ".csv"}.sum("VOC"),
                         results[1].sum("ann_value", {{"poll", "VOC"}}));
        }
    }
}

}  // namespace
}  // namespace wellgrid
