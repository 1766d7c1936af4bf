// Against the Spatial Allocator's own output, EPA's files, and plain GEOS.
#include <fmt/core.h>
#include <geos_c.h>

#include <random>
#include <set>

#include "agpro/surrogate_text.hpp"
#include "geometry/layer.hpp"
#include "support/harness.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

class References : public InScratch {
protected:
    static std::string tennessee(const std::string& file) {
        return shared("data/smoke/spatial-allocator-tennessee/" + file);
    }

    /// The largest difference from the reference in each county.
    static std::map<std::string, double> tennessee_gaps(int code, const std::string& radius,
                                                        std::vector<std::string> flags) {
        flags.insert(flags.end(), {"--griddesc", tennessee("GRIDDESC.txt"), "--counties", tennessee("cnty_tn.shp")});
        succeeds(fmt::format("surrogates --grid M08_NASH --county-id FIPS_CODE --code {} --earth-radius {} -o out",
                             code, radius),
                 flags);
        Fractions differences = fractions_in("out/M08_NASH/AGPRO");
        for (const auto& [key, fraction] : fractions_in(tennessee("srg_nash_ref.txt"))) {
            if (std::get<0>(key) == code) { differences[key] -= fraction; }
        }
        std::map<std::string, double> gaps;
        for (const auto& [key, difference] : differences) {
            gaps[std::get<1>(key)] = std::max(gaps[std::get<1>(key)], std::abs(difference));
        }
        return gaps;
    }
};

TEST_F(References, PortsByBerthsMatchTheSpatialAllocator) {
    NEEDS_SHARED_DATA();
    const auto gaps = tennessee_gaps(4, "6370997",
                                     {"--weights", tennessee("tn_ports.shp"), "--weight", "BERTHS", "--crs",
                                      "+proj=lcc,+lat_1=33,+lat_2=45,+lon_0=-97,+lat_0=40,+R=6370997"});
    EXPECT_EQ(gaps.size(), 15);
    for (const auto& [county, gap] : gaps) { EXPECT_LT(gap, 1e-5) << county; }
}

// Loudon and Roane share a self-intersection, which we repair. The reference's other outlines all lie 3.1 parts in a
// million nearer the origin than ours, as they would on a sphere 20 m smaller; that shows most in little Trousdale.
TEST_F(References, CountyAreaMatchesTheSpatialAllocator) {
    NEEDS_SHARED_DATA();
    const std::set<std::string> crossed{"47105", "47145"};
    const auto gaps = tennessee_gaps(3, "6370997", {"--weight", "area"});
    EXPECT_EQ(gaps.size(), 67);
    for (const auto& [county, gap] : gaps) {
        EXPECT_LT(gap, crossed.contains(county) ? 5e-4 : (county == "47169" ? 1.1e-4 : 1e-4)) << county;
    }
    for (const auto& [county, gap] : tennessee_gaps(3, "6370977", {"--weight", "area"})) {
        EXPECT_LT(gap, crossed.contains(county) ? 5e-4 : 1e-5) << county;
    }
}

TEST_F(References, EpasSurrogateFilesAreRead) {
    NEEDS_SHARED_DATA();
    for (const auto& [name, rows] : {std::pair{"us12k_444x336", 3140}, {"us4k_1332x1008", 8947}}) {
        const std::string file = shared(fmt::format("data/smoke/surrogates/USA_131_NOFILL_{}.txt", name));
        std::size_t cells = 0;
        const SurrogateFile read = read_surrogates(file);
        for (const auto& region : read.surrogates.at(0).regions) { cells += region.cells.size(); }
        EXPECT_EQ(cells, rows);
        succeeds("diff", {file, file});
    }
    EXPECT_EQ(read_srgdesc(shared("data/smoke/surrogates/SRGDESC.txt")).entries.size(), 66);
    EXPECT_EQ(read_agref(shared("data/smoke/surrogates/amgref.txt")).rows().size(), 22);
}

