// Each member, table and row is used, or is named with the reason.
#include <random>

#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class AccountedFor : public Reading {
protected:
    static constexpr const char* one_well = "api,lat,lon,oil\n3305390001,47.8,-103.4,10\n";

    static double oil_of(const WellSet& wells) {
        double oil = 0;
        for (const Well& well : wells.wells) { oil += well.produced.oil; }
        return oil;
    }
    static std::string refusal_of(const std::string& file) {
        return error_of([&] { read({file}); });
    }
};

TEST_F(AccountedFor, EveryMemberOfAFolderIsReadOrNamed) {
    write("in/a.csv", one_well);
    write("in/b.out", "api,lat,lon,oil\n3305390002,47.9,-103.4,5\n");
    write("in/c.csv", "");
    write("in/d.csv.bz2", "BZh91AY&SY....");
    write("in/README.md", "These are wells.\n");
    write("in/a.csv.bak", one_well);
    write("in/metadata.json", R"({"title": "wells"})");
    const WellSet wells = read({"in"});
    EXPECT_EQ(oil_of(wells), 15);
    std::map<std::string, Notice> named;
    for (const Finding& finding : findings_of(wells, "table not read")) {
        named[finding.place.file] = finding.kind->notice;
    }
    EXPECT_EQ(named, (std::map<std::string, Notice>{{"in/c.csv", Notice::warned},
                                                    {"in/d.csv.bz2", Notice::warned},
                                                    {"in/README.md", Notice::routine},
                                                    {"in/a.csv.bak", Notice::routine},
                                                    {"in/metadata.json", Notice::routine}}));
}

TEST_F(AccountedFor, AnEarlierRunsResultsAreNoInput) {
    write("in/a.csv", one_well);
    const std::string job = "inventory --wells in --year 2016 -o in/results --force";
    const std::string first = succeeds(job).out;
    EXPECT_EQ(succeeds(job).out, first);
}

TEST_F(AccountedFor, AZipIsDamagedOnlyIfItsChecksumSaysSo) {
    write("a.csv", one_well);
    write("b.csv", "api,lat,lon,oil\n3305390002,47.9,-103.4,5\n");
    must_run("zip -q0 stored.zip a.csv b.csv && cp stored.zip 'a}b.zip' && zip -qP secret locked.zip a.csv");
    EXPECT_EQ(oil_of(read({"a}b.zip"})), 15);
    EXPECT_THAT(refusal_of("locked.zip"), HasSubstr("it has a password"));
    const std::string bytes = text_of("stored.zip");
    EXPECT_THAT(refusal_of(write("changed.zip", changed(bytes, ",10\n", ",90\n"))), HasSubstr("checksum"));
    EXPECT_THAT(refusal_of(write("twice.zip", changed(changed(bytes, "b.csv", "a.csv"), "b.csv", "a.csv"))),
                HasSubstr("two different files named \"a.csv\""));
}

TEST_F(AccountedFor, FilesAreCountedOverTheWholeInput) {
    must_run(
        "for i in $(seq 40); do : > $i.csv; done; zip -q inner.zip *.csv; mkdir a b\n"
        "for i in $(seq 40); do cp inner.zip a/$i.zip; done; zip -qj0 middle.zip a/*\n"
        "for i in $(seq 40); do cp middle.zip b/$i.zip; done");
    EXPECT_THAT(refusal_of("b"), HasSubstr("with the archives in it"));
}

TEST_F(AccountedFor, AStateWhoseProductionIsAllOfOtherYearsIsSetAside) {
    const std::string header = "api,lat,lon,date,oil\n";
    const std::string montana = header + "2508390001,47.8,-104.6,2016,10\n";
    const std::string dakota = header + "3305390001,47.8,-103.4,2017,90\n";
    const std::string what = "state with production of other years only";
    const Findings found = findings_of(read_both(montana, dakota), what);
    ASSERT_EQ(found.size(), 1);
    EXPECT_EQ(found.front().well, "ND");
    EXPECT_EQ(found.front().action, Action::set_aside);
    EXPECT_TRUE(findings_of(read_both(montana + "3305390002,47.8,-103.4,2016,1\n", dakota), what).empty());
}

TEST_F(AccountedFor, MonthsWithoutFlaringAreNamed) {
    EXPECT_THAT(reasons(read_both("api,lat,lon,date,gas\n3305390001,47.8,-103.4,2016-01,10\n",
                                  "api,date,gas,flared\n3305390001,2016-02,10,3\n"),
                        "months with no flared gas"),
                HasSubstr("none in January 2016"));
}

