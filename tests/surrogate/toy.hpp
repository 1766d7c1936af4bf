#pragma once

#include <fmt/core.h>
#include <gdal_utils.h>

#include <cpl_string.h>

#include "files/gdal.hpp"
#include "support/harness.hpp"

namespace wellgrid {

/// A Lambert grid TOY of 4 by 2 cells of 10 km, and two synthetic counties that cover it: 20001 its west half, and
/// 20003 its east half.
class Toy : public InScratch {
protected:
    static constexpr const char* lambert = "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +R=6370000";

    void SetUp() override {
        InScratch::SetUp();
        write("GRIDDESC", "' '\n'LAM'\n2 33 45 -97 -97 40\n' '\n'TOY'\n'LAM' 0 0 10000 10000 4 2 1\n' '\n");
        layer("counties.shp", "GEOID,wkt\n20001," + box(0, 0, 20e3, 20e3) + "20003," + box(20e3, 0, 40e3, 20e3));
    }

    /// The last cell of a row.
    static std::string box(double west, double south, double east, double north) {
        return fmt::format("\"POLYGON (({0} {1},{2} {1},{2} {3},{0} {3},{0} {1}))\"\n", west, south, east, north);
    }
    static std::string point(double x, double y) { return fmt::format("POINT ({} {})\n", x, y); }

    /// Makes a GIS file of a table with a column `wkt`. A column with a quoted value is text.
    static void layer(const std::string& file, const std::string& csv, const std::string& crs = lambert) {
        register_gdal_drivers();
        const GdalScope quiet;
        std::filesystem::create_directories(std::filesystem::absolute(file).parent_path());
        const std::array<const char*, 4> reading{"AUTODETECT_TYPE=YES", "QUOTED_FIELDS_AS_STRING=YES",
                                                 "KEEP_GEOM_COLUMNS=NO", nullptr};
        const Dataset table{
            GDALOpenEx(write("layer.csv", csv).c_str(), GDAL_OF_VECTOR, nullptr, reading.data(), nullptr)};
        CPLStringList flags;
        flags.AddString("-overwrite");
        if (!crs.empty()) { flags.AddString("-a_srs").AddString(crs.c_str()); }
        const std::unique_ptr<GDALVectorTranslateOptions, void (*)(GDALVectorTranslateOptions*)> options{
            GDALVectorTranslateOptionsNew(flags.List(), nullptr), &GDALVectorTranslateOptionsFree};
        GDALDatasetH source = table.get();
        ASSERT_TRUE(Dataset{GDALVectorTranslate(file.c_str(), nullptr, 1, &source, options.get(), nullptr)});
    }

    /// One surrogate, as `county:column,row=fraction`, with spaces between.
    static std::string made(int code = 1, const std::string& grid = "TOY") {
        std::string text;
        for (const auto& [key, fraction] : fractions_in("out/" + grid + "/AGPRO")) {
            const auto& [own_code, county, column, row] = key;
            if (own_code != code || fraction < 1e-7) { continue; }
            text += fmt::format("{}{}:{},{}={:.6g}", text.empty() ? "" : " ", county, column, row, fraction);
        }
        return text;
    }

    static constexpr const char* on_toy = "surrogates --griddesc GRIDDESC --counties counties.shp --code 1 -o out";

    static std::string from(const std::string& words, const std::vector<std::string>& more = {}) {
        succeeds(fmt::format("{} {}", on_toy, words), more);
        return made();
    }
    static std::string refused(const std::string& words, const std::vector<std::string>& more = {}) {
        return refusal(fmt::format("{} {}", on_toy, words), more);
    }
};

}  // namespace wellgrid
