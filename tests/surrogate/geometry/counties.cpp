// The quick ways to read and search counties, against the general ones.
#include <fmt/core.h>

#include <cmath>
#include <random>

#include "geometry/ogr_shapes.hpp"
#include "geometry/plain_polygons.hpp"
#include "support/harness.hpp"

namespace wellgrid {
namespace {

class CountyLayers : public InScratch {
protected:
    static std::vector<std::string> only_id(const std::vector<std::string>& /*columns*/) { return {"GEOID"}; }

    static void expect_as_gdal_reads_it(const std::string& file) {
        auto plain = read_plain_polygons({file}, only_id);
        ASSERT_TRUE(plain) << file;
        std::size_t next = 0;
        const auto compare = [&](Layer& batch, std::size_t) {
            EXPECT_EQ(batch.all_columns, plain->all_columns);
            for (std::size_t i = 0; i < batch.shapes.size(); ++i, ++next) {
                join_across_dateline(plain->shapes.at(next));
                EXPECT_TRUE(batch.shapes[i].parts == plain->shapes.at(next).parts) << file << ", row " << batch.rows[i];
                EXPECT_EQ(batch.rows[i], plain->rows.at(next));
                EXPECT_EQ(batch.columns["GEOID"].texts[i], plain->columns["GEOID"].texts.at(next));
            }
        };
        stream_layer(
            {file}, only_id, [](Layer&, std::size_t) {}, compare);
        EXPECT_EQ(next, plain->shapes.size());
    }

    /// A synthetic shapefile, c.shp, of this shape and of a feature that has none.
    static void make(const std::string& wkt, const std::string& options = "-a_srs EPSG:4269") {
        write("c.csv", "GEOID,WKT\n56001,\"" + wkt + "\"\n56003,\n");
        ASSERT_EQ(shell("rm -f c.shp c.prj; ogr2ogr c.shp c.csv -oo KEEP_GEOM_COLUMNS=NO " + options).status, 0);
    }

    static constexpr const char* ring_and_island =
        "MULTIPOLYGON (((20 0,20 1,21 1,20 0)),((0 0,0 9,9 9,9 0,0 0),(1 1,2 1,2 2,1 1),(5 5,7 5,7 7,5 5)))";
};

TEST_F(CountyLayers, APlainShapefileIsWhatGdalReads) {
    make(ring_and_island);
    expect_as_gdal_reads_it("c.shp");
    ASSERT_EQ(shell("zip -q c.zip c.shp c.shx c.dbf c.prj && zip -q0 stored.zip c.shp c.shx c.dbf c.prj").status, 0);
    expect_as_gdal_reads_it("c.zip");
    expect_as_gdal_reads_it("stored.zip");
    expect_as_gdal_reads_it(Regions::us_counties().file);
    NEEDS_SHARED_DATA();
    expect_as_gdal_reads_it(shared("data/boundaries/census-counties/cb_2018_us_county_5m.zip"));
}

TEST_F(CountyLayers, AnyOtherFileIsLeftToGdal) {
    for (const char* options : {"", "-a_srs EPSG:4267", "-a_srs EPSG:26913", "-a_srs EPSG:4269 -dim XYZ",
                                "-a_srs EPSG:4269 -oo AUTODETECT_TYPE=YES"}) {
        make(ring_and_island, options);
        EXPECT_FALSE(read_plain_polygons({"c.shp"}, only_id)) << options;
    }
    make("MULTIPOLYGON (((0 0,0 9,9 9,9 0,0 0),(1 1,8 1,8 8,1 8,1 1)),((2 2,2 7,7 7,7 2,2 2),(3 3,4 3,4 4,3 3)))");
    EXPECT_FALSE(read_plain_polygons({"c.shp"}, only_id)) << "an island's lake, within a lake";
    make(ring_and_island);
    for (const char* part : {"c.shp", "c.shx", "c.dbf"}) {
        const std::string whole = text_of(part);
        for (std::size_t size = 0; size + 1 < whole.size(); size += 7) {
            write(part, whole.substr(0, size));
            EXPECT_FALSE(read_plain_polygons({"c.shp"}, only_id)) << part << " cut at " << size;
        }
        write(part, whole);
    }
}

TEST_F(CountyLayers, ManyPointsFindTheCountiesThatEachFindsAlone) {
    const auto counties = Regions::read(Regions::us_counties());
    std::mt19937 random{5};
    std::uniform_real_distribution<> offset{-0.3, 0.3};
    std::vector<double> lon;
    std::vector<double> lat;
    for (int i = 0; i < 20000; ++i) {  // half of them on a corner; some in the Aleutians, beyond 180°
        const Shape& shape =
            counties->shape(i % 50 == 0 ? counties->find("02016").value_or(0) : random() % counties->size());
        const Path& ring = shape.parts[random() % shape.parts.size()].front();
        const Point corner = ring[random() % ring.size()];
        lon.push_back(std::remainder(corner.x + (random() % 2 == 0 ? 0 : offset(random)), 360));
        lat.push_back(corner.y + (lon.back() == corner.x ? 0 : offset(random)));
    }
    std::vector<Fips> found(lon.size());
    counties->counties_at(lon, lat, found);
    for (std::size_t i = 0; i < found.size(); ++i) {
        ASSERT_EQ(found[i].code, counties->county_at(lon[i], lat[i]).code) << lon[i] << ' ' << lat[i];
    }
    EXPECT_GT(std::count_if(found.begin(), found.end(), [](Fips county) { return county.code != 0; }), 15000);
}

}  // namespace
}  // namespace wellgrid
