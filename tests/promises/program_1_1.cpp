// The command lines of release 1.1, and synthetic files that it read and wrote. Those in stored-1.1 are never edited.
#include <sstream>

#include "support/harness.hpp"

namespace wellgrid {
namespace {

class Program11 : public InScratch {
protected:
    void SetUp() override {
        InScratch::SetUp();
        for (const auto& [name, text] : files_in(in_checkout("tests/promises/stored-1.1"))) { write(name, text); }
    }

    /// Release 1.1 gave each oil well 40,560 hp-hr of compression, and filed it as artificial lift. These factors undo
    /// that correction, so that all else is still held to the stored results.
    static void run_again() {
        succeeds("run case.toml -o again --factors factors.toml --factors " +
                 write("uncorrected.toml",
                       "version = 1\noil_well_compressors = { scc = '2310011600', engines = 1, work = 40560 }\n"
                       "oil_well_compressors_controlled.scc = '2310011600'\n"));
    }

    /// Each stored row's amounts are those of the rows that have its keys now.
    static void expect_stored_rows(const Csv& stored, const Csv& now, const std::vector<std::string>& keys,
                                   const std::vector<std::string>& amounts) {
        ASSERT_FALSE(stored.rows.empty());
        for (const Cells& row : stored.rows) {
            Cells key;
            for (const auto& column : keys) { key[column] = row.at(column); }
            for (const auto& column : amounts) {
                EXPECT_NEAR(now.sum(column, key), stored.sum(column, key), 1e-7 * stored.sum(column, key)) << column;
            }
        }
    }
};

TEST_F(Program11, EveryCommandKeepsItsFlags) {
    std::istringstream lines{text_of("flags.txt")};
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words{line};
        std::string word;
        words >> word;
        const std::string help = succeeds(word + " --help").out;
        while (words >> word) { EXPECT_THAT(help, HasSubstr("  " + word + " ")); }
    }
}

TEST_F(Program11, ItsCaseLayoutAndFactorFilesGiveItsResults) {
    succeeds("run case.toml -o again");
    succeeds("diff results again");
    run_again();
    expect_stored_rows(Csv{"results/ledger.csv"}, Csv{"again/ledger.csv"}, {"grid", "county", "scc", "pollutant"},
                       {"tons", "on_grid", "off_grid", "gap_filled"});
    EXPECT_EQ(text_of("again/HOLIDAYS"), text_of("holidays.txt"));
}

TEST_F(Program11, ItsOutputFolderAndItsCaseGiveItsHours) {
    run_again();
    for (const std::string set : {"results", "again"}) {
        succeeds("hourly " + set + " --counties counties.csv --from 2020-07-13 -o from-" + set);
        expect_stored_rows(Csv{"balance.csv"}, Csv{"from-" + set + "/balance_20200713_20200713.csv"},
                           {"pollutant", "species", "unit"}, {"surface", "no_profile"});
    }
}

TEST_F(Program11, ItsOutputFolderIsCheckedAndReplaced) {
    succeeds("check results --counties counties.csv");
    succeeds("forecast --inventory results/nonpoint.csv --year 2030 -o future");
    write("results/notes.txt", "mine");
    succeeds("surrogates case.toml -o results");
    EXPECT_FALSE(std::filesystem::exists("results/GSPRO"));
    EXPECT_EQ(text_of("results/notes.txt"), "mine");
}

}  // namespace
}  // namespace wellgrid
