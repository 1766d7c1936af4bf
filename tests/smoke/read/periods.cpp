// Inventories by month, day and hour, and NHAPEXCLUDE: by hand, and against SMOKE where it is on PATH.
#include "smoke/model_sets.hpp"

namespace wellgrid {
namespace {

class ByPeriod : public ModelSet {
protected:
    static constexpr const char* rigs = "38053,,,,,,2310000220";
    static constexpr const char* engine = "38053,,F1,U1,R1,P1,20200253";

    void SetUp() override {
        ModelSet::SetUp();
        allocate("--griddesc GRIDDESC --grid BAK36");
    }

    static void set_up(const std::string& settings) {
        write("set/smoke.sh", text_of("set/smoke.sh") + settings + '\n');
    }

    /// A row whose first value is `first`, and whose values go up by 1.
    static std::string row(const char* source, const char* code, int when, int count, int first = 1) {
        std::string text = fmt::format("US,{},{},,,,{},", source, code, when);
        for (int i = 0; i < count; ++i) { text += fmt::format(",{}", first + i); }
        return text + '\n';
    }

    static void give(const std::string& name, const std::string& rows) {
        const bool of_days = name.ends_with("DAY");
        write("set/" + name,
              fmt::format("#FORMAT=FF10_{}_{}\n#COUNTRY=US\n#YEAR=2016\n{}", of_days ? "DAILY" : "HOURLY",
                          name.starts_with("PT") ? "POINT" : "NONPOINT", rows));
        set_up(fmt::format("export {0}=$wellgrid_dir/{0}\nexport {1}_SPECIFIC_YN=Y", name, of_days ? "DAY" : "HOUR"));
    }

