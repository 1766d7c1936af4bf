#include <iterator>
#include <numeric>
#include <sstream>

#include <random>

#include "surrogate/toy.hpp"

namespace wellgrid {
namespace {

class Rasters : public Toy {
protected:
    struct Pixels {
        int columns = 0;
        std::vector<double> values;  ///< from the north-west
        std::array<double, 6> transform{0, 10e3, 0, 20e3, 0, -10e3};
        GDALDataType type = GDT_Float32;
        std::string crs = lambert;
        std::optional<double> no_data;
        int bands = 1;
    };

    static Dataset raster(Pixels pixels, const char* file = "r.tif") {
        const int rows = static_cast<int>(pixels.values.size()) / pixels.columns;
        const std::array<const char*, 2> tiled{"TILED=YES", nullptr};
        Dataset dataset{GDALCreate(GDALGetDriverByName("GTiff"), file, pixels.columns, rows, pixels.bands, pixels.type,
                                   tiled.data())};
        GDALSetGeoTransform(dataset.get(), pixels.transform.data());
        GDALSetProjection(dataset.get(), pixels.crs.c_str());
        GDALRasterBandH band = GDALGetRasterBand(dataset.get(), pixels.bands);
        if (pixels.no_data) { GDALSetRasterNoDataValue(band, *pixels.no_data); }
        EXPECT_EQ(GDALRasterIO(band, GF_Write, 0, 0, pixels.columns, rows, pixels.values.data(), pixels.columns, rows,
                               GDT_Float64, 0, 0),
                  CE_None);
        return dataset;
    }

    static std::vector<double> random_values(std::size_t count) {
        std::mt19937 random{3};
        std::vector<double> values(count);
        for (double& value : values) { value = static_cast<double>(random() % 9); }
        return values;
    }

