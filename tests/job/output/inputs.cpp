// The log of inputs is true, so that a folder is never wrongly up to date.
#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <regex>

#include "support/harness.hpp"
#include "wellgrid/job.hpp"

namespace wellgrid {
namespace {

namespace fs = std::filesystem;

class LoggedInputs : public InScratch {
protected:
    static constexpr const char* one_well = "id,lat,lon,oil,gas\na,47.8,-103.2,250,900\n";

    static bool is_up_to_date(const std::string& command) {
        return succeeds(command).out.find("is up to date") != std::string::npos;
    }

    /// The command is up to date when it is given twice, and no longer after `change`.
    static void expect_noticed(const std::string& command, const std::string& change) {
        succeeds(command);
        EXPECT_TRUE(is_up_to_date(command)) << command;
        const Outcome outcome = shell(change);
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_FALSE(is_up_to_date(command)) << change;
        EXPECT_TRUE(is_up_to_date(command)) << change;
    }

    /// Three synthetic sites in Weld County. The first has a quarter of the oil, and lies in cell 159,150 of 12US1.
    static void make_sites(const std::string& file, const std::string& options = "-a_srs EPSG:4269") {
        write("sites.csv", "lon,lat,OIL\n-104.70,40.30,100\n-104.20,40.70,0\n-104.50,40.50,300\n");
        const Outcome outcome =
            shell(fmt::format("ogr2ogr {} sites.csv -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo "
                              "AUTODETECT_TYPE=YES -nln sites {}",
                              file, options));
        ASSERT_EQ(outcome.status, 0) << outcome.err;
    }

    static std::string weigh(const std::string& file) {
        return "surrogates --weight OIL --code 700 --grid 12US1 -o out --weights " + file;
    }
    static double first_sites_share() { return fractions_in("out/12US1/AGPRO").at({700, "08123", 159, 150}); }

    /// Opens a GeoPackage as a desktop GIS does, with its changes kept in a -wal file until it is closed.
    class Editor {
    public:
        explicit Editor(const char* file) {
            GDALAllRegister();
            m_dataset.reset(GDALOpenEx(file, GDAL_OF_VECTOR | GDAL_OF_UPDATE, nullptr, nullptr, nullptr));
            execute("PRAGMA journal_mode=WAL");
            execute("SELECT * FROM sites");
        }
        void execute(const char* sql) const {
            GDALDatasetReleaseResultSet(m_dataset.get(), GDALDatasetExecuteSQL(m_dataset.get(), sql, nullptr, nullptr));
        }