TEST_F(AccountedFor, WhatOnlyTheCoarserTableHasIsKept) {
    write("in/leases.csv", "lease,year,oil,gas,flared\n7001,2016,20,400,100\n");
    write("in/wells.csv",
          "api,lease,lat,lon,year,oil,gas\n2508390001,7001,47.8,-104.6,2016,10,100\n"
          "2508390002,7001,47.81,-104.6,2016,10,300\n");
    const WellSet wells = read({"in"});
    EXPECT_EQ(oil_of(wells), 20);
    EXPECT_NEAR(well_in(wells, "2508390001").flared, 25, 1e-9);
    EXPECT_NEAR(well_in(wells, "2508390002").flared, 75, 1e-9);
}

TEST_F(AccountedFor, AWellsOwnTotalCountsOnceAndAloneItCounts) {
    const WellSet wells = read_text(
        "api,lat,lon,formation,oil\n3305390001,47.8,-103.4,Bakken,6\n3305390001,47.8,-103.4,Total,10\n"
        "3305390001,47.8,-103.4,Three Forks,4\n3305390002,47.8,-103.5,All pools,7\n");
    EXPECT_EQ(digest(wells), "3305390001 38053 unstated 10 0 0\n3305390002 38053 unstated 7 0 0");
}

TEST_F(AccountedFor, AFileGivenTwiceIsOneFindingAndUnlikeRowsAreNone) {
    constexpr int count = 150'000;  // with 16 bits, two or three of these pairs were alike by chance
    std::string text = "id,lat,lon,reporter,oil\n";
    for (int row = 0; row < 2 * count; ++row) { text += fmt::format("W{},47.8,-103.4,R{},1\n", row / 2, row); }
    const WellSet wells = read_both(text, text);
    EXPECT_EQ(oil_of(wells), 2 * count);
    ASSERT_EQ(findings_of(wells, "repeated row").size(), 1);
    EXPECT_EQ(findings_of(wells, "repeated row").front().volumes.oil, 2 * count);
}

TEST_F(AccountedFor, WellsThatStandUnderTwoKeysAreDoubted) {
    EXPECT_EQ(
        findings_of(read_both(one_well, "id,lat,lon,spud_date\nA1,47.8,-103.4,2016-01-05\n"), "wells under two keys")
            .size(),
        1);
}

/// Each state numbers its leases and its wells from 1.
TEST_F(AccountedFor, StatesTogetherAreTheSumOfEachAloneInAnyOrderAndContainer) {
    struct State {
        const char* name;
        const char* api;
        const char* position;
    };
    std::mt19937 random{25};
    std::vector<std::string> files;
    std::map<Fips, double> alone;
    const auto add_by_county = [](const WellSet& wells, std::map<Fips, double>& oil) {
        for (const Well& well : wells.wells) { oil[well.county] += well.produced.oil; }
    };
    for (const auto& [name, api, position] :
         {State{"KS", "15051", "38.91,-99.31"}, {"ND", "33053", "47.8,-103.4"}, {"MT", "25083", "47.8,-104.6"}}) {
        std::string leases = "state,lease,year,oil\n";
        std::string links = "api,lease,lat,lon\n";
        std::string by_id = "state,id,lat,lon,year,oil\n";
        for (int number = 1; number <= 4; ++number) {
            leases += fmt::format("{},{},2016,{}\n", name, number, 600 * (1 + random() % 50));
            for (auto well = 1 + random() % 3; well > 0; --well) {
                links += fmt::format("{}900{}{},{},{}\n", api, number, well, number, position);
            }
            by_id += fmt::format("{},W{},{},2016,{}\n", name, number, position, 1 + random() % 50);
        }
        const std::vector own{write(fmt::format("in/{}_leases.csv", name), leases),
                              write(fmt::format("in/{}_links.csv", name), links),
                              write(fmt::format("in/{}_others.csv", name), by_id)};
        add_by_county(read(own), alone);
        files.insert(files.end(), own.begin(), own.end());
    }
    must_run("zip -qj all.zip in/*");
    std::vector<std::vector<std::string>> ways{{"in"}, {"all.zip"}};
    for (int order = 0; order < 3; ++order) {
        std::shuffle(files.begin(), files.end(), random);
        ways.push_back(files);
    }
    for (const auto& way : ways) {
        std::map<Fips, double> together;
        add_by_county(read(way), together);
        EXPECT_EQ(together, alone) << way.front();
    }
}