    /// The sum of the counties' denominators.
    static double weight_placed() {
        std::map<std::string, double> totals;
        std::istringstream lines{text_of("out/TOY/AGPRO")};
        for (std::string line; std::getline(lines, line);) {
            std::istringstream words{line};
            const std::vector<std::string> fields{std::istream_iterator<std::string>{words}, {}};
            if (line.front() != '#') { totals[fields.at(1)] = std::stod(fields.at(7)); }
        }
        return totals["20001"] + totals["20003"];
    }
};

TEST_F(Rasters, WeighByValueOrByClass) {
    for (const GDALDataType type : {GDT_Byte, GDT_UInt16, GDT_Int16, GDT_Int32, GDT_Float32}) {
        raster({.columns = 4, .values = {81, 19, 0, 0, 82, 18, 0, 0}, .type = type});
        EXPECT_EQ(from("--weights r.tif"), "20001:1,1=0.41 20001:1,2=0.405 20001:2,1=0.09 20001:2,2=0.095");
        EXPECT_EQ(from("--weights r.tif --weight area --where", {"value IN (81,82)"}), "20001:1,1=0.5 20001:1,2=0.5");
        EXPECT_NEAR(weight_placed(), 2e8, 1);
    }
    EXPECT_THAT(refused("--weights r.tif --weight area+1"), HasSubstr("factor"));
    EXPECT_THAT(refused("--weights r.tif --weight POP"), HasSubstr("value"));
}

TEST_F(Rasters, APixelIsDividedBetweenCellsAndCounties) {
    raster({.columns = 2, .values = {4, 8}, .transform = {5e3, 20e3, 0, 8e3, 0, -4e3}});
    EXPECT_EQ(from("--weights r.tif"), "20001:1,1=0.333333 20001:2,1=0.666667 20003:3,1=0.428571 20003:4,1=0.571429");
    EXPECT_THAT(text_of("out/findings.csv"), HasSubstr("weight 2, which is 16.7 %"));
}

TEST_F(Rasters, NoDataHasNoWeight) {
    const std::string expected = "20001:1,1=0.75 20001:2,2=0.25";
    for (const auto& [type, none] : {std::pair{GDT_Byte, 255.0},
                                     {GDT_Int16, -9999.0},
                                     {GDT_Float32, -3.4e38},
                                     {GDT_Float32, 0.1},
                                     {GDT_Float64, NAN}}) {
        raster({.columns = 2, .values = {none, 1, 3, none}, .type = type, .no_data = none});
        EXPECT_EQ(from("--weights r.tif"), expected) << none;
        EXPECT_EQ(from("--weights r.tif --weight area"), "20001:1,1=0.5 20001:2,2=0.5") << none;
    }
    raster({.columns = 2, .values = {0, 1, 3, -99}, .type = GDT_Int16});
    EXPECT_THAT(refused("--weights r.tif"), HasSubstr("column 2 and row 2 has the value -99"));
    EXPECT_EQ(from("--weights r.tif --where value>=0"), expected);
    write("r.tif.aux.xml",
          "<PAMDataset><PAMRasterBand band=\"1\"><NoDataValue>-99</NoDataValue></PAMRasterBand></PAMDataset>");
    EXPECT_EQ(from("--weights r.tif"), expected);
}

TEST_F(Rasters, MasksScalesBandsAndOtherFormatsAreHonoured) {
    {
        const Dataset dataset = raster({.columns = 2, .values = {50, 0, 4, 50}, .type = GDT_Byte, .bands = 2});
        GDALRasterBandH band = GDALGetRasterBand(dataset.get(), 2);
        GDALSetRasterScale(band, 0.5);
        GDALSetRasterOffset(band, 1);
        GDALCreateDatasetMaskBand(dataset.get(), GMF_PER_DATASET);
        std::array<std::uint8_t, 4> mask{0, 255, 255, 0};
        ASSERT_EQ(GDALRasterIO(GDALGetMaskBand(band), GF_Write, 0, 0, 2, 2, mask.data(), 2, 2, GDT_Byte, 0, 0),
                  CE_None);
    }
    const std::string expected = "20001:1,1=0.75 20001:2,2=0.25";
    EXPECT_THAT(refused("--weights r.tif"), HasSubstr("2 bands"));
    EXPECT_EQ(from("--weights r.tif::2"), expected);
    write("r.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10000\nNODATA_value -1\n-1 1\n3 -1\n");
    EXPECT_THAT(refused("--weights r.asc"), HasSubstr("--crs"));
    EXPECT_EQ(from("--weights r.asc --crs", {lambert}), expected);
    ASSERT_EQ(
        shell(fmt::format("gdal_translate -q -a_srs '{}' r.asc r.nc && gdal_translate -q r.nc r.img", lambert)).status,
        0);
    for (const std::string file : {"r.nc", "r.nc::Band1", "r.img"}) {
        EXPECT_EQ(from("--weights " + file), expected) << file;
    }
    ASSERT_EQ(shell("gdal_translate -q r.img p.tif && gzip p.tif && zip -q r.zip r.tif*").status, 0);
    for (const std::string file : {"p.tif.gz", "r.zip::2"}) { EXPECT_EQ(from("--weights " + file), expected) << file; }
    write("cut.tif", text_of("r.tif").substr(0, 2000));
    EXPECT_THAT(refused("--weights cut.tif::2"), HasSubstr("damaged"));
}

TEST_F(Rasters, InAnyProjectionTheyAgreeWithTheirPixelsAsPolygons) {
    layer("counties.shp",
          "GEOID,wkt\n20001,\"POLYGON ((0 0,27000 0,13000 20000,0 20000,0 0),(3000 3000,12000 4000,4000 13000,3000 "
          "3000))\"\n"
          "20003,\"POLYGON ((27000 0,45000 0,45000 20000,13000 20000,27000 0))\"\n");
    const std::vector<Pixels> kinds{{.transform = {-97.03, 0.015, 0, 40.2, 0, -0.01}, .crs = "EPSG:4326"},
                                    {.transform = {668e3, 1200, 0, 4452e3, 0, -1000}, .crs = "EPSG:32614"},
                                    {.transform = {0, 1100, 300, -3000, -200, 1200}}};
    for (Pixels pixels : kinds) {
        pixels.columns = 40;
        pixels.values = random_values(1000);
        raster(pixels);
        std::string squares = "W,wkt\n";
        for (int i = 0; i < 1000; ++i) {
            std::string ring;
            for (const auto& [across, down] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}) {
                const auto& t = pixels.transform;
                const int column = i % 40 + across;
                const int row = i / 40 + down;
                ring += fmt::format(",{} {}", t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]);
            }
            squares += fmt::format("{},\"POLYGON (({}))\"\n", pixels.values[i], ring.substr(1));
        }
        write("squares.csv", squares);
        for (const auto& [of_pixels, of_squares] : {std::pair{"value", "W"}, {"value*area", "W*area"}}) {
            from("--weights squares.csv --weight", {of_squares, "--crs", pixels.crs});
            Fractions expected = fractions_in("out/TOY/AGPRO");
            from("--weights r.tif --weight", {of_pixels});
            const Fractions found = fractions_in("out/TOY/AGPRO");
            ASSERT_EQ(found.size(), expected.size());
            for (const auto& [key, fraction] : found) { EXPECT_NEAR(fraction, expected[key], 1e-5) << pixels.crs; }
        }
    }
}

