// Surrogates from layers of points, lines and polygons, and EPA's ways of describing them.
#include "surrogate/squares.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {
namespace {

class LayerSurrogates : public Squares {
protected:
    void SetUp() override {
        Squares::SetUp();
        write("points.csv", "lon,lat,N,KIND\n-107.5,43.5,1,CAT\n-106.5,43.5,3,COW\n-106.5,43.5,4,DOG\n-90,30,5,DOG\n");
        write_case();
    }
    static std::string from(const std::vector<std::string>& flags) {
        succeeds("surrogates case.toml --code 1 -o out --weights", flags);
        return made(1);
    }
    static std::string from_case(const std::string& tables, const std::string& flags = {}) {
        write_case(tables);
        succeeds("surrogates case.toml -o out " + flags);
        return made(1);
    }
};

TEST_F(LayerSurrogates, PointsWeighByCountColumnOrExpression) {
    EXPECT_EQ(from({"points.csv"}), "56001:1=0.333333 56001:2=0.666667");
    EXPECT_EQ(from({"points.csv", "--weight", "n"}), "56001:1=0.125 56001:2=0.875");
    EXPECT_EQ(from({"points.csv", "--weight", "(N + 1) * 2 - 2 / 2 * N - 2"}), "56001:1=0.125 56001:2=0.875");
    EXPECT_THAT(text_of("out/findings.csv"), testing::ContainsRegex("points.csv,5,.*no (county|region)"));
    EXPECT_THAT(refusal("surrogates case.toml --code 1 -o out --weights points.csv --weight KINDS"), HasSubstr("KIND"));
    EXPECT_THAT(refusal("surrogates case.toml --code 1 -o out --weights points.csv --weight 2-N"), HasSubstr("row 3"));
}

TEST_F(LayerSurrogates, FiltersComeInBothDialects) {
    for (const char* filter : {"KIND=C*", "N=1,3", "N=1-3", "KIND!=DOG;N<9", "kind=[A-C]??", "kind LIKE 'c%'",
                               "N IN (1, 3)", "N BETWEEN 1 AND 3", "NOT (KIND = 'DOG') AND N IS NOT NULL"}) {
        EXPECT_EQ(from({"points.csv", "--weight", "N", "--where", filter}), "56001:1=0.25 56001:2=0.75") << filter;
    }
    EXPECT_THAT(
        refusal("surrogates case.toml --code 1 -o out --weights points.csv --weight " + std::string(5000, '(') + "N"),
        HasSubstr("limit"));
}

TEST_F(LayerSurrogates, ACutLineOrPolygonGivesEachPieceItsShare) {
    write("line.csv", "N,wkt\n1,\"LINESTRING (-107.25 43.5, -104.5 43.5)\"\n");
    EXPECT_EQ(from({"line.csv"}), "56001:1=0.2 56001:2=0.8 56003:3=0.666667");
    // Of the first polygon's 30, 10 lie in each of the cells 1 and 2. The second adds 20 to cell 1.
    write("fields.csv", "N,wkt\n" + square("30", -108, -105) + square("20", -108, -107.5));
    EXPECT_EQ(from({"fields.csv", "--weight", "N"}), "56001:1=0.75 56001:2=0.25 56003:3=1");
    EXPECT_EQ(from({"fields.csv", "--weight", "area"}), "56001:1=0.6 56001:2=0.4 56003:3=1");
}

TEST_F(LayerSurrogates, ABowTieIsRepairedAndReported) {
    write("tie.csv", "N,wkt\n1,\"POLYGON ((-108 43, -106 44, -106 43, -108 44, -108 43))\"\n");
    EXPECT_EQ(from({"tie.csv"}), "56001:1=0.5 56001:2=0.5");
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"what", "invalid polygon"}}).size(), 1);
}

TEST_F(LayerSurrogates, AnyNumberOfTermsMerge) {
    const auto part = [](const char* id, int code, const char* where) {
        return fmt::format("[[surrogate]]\ncode = {}\nid = '{}'\nlayer = 'points.csv'\nwhere = '{}'\n", code, id,
                           where);
    };
    // 56003 has only area, which it then takes at full weight; half of it is off the grid.
    EXPECT_EQ(from_case(part("cat", 2, "N=1") + part("cow", 3, "N=3") +
                        "[[surrogate]]\ncode = 1\nmerge = '0.5*cat + 0.3*cow + 0.2*area'\n"),
              "56001:1=0.6 56001:2=0.4 56003:3=0.5");
    write_case("[[surrogate]]\ncode = 1\nid = 'a'\nmerge = '0.5*a + 0.5*area'\n");
    EXPECT_THAT(refusal("surrogates case.toml -o out"), HasSubstr("itself"));
}

TEST_F(LayerSurrogates, SliversCountAsGaps) {
    const std::string table = "[[surrogate]]\ncode = 1\nlayer = 'points.csv'\nweight = 'N'\nfallback = ['area']\n";
    EXPECT_EQ(from_case(table, "--sliver 7"), "56001:1=0.125 56001:2=0.875 56003:3=0.5");
    EXPECT_EQ(from_case(table, "--sliver 9"), "56001:1=0.5 56001:2=0.5 56003:3=0.5");
}