TEST_F(References, EpasSpecificationsAreRead) {
    NEEDS_SHARED_DATA();
    write("generate.csv", "REGION,SURROGATE,SURROGATE CODE,GENERATE\nUSA,,695,YES\n");
    for (const char* name : {"_pg.2016v1", "_pg.2017", "_2014"}) {
        const std::string file =
            shared(fmt::format("data/smoke/surrogate-specification/surrogate_specification{}.csv", name));
        std::set<std::string> layers;
        const Csv specification{file};
        for (const Cells& row : specification.rows) {
            layers.insert({row.at("DATA SHAPEFILE"), row.at("WEIGHT SHAPEFILE")});
        }
        layers.erase("");
        std::string catalog = "SHAPEFILE NAME,DIRECTORY,ELLIPSOID,PROJECTION\n";
        for (const auto& layer : layers) {
            catalog += layer + ",.,+datum=NAD83,+proj=latlong\n";
            write(layer + ".shp", "");
        }
        const SurrogateSet set = read_epa_specification(file, write("catalog.csv", catalog), "generate.csv");
        set.validate();
        EXPECT_EQ(set.surrogates.at(set.find("695").value_or(999)).fallbacks.size(), 3) << name;
    }
}

/// Lengths and areas by intersecting whole geometries, cell by cell.
class PlainGeos {
public:
    using Owned = std::shared_ptr<GEOSGeometry>;

    [[nodiscard]] Owned own(GEOSGeometry* geometry) const {
        return {geometry, [context = m_context](GEOSGeometry* made) { GEOSGeom_destroy_r(context.get(), made); }};
    }
    [[nodiscard]] Owned make(const Shape& shape, const Projector* projector) const {
        std::string wkt;
        for (const auto& part : shape.parts) {
            std::string paths;
            for (Path path : part) {
                if (projector != nullptr) { projector->path_to_plane(path); }
                for (const Point& point : path) {
                    paths += fmt::format("{}{} {}", &point == path.data() ? ",(" : ",", point.x, point.y);
                }
                paths += ')';
            }
            wkt += shape.dimension == 2 ? ",(" + paths.substr(1) + ")" : paths;
        }
        const Owned raw = own(
            from_wkt(((shape.dimension == 2 ? "MULTIPOLYGON(" : "MULTILINESTRING(") + wkt.substr(1) + ")").c_str()));
        return own(GEOSMakeValid_r(context(), raw.get()));
    }
    [[nodiscard]] Owned both(const Owned& a, const Owned& b) const {
        return own(GEOSIntersection_r(context(), a.get(), b.get()));
    }
    [[nodiscard]] Owned box(Point low, Point high) const {
        return own(GEOSGeom_createRectangle_r(context(), low.x, low.y, high.x, high.y));
    }
    [[nodiscard]] double measure(const Owned& geometry, int dimension) const {
        double value = 0;
        (dimension == 2 ? GEOSArea_r : GEOSLength_r)(context(), geometry.get(), &value);
        return value;
    }
    [[nodiscard]] bool meet(const Owned& a, const Owned& b) const {
        return GEOSIntersects_r(context(), a.get(), b.get()) == 1;
    }

private:
    GEOSGeometry* from_wkt(const char* wkt) const {
        GEOSContextHandle_t handle = context();
        GEOSWKTReader* reader = GEOSWKTReader_create_r(handle);
        GEOSGeometry* geometry = GEOSWKTReader_read_r(handle, reader, wkt);
        GEOSWKTReader_destroy_r(handle, reader);
        return geometry;
    }
    [[nodiscard]] GEOSContextHandle_t context() const { return m_context.get(); }

    std::shared_ptr<GEOSContextHandle_HS> m_context{GEOS_init_r(), &GEOS_finish_r};
};

