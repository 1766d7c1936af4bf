// The files for other tools hold the ledger's tons, in the right place.

#include "support/harness.hpp"

namespace wellgrid {
namespace {

class GisFiles : public InScratch {
protected:
    /// Nonpoint and point sources, and a well in Ohio, which is off the grid.
    static double nox_on_grid(const std::string& kinds) {
        write("wells.csv",
              "id,lat,lon,date,oil,gas\na,42.6,-109.7,2002-01,0,900000\na,42.6,-109.7,2002-02,0,100000\nb,47.8,-103.2,"
              "2002-03,5000,100\nc,40.2,-81.2,2002-01,0,700000\n");
        write("plants.csv", "facility,fips,scc,pollutant,tons,lon,lat\nF,49047,20200254,NOX,18,-109.45,40.02\n");
        succeeds("run --wells wells.csv --points plants.csv --year 2002 --grid WRAP12 -o out --write " + kinds);
        const Csv ledger{"out/ledger.csv"};
        EXPECT_GT(ledger.sum("off_grid", {{"pollutant", "NOX"}}), 1);
        return ledger.sum("on_grid", {{"pollutant", "NOX"}});
    }

    static std::string query(const std::string& sql) {
        const std::string table =
            shell("ogr2ogr -f CSV -lco STRING_QUOTING=IF_NEEDED /vsistdout/ out/wellgrid.gpkg -sql \"" + sql + "\"")
                .out;
        return table.substr(table.find('\n') + 1);
    }

    static double sum_of_netcdf(const std::string& files) {
        return std::stod(shell("for f in " + files +
                               "; do ncdump -p 9 -v NOX $f | sed '1,/^ NOX =/d'; done | tr , '\\n' | awk '{ sum += $1 "
                               "} END { printf \"%.9f\", sum }'")
                             .out);
    }

    /// The names in a CDL header, in order, with the types of its attributes.
    static std::string outline_of(const std::string& cdl) {
        write("header.cdl", cdl);
        return shell(
                   R"(sed -nE 's/^\t([A-Z-]+) = .*/\1/p; /^\tint TFLAG|^\t\tTFLAG:/p; /^\t\t:/{s/".*/text/; s/-?[0-9]+/0/g; p}' header.cdl)")
            .out;
    }
};

TEST_F(GisFiles, TheGeopackageAddsUpAndEachWellLiesInItsCell) {
    const double tons = nox_on_grid("gpkg");
    EXPECT_NEAR(std::stod(query("SELECT sum(NOX) FROM cells_WRAP12")), tons, 1e-8 * tons);
    EXPECT_EQ(query("SELECT count(*) FROM wells w JOIN cells_WRAP12 c ON c.col = w.col_WRAP12 AND c.row = w.row_WRAP12 "
                    "WHERE ST_Within(w.geom, c.geom)"),
              "2\n");
    EXPECT_EQ(query("SELECT id, ST_X(geom), ST_Y(geom) FROM wells WHERE col_WRAP12 IS NULL"), "c,-81.2,40.2\n");
    EXPECT_EQ(query("SELECT count(*) FROM domains"), "1\n");
}

TEST_F(GisFiles, TheGeotiffHasTheTonsWhereTheSourceIs) {
    nox_on_grid("geotiff,png");
    EXPECT_EQ(shell("gdallocationinfo -valonly -b 1 -wgs84 out/WRAP12/emissions.tif -109.45 40.02").out, "18\n");
    EXPECT_TRUE(text_of("out/WRAP12/NOX.png").starts_with("\x89PNG"));
}

TEST_F(GisFiles, NetcdfYearsAndMonthsAddUp) {
    const double tons = nox_on_grid("netcdf");
    EXPECT_NEAR(sum_of_netcdf("out/WRAP12/emissions.nc"), tons, 1e-6 * tons);
    EXPECT_NEAR(sum_of_netcdf("out/WRAP12/emissions_??.nc"), tons, 1e-6 * tons);
    EXPECT_GT(sum_of_netcdf("out/WRAP12/emissions_01.nc"), 2 * sum_of_netcdf("out/WRAP12/emissions_02.nc"));
    EXPECT_EQ(shell("ncdump -k out/WRAP12/emissions.nc").out, "64-bit offset\n");
}

TEST_F(GisFiles, TheNetcdfHeaderFollowsSmkmerges) {
    nox_on_grid("netcdf");
    const std::string ours = outline_of(shell("ncdump -h out/WRAP12/emissions.nc").out);
    EXPECT_THAT(ours, HasSubstr("VGLVLS"));
    EXPECT_EQ(ours, outline_of(text_of(synthetic_set("accepted/expected/gridded_header.cdl"))));
}

}  // namespace
}  // namespace wellgrid
