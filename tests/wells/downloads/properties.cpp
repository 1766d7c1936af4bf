// Seeded properties of reading, on generated wells. The expected totals are summed as the wells are made up.
#include <random>

#include "output/workbook.hpp"
#include "values/text.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

/// One well's report for one month.
struct MadeUpReport {
    std::string api;
    std::string lat;
    std::string lon;
    std::string type;
    std::string date;
    unsigned oil = 0;
    unsigned gas = 0;
};

class ReadingProperties : public Reading {
protected:
    static std::vector<MadeUpReport> made_up(unsigned seed) {
        std::mt19937 random{seed};
        const auto below = [&](unsigned end) { return static_cast<unsigned>(random() % end); };
        std::vector<MadeUpReport> reports;
        for (unsigned well = 0; well < 8; ++well) {
            MadeUpReport report{std::to_string(3305390001LL + well), fmt::format("47.{}", 700 + below(200)),
                                fmt::format("-103.{}", 200 + below(400)), below(2) == 0 ? "OIL" : "GAS"};
            for (int month = 1; month <= 12; ++month) {
                report.date = fmt::format("2016-{:02}", month);
                report.oil = 100 + below(9000);
                report.gas = 100 + below(9000);
                reports.push_back(report);
            }
        }
        std::shuffle(reports.begin(), reports.end(), random);
        return reports;
    }

    /// What `digest` must give.
    static std::string expected(const std::vector<MadeUpReport>& reports) {
        std::map<std::string, MadeUpReport> wells;
        for (const MadeUpReport& report : reports) {
            if (const auto [well, is_new] = wells.try_emplace(report.api, report); !is_new) {
                well->second.oil += report.oil;
                well->second.gas += report.gas;
            }
        }
        std::vector<std::string> lines;
        for (const auto& [api, well] : wells) {
            lines.push_back(fmt::format("{} 38053 {} {} {} 0", api, lower(well.type), well.oil, well.gas));
        }
        return join(lines, "\n");
    }

    /// `row` takes the API number, latitude, longitude, type, date, oil and gas, in that order.
    static std::string lines(const std::vector<MadeUpReport>& reports, std::string_view row) {
        std::string text;
        for (const MadeUpReport& r : reports) {
            text += fmt::format(fmt::runtime(row), r.api, r.lat, r.lon, r.type, r.date, r.oil, r.gas);
        }
        return text;
    }
    static std::string as_csv(const std::vector<MadeUpReport>& reports) {
        return "api,lat,lon,type,date,oil,gas\n" + lines(reports, "{},{},{},{},{},{},{}\n");
    }
    static std::string as_xml(const std::vector<MadeUpReport>& reports) {
        return "<wells>" +
               lines(reports,
                     "<well><api>{}</api><at><lat>{}</lat><lon>{}</lon></at><type>{}</type><months><month>"
                     "<date>{}</date><oil>{}</oil><gas>{}</gas></month></months></well>\n") +
               "</wells>\n";
    }
    static std::string as_workbook(const std::vector<MadeUpReport>& reports) {
        std::vector<SummaryRow> rows;
        for (const MadeUpReport& r : reports) {
            rows.push_back({{r.api, r.lat, r.lon, r.type, r.date}, {1.0 * r.oil, 1.0 * r.gas}});
        }
        const Sheet sheet{"Wells",
                          "Production",
                          {{"api", 9}, {"lat", 9}, {"lon", 9}, {"type", 9}, {"date", 9}},
                          {"oil", "gas"},
                          rows};
        EXPECT_TRUE(write_workbook("wells.xlsx", {sheet}));
        return "wells.xlsx";
    }

    /// Whether the reading is refused, has a finding that a run prints, or gives the wells of the whole input.
    static bool is_whole_or_told(const std::string& file, const std::string& whole) {
        WellSet wells;
        if (!error_of([&] { wells = read({file}); }).empty()) { return true; }
        return digest(wells) == whole || std::ranges::any_of(wells.findings, [](const Finding& finding) {
                   return finding.kind->notice != Notice::routine;
               });
    }
};

TEST_F(ReadingProperties, TheSameWellsGiveTheSameTonsInEveryFormat) {
    write("layout.toml", R"(version = 1
files = "*.dat"
[field]
api = { start = 1, length = 10 }
lat = { start = 11, length = 6 }
lon = { start = 17, length = 8 }
type = { start = 25, length = 3 }
date = { start = 28, length = 7 }
oil = { start = 35, length = 6 }
gas = { start = 41, length = 6 }
)");
    const auto inventory_of = [](const std::string& file) {
        succeeds("inventory --year 2016 --method national-2020 --layout layout.toml --force -o out --wells " + file);
        return text_of("out/summaries/by_category.csv");
    };
    for (const unsigned seed : {1U, 2U}) {
        const auto reports = made_up(seed);
        EXPECT_EQ(digest(read_text(as_csv(reports))), expected(reports));
        const std::string tons = inventory_of("wells.csv");
        ASSERT_THAT(tons, HasSubstr("oil_well_tanks"));
        EXPECT_EQ(inventory_of(as_workbook(reports)), tons);
        EXPECT_EQ(inventory_of(write("wells.xml", as_xml(reports))), tons);
        EXPECT_EQ(inventory_of(write("wells.dat", lines(reports, "{}{}{}{}{}{:06}{:06}\n"))), tons);
    }
}