class WholeLayers : public References {
protected:
    /// Compares a layer's fractions in one county of the Rocky Mountains with those that plain GEOS gives.
    static void expect_plain_intersection(const std::string& path, const std::string& county) {
        succeeds("surrogates --grid WRAP36 --code 1 -o out --weights", {path});
        Fractions ours = fractions_in("out/WRAP36/AGPRO");
        for (const auto& [key, sum] : county_sums(ours)) {
            ASSERT_TRUE(key.second.starts_with("02") || std::abs(sum - 1) < 1e-6) << key.second;
        }

        const Grid grid = find_grid("WRAP36", shipped_grids());
        const Projector projector{grid};
        const PlainGeos geos;
        const auto counties = Regions::read(Regions::us_counties());
        const auto outline = geos.make(counties->shape(counties->find(county).value_or(0)), &projector);
        std::map<std::pair<int, int>, double> cells;
        double total = 0;
        const Layer layer = read_layer({path}, [](const auto&) { return std::vector<std::string>{}; });
        for (const Shape& shape : layer.shapes) {
            const auto inside = shape.parts.empty() ? nullptr : geos.both(geos.make(shape, &projector), outline);
            if (!inside || geos.measure(inside, shape.dimension) == 0) { continue; }
            total += geos.measure(inside, shape.dimension);
            for (int column = 40; column < 70; ++column) {
                for (int row = 50; row < 90; ++row) {
                    const auto cell = geos.box(grid.corner(column - 1, row - 1), grid.corner(column, row));
                    if (geos.meet(cell, inside)) {
                        cells[{column, row}] += geos.measure(geos.both(inside, cell), shape.dimension);
                    }
                }
            }
        }
        ASSERT_GT(cells.size(), 5);
        for (const auto& [cell, measure] : cells) {
            EXPECT_NEAR((ours[{1, county, cell.first, cell.second}]), measure / total, 1e-6);
        }
    }
};

TEST_F(WholeLayers, SyntheticLinesAndPolygonsAgreeWithPlainIntersection) {
    const auto layer = [](const std::string& name, const std::string& type, const std::vector<std::string>& shapes) {
        std::string features;
        for (const std::string& shape : shapes) {
            features +=
                fmt::format(R"(,{{"type": "Feature", "geometry": {{"type": "{}", "coordinates": {}}}}})", type, shape);
        }
        return write(name, R"({"type": "FeatureCollection", "features": [)" + features.substr(1) + "]}");
    };
    // The lines cross each other, and leave Natrona County and come back.
    expect_plain_intersection(layer("lines.geojson", "LineString",
                                    {"[[-107.9, 42.3], [-107.1, 43.7], [-106.7, 42.2], [-106.3, 43.3], [-105.8, 42.9]]",
                                     "[[-107.7, 43.1], [-106.9, 42.8], [-106.2, 43.0]]"}),
                              "56025");
    // The first polygon has a hole and a notch, and the second overlaps it. Both cross Weld County's border.
    expect_plain_intersection(
        layer("polygons.geojson", "Polygon",
              {"[[[-105.2, 39.9], [-103.9, 40.1], [-104.4, 40.5], [-103.4, 40.9], [-104.8, 41.2], [-105.2, 39.9]],"
               " [[-104.8, 40.3], [-104.7, 40.8], [-104.5, 40.4], [-104.8, 40.3]]]",
               "[[[-104.6, 40.2], [-103.5, 40.4], [-103.8, 41.1], [-104.6, 40.2]]]"}),
        "08123");
}

class RealLayers : public WholeLayers, public testing::WithParamInterface<std::pair<const char*, const char*>> {};

TEST_P(RealLayers, AgreeWithPlainIntersection) {
    NEEDS_SHARED_DATA();
    const auto [file, county] = GetParam();
    expect_plain_intersection(shared(std::string{"data/boundaries/"} + file), county);
}

INSTANTIATE_TEST_SUITE_P(Shared, RealLayers,
                         testing::Values(std::pair{"eia-pipelines/CrudeOil_Pipelines_US_201606.shp", "56025"},
                                         std::pair{"eia-shale-plays/ShalePlays_US_EIA_Dec2021.shp", "08123"},
                                         std::pair{"ut-oil-gas-fields/DNROilGasFields_shp.zip", "49047"}));

TEST_F(References, TheCountySearchAgreesWithGeos) {
    const auto counties = Regions::read(Regions::us_counties());
    const PlainGeos geos;
    std::mt19937 random{4};
    std::uniform_real_distribution<> share;
    for (const char* id : {"56035", "22075", "51059", "08123"}) {  // plain, ragged, with a hole, and with a fringe
        const std::size_t county = counties->find(id).value_or(0);
        const auto outline = geos.make(counties->shape(county), nullptr);
        const Path& ring = counties->shape(county).parts.front().front();
        for (int i = 0; i < 1500; ++i) {
            const Point near = ring[random() % ring.size()];
            const Point point{near.x + share(random) - 0.5, near.y + share(random) - 0.5};
            ASSERT_EQ(counties->region_at(point) == county, geos.meet(geos.box(point, point), outline))
                << point.x << ' ' << point.y;
        }
    }
}

}  // namespace
}  // namespace wellgrid