TEST_F(AccountedFor, ATableRestatesOnlyOneThatSharesItsKeys) {
    write("in/ks_leases.csv", "state,lease,year,oil\nKS,1001,2016,6\n");
    write("in/ks_wells.csv", "lease,api,lat,lon\n1001,1505190001,38.91,-99.31\n");
    write("in/nd.csv", "api,lease,lat,lon,year,oil\n3305390001,1001,47.8,-103.4,2016,90\n");
    EXPECT_EQ(digest(read({"in"})), "1505190001 20051 unstated 6 0 0\n3305390001 38053 unstated 90 0 0");
}

TEST_F(AccountedFor, TheSameWellsAreTheSameAsTextAndAsNestedXml) {
    std::mt19937 random{7};
    std::string text = "api,lat,lon,date,oil\n";
    std::string xml = "<report><wells>";
    for (int well = 0; well < 30; ++well) {
        const std::string api = std::to_string(3305390001LL + well);
        std::string months;
        text += api + ",47.8,-103.4,,\n";
        for (auto month = random() % 5; month > 0; --month) {
            const auto oil = 1 + random() % 900;
            text += fmt::format("{},47.8,-103.4,2016-0{},{}\n", api, month, oil);
            months += fmt::format("<month><date>2016-0{}</date><oil>{}</oil></month>", month, oil);
        }
        std::vector<std::string> parts{"<api>" + api + "</api>",
                                       "<location><lat>47.8</lat><lon>-103.4</lon></location>",
                                       "<months>" + months + "</months>",
                                       "<injection><month><date>2016-09</date><oil>5000</oil></month></injection>"};
        parts.insert(parts.end(), 6, "<casing><size>5</size><grade>J55</grade></casing>");
        std::shuffle(parts.begin(), parts.end(), random);
        xml += "<well>";
        for (const std::string& part : parts) { xml += part; }
        xml += "</well>";
    }
    const WellSet from_xml = read({write("wells.xml", xml + "</wells></report>")});
    EXPECT_EQ(digest(from_xml), digest(read_text(text)));
    EXPECT_THAT(reasons(from_xml, "other elements with volumes"), HasSubstr("<injection> elements are not taken"));
}

TEST_F(AccountedFor, AVolumeThatXmlStatesOnceCountsOnce) {
    const std::string well = "<wells><well><api>3305390001</api><lat>47.8</lat><lon>-103.4</lon><oil>10</oil>";
    const std::string casing = "<casing><size>5</size><grade>J55</grade></casing>";
    EXPECT_EQ(oil_of(read({write("a.xml", well + casing + casing + "</well></wells>")})), 10);
    write("b.xml",
          well + "<m><date>2016-01</date><gas>1</gas></m><m><date>2016-02</date><gas>2</gas></m></well></wells>");
    EXPECT_THAT(refusal_of("b.xml"), HasSubstr("<well> states \"oil\" once"));
    EXPECT_EQ(well_in(read({"b.xml"}, {.columns = {{"oil", {""}}}}), "3305390001").produced.gas, 3);
}

TEST_F(AccountedFor, FixedWidthKeepsEachWellsRowsAndNoticesACut) {
    write("layout.toml", R"(version = 1
row = "PROD"
[field]
api = { record = "WELL", start = 5, length = 10 }
date = { record = "PROD", start = 5, length = 6 }
oil = { record = "PROD", start = 11, length = 4 }
)");
    const std::string text = "WELL3305390001\nPROD2016010010\nWELL3306190001\nPROD2016010200\nPROD2016023000";
    const std::string job = "inventory --wells prod.dat --layout layout.toml --year 2016 -o out --force";
    write("prod.dat", text);
    succeeds(job);
    const Csv counties{"out/summaries/by_county.csv"};
    const double whole = counties.sum("VOC", {{"county", "38061"}});
    EXPECT_GT(whole, 5 * counties.sum("VOC", {{"county", "38053"}}));
    for (std::size_t cut = 1; cut < 8; ++cut) {
        write("prod.dat", text.substr(0, text.size() - cut));
        EXPECT_THAT(refusal(job), HasSubstr("cut short")) << cut;
    }
}

