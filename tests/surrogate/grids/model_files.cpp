// Grids from the files of WRF and CAMx, and from unusual GRIDDESCs.
#include <fmt/core.h>

#include <bit>

#include "support/harness.hpp"
#include "wellgrid/grid.hpp"

namespace wellgrid {
namespace {

class ModelGrids : public InScratch {
protected:
    static std::string numbers_of(const Grid& grid) {
        grid.validate();
        return fmt::format("{} type {}: {:.8g} {:.8g} {:.8g} {:.8g} {} {}", grid.name, grid.projection.type,
                           grid.origin.x + 0.0, grid.origin.y + 0.0, grid.cell_width, grid.cell_height, grid.columns,
                           grid.rows);
    }
    static Grid from_attributes(const std::string& attributes) {
        write("a.cdl", "netcdf a { variables: " + attributes + " }");
        EXPECT_EQ(shell("ncgen -o a.nc a.cdl").status, 0);
        return read_grids("a.nc").at(0);
    }
};

TEST_F(ModelGrids, RepeatCountsAreRead) {
    write("GRIDDESC", "' '\n'LAM'\n2 33 45 2*-97 40\n' '\n'TOY'\n'LAM' 2*0, 2*1.D4 2*4 1\n' '\n");
    const Grid grid = read_grids("GRIDDESC").at(0);
    EXPECT_EQ(numbers_of(grid), "TOY type 2: 0 0 10000 10000 4 4");
    EXPECT_TRUE(grid.projection.same_numbers({"", 2, 33, 45, -97, -97, 40}));
}

TEST_F(ModelGrids, CamxFilesAreRead) {
    EXPECT_EQ(numbers_of(from_attributes(
                  ":GDTYP=2; :P_ALP=33.; :P_BET=45.; :P_GAM=-97.; :XCENT=-97.; :YCENT=40.; :XORIG=0.; :YORIG=0.; "
                  ":XCELL=1e4; :YCELL=1e4; :NCOLS=4; :NROWS=2; :GDNAM=\"CAMx v7.20\";")),
              "CAMx_v7.20 type 2: 0 0 10000 10000 4 2");
    const auto real = [](float value) { return std::bit_cast<std::uint32_t>(value); };
    std::vector<std::uint32_t> words(78, 0x41202020);
    words.front() = words.back() = 304;
    words.insert(words.end(), {60, real(-97), real(40), 0, real(-2412e3), real(-1620e3), real(12e3), real(12e3), 396,
                               246, 1, 2, 0, real(33), real(45), 0, 60});
    for (const bool big_endian : {true, false}) {
        std::string bytes;
        for (const std::uint32_t word : words) {
            for (unsigned i = 0; i < 4; ++i) { bytes += static_cast<char>(word >> 8 * (big_endian ? 3 - i : i)); }
        }
        const Grid grid = read_grids(write("emis.bin", bytes)).at(0);
        EXPECT_EQ(numbers_of(grid), "CAMX type 2: -2412000 -1620000 12000 12000 396 246");
        EXPECT_TRUE(grid.same_plane(find_grid("12US2", shipped_grids())));
    }
}

TEST_F(ModelGrids, WrfDomainsMayBeLatLonOrMercator) {
    const std::string size = ":WEST-EAST_GRID_DIMENSION=6; :SOUTH-NORTH_GRID_DIMENSION=6; ";
    const std::string lat_lon =
        size + ":MAP_PROJ=6; :CEN_LAT=39.f; :CEN_LON=-105.f; :DX=11117.75f; :DY=22235.5f; :POLE_LAT=";
    EXPECT_EQ(numbers_of(from_attributes(lat_lon + "90.f;")), "WRF_D01 type 1: -105.25 38.5 0.1 0.2 5 5");
    EXPECT_THAT(error_of([&] { from_attributes(lat_lon + "51.f;"); }), HasSubstr("unrotated"));
    const Grid mercator =
        from_attributes(size +
                        ":MAP_PROJ=3; :TRUELAT1=21.f; :TRUELAT2=1e20f; :STAND_LON=1e20f; :CEN_LAT=21.45f; "
                        ":CEN_LON=-158.f; :DX=1e4f; :DY=1e4f;");
    Point point{-157.9, 21.45};  // 10.4 km east of the middle
    Projector{mercator}.to_plane({&point, 1});
    EXPECT_EQ(mercator.cell_at(point), (Cell{4, 3}));
}

TEST_F(ModelGrids, ANamelistGivesEachDomain) {
    const std::string namelist =
        "&share\n wrf_core = 'ARW', MAX_DOM = 3\n/\n&geogrid ! three of the four\n parent_id = 2*1, 2, 3\n "
        "parent_grid_ratio = 1, 3, 2, 3\n"
        " i_parent_start = 1, 3,\n 4, 9\n j_parent_start(2) = 2, 2\n e_we=9, 10, 5, 7\n e_sn = 5, 7, 3, 7\n dx = "
        "12000, dy = 12000\n"
        " map_proj = \"lambert\", ref_lat = 40, ref_lon = -97.\n truelat1 = 45, truelat2 = 33, stand_lon = -97\n"
        " geog_data_path = '/data/geog!'\n/\n&mod_levs\n dx = 5\n/\n";
    const auto grids = read_grids(write("namelist.wps", namelist));
    ASSERT_EQ(grids.size(), 3);
    EXPECT_EQ(numbers_of(grids[0]), "WRF_D01 type 2: -48000 -24000 12000 12000 8 4");
    EXPECT_EQ(numbers_of(grids[1]), "WRF_D02 type 2: -24000 -12000 4000 4000 9 6");
    EXPECT_EQ(numbers_of(grids[2]), "WRF_D03 type 2: -12000 -8000 2000 2000 4 2");
    EXPECT_TRUE(grids[2].same_plane(find_grid("12US1", shipped_grids())));
    const auto first_with = [&](const char* from, const char* to) {
        return numbers_of(read_grids(write("namelist.wps", changed(namelist, from, to))).at(0));
    };
    EXPECT_EQ(first_with("dx = 12000,", "ref_x = 1, ref_y = 2, dx = 12000,"),
              "WRF_D01 type 2: -6000 -18000 12000 12000 8 4");
    EXPECT_EQ(first_with("12000, dy = 12000\n map_proj = \"lambert\"", ".5, dy = .25 map_proj = 'lat-lon'"),
              "WRF_D01 type 1: -99 39.5 0.5 0.25 8 4");
    EXPECT_THAT(error_of([&] { first_with("2*1, 2", "1, 2, 2"); }), HasSubstr("line 5: parent_id"));
    EXPECT_THAT(error_of([&] { first_with(", stand_lon = -97", ""); }), HasSubstr("STAND_LON is missing"));
}

}  // namespace
}  // namespace wellgrid