TEST_F(ReadingProperties, AnUnrelatedColumnTableOrFileChangesNothing) {
    const std::vector<std::pair<const char*, const char*>> columns{
        {"Company", "Big Oil and Gas"}, {"Oil Price", "43.5"},   {"Casing Size", "5.5"},     {"Cum Gas", "999999"},
        {"Permit Date", "2009-04-01"},  {"Section", "14"},       {"Elevation", "2270"},      {"Gas Gravity", "0.8"},
        {"Remarks", "water hauled"},    {"Days Produced", "30"}, {"Last Update", "2021-02"}, {"Township", "150N"}};
    const std::vector<std::string> tables{"operator,city,phone\nBig Oil,Williston,5550100\n",
                                          "code,meaning\nOIL,an oil well\nGAS,a gas well\n",
                                          "api,casing size,grade\n3305390001,5.5,J55\n3305390001,9.6,J55\n",
                                          "api,top,member\n3305390002,9100,Upper\n3305390002,9300,Lower\n"};
    std::mt19937 random{3};
    for (unsigned round = 0; round < 12; ++round) {
        const auto reports = made_up(round);
        std::vector<std::pair<std::string, std::string>> all{{"api", "{0}"},  {"lat", "{1}"},  {"lon", "{2}"},
                                                             {"type", "{3}"}, {"date", "{4}"}, {"oil", "{5}"},
                                                             {"gas", "{6}"}};
        std::sample(columns.begin(), columns.end(), std::back_inserter(all), 4, random);
        std::shuffle(all.begin(), all.end(), random);
        std::vector<std::string> names;
        std::vector<std::string> cells;
        for (const auto& [name, cell] : all) {
            names.push_back(name);
            cells.push_back(cell);
        }
        const std::string folder = "in" + std::to_string(round);
        write(folder + "/wells.csv", join(names, ",") + '\n' + lines(reports, join(cells, ",") + '\n'));
        write(folder + "/another.csv", tables[round % tables.size()]);
        write(folder + "/notes.txt", "Oil and gas production, as reported.\n");
        EXPECT_EQ(digest(read({folder})), expected(reports)) << join(names) << '\n' << tables[round % tables.size()];
    }
}

TEST_F(ReadingProperties, AFileThatIsCutAnywhereGivesTheSameOrIsToldOf) {
    const auto reports = made_up(4);
    write("wells.csv", as_csv(reports));
    must_run("gzip -k wells.csv; zip -q wells.zip wells.csv");
    std::mt19937 random{4};
    for (const std::string& file : {write("wells.xml", as_xml(reports)), as_workbook(reports),
                                    std::string{"wells.csv.gz"}, std::string{"wells.zip"}}) {
        const std::string bytes = text_of(file);
        for (int round = 0; round < 25; ++round) {
            const std::size_t kept = random() % bytes.size();
            EXPECT_TRUE(is_whole_or_told(write("cut_" + file, bytes.substr(0, kept)), expected(reports)))
                << file << kept;
        }
    }
}

// Plain text has no mark of its end. What shows is a last line that is cut, or months that are missing.
TEST_F(ReadingProperties, TextThatIsCutWithinALineIsToldOf) {
    const auto reports = made_up(5);
    const std::string text = as_csv(reports);
    for (std::size_t kept = text.rfind('\n', text.size() - 2) + 2; kept <= text.rfind(','); ++kept) {
        EXPECT_TRUE(is_whole_or_told(write("cut.csv", text.substr(0, kept)), expected(reports))) << text.substr(kept);
    }
}

TEST_F(ReadingProperties, ADeletedMonthOrTableIsToldOf) {
    const auto reports = made_up(6);
    std::string wells = "api,lat,lon,type\n" + lines(reports, "{},{},{},{}\n");
    write("whole/wells.csv", wells);
    for (int month = 1; month <= 12; ++month) {
        std::vector<MadeUpReport> own;
        std::copy_if(reports.begin(), reports.end(), std::back_inserter(own),
                     [&](const MadeUpReport& report) { return report.date == fmt::format("2016-{:02}", month); });
        write(fmt::format("whole/m{}.csv", month), "api,date,oil,gas\n" + lines(own, "{0},{4},{5},{6}\n"));
    }
    EXPECT_EQ(digest(read({"whole"})), expected(reports));
    for (const auto& [name, text] : files_in("whole")) {
        std::filesystem::remove("whole/" + name);
        EXPECT_TRUE(is_whole_or_told("whole", expected(reports))) << name;
        write("whole/" + name, text);
    }
}

}  // namespace
}  // namespace wellgrid