    private:
        std::unique_ptr<void, decltype([](void* dataset) { GDALClose(dataset); })> m_dataset;
    };
};

TEST_F(LoggedInputs, ASavedEditOfAnOpenGeoPackageIsNoticed) {
    make_sites("sites.gpkg");
    const Editor editor{"sites.gpkg"};
    const std::string command = "\"$WELLGRID\" " + weigh("sites.gpkg");
    ASSERT_EQ(shell(command).status, 0);
    EXPECT_NEAR(first_sites_share(), 0.25, 1e-8);
    editor.execute("UPDATE sites SET OIL = 900 WHERE fid = 1");
    ASSERT_EQ(shell(command).status, 0);
    EXPECT_NEAR(first_sites_share(), 0.75, 1e-8);
    EXPECT_THAT(shell(command).out, HasSubstr("up to date"));
}

TEST_F(LoggedInputs, AGeoPackageThatWasCopiedWhileOpenIsReadWithItsEdits) {
    make_sites("sites.gpkg");
    const Editor editor{"sites.gpkg"};
    editor.execute("UPDATE sites SET OIL = 900 WHERE fid = 1");
    ASSERT_EQ(shell("mkdir copy && cp sites.gpkg sites.gpkg-wal copy").status, 0);
    const auto before = files_in("copy");
    succeeds(weigh("copy/sites.gpkg"));
    EXPECT_TRUE(files_in("copy") == before);
    EXPECT_NEAR(first_sites_share(), 0.75, 1e-8);
}

TEST_F(LoggedInputs, TheEditsBesideALinksTargetAreNoticed) {
    make_sites("sites.gpkg");
    const Editor editor{"sites.gpkg"};
    const std::string command = "ln -sf sites.gpkg link.gpkg && \"$WELLGRID\" " + weigh("link.gpkg");
    ASSERT_EQ(shell(command).status, 0);
    editor.execute("UPDATE sites SET OIL = 900 WHERE fid = 1");
    ASSERT_EQ(shell(command).status, 0);
    EXPECT_NEAR(first_sites_share(), 0.75, 1e-8);
}

TEST_F(LoggedInputs, ACompanionThatAppearsOrChangesIsNoticed) {
    make_sites("sites.shp", "");
    expect_noticed(weigh("sites.shp"), "gdalsrsinfo -o wkt_esri --single-line EPSG:4267 > sites.prj");
    expect_noticed(weigh("sites.shp"), "gdalsrsinfo -o wkt_esri --single-line EPSG:4269 > sites.prj");
    expect_noticed(weigh("sites.shp"), "rm sites.prj");

    write("pixels.asc", "ncols 2\nnrows 1\nxllcorner -104.8\nyllcorner 40.3\ncellsize 0.2\n1 3\n");
    ASSERT_EQ(shell("gdal_translate -q pixels.asc pixels.tif").status, 0);
    const std::string no_data =
        R"(echo '<PAMDataset><PAMRasterBand band="1"><NoDataValue>3</NoDataValue></PAMRasterBand></PAMDataset>')";
    const std::string raster = "surrogates --weight value --code 700 --grid 12US1 -o out --weights ";
    expect_noticed(raster + "pixels.tif", no_data + " > pixels.tif.aux.xml");
    expect_noticed(raster + "pixels.asc", "gdalsrsinfo -o wkt_esri --single-line EPSG:4267 > pixels.prj");
    expect_noticed(raster + "pixels.tif", "printf '0.2\\n0\\n0\\n-0.2\\n-104.7\\n40.4\\n' > PIXELS.tfw");
}

TEST_F(LoggedInputs, AFileThatWouldNowBeReadIsNoticed) {
    write("wells/a.csv", one_well);
    const std::string add_well = "sed s/^a/b/ wells/a.csv > wells/b.csv";
    expect_noticed("inventory --year 2020 --wells wells -o out", add_well);
    fs::remove("wells/b.csv");
    write("case.toml", "version = 1\nyear = 2020\nwells = 'wells/*.csv'\n");
    expect_noticed("inventory case.toml -o out", add_well);

    write("list/base.lst", "#LIST\nbase.csv\n");
    write("base.csv", "#FORMAT=FF10_NONPOINT\n#YEAR=2016\nUS,56035,,,,2310020600,,NOX,2\n");
    expect_noticed("forecast --inventory list/base.lst --year 2028 -o future",
                   "sed s/,2$/,3/ base.csv > list/base.csv");
}

TEST_F(LoggedInputs, EveryFileThatIsOpenedIsInTheManifest) {
    if (shell("strace -o /dev/null true").status != 0) { GTEST_SKIP() << "strace cannot trace here"; }
    make_sites("sites.shp");
    fs::copy(in_checkout("examples"), "examples", fs::copy_options::recursive);
    const std::regex opened{R"re(openat\(AT_FDCWD, "([^"]+)", O_RDONLY[^)]*\) = [0-9])re"};
    for (const std::string& command :
         {weigh("sites.shp"), std::string{"run examples/synthetic-survey/case.toml -o out"},
          std::string{"run examples/forecast-wrap-2018/case.toml -o out"},
          std::string{"forecast examples/forecast-epa-2016v1/case.toml -o out"}}) {
        fs::remove_all("out");
        ASSERT_EQ(
            shell("ASAN_OPTIONS=detect_leaks=0 strace -o trace -e openat \"$WELLGRID\" " + command + " --threads 1")
                .status,
            0);
        const std::string trace = text_of("trace");
        const std::string manifest = text_of("out/manifest.json");
        std::size_t inputs = 0;
        for (auto call = std::sregex_iterator{trace.begin(), trace.end(), opened}; call != std::sregex_iterator{};
             ++call) {
            const fs::path file = fs::absolute((*call)[1].str()).lexically_normal();
            const std::string own = file.lexically_relative(fs::current_path());
            const std::string shipped = file.lexically_relative(in_checkout(""));
            if (!fs::is_regular_file(file) || own.starts_with("out/") ||
                (own.starts_with("..") && shipped.starts_with(".."))) {
                continue;
            }
            EXPECT_THAT(manifest,
                        testing::AnyOf(HasSubstr("/" + file.filename().string() + '"'), HasSubstr('"' + own + '"')))
                << file;
            ++inputs;
        }
        EXPECT_GT(inputs, 5U) << command;
    }
}

TEST_F(LoggedInputs, AFileThatChangesDuringTheRunStopsIt) {
    const std::vector<std::function<void()>> changes{
        [] { fs::resize_file("wells.csv", 19); }, [] { fs::rename(write("other.csv", one_well), "wells.csv"); },
        [] { fs::remove("wells.csv"); }, [] { write("wells.csv-wal", "more"); }};
    for (const auto& change : changes) {
        write("wells.csv", one_well);
        const Session session{.progress = [&](std::string_view step) {
            if (step == "estimating") { change(); }
        }};
        const Case asked = make_case({.keys = {{"wells", "wells.csv"}, {"year", 2020}}});
        EXPECT_THAT(error_of([&] { run(asked, session); }),
                    testing::ContainsRegex("wells.csv.*changed while it was being read"));
    }
}

TEST_F(LoggedInputs, AnUnreadFileInAFolderMayChange) {
    write("wells/a.csv", one_well);
    write("wells/run.log", "");
    const Session session{.progress = [](std::string_view step) { write("wells/run.log", std::string{step}); },
                          .threads = 1};
    EXPECT_EQ(run(make_case({.keys = {{"wells", "wells"}, {"year", 2020}}}), session).wells().wells.size(), 1U);
}

TEST_F(LoggedInputs, AnArchiveThatIsReplacedBetweenTwoJobsIsReadAnew) {
    for (const std::string name : {"wells.csv.gz", "wells.zip"}) {
        for (const int count : {1, 3}) {
            std::string text = "id,lat,lon,oil\n";
            for (int i = 0; i < count; ++i) { text += fmt::format("w{},47.8,-103.2,250\n", i); }
            write("wells.csv", text);
            ASSERT_EQ(shell("rm -f wells.zip; zip -q wells.zip wells.csv; gzip -f wells.csv").status, 0);
            EXPECT_EQ(run(make_case({.keys = {{"wells", name}, {"year", 2020}}})).wells().wells.size(),
                      static_cast<std::size_t>(count))
                << name;
        }
    }
}

}  // namespace
}  // namespace wellgrid
