// Layers as they are stored: their coordinate systems, their damage, their size.
#include <random>

#include "surrogate/toy.hpp"

namespace wellgrid {
namespace {

using LayerFiles = Toy;

TEST_F(LayerFiles, AShapefileWhosePartsDisagreeIsRefused) {
    layer("two.shp", "W,wkt\n1," + point(5e3, 5e3) + "3," + point(15e3, 5e3));
    layer("one.shp", "W,wkt\n1," + point(5e3, 5e3));
    const std::string two_records = text_of("two.dbf");
    write("two.dbf", text_of("one.dbf"));
    write("one.dbf", two_records);
    EXPECT_THAT(refused("--weights two.shp --weight W"), HasSubstr("2 shapes, but 1 record"));
    EXPECT_THAT(refused("--weights one.shp"), HasSubstr("1 shape, but 2 records"));
}

// By hand: the rotated pole puts rotated (0, 0) at 97 W, 40 N, which is the grid's origin, and 0.135° is 15 km.
TEST_F(LayerFiles, AnglesOfAnotherKindAreConverted) {
    layer("rotated.gpkg", "W,wkt\n1," + point(0.135, 0.045),
          "+proj=ob_tran +o_proj=longlat +o_lat_p=50 +lon_0=-97 +R=6370000");
    EXPECT_EQ(from("--weights rotated.gpkg"), "20001:2,1=1");
    write("meridian.csv", "x,y\n-6.82,40.05\n");
    EXPECT_EQ(from("--weights meridian.csv --crs", {"+proj=longlat +ellps=GRS80 +pm=-90"}), "20001:2,1=1");
}

TEST_F(LayerFiles, NoWeightInAnyRegionIsAFailure) {
    layer("far.shp", "W,wkt\n1," + point(90e3, 5e3));
    EXPECT_THAT(refused("--weights far.shp"),
                testing::AllOf(HasSubstr("no county has any weight"), HasSubstr("far.shp, row 2")));
    EXPECT_FALSE(std::filesystem::exists("out/TOY/AGPRO"));
    layer("near.shp", "W,wkt\n1," + point(5e3, 5e3));
    EXPECT_THAT(refused("--weights near.shp --where W=2"), HasSubstr("no feature gives"));
    EXPECT_THAT(succeeds(on_toy, {"--weights", "near.shp", "--grid", "12LISTOS"}).err, HasSubstr("NOTHING LIES"));
}

TEST_F(LayerFiles, FeaturesMayStateTheirCounty) {
    layer("roads.shp",
          "fips,aadt,wkt\n1001,100,\"LINESTRING (15000 5000,25000 5000)\"\n1001,300,\"LINESTRING (2000 15000,8000 "
          "15000)\"\n"
          "1003,80,\"LINESTRING (35000 5000,55000 5000)\"\n,9,\"LINESTRING (1 1,2 2)\"\n");
    EXPECT_EQ(from("--weights roads.shp --weight aadt --weights-county FIPS"),
              "01001:1,2=0.75 01001:2,1=0.125 01001:3,1=0.125 01003:4,1=0.25");
    EXPECT_THAT(text_of("out/findings.csv"), testing::ContainsRegex("roads.shp,5,.*states no region"));
    layer("lanes.shp", "fips,wkt\n85001," + box(0, 0, 20e3, 10e3) + "85002," + box(0, 0, 10e3, 10e3));
    EXPECT_EQ(from("--weights lanes.shp --weights-county fips"), "85001:1,1=0.5 85001:2,1=0.5 85002:1,1=1");
}

TEST_F(LayerFiles, ALineAlongABorderIsSharedAndNoneOfItIsLost) {
    layer("l.shp", "W,wkt\n1,\"LINESTRING (11000 0,15000 0,15000 2000,20000 2000,20000 8000,24000 8000)\"\n");
    from("--weights l.shp");
    const std::string rows = text_of("out/TOY/AGPRO");
    EXPECT_THAT(rows, testing::ContainsRegex("20001\t[^\n]*\t(14000|13999\\.9999)"));  // 11 km, and half of 6
    EXPECT_THAT(rows, testing::ContainsRegex("20003\t[^\n]*\t(7000|6999\\.9999)"));
    EXPECT_TRUE(Csv{"out/findings.csv"}.rows.empty());
}

TEST_F(LayerFiles, APolygonThatEndsAtABorderGivesTheNeighbourNothing) {
    layer("p.shp", "W,wkt\n1," + box(10e3, 3e3, 20e3, 7e3));
    EXPECT_EQ(from("--weights p.shp"), "20001:2,1=1");
}

// In the plane, the county's long north side runs 7 km north of its corners' latitude.
TEST_F(LayerFiles, AFeatureBesideALongBorderIsNotLost) {
    layer("counties.shp", "GEOID,wkt\n20001," + box(-320e3, 0, 320e3, 10e3));
    layer("p.shp", "W,wkt\n1," + box(1e3, 8e3, 2e3, 9e3) + "1," + box(11e3, 1e3, 12e3, 2e3));
    EXPECT_EQ(from("--weights p.shp"), "20001:1,1=0.5 20001:2,1=0.5");
}

TEST_F(LayerFiles, PartsThatOverlapCountOnce) {
    layer(
        "m.gpkg",
        "W,wkt\n1,\"MULTIPOLYGON (((0 0,10000 0,10000 5000,0 5000,0 0)),((5000 0,15000 0,15000 5000,5000 5000,5000 0)),"
        "((0 12000,5000 12000,5000 17000,0 17000,0 12000)))\"\n");
    EXPECT_EQ(from("--weights m.gpkg"), "20001:1,1=0.5 20001:1,2=0.25 20001:2,1=0.25");
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"what", "invalid polygon"}}).size(), 1);
}

