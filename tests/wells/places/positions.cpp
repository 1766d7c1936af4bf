#include "wells/reading.hpp"

namespace wellgrid {
namespace {

class Positions : public Reading {
protected:
    static void expect_at(const WellSet& wells, double lat, double lon, double tolerance = 1e-7) {
        ASSERT_EQ(wells.wells.size(), 1);
        EXPECT_NEAR(wells.wells[0].lat, lat, tolerance);
        EXPECT_NEAR(wells.wells[0].lon, lon, tolerance);
        EXPECT_TRUE(wells.wells[0].located());
    }

    /// NAD83 latitude and longitude by PROJ's own program. `point` is in the axis order of `crs`.
    static std::pair<double, double> by_cs2cs(const std::string& crs, const std::string& point) {
        std::istringstream answer{shell(fmt::format("echo {} | cs2cs -f %.9f {} EPSG:4269", point, crs)).out};
        std::pair<double, double> position;
        answer >> position.first >> position.second;
        return position;
    }
};

TEST_F(Positions, DegreesMinutesAndSeconds) {
    // 40 + 18/60 + 36/3600 = 40.31; 104 + 36/60 + 18/3600 = 104.605
    for (const char* table : {"id,lat,lon\nA,40°18'36\"N,104°36'18\"W\n", "id,lat,lon\nA,40 18 36,-104 36 18\n",
                              "id,lat,lon\nA,N 40:18.6,W 104:36.3\n",
                              "id,Lat Deg,Lat Min,Lat Sec,Long Deg,Long Min,Long Sec\nA,40,18,36,-104,36,18\n",
                              "id,lat_degrees,lat_minutes,lon_degrees,lon_minutes\nA,40,18.6,104,36.3\n"}) {
        SCOPED_TRACE(table);
        expect_at(read_text(table), 40.31, -104.605);
    }
}

TEST_F(Positions, AColumnOfPoints) {
    expect_at(read_text("id,geometry\nA,POINT (-104.6 40.3)\n"), 40.3, -104.6);
    expect_at(read_text("id,Location 1\nA,\"(40.3, -104.6)\"\n"), 40.3, -104.6);
    EXPECT_THAT(fault_in("id,WKT\nA,POINT Z (532900 4466800 0)\n"), HasSubstr("--crs"));
    EXPECT_THAT(fault_in("id,a,b\nA,POINT (-104.6 40.3),POINT (-104.7 40.3)\n"), HasSubstr("could both be"));
}

TEST_F(Positions, ProjectedCoordinatesNeedTheirSystem) {
    const std::string table = "id,Northing,Easting\nA,4466800,532900\n";
    EXPECT_THAT(fault_in(table), testing::AllOf(HasSubstr("--crs"), HasSubstr("UTM")));
    const auto [lat, lon] = by_cs2cs("EPSG:26913", "532900 4466800");
    expect_at(read_text(table, {.crs = "EPSG:26913"}), lat, lon);
    const auto [plane_lat, plane_lon] = by_cs2cs("EPSG:32056", "800000 960000");
    expect_at(read_text("id,x,y\nA,800000,960000\n", {.crs = "EPSG:32056"}), plane_lat, plane_lon, 1e-5);
}

TEST_F(Positions, Nad27IsShiftedAsCs2csShiftsIt) {
    const auto [lat, lon] = by_cs2cs("EPSG:4267", "40.3 -104.6");
    ASSERT_NEAR(lon, -104.6005, 0.0002);  // about 45 m to the west in Colorado
    expect_at(read_text("id,lat,lon\nA,40.3,-104.6\n", {.crs = "EPSG:4267"}), lat, lon, 1e-5);
    expect_at(read_text("id,LAT27,LONG27\nA,40.3,-104.6\n"), lat, lon, 1e-5);
    expect_at(read_text("id,lat,lon,datum\nA,40.3,-104.6,NAD 1927\n"), lat, lon, 1e-5);
    expect_at(read_text("id,LAT27,LONG27,LAT83,LONG83\nA,40.3,-104.6,40.4,-104.7\n"), 40.4, -104.7);
}

TEST_F(Positions, TheSurfaceComesBeforeTheBottomHole) {
    const std::string header = "id,BH Lat,BH Long,Surface Lat,Surface Long\n";
    expect_at(read_text(header + "A,40.4,-104.7,40.3,-104.6\n"), 40.3, -104.6);
    const WellSet wells = read_text(header + "A,40.4,-104.7,,\n");
    expect_at(wells, 40.4, -104.7);
    EXPECT_EQ(findings_of(wells, "bottom-hole position").size(), 1);
}

TEST_F(Positions, ASlipIsMendedOnlyIntoTheWellsCounty) {
    for (const char* position : {"40.3,104.6", "-104.6,40.3"}) {
        const WellSet wells = read_text(fmt::format("api,lat,lon\n0512340001,{}\n", position));
        expect_at(wells, 40.3, -104.6);
        EXPECT_EQ(findings_of(wells, "position mended").size(), 1);
    }
    EXPECT_EQ(digest(read_text("api,lat,lon,oil\n0504540001,40.3,104.6,5\n")), "0504540001 08045 unstated 5 0 0 ?");
}

TEST_F(Positions, AWellWithoutAUsableOneKeepsItsCounty) {
    for (const char* position : {",", "0,0", "39.5,-108", "95,-204"}) {
        const WellSet wells = read_text(fmt::format("api,lat,lon,oil\n0512340001,{},5\n", position));
        EXPECT_EQ(digest(wells), "0512340001 08123 unstated 5 0 0 ?");
        EXPECT_EQ(findings_of(wells, "no usable position").at(0).volumes.oil, 5);
    }
}

}  // namespace
}  // namespace wellgrid
