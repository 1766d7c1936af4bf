#include <cpl_minixml.h>
#include <gdal.h>
#include <ogr_api.h>

#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

class Exports : public InScratch {
protected:
    static Outcome run(const std::string& more) {
        write("wells.csv", "id,lat,lon,oil,gas,type\na,46.9,-103.4,9000,8000,oil\n");
        return succeeds("run --wells wells.csv --year 2017 " + more);
    }
};

TEST_F(Exports, TheCompressedFormHoldsTheSameTonsWhereGdalFindsTheWell) {
    run("--grid WRAP12 --write netcdf -o classic");
    run("--grid WRAP12 --write netcdf --compress -o small");
    const Netcdf small{"small/WRAP12/emissions.nc"};
    EXPECT_TRUE(small.values.at("VOC") == Netcdf{"classic/WRAP12/emissions.nc"}.values.at("VOC"));
    EXPECT_FALSE(small.header.contains("VOC:_FillValue"));
    EXPECT_EQ(small.header.at("crs:grid_mapping_name"), "lambert_conformal_conic");
    EXPECT_EQ(small.values.at("COL").at(0), -2376000 + 6000);
    const Outcome found = shell("gdallocationinfo -valonly -wgs84 NETCDF:small/WRAP12/emissions.nc:VOC -103.4 46.9");
    const double tons = Csv{"small/ledger.csv"}.sum("on_grid", {{"pollutant", "VOC"}});
    EXPECT_NEAR(std::stod(found.out), tons, 1e-6 * tons) << found.err;
}

TEST_F(Exports, GigabytesAreWarnedOf) {
    run("--grid WRAP12 -o set");
    write("set/GRIDDESC", changed(text_of("set/GRIDDESC"), "207 186", "4000 4000"));
    EXPECT_THAT(succeeds("hourly set --from 2017-07-01 -o out").err, testing::ContainsRegex("[0-9] GB.*--compress"));
}

TEST_F(Exports, EachLayerOfTheGeoPackageHasADefaultStyle) {
    run("--grid WRAP12 --write gpkg -o out");
    GDALDatasetH package = GDALOpenEx("out/wellgrid.gpkg", GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    ASSERT_NE(package, nullptr);
    OGRLayerH styles = GDALDatasetGetLayerByName(package, "layer_styles");
    std::map<std::string, std::string> columns;  // that each layer is drawn by
    while (OGRFeatureH style = styles == nullptr ? nullptr : OGR_L_GetNextFeature(styles)) {
        const auto field = [&](const char* name) {
            return OGR_F_GetFieldAsString(style, OGR_F_GetFieldIndex(style, name));
        };
        const CPLXMLTreeCloser qml{CPLParseXMLString(field("styleQML"))};
        EXPECT_STREQ(field("useAsDefault"), "1");
        columns[field("f_table_name")] =
            CPLGetXMLValue(qml.get(), "=qgis.renderer-v2.attr",
                           CPLGetXMLValue(qml.get(), "=qgis.labeling.settings.text-style.fieldName", ""));
        OGR_F_Destroy(style);
    }
    GDALClose(package);
    EXPECT_EQ(columns, (std::map<std::string, std::string>{
                           {"cells_WRAP12", "NOX"}, {"counties", "name"}, {"domains", "grid"}, {"wells", "type"}}));
}

}  // namespace
}  // namespace wellgrid