TEST_F(Rasters, ManyBlocksConserveTheTotalOnAnyThreads) {
    const auto values = random_values(std::size_t{1100} * 300);
    raster({.columns = 1100,
            .values = values,
            .transform = {-96.95, 0.0003, 0, 40.15, 0, -0.0004},
            .type = GDT_Byte,
            .crs = "EPSG:4269"});
    from("--weights r.tif --threads 1");
    const auto on_one = files_in("out");
    EXPECT_NEAR(weight_placed(), std::accumulate(values.begin(), values.end(), 0.0), 0.01);
    from("--weights r.tif --threads 5 --force");
    EXPECT_TRUE(files_in("out") == on_one);
}

TEST_F(Rasters, AGlobalRasterServesLatLonGridsAndPolygons) {
    raster({.columns = 36, .values = std::vector(648, 1.0), .transform = {0, 10, 0, 90, 0, -10}, .crs = "EPSG:4326"});
    write("GRIDDESC", "' '\n'P'\n1 0 0 0 0 0\n' '\n'TOY'\n'P' -180 -90 10 5 36 36 1\n' '\n");
    layer("counties.shp", "GEOID,wkt\n20001," + box(175, 50, -165, 60), "EPSG:4269");
    from("--weights r.tif");
    EXPECT_NEAR(weight_placed(), 2, 1e-8);
    // (sin 55° - sin 50°) / (sin 60° - sin 50°) is 0.531177, and the column has a quarter.
    EXPECT_NEAR((fractions_in("out/TOY/AGPRO")[{1, "20001", 36, 29}]), 0.531177 / 4, 1e-6);

    layer("counties.shp", "GEOID,wkt\n20001," + box(0, 0, 20e3, 20e3));
    layer("tracts.shp", "ID,wkt\n7," + box(0, 0, 5e3, 20e3) + "8," + box(5e3, 0, 30e3, 20e3));
    raster({.columns = 3, .values = {4, 1, 9}});
    succeeds("surrogates --counties counties.shp --weights r.tif --code 1 --polygons tracts.shp -o out");
    EXPECT_THAT(text_of("out/POLYGONS/AGPRO"),
                testing::ContainsRegex("20001\t7\t0\\.40000000.*20001\t8\t0\\.60000000"));
}

TEST_F(Rasters, NetcdfIsReadByTheCfConventionsOrRefused) {
    const std::string cdl = R"(netcdf r { dimensions: lat = 3; lon = 2; variables:
double lat(lat); lat:units = "degrees_north"; double lon(lon); lon:units = "degrees_east";
float people(lat, lon); people:missing_value = 1e20f; people:_FillValue = -1.f;
data: lat = 44.1, 44.2, 44.3; lon = -105.6, -105.5; people = 1, 2, 3, 4, 5, 1e20; })";
    const std::string job = "surrogates --weights r.nc --code 100 --grid 12US1 -o out --force";
    const auto write_raster = [](const std::string& text) {
        write("r.cdl", text);
        EXPECT_EQ(shell("ncgen -o r.nc r.cdl").status, 0);
    };
    write_raster(cdl);
    EXPECT_THAT(succeeds(job).err, HasSubstr("56005 goes on beyond the raster"));
    EXPECT_THAT(text_of("out/12US1/AGPRO"), testing::ContainsRegex("![^\n]*[ \t]15(\\.0*)?[ \t]"));
    write("r.nc", text_of("r.nc").substr(0, text_of("r.nc").size() - 4));
    EXPECT_THAT(refusal(job), HasSubstr("cut short"));
    write_raster(changed(cdl, "people(lat, lon)", "people(lon, lat)"));
    EXPECT_THAT(refusal(job), HasSubstr("only y before x"));
    write_raster(changed(cdl, "44.2,", "44.12,"));
    EXPECT_THAT(refusal(job), HasSubstr("not evenly spaced"));
    write_raster(changed(cdl, "people:missing_value = 1e20f;", ""));
    EXPECT_THAT(refusal(job), HasSubstr("usually stands for no data"));
    succeeds(job, {"--where", "value < 1e+20"});
}

TEST_F(Rasters, OneThatPassesTheLimitIsRefusedBeforeItIsRead) {
    ASSERT_EQ(shell("gdal_create -outsize 400000 400000 -a_srs EPSG:4269 -a_ullr -110 45 -100 35 -co TILED=YES "
                    "-co BLOCKXSIZE=8192 -co BLOCKYSIZE=8192 -co SPARSE_OK=YES huge.tif")
                  .status,
              0);
    EXPECT_THAT(refusal("surrogates --weights huge.tif --code 100 --grid 12US1 -o out"),
                HasSubstr("160,000,000,000 pixels"));
}

}  // namespace
}  // namespace wellgrid