TEST_F(LayerSurrogates, NormalisingSparesCountiesOnTheEdge) {
    write("old.txt",
          "#GRID G -108 43 1 1 3 1 1 LAT-LON degrees 0 0 0 0 0\n1 56001 1 1 0.2\n1 56001 2 1 0.6\n1 56003 3 1 0.4\n");
    EXPECT_EQ(from_case("[[surrogate]]\ncode = 1\nfile = 'old.txt'\n", "--normalise"),
              "56001:1=0.25 56001:2=0.75 56003:3=0.4");
}

TEST_F(LayerSurrogates, RegionsAndTargetsMayBeAnyPolygons) {
    write("lands.csv", "ID,wkt\n" + square("West", -108, -106.25));
    succeeds(
        "surrogates case.toml --code 1 --weights points.csv --weight N --counties lands.csv --county-id ID -o out");
    EXPECT_EQ(made(1), "West:1=0.125 West:2=0.875");
    write("tracts.csv", "ID,wkt\n" + square("7", -108, -107.5) + square("8", -107.5, -106));
    succeeds("surrogates case.toml --code 1 --weight area --polygons tracts.csv --polygon-id ID -o out");
    const std::string text = text_of("out/POLYGONS/AGPRO");
    EXPECT_TRUE(text.starts_with("#POLYGON"));
    EXPECT_THAT(text, testing::ContainsRegex("\n1\t56001\t7\t0\\.2(49|50)"));
}

TEST_F(LayerSurrogates, EpasSetUpCarriesOver) {
    ASSERT_EQ(shell("mkdir -p shp/us && ogr2ogr shp/us/cty.shp counties.csv -select GEOID && ogr2ogr shp/us/pts.shp "
                    "points.csv -oo AUTODETECT_TYPE=YES -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat")
                  .status,
              0);
    write("spec.csv",
          "REGION,SURROGATE,SURROGATE CODE,DATA SHAPEFILE,DATA ATTRIBUTE,WEIGHT SHAPEFILE,WEIGHT ATTRIBUTE,WEIGHT "
          "FUNCTION,FILTER FUNCTION,MERGE FUNCTION,SECONDARY SURROGATE,TERTIARY SURROGATE,QUARTERNARY SURROGATE\n"
          "USA,Cats and "
          "cows,1,cty,GEOID,pts,N,,KIND=C*,,Land,,\nUSA,Land,2,cty,GEOID,cty,NONE,,,,,,\nUSA,Blend,3,,,,,,,0.5*Cats "
          "and cows+0.5*Land,,,\nUSA,Unused,4,cty,GEOID,absent,NONE,,,,,,\n");
    write("catalog.csv",
          "SHAPEFILE "
          "NAME,DIRECTORY,ELLIPSOID,PROJECTION\ncty,us,+datum=NAD83,+proj=latlong\npts,us,\"+a=6370000.0,+b=6370000."
          "0\",+proj=latlong\n");
    write("generate.csv",
          "REGION,SURROGATE,SURROGATE CODE,GENERATE,QUALITY ASSURANCE\nUSA,Cats and "
          "cows,1,YES,YES\nUSA,Blend,3,YES,NO\nUSA,Unused,4,NO,NO\n");
    write("GRIDDESC", "' '\n'LL'\n1 0 0 0 0 0\n' '\n'G'\n'LL' -108 43 1 1 3 1 1\n' '\n");
    write("control.csv",
          "VARIABLE,VALUE\nSURROGATE SPECIFICATION FILE,spec.csv\nSHAPEFILE CATALOG,catalog.csv\nGENERATION CONTROL "
          "FILE,generate.csv\nSHAPEFILE DIRECTORY,shp\nGRIDDESC,GRIDDESC\nOUTPUT_GRID_NAME,G\n");
    succeeds("surrogates --control-variables control.csv -o out");
    EXPECT_EQ(made(1), "56001:1=0.25 56001:2=0.75 56003:3=0.5");
    EXPECT_EQ(made(2), "");
    EXPECT_EQ(made(3), "56001:1=0.375 56001:2=0.625 56003:3=0.5");
}

TEST_F(LayerSurrogates, AFilterOnCountyAreaIsRefused) {
    EXPECT_THAT(refusal("surrogates case.toml --weight area --code 1 --where GEOID=56001 -o out"), HasSubstr("filter"));
}

TEST_F(LayerSurrogates, ARingAroundTheEarthKeepsItsInside) {
    const auto band =
        Regions::read({write("band.csv", "id,wkt\nN,\"POLYGON((-180 0,180 0,180 80,-180 80,-180 0))\"\n")});
    EXPECT_TRUE(band->region_at({-107, 43}));
    EXPECT_FALSE(band->region_at({-107, -43}));
    succeeds("surrogates case.toml --weights band.csv --code 1 --grid WRAP36 -o out");
    EXPECT_EQ(county_sums(fractions_in("out/WRAP36/AGPRO")).size(), 3U);
}

}  // namespace
}  // namespace wellgrid
