#include <fmt/core.h>
#include <proj.h>

#include <random>

#include "support/harness.hpp"
#include "wellgrid/grid.hpp"

namespace wellgrid {
namespace {

class Grids : public InScratch {
protected:
    static Point projected(const Grid& grid, Point degrees) {
        Projector{grid}.to_plane({&degrees, 1});
        return degrees;
    }
    static Grid grid_with(const Projection& projection) { return {"G", projection, {0, 0}, 1000, 1000, 10, 10}; }
};

TEST_F(Grids, PointsFallInTheCellsThatSmokeFound) {
    const Csv expected{synthetic_set("accepted/expected/lonlat_cells.csv")};
    for (const auto& [earth, radius] : {std::pair{"r6370000", 6370000.0}, {"r6370997", 6370997.0}, {"grs80", grs80}}) {
        for (const std::string size : {"36", "12"}) {
            Grid grid = find_grid("WRAP" + size, shipped_grids());
            grid.earth_radius = radius;
            for (const Cells& row : std::span{expected.rows}.subspan(1)) {  // the first lies on a corner
                const auto cell = grid.cell_at(projected(grid, {std::stod(row.at("lon")), std::stod(row.at("lat"))}));
                EXPECT_EQ(cell ? fmt::format("{},{}", cell->column, cell->row) : ",",
                          row.at("col" + size + "_" + earth) + "," + row.at("row" + size + "_" + earth))
                    << row.at("lon") << ' ' << earth;
            }
        }
    }
}

TEST_F(Grids, LambertAgreesWithProjWithinTenMicrometres) {
    std::mt19937 random{1};
    std::uniform_real_distribution<> share;
    for (const Projection& p :
         {Projection{"", 2, 33, 45, -97, -97, 40}, {"", 2, 60, 70, -155, -155, 63}, {"", 2, 19, 19, -66, -66, 18}}) {
        PJ* proj = proj_create(nullptr, fmt::format("+proj=lcc +lat_1={} +lat_2={} +lon_0={} +lat_0={} +R=6370000",
                                                    p.alpha, p.beta, p.gamma, p.y_center)
                                            .c_str());
        const Projector ours{grid_with(p)};
        for (int i = 0; i < 2000; ++i) {
            Point point{p.gamma + 358 * share(random) - 179, 100 * share(random) - 15};
            const PJ_XY theirs =
                proj_trans(proj, PJ_FWD, proj_coord(proj_torad(point.x), proj_torad(point.y), 0, 0)).xy;
            ours.to_plane({&point, 1});
            ASSERT_LT(std::hypot(point.x - theirs.x, point.y - theirs.y), 1e-5);
        }
        proj_destroy(proj);
    }
}

TEST_F(Grids, OtherProjectionsFollowTheSphericalFormulas) {
    constexpr double radius = 6370000;
    // Polar, true at 60 N: the radius is R (1 + sin 60) tan(45 - lat / 2), and the central meridian points down.
    const Point polar = projected(grid_with({"", 6, 1, 60, -98, -98, 90}), {-98, 45});
    EXPECT_NEAR(polar.x, 0, 1e-3);
    EXPECT_NEAR(polar.y, -radius * 1.8660254038 * 0.4142135624, 0.01);
    // Mercator, true at the equator: x = R lon, y = R ln tan(45 + lat / 2).
    const Point mercator = projected(grid_with({"", 7, 0, 0, -100, -100, 0}), {-90, 30});
    EXPECT_NEAR(mercator.x, radius * 0.1745329252, 0.01);
    EXPECT_NEAR(mercator.y, radius * 0.5493061443, 0.01);
    // UTM zone 13, on its meridian: y = 0.9996 R lat.
    const Point utm = projected(grid_with({"", 5, 13, 0, 0, 0, 0}), {-105, 45});
    EXPECT_NEAR(utm.x, 500000, 1e-3);
    EXPECT_NEAR(utm.y, 0.9996 * radius * 0.7853981634, 0.01);
}

TEST_F(Grids, ACellOwnsItsWestAndSouthEdges) {
    const Grid grid = grid_with({"", Projection::lat_lon});
    EXPECT_EQ(grid.cell_at({1000, 0}), (Cell{2, 1}));
    EXPECT_EQ(grid.cell_at({999.999, 1000}), (Cell{1, 2}));
    EXPECT_FALSE(grid.cell_at({10000, 0}));
    EXPECT_FALSE(grid.cell_at({0, -1e-9}));
}

TEST_F(Grids, EpasFilesParseAndAgreeWithTheShippedGrids) {
    NEEDS_SHARED_DATA();
    for (const auto& file : shared_files("data/smoke/griddesc", ".txt")) {
        EXPECT_FALSE(read_grids(file).empty()) << file;
    }
    const std::string file = shared("data/smoke/griddesc/griddesc_lambertonly_18jan2019_v7.txt");
    const auto epa = read_grids(file);
    for (const auto& [ours, theirs] : {std::pair{"12US1", "12US1_459X299"},
                                       {"36US1", "36US1_148X112"},
                                       {"12WUS1", "12WUS1_213X192"},
                                       {"12US2", "12US2"},
                                       {"36US3", "36US3"},
                                       {"4CO1", "4CO1"},
                                       {"9AK1", "9AK1"}}) {
        const Grid a = find_grid(ours, shipped_grids());
        const Grid b = find_grid(theirs, epa);
        EXPECT_TRUE(a.same_plane(b) && a.origin == b.origin && a.cell_width == b.cell_width && a.columns == b.columns &&
                    a.rows == b.rows)
            << ours;
    }
    EXPECT_THAT(refusal("grids 12US1 --griddesc", {file}), HasSubstr("12US1_459X299"));
}

TEST_F(Grids, ANameThatAGriddescLacksIsRefusedWithItsNearMatch) {
    write("GRIDDESC", "' '\n'LAM'\n2 33 45 -97 -97 40\n' '\n'12TOY_40X30'\n'LAM' 0 0 12000 12000 40 30 1\n' '\n");
    EXPECT_THAT(refusal("grids 12TOY --griddesc GRIDDESC"), HasSubstr("12TOY_40X30"));
}

TEST_F(Grids, AGridWithoutItsProjectionIsRefusedOnlyWhenUsed) {
    write("GRIDDESC",
          "' '\n'LAM', ! ours\n2, 33.D0, 45., -97., -97., 40.\n' '\n'A'\n'LAM', -24.D3, 0., 12.D3, 12.D3, 4, 4, "
          "1\n'B'\n'LAN' 0 0 1 1 1 1 1\n' '\n");
    succeeds("surrogates --weight area --code 1 --griddesc GRIDDESC --grid A -o out");
    EXPECT_THAT(refusal("surrogates --weight area --code 1 --griddesc GRIDDESC --grid A --grid B -o out"),
                HasSubstr("LAN"));
}

TEST_F(Grids, ANestOfThirdsIsWrittenSoThatItLinesUp) {
    write("case.toml",
          "version = 1\n[[define_grid]]\nname = 'NEST'\nparent = '12US1'\nfirst = [130, 170]\ncolumns = 2\nrows = "
          "3\nrefine = 9\n");
    succeeds("surrogates case.toml --weight area --code 1 -o out");
    const Grid nest = read_grids("out/GRIDDESC").front();
    EXPECT_EQ(nest.origin, (Point{-2556000 + 129 * 12000, -1728000 + 169 * 12000}));
    EXPECT_NEAR(nest.cell_width, 12000.0 / 9, 1e-6);
    EXPECT_EQ(nest.columns * nest.rows, 18 * 27);
    EXPECT_FALSE(fractions_in("out/NEST/AGPRO").empty());
}

TEST_F(Grids, AlaskaIsWholeAcrossTheDateLine) {
    write("case.toml",
          "version = 1\n[[define_grid]]\nname = 'AK'\nprojection = 'lambert'\nparameters = [60, 70, -155, -155, 63]\n"
          "origin = [-3000000, -2000000]\ncell = 100000\ncolumns = 50\nrows = 35\n"
          "[[define_grid]]\nname = 'DEG'\nprojection = 'lat-lon'\norigin = [170, 50]\ncell = 1\ncolumns = 62\nrows = "
          "25\n");
    succeeds("surrogates case.toml --weight area --code 1 -o out");
    write("wells.csv", "id,fips,lat,lon,oil\na,02016,52.90,172.95,1\nb,02016,51.80,-176.65,3\n");
    succeeds("surrogates case.toml --wells wells.csv --year 2020 -o wells");
    for (const char* grid : {"AK", "DEG"}) {
        EXPECT_NEAR((county_sums(fractions_in(fmt::format("out/{}/AGPRO", grid))).at({1, "02016"})), 1, 1e-6);
    }
    const Fractions oil = fractions_in("wells/DEG/AGPRO");
    EXPECT_EQ((oil.at({686, "02016", 3, 3})), 0.25);
    EXPECT_EQ((oil.at({686, "02016", 14, 2})), 0.75);
}

TEST_F(Grids, ComeFromNetcdfHeaders) {
    write("mcip.cdl",
          "netcdf a { :GDTYP = 2; :P_ALP = 33.; :P_BET = 45.; :P_GAM = -97.; :XCENT = -97.; :YCENT = 40.; :XORIG = "
          "-24000.; :YORIG = 12000.;"
          " :XCELL = 4000.; :YCELL = 4000.; :NCOLS = 5; :NROWS = 6; :NTHIK = 1; :GDNAM = \"METCRO_4X       \"; }");
    // WRF counts the corners, and names the middle: 10 by 6 cells around the projection's origin.
    write("wrf.cdl",
          "netcdf a { :MAP_PROJ = 1; :TRUELAT1 = 33.f; :TRUELAT2 = 45.f; :STAND_LON = -97.f; :MOAD_CEN_LAT = 40.f; "
          ":CEN_LAT = 40.f; :CEN_LON = -97.f;"
          " :DX = 12000.f; :DY = 12000.f; :WEST-EAST_GRID_DIMENSION = 11; :SOUTH-NORTH_GRID_DIMENSION = 7; :GRID_ID = "
          "1; }");
    ASSERT_EQ(shell("ncgen -o mcip.nc mcip.cdl && ncgen -o wrfout wrf.cdl").status, 0);
    const Grid mcip = read_grids("mcip.nc").front();
    EXPECT_EQ(mcip.origin, (Point{-24000, 12000}));
    EXPECT_EQ(mcip.rows, 6);
    const Grid wrf = read_grids("wrfout").front();
    EXPECT_EQ(wrf.origin, (Point{-60000, -36000}));
    EXPECT_EQ(wrf.columns, 10);
    EXPECT_TRUE(wrf.same_plane(mcip));
    EXPECT_THAT(succeeds("surrogates --weight area --code 1 --grid mcip.nc -o out").out, HasSubstr(mcip.name));
}

TEST_F(Grids, AreWrittenForAGis) {
    succeeds("grids 12LISTOS -o cells.gpkg");
    const std::string layers = shell("ogrinfo -so -al cells.gpkg").out;
    EXPECT_THAT(layers, HasSubstr("Feature Count: 625\n"));
    EXPECT_THAT(layers, HasSubstr("Feature Count: 1\n"));
}

TEST_F(Grids, TooManyCellsAreRefused) {
    write("case.toml", "version = 1\n[[define_grid]]\nname = 'FINE'\nparent = '12US1'\nrefine = 1000\n");
    EXPECT_THAT(refusal("surrogates case.toml --weight area --code 1 -o out"), HasSubstr("limit"));
}

TEST_F(Grids, AFineGridIsToldFromOneInKilometres) {
    Grid grid = find_grid("WRAP12", shipped_grids());
    grid.origin = {-5000, -5000};
    grid.columns = grid.rows = 100;
    grid.cell_width = grid.cell_height = 100;
    EXPECT_EQ(error_of([&] { grid.validate(); }), "");
    grid.cell_width = grid.cell_height = 36;
    EXPECT_THAT(error_of([&] { grid.validate(); }), HasSubstr("kilometres"));
}

}  // namespace
}  // namespace wellgrid
