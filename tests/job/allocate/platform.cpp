// Joining a platform changes only the counties that have wells.
#include "job/allocate/fixture.hpp"

namespace wellgrid {
namespace {

/// A synthetic platform on 12US1 that uses two of our codes, and has surrogates for a part of Saskatchewan.
class JoiningAPlatform : public Allocating {
protected:
    static constexpr const char* joining = "--add-to-srgdesc platform/SRGDESC --add-to-agref platform/AGREF ";

    void SetUp() override {
        Allocating::SetUp();
        const std::string grid =
            "#GRID 12US1 -2556000 -1728000 12000 12000 459 299 1 LAMBERT meters 33 45 -97 -97 40\n";
        write("platform/USA_100.txt", grid + "100 38053 170 217 1\n100 38101 185 221 1\n");
        write("platform/USA_694.txt", grid + "694 38053 172 217 1\n694 38101 184 222 0.75\n694 38101 185 222 0.25\n");
        write("platform/CAN_695.txt", grid + "695 147001 176 230 1\n");
        write(
            "platform/SRGDESC",
            grid + "USA,100,\"Population\",USA_100.txt\nUSA,694,\"Oil\",USA_694.txt\nCANADA,695,\"Oil\",CAN_695.txt\n");
        write("platform/AGREF",
              "0;0;100\n0;2310010200;694\n38053;2310010200;694 ! the county's own row\n147000;2310010200;695\n");
        write("np.csv",
              header() + row("US,38053,", "2310010200", "VOC", "400") + row("US,38053,", "2104006000", "CO", "9") +
                  row("US,38101,", "2310010200", "VOC", "36") + row("US,38101,", "2310010100", "NOX", "5") +
                  row("CA,47001,", "2310010200", "VOC", "90", "90") + row("CA,48001,", "2310010200", "VOC", "2"));
    }

    static TonsByCell expected_voc() {
        return {{west_oil, 100}, {tribal_oil, 300}, {{184, 222}, 27}, {{185, 222}, 9}, {{176, 230}, 90}};
    }

    /// joined/: the set with the merged files in place of its own, as a user's platform would have them.
    static void write_joined_set() {
        ASSERT_EQ(shell("cp -r out joined && cp platform/*.txt joined/12US1 && cd joined && mv AGREF_MERGED AGREF && "
                        "mv 12US1/SRGDESC_MERGED 12US1/SRGDESC")
                      .status,
                  0);
    }
};

TEST_F(JoiningAPlatform, CountiesWithoutWellsAndOtherCountriesTakeItsSurrogates) {
    const Outcome outcome = allocate(joining);
    EXPECT_THAT(outcome.out, testing::ContainsRegex("platform's surrogates +5.00 +126.0 +9.00"));
    EXPECT_THAT(outcome.err, HasSubstr("CANADA are SET ASIDE (2.0 t VOC)"));
    write_joined_set();
    for (const char* set : {"out", "joined"}) {
        expect_cells(cells_of(set, "VOC"), expected_voc());
        expect_cells(cells_of(set, "CO"), {{{170, 217}, 9}});
        expect_cells(cells_of(set, "NOX"), {{{185, 221}, 5}});
    }
    const std::string agref = text_of("joined/AGREF");
    EXPECT_THAT(agref, HasSubstr("# replaced below: 38053;2310010200;694"));
    EXPECT_THAT(agref.substr(agref.find("# region;SCC")),
                testing::MatchesRegex("(#[^\n]*\n)*038053;2310010200;10694\n"));
}

TEST_F(JoiningAPlatform, ANestSplitsItsCellsByArea) {
    write("case.toml",
          "version = 1\n[[define_grid]]\nname = \"NEST\"\nparent = \"12US1\"\nfirst = [184, 222]\ncolumns = 1\nrows = "
          "1\nrefine = 3\n");
    const Outcome outcome =
        succeeds(std::string{"allocate case.toml --inventory np.csv --wells wells.csv -o out "} + joining);
    EXPECT_THAT(outcome.err, HasSubstr("no SRGDESC_MERGED"));
    const TonsByCell cells = cells_of("out", "VOC", "NEST");
    ASSERT_EQ(cells.size(), 9U);
    for (const auto& [cell, tons] : cells) { EXPECT_NEAR(tons, 3, 1e-6); }
}

TEST_F(JoiningAPlatform, AGridOfAnotherProjectionKeepsItsTons) {
    write("GRIDDESC", "' '\n'LL'\n1 0 0 0 0 0\n' '\n'DEGREES'\n'LL' -105 46 0.25 0.25 24 20 1\n' '\n");
    succeeds(std::string{"allocate --inventory np.csv --wells wells.csv --griddesc GRIDDESC --grid DEGREES -o out "} +
             joining);
    EXPECT_NEAR(Csv{"out/ledger.csv"}.sum("on_grid", {{"pollutant", "VOC"}}), 526, 1e-5);
}

TEST_F(JoiningAPlatform, AMissingSurrogateFileIsNamed) {
    std::filesystem::remove("platform/USA_694.txt");
    EXPECT_THAT(allocate(joining).err, testing::AllOf(HasSubstr("USA_694.txt"), HasSubstr("38101")));
    EXPECT_NEAR(Csv{"out/ledger.csv"}.sum("gap_filled", {{"county", "38101"}}), 36, 1e-9);
}

TEST_F(JoiningAPlatform, SmokeGridsTheJoinedFilesAsItDoesOurs) {
    NEEDS_SMOKE();
    allocate(joining);
    write_joined_set();
    for (const char* set : {"out", "joined"}) {
        expect_same_day(set, "12US1", "2017-01-15");
        const std::vector<double> rates = Netcdf{"smoke/emis_20170115.nc"}.values.at("VOC");
        for (const auto& [cell, tons] : expected_voc()) {
            const double days = cell.second == 230 ? 31 : 365;  // Canada's row is all in January
            EXPECT_NEAR(
                rates.at(static_cast<std::size_t>((cell.second - 1) * 459 + cell.first - 1)) * 86400 * days / 907184.74,
                tons, 1e-5 * tons);
        }
    }
}

TEST_F(JoiningAPlatform, ARowForAFamilyLeavesItsMembersWhereThePlatformHadThem) {
    write("np.csv", header() + row("US,38053,", "2310021000", "VOC", "50"));
    allocate(joining);
    write_joined_set();
    write("joined/nonpoint.csv", text_of("out/nonpoint.csv") + row("US,38053,", "2310021400", "VOC", "7"));
    expect_cells(cells_of("joined", "VOC"), {{gas_well, 50}, {{170, 217}, 7}});
}

TEST_F(JoiningAPlatform, AUsersAgrefMayNameItsCodesOrOurNewOnes) {
    write("np.csv", header() + row("US,38053,", "2310010200", "VOC", "50") +
                        row("US,38053,", "2310021400", "VOC", "7") + row("US,38053,", "2310010100", "NOX", "2"));
    write("mine.txt", "0;2310010200;800\n0;2310021400;694\n0;2310010100;12345\n");
    EXPECT_THAT(allocate(std::string{joining} + "--agref mine.txt --code 696=800 --code 694=801").err,
                HasSubstr("asks for surrogate 12345"));
    write_joined_set();
    for (const char* set : {"out", "joined"}) {
        expect_cells(cells_of(set, "VOC"), {{gas_well, 50}, {{172, 217}, 7}});
        expect_cells(cells_of(set, "NOX"), {{west_oil, 1}, {tribal_oil, 1}});
    }
}

}  // namespace
}  // namespace wellgrid
