// The command lines of release 1.0, and synthetic files that it read and wrote. Those in stored-1.0 are never edited.
#include <sstream>

#include "support/harness.hpp"

namespace wellgrid {
namespace {

class Program10 : public InScratch {
protected:
    void SetUp() override {
        InScratch::SetUp();
        for (const auto& [name, text] : files_in(in_checkout("tests/promises/stored-1.0"))) { write(name, text); }
    }
};

TEST_F(Program10, EveryCommandKeepsItsFlags) {
    std::istringstream words{text_of("flags.txt")};
    std::string help;
    for (std::string word; words >> word;) {
        if (word.starts_with("--")) {
            EXPECT_THAT(help, HasSubstr("  " + word + " "));
        } else {
            help = succeeds(word + " --help").out;
        }
    }
}

TEST_F(Program10, ItsCaseLayoutFactorAndSetFilesGiveItsResults) {
    succeeds("run case.toml -o again");
    succeeds("diff results again");
    const Csv stored{"results/ledger.csv"};
    const Csv now{"again/ledger.csv"};
    ASSERT_FALSE(stored.rows.empty());
    for (const Cells& row : stored.rows) {
        const Cells key{{"grid", row.at("grid")},
                        {"county", row.at("county")},
                        {"scc", row.at("scc")},
                        {"pollutant", row.at("pollutant")}};
        for (const char* column : {"tons", "on_grid", "off_grid", "gap_filled"}) {
            EXPECT_NEAR(now.sum(column, key), stored.sum(column, key), 1e-8);
        }
    }
}

TEST_F(Program10, ItsOutputFolderIsCheckedAndReplaced) {
    succeeds("check results --counties counties.csv");
    succeeds("forecast --inventory results/nonpoint.csv --year 2030 -o future");
    write("results/notes.txt", "mine");
    succeeds("inventory case.toml -o results");
    EXPECT_FALSE(std::filesystem::exists("results/G/AGPRO"));
    EXPECT_EQ(text_of("results/notes.txt"), "mine");
}

TEST_F(Program10, FilesOfALaterReleaseAreRefusedAndLeftAlone) {
    write("results/manifest.json", changed(text_of("results/manifest.json"), "\"format\": 1", "\"format\": 1000"));
    const auto before = files_in("results");
    EXPECT_THAT(refusal("inventory case.toml --force -o results"), HasSubstr("later release"));
    EXPECT_TRUE(files_in("results") == before);
    EXPECT_THAT(refusal("run -o out " + write("later.toml", "version = 1000\n")), HasSubstr("version"));
}

}  // namespace
}  // namespace wellgrid