    /// The tons of one hour on the whole grid, or at all the stacks. In July, McKenzie's day begins at step 5.
    static double tons_in(const std::string& date, std::size_t step, const std::string& name,
                          const std::string& file = "emis") {
        succeeds("hourly set -o out --from " + date);
        const Netcdf day{fmt::format("out/{}_{}.nc", file, changed(changed(date, "-", ""), "-", ""))};
        const std::vector<double>& values = day.values.at(name);
        double sum = 0;
        for (std::size_t i = 0; i < values.size() / 25; ++i) { sum += values[step * values.size() / 25 + i]; }
        return sum * 3600 / grams_in_a_ton;
    }
};

TEST_F(ByPeriod, AnHourComesBeforeItsDayAndADayBeforeTheYear) {
    give("ARDAY", row(rigs, "CO", 7, 31));
    give("PTDAY", row(engine, "NOX", 7, 31));
    give("PTHOUR", row(engine, "NOX", 20160713, 24, 100));
    give("ARHOUR", row(rigs, "CO", 20160714, 24, 100));
    EXPECT_NEAR(tons_in("2016-07-13", 4, "CO"), 12.0 / 24, 1e-6);
    EXPECT_NEAR(tons_in("2016-07-13", 5, "CO"), 13.0 / 24, 1e-6);
    EXPECT_NEAR(tons_in("2016-07-14", 6, "CO"), 101, 1e-4);
    EXPECT_NEAR(tons_in("2016-07-13", 4, "NOX", "inln"), 12.0 / 24, 1e-6);
    EXPECT_NEAR(tons_in("2016-07-13", 7, "NOX", "inln"), 102, 1e-4);
    EXPECT_NEAR(tons_in("2016-08-01", 5, "NOX", "inln"), 1.0 / 24, 1e-6);
    write_day();
    EXPECT_NEAR(balance().sum("total", {{"pollutant", "CO"}, {"unit", "tons"}}), (5 * 12 + 19 * 13) / 24.0, 1e-5);
    NEEDS_SMOKE();
    for (const char* day : {"2016-07-01", "2016-07-14"}) { expect_same_day("set", "BAK36", day); }
}

TEST_F(ByPeriod, WhereSmokeMisreadsARowItGetsItsMeaningAndCheckTells) {
    give("ARDAY", row(rigs, "CO", 2, 29) + row(rigs, "CO", 7, 31, 0));
    EXPECT_NEAR(tons_in("2016-03-01", 0, "CO"), 29.0 / 24, 1e-6);
    EXPECT_THAT(succeeds("check set").out, HasSubstr("no value for 29 February"));
    set_up("export SMKINVEN_MONTH=7\nexport FILL_ANNUAL=Y");
    EXPECT_EQ(tons_in("2016-07-01", 12, "CO"), 0);
    EXPECT_THAT(succeeds("check set").out, testing::AllOf(HasSubstr("issue 136"), HasSubstr("1 March")));
}

TEST_F(ByPeriod, CodesOfOneNameAddUp) {
    write("set/INVTABLE", changed(text_of("set/INVTABLE"), "TOLUENE ", "BENZENE "));
    give("ARDAY", row("38053,,,,,,2310010200", "71432", 7, 31) + row("38053,,,,,,2310010200", "108883", 7, 31, 101));
    EXPECT_NEAR(tons_in("2016-07-13", 12, "BENZENE"), (13 + 113 + 0.05) / 24, 1e-5);
    EXPECT_THAT(succeeds("check set").out, HasSubstr("issue 131"));
}

TEST_F(ByPeriod, RowsThatSmokeDropsFailTheCheck) {
    give("ARDAY", row("38053,,,,,,2310099999", "CO", 7, 31) + row(rigs, "SO2", 7, 31));
    const Outcome outcome = wellgrid("check set");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::AllOf(testing::ContainsRegex("source is not in the annual[^\n]*496.0 t CO"),
                                            testing::ContainsRegex("pollutant is not in the annual[^\n]*496.0 t SO2")));
    EXPECT_THAT(succeeds("check set --env DAY_SPECIFIC_YN=N").out, HasSubstr("ARDAY is not read"));
}

TEST_F(ByPeriod, EachDayGetsItsOwnMonthsColumn) {
    write("set/nonpoint.csv",
          text_of("set/nonpoint.csv") + "US,38061,,,,2310010200,,CO,91,,,,,,,,,,,,0,29,62,0,0,0,0,0,0,0,0,0\n");
    set_up("export SMKINVEN_MONTH=2\nexport FILL_ANNUAL=Y");
    EXPECT_NEAR(tons_in("2016-02-29", 24, "CO"), 1.0 / 24, 1e-6);
    EXPECT_NEAR(tons_in("2016-03-01", 0, "CO"), 2.0 / 24, 1e-6);
    EXPECT_THAT(succeeds("check set").out, HasSubstr("only some of a source's rows have monthly values"));
    set_up("export FILL_ANNUAL=N\nexport SMK_AVEDAY_YN=Y");
    EXPECT_THAT(succeeds("check set").out, HasSubstr("365/366"));
    NEEDS_SMOKE();
    set_up("export FILL_ANNUAL=Y\nexport SMK_AVEDAY_YN=N");
    expect_same_day("set", "BAK36", "2016-02-29");
}

TEST_F(ByPeriod, ASourceThatNhapexcludeListsKeepsItsVoc) {
    make_set("cb6r5");
    write("set/GSREF", text_of("set/GSREF") + "0,0000,VOC\n");
    write("set/GSPRO", text_of("set/GSPRO") + "0000,VOC,UNR,1,1,1\n");
    write("set/excluded.txt", "/EXCLUDE/\n38061,2310010000\n38053,20200253,F2\n/END/\n");
    set_up("export NHAPEXCLUDE=$wellgrid_dir/excluded.txt\nexport SMK_PROCESS_HAPS=PARTIAL");
    write_day();
    EXPECT_NEAR(balance().sum("tons_written", {{"species", "UNR"}}), 5 + 0.2, 1e-5);
    EXPECT_EQ(balance().sum("total", {{"pollutant", "108883"}}), 0);  // it is no model species in this INVTABLE
    NEEDS_SMOKE();
    expect_same_day("set", "BAK36", "2016-07-13");
}

}  // namespace
}  // namespace wellgrid