TEST_F(AccountedFor, RowsThatDifferInAnyCellAreNoRepeatsAndAreDoubted) {
    const std::string first = "api,lat,lon,type,spud,casing,oil\n3305390001,47.8,-103.4,OIL,2001-01-01,5,10\n";
    EXPECT_EQ(oil_of(read_text(first + "3305390001,47.80,-103.4,oil,2001-01-01,5,10\n")), 10);
    for (const char* second : {"47.9,-103.4,OIL,2001-01-01,5", "47.8,-103.4,GAS,2001-01-01,5",
                               "47.8,-103.4,OIL,2003-01-01,5", "47.8,-103.4,OIL,2001-01-01,9"}) {
        const WellSet wells = read_text(first + fmt::format("3305390001,{0},10\n3305390001,{0},10\n", second));
        EXPECT_EQ(oil_of(wells), 20) << second;
        const Findings doubts = findings_of(wells, "same volumes in unlike rows");
        ASSERT_EQ(doubts.size(), 1U) << second;
        EXPECT_EQ(doubts[0].kind->notice, Notice::warned);
        EXPECT_EQ(doubts[0].volumes.oil, 10);
    }
}

TEST_F(AccountedFor, WhatMayHoldProductionAndIsNotReadFailsAStrictRun) {
    const std::string job = "inventory --year 2016 --force -o out --strict --wells in";
    write("in/a.csv", one_well);
    succeeds(job);
    write("in/b.csv.bz2", "BZh91AY&SY....");
    EXPECT_THAT(refusal(job), HasSubstr("b.csv.bz2"));
    std::filesystem::remove("in/b.csv.bz2");
    write("in/a.csv", "api,lat,lon,oil,GasSold\n3305390001,47.8,-103.4,10,7\n");
    EXPECT_THAT(refusal(job), HasSubstr("GasSold"));
    succeeds(job + " --column gas=GasSold");
    succeeds(job + " --column gas=");
}

TEST_F(AccountedFor, EachAssumptionHasItsShare) {
    std::string text =
        "api,lat,lon,type,direction,completion_date,date,oil,gas,flared\n"
        "3305390009,47.8,-103.4,,H,2016-02-01,,,,\n";
    for (int month = 1; month <= 12; ++month) {
        for (const char* well : {"1,47.8,-103.4,OIL,Vertical", "2,47.8,-103.5,OIL,Unknown", "3,47.7,-103.4,OIL,H"}) {
            text += fmt::format("330539000{},2016-01-01,2016-{:02},100,100,{}\n", well, month, month <= 9 ? "5" : "");
        }
    }
    write("wells.csv", text);
    const std::string said = succeeds("inventory --year 2016 --method national-2020 -o out --wells wells.csv").out;
    EXPECT_THAT(said, HasSubstr("25 % of the gas: its months have no flared gas"));
    EXPECT_THAT(said, HasSubstr("25 % of the completions: neither a type nor volumes class 1 new well"));
    EXPECT_THAT(said, HasSubstr("the direction of 1 new well is unknown"));
}

TEST_F(AccountedFor, AMissingDriverIsNamed) {
    write("wells.xls", std::string{"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"} + std::string(600, '\0'));
    EXPECT_THAT(shell("GDAL_SKIP=XLS $WELLGRID inspect wells.xls").err, HasSubstr("needs GDAL's XLS driver"));
}

TEST_F(AccountedFor, ALeasesNumberBelongsToItsDistrict) {
    const WellSet wells =
        read_both("API,District,Lease No,Well Status\n4200300001,08,77,Active\n4225500002,02,77,Plugged\n",
                  "District,Lease No,Year,Oil\n8,77,2016,900\n2,77,2016,10\n");
    EXPECT_EQ(digest(wells), "4200300001 48003 unstated 900 0 0 ?\n4225500002 48255 unstated 10 0 0 ?");
    EXPECT_EQ(findings_of(wells, "status with no date").size(), 1U);
}

TEST_F(AccountedFor, AReadmeBesideArchivesIsPassedOverAndTheirYearIsHeeded) {
    write("p.csv", "api^oil\n3305390001^10\n");
    write("in/README.txt", "These are the files of 2015, as downloaded.\n");
    must_run("zip -q in/prod2015.zip p.csv");
    const WellSet wells = read({"in"});
    EXPECT_EQ(oil_of(wells), 10);
    EXPECT_THAT(reasons(wells, "period not read"), HasSubstr("2015"));
    EXPECT_THAT(succeeds("inspect p.csv").out, HasSubstr("separated by \"^\""));
}

TEST_F(AccountedFor, AShiftedLineOfFixedWidthIsRefused) {
    write("layout.toml", "version = 1\n[field]\napi = { start = 1, length = 10 }\noil = { start = 11, length = 6 }\n");
    write("prod.dat", "3305390001  1000\n3305390002    500\n");
    EXPECT_THAT(refusal("inspect prod.dat --layout layout.toml"), HasSubstr("runs on beyond \"oil\""));
}

}  // namespace
}  // namespace wellgrid