TEST_F(LayerFiles, ManyBatchesGiveTheSameBytesOnAnyThreadsAndDissolved) {
    std::mt19937 random{7};
    std::uniform_real_distribution<> side{50, 290};
    std::string features = "W,wkt\n";
    std::string parts;
    for (int i = 0; i < 140 * 36; ++i) {
        const int column = i % 140;
        const int row = i / 140;
        const std::string cell =
            box(300.0 * column, 500.0 * row, 300.0 * column + side(random), 500.0 * row + side(random));
        features += "1," + cell;
        parts += "," + cell.substr(cell.find('('), cell.size() - cell.find('(') - 2);
    }
    layer("many.shp", features);
    from("--weights many.shp --threads 1");
    const auto on_one = files_in("out");
    const std::string apart = from("--weights many.shp --threads 5 --force");
    EXPECT_TRUE(files_in("out") == on_one);
    EXPECT_EQ(from("--weights layer.csv --crs", {lambert}), apart);
    EXPECT_EQ(from("--weights " + write("one.csv", "W,wkt\n1,\"MULTIPOLYGON (" + parts.substr(1) + ")\"\n"),
                   {"--crs", lambert}),
              apart);
}

TEST_F(LayerFiles, AFineSurrogateIsSummedOntoACoarserGrid) {
    write("case.toml", "version = 1\n[[surrogate]]\ncode = 1\nfile = 'fine.txt'\n");
    const auto fine = [](const char* grid) {
        write("fine.txt",
              fmt::format("#GRID F {} 1 LAMBERT meters 33 45 -97 -97 40\n1 20001 1 1 0.125\n1 20001 2 1 0.125\n"
                          "1 20001 3 4 0.25\n1 20001 4 5 0.5\n",
                          grid));
        return wellgrid("surrogates case.toml --griddesc GRIDDESC -o out");
    };
    EXPECT_EQ(fine("-5000 0 5000 2500 9 8").err, "");
    EXPECT_EQ(made(), "20001:1,1=0.375 20001:2,2=0.5");
    EXPECT_THAT(fine("0 0 5000 2500 7 8").err, HasSubstr("only a part of grid TOY"));
    EXPECT_THAT(fine("0 0 4000 4000 10 5").err, HasSubstr("not those of grid TOY"));
    EXPECT_THAT(fine("1000 0 5000 2500 9 8").err, HasSubstr("not those of grid TOY"));
}

}  // namespace
}  // namespace wellgrid
