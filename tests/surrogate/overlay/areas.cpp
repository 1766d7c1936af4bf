#include <random>

#include "overlay/outline.hpp"
#include "overlay/validity.hpp"
#include "surrogate/toy.hpp"

namespace wellgrid {
namespace {

/// Random squares of a 6 by 6 board, each as two triangles, so that borders are shared and corners touch everywhere.
TEST(Areas, TheSharedAreaOfTrianglesOnABoardIsTheirCount) {
    std::mt19937 random{11};
    for (int round = 0; round < 50; ++round) {
        std::array<Shape, 2> shapes{Shape{2}, Shape{2}};
        const auto at = [&](int x, int y) {
            return Point{1e6 + 30.0 * x + 0.1 * round * y, 2e6 + 30.0 * y - 0.3 * round * x};
        };
        double shared = 0;
        for (int i = 0; i < 72; ++i) {
            const int x = i / 12;
            const int y = i / 2 % 6;
            const Path triangle{at(x, y), at(x + 1, y + 1), i % 2 == 0 ? at(x + 1, y) : at(x, y + 1), at(x, y)};
            const auto holders = random() % 4;
            if (holders % 2 == 1) { shapes[0].parts.push_back({triangle}); }
            if (holders / 2 == 1) { shapes[1].parts.push_back({triangle}); }
            shared += holders == 3 ? std::abs(signed_area(triangle)) : 0;
        }
        Area area;
        for (const auto& rings : shapes[1].parts) { add_polygon(rings, area); }
        const Outline outline{shapes[0].parts};
        const Area once = outline.part_of(area);
        ASSERT_NEAR(size_of(once, {}), shared, 1e-5);
        ASSERT_NEAR(size_of(outline.part_of(once), {}), shared, 1e-5);
        ASSERT_FALSE(make_valid(shapes[0]));
    }
}

class LatLonGrids : public Toy {
protected:
    static void grids(const std::string& lines, const char* projection = "1 0 0 0 0 0") {
        write("GRIDDESC", fmt::format("' '\n'P'\n{}\n' '\n{}\n' '\n", projection, lines));
    }
    static void county(const std::string& wkt) { layer("counties.shp", "GEOID,wkt\n\"02016\"," + wkt, "EPSG:4269"); }
};

TEST_F(LatLonGrids, NothingIsLostAtTheSeam) {
    grids("'TOY'\n'P' -180 -90 10 10 36 18 1");
    county(box(175, 50, -175, 55));
    const std::string halves = "02016:1,15=0.5 02016:36,15=0.5";
    EXPECT_EQ(from("--weight area"), halves);
    EXPECT_EQ(from("--weights " + write("p.csv", "W,wkt\n1," + box(-178, 51, 178, 52))), halves);
    EXPECT_EQ(from("--weights " + write("l.csv", "W,wkt\n1,\"LINESTRING (-178 51,178 51)\"\n")), halves);
    EXPECT_EQ(from("--weights " + write("x.csv", "lon,lat\n180,51\n179,51\n")), halves);
    write("hole.csv",
          "W,wkt\n1,\"POLYGON ((177 51,-176 51,-176 52,177 52,177 51),(-179 51.25,-177 51.25,-177 51.75,-179 "
          "51.75,-179 51.25))\"\n");
    from("--weights hole.csv");
    EXPECT_NEAR((fractions_in("out/TOY/AGPRO")[{1, "02016", 1, 15}]), 0.5, 1e-5);
    grids("'TOY'\n'P' 0 -90 10 10 36 18 1");
    county(box(-5, 50, 5, 55));
    EXPECT_EQ(from("--weight area"), halves);
}

TEST_F(LatLonGrids, AMercatorGridRoundTheEarthHasASeamToo) {
    grids("'TOY'\n'P' -20011945.2034 0 10005972.6017 9000000 4 1 1", "7 0 0 0 0 0");  // 2πR in four
    county(box(175, 50, -165, 55));
    EXPECT_EQ(from("--weight area"), "02016:1,1=0.75 02016:4,1=0.25");
}

TEST_F(LatLonGrids, AWindowHasTheFractionsOfItsGridAndOfTheSphere) {
    grids("'TOY'\n'P' -80 45 10 10 1 2 1\n'WINDOW'\n'P' -80 45 10 10 1 1 1");
    const auto sine = [](double degrees) { return std::sin(radians_in(degrees)); };
    const auto expect_south = [](const std::string& words, double share) {
        from("--grid TOY --grid WINDOW " + words);
        for (const std::string grid : {"TOY", "WINDOW"}) {
            EXPECT_NEAR((fractions_in("out/" + grid + "/AGPRO")[{1, "02016", 1, 1}]), share, 2e-8) << words << grid;
        }
    };
    county(box(-80, 45, -70, 65));
    expect_south("--weight area", (sine(55) - sine(45)) / (sine(65) - sine(45)));
    expect_south("--weights " + write("p.csv", "W,wkt\n1," + box(-79, 50, -71, 64)),
                 (sine(55) - sine(50)) / (sine(64) - sine(50)));
    // A triangle's width is in proportion to 65 - y, and the integral of that times cos y is this.
    const auto up_to = [&](double y) { return radians_in(65 - y) * sine(y) - sine(90 - y); };
    write("t.csv", "W,wkt\n1,\"POLYGON ((-80 45,-70 45,-80 65,-80 45))\"\n");
    expect_south("--weights t.csv", (up_to(55) - up_to(45)) / (up_to(65) - up_to(45)));
    expect_south("--weights " + write("l.csv", "W,wkt\n1,\"LINESTRING (-75 50,-75 62.5)\"\n"), 0.4);
}

TEST_F(LatLonGrids, SliversAreInSquareMetres) {
    grids("'TOY'\n'P' -98 39 2 2 1 1 1");
    layer("airport.shp", "W,wkt\n1," + box(4e3, 4e3, 5e3, 5e3));
    EXPECT_EQ(from("--weights airport.shp --sliver 0.99e6"), "20001:1,1=1");
    EXPECT_THAT(refused("--weights airport.shp --sliver 1.02e6"), HasSubstr("below the threshold"));
}

}  // namespace
}  // namespace wellgrid
