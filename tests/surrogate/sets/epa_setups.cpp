// EPA's control files, with synthetic layers.
#include <regex>
#include <set>

#include "surrogate/toy.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using testing::AllOf;

class EpaSetups : public Toy {
protected:
    void SetUp() override {
        Toy::SetUp();
        layer("wells.shp", "N,wkt\n1," + point(5e3, 5e3) + "3," + point(15e3, 5e3));
    }

    /// `rows` begin with the surrogate's name.
    static Outcome run(const std::vector<std::string>& rows, const std::string& catalog = {},
                       const std::string& variables = {}, const std::string& flags = {}) {
        std::string specification =
            "REGION,SURROGATE,SURROGATE CODE,DATA SHAPEFILE,DATA ATTRIBUTE,WEIGHT SHAPEFILE,WEIGHT ATTRIBUTE,WEIGHT "
            "FUNCTION,FILTER FUNCTION,MERGE FUNCTION,SECONDARY SURROGATE,TERTIARY SURROGATE,DETAILS\n";
        for (const auto& row : rows) { specification += "USA," + row + "\n"; }
        write("spec.csv", specification);
        write("catalog.csv", "SHAPEFILE NAME,DIRECTORY,ELLIPSOID,PROJECTION\ncounties,public,,\n" + catalog);
        write("control.csv",
              "VARIABLE,VALUE\nSURROGATE SPECIFICATION FILE,./spec.csv\nSHAPEFILE CATALOG,./catalog.csv\n"
              "GRIDDESC,./GRIDDESC\nOUTPUT_GRID_NAME,TOY\n" +
                  variables);
        return wellgrid("surrogates --control-variables control.csv -o out " + flags);
    }

    static constexpr const char* wells_row = "Wells,1,counties,GEOID,wells,N";
    static constexpr const char* of_wells = "20001:1,1=0.25 20001:2,1=0.75";
    static constexpr const char* in_catalog = "\"proj=lcc,+lat_1=33,+lat_2=45,+lat_0=40,+lon_0=-97\"\n";
};

TEST_F(EpaSetups, ALayersOwnCoordinateSystemWins) {
    layer("wells.shp", "N,wkt\n1," + point(-96.95, 40.05) + "3," + point(-96.82, 40.05), "EPSG:4269");
    for (const char* ellipsoid : {"#NAME?", "D_Sphere_EMEP", "datum=NAD83"}) {
        ASSERT_EQ(run({wells_row}, fmt::format("wells,public,{},{}", ellipsoid, in_catalog)).status, 0);
        EXPECT_EQ(made(), of_wells);
    }
    EXPECT_THAT(text_of("out/findings.csv"), testing::ContainsRegex("wells.shp.*catalog's coordinate system not used"));
}

TEST_F(EpaSetups, TheCatalogServesALayerThatStatesNone) {
    std::filesystem::remove("wells.prj");
    for (const char* ellipsoid :
         {"D_Sphere_EMEP", "Sphere_ARC_INFO", "Sphere", "WGS84", "datum=NAD83", "\"+a=6370000.0,+b=6370000.0\""}) {
        ASSERT_EQ(run({wells_row}, fmt::format("wells,public,{},{}", ellipsoid, in_catalog)).status, 0) << ellipsoid;
        EXPECT_EQ(made(), of_wells);
    }
    EXPECT_THAT(run({wells_row}, fmt::format("wells,public,Unknown,{}", in_catalog)).err,
                AllOf(HasSubstr("wells.shp"), HasSubstr("ELLIPSOID")));
    layer("w.shp", "N,wkt\n1," + point(-96.95, 40.05), "");
    EXPECT_EQ(run({"Wells,1,counties,GEOID,w,N"}, "w,public,#NAME?,proj=latlong\n").status, 0);
}

TEST_F(EpaSetups, TheOutputEllipsoidIsReadWhole) {
    write("GRIDDESC", "' '\n'UTM'\n5 14 0 0 0 0\n' '\n'TOY'\n'UTM' 660000 4430000 20000 10000 2 1 1\n' '\n");
    layer("wells.shp", "N,wkt\n1," + point(685e3, 4435e3), "EPSG:26914");
    const auto on = [](const char* ellipsoid) {
        return run({wells_row}, "", fmt::format("OUTPUT_FILE_ELLIPSOID,\"{}\"\n", ellipsoid));
    };
    for (const char* grs80 :
         {"+a=6378137.0,+b=6356752.314", "+a=6378137,+rf=298.257223563", "+datum=NAD83", "+ellps=GRS80", "WGS84"}) {
        ASSERT_EQ(on(grs80).status, 0) << grs80;
        EXPECT_EQ(made(), "20001:2,1=1") << grs80;
    }
    EXPECT_THAT(on("+a=6378137.0,+b=6378137.0").err, HasSubstr("NOTHING LIES"));
    for (const char* other : {"+a=6378206.4,+b=6356583.8", "+b=6356752.314", "#NAME?"}) {
        EXPECT_THAT(on(other).err, HasSubstr("neither a sphere nor GRS80")) << other;
    }
}

TEST_F(EpaSetups, OutputIsAGridOrPolygonsOfTheCatalog) {
    const Outcome egrid = run({wells_row}, "", "OUTPUT_FILE_TYPE,EGrid\n");
    EXPECT_EQ(egrid.status, 1);
    EXPECT_THAT(egrid.err, HasSubstr("\"EGrid\" is not supported"));
    EXPECT_THAT(run({wells_row}, "", "OUTPUT_FILE_TYPE,Polygon\n").err, HasSubstr("OUTPUT_POLY_FILE"));
    layer("layers/tracts.shp", "ID,wkt\n20001000100," + box(0, 0, 5e3, 20e3) + "20001000200," + box(5e3, 0, 20e3, 20e3),
          "");
    ASSERT_EQ(run({"Land,1,counties,GEOID,counties,NONE"}, fmt::format("tracts,layers,Sphere_EMEP,{}", in_catalog),
                  "OUTPUT_FILE_TYPE,Polygon\nOUTPUT_POLY_FILE,tracts\nOUTPUT_POLY_ATTR,ID\n")
                  .status,
              0);
    EXPECT_THAT(text_of("out/POLYGONS/AGPRO"),
                AllOf(HasSubstr("20001\t20001000100\t0.25000000"), Not(HasSubstr("\t20003"))));
}

TEST_F(EpaSetups, LayersAreFoundInTheFolderWhateverTheirCaseAndHyphens) {
    layer("shp/EIA/US-Oil.shp", "N,wkt\n1," + point(25e3, 5e3));
    ASSERT_EQ(
        run({"Oil,1,counties,GEOID,us_oil"}, "", "SHAPEFILE DIRECTORY,elsewhere\n", "--shapefile-folder shp").status,
        0);
    EXPECT_EQ(made(), "20003:3,1=1");
    layer("shp/old/us_oil.shp", "N,wkt\n1," + point(25e3, 5e3));
    EXPECT_THAT(run({"Oil,1,counties,GEOID,US_OIL"}, "", "SHAPEFILE DIRECTORY,shp\n").err, HasSubstr("could be"));
}

TEST_F(EpaSetups, AnEarlierRunsFilesServeAsFallbacksAndTerms) {
    const std::string earlier =
        "#GRID TOY 0 0 10000 10000 4 2 1 LAMBERT meters 33 45 -97 -97 40\n3 20001 1 2 1\n3 20003 3 1 0.75\n3 20003 4 2 "
        "0.25\n";
    write("earlier/USA_3_NOFILL.txt", earlier);
    const auto again = [] {
        return run({"Wells,1,counties,GEOID,wells,N,,,,Land", "Blend,2,,,,,,,0.5*Wells+0.5*Land",
                    "Land,3,counties,GEOID,landcover"},
                   "", "OUTPUT DIRECTORY,./earlier\n", "--generate 1,2");
    };
    ASSERT_EQ(again().status, 0);
    EXPECT_EQ(made(1), of_wells + std::string{" 20003:3,1=0.75 20003:4,2=0.25"});
    EXPECT_THAT(text_of("out/TOY/AGPRO"), HasSubstr("GF: 3"));
    EXPECT_EQ(made(2), "20001:1,1=0.125 20001:1,2=0.5 20001:2,1=0.375 20003:3,1=0.75 20003:4,2=0.25");
    write("earlier/USA_3_NOFILL.txt", earlier.substr(0, earlier.find('\n') + 1));
    ASSERT_EQ(again().status, 0);
    EXPECT_EQ(made(1), of_wells);
    write("earlier/USA_3_NOFILL.txt", changed(earlier, "10000 10000", "12000 12000"));
    EXPECT_THAT(again().err, HasSubstr("landcover, for 3"));
}

TEST_F(EpaSetups, FaultyRowsAreNamedAndStopNoOthers) {
    const std::vector<std::string> rows{wells_row,
                                        "No column,2,counties,GEOID,wells,M",
                                        "No layer,3,counties,GEOID,roads",
                                        "Neither,4,tracts,ID,ports",
                                        "Bad filter,5,counties,GEOID,wells,,,N >",
                                        "Negative,6,counties,GEOID,wells,,N-2",
                                        "Blend,7,,,,,,,0.5*Wells+0.5*No column",
                                        "Circle,8,,,,,,,0.5*Wells+0.5*Circle",
                                        "Twin,1,counties,GEOID,wells",
                                        "No code,x,counties,GEOID,wells",
                                        "Short,9,counties,GEOID,wells,N,,,,No layer,Land",
                                        "Slip,10,counties,GEOID,wells,N,,,,Land,Lnad",
                                        "Land,11,counties,GEOID,counties"};
    for (int time = 0; time < 2; ++time) {  // an incomplete folder is never up to date
        const Outcome outcome = run(rows);
        EXPECT_EQ(outcome.status, 1);
        for (const char* part :
             {"9 of 13", "3 layers were not found:\n    ports, for 4\n    roads, for 3\n    tracts, for 4",
              "no column \"M\"", "Surrogate 5 (", "negative", "its term \"No column\"", "part of itself",
              "that of row 2", "not a surrogate code", "\"Lnad\"", "9 (at 3)"}) {
            EXPECT_THAT(outcome.err, HasSubstr(part));
        }
    }
    EXPECT_EQ(made(1), of_wells);
    EXPECT_EQ(made(9), of_wells);
    EXPECT_THAT(made(10), HasSubstr("20003:4,2=0.25"));
    EXPECT_THAT(text_of("out/TOY/SRGDESC"), Not(testing::ContainsRegex("USA,[2-8],")));
    EXPECT_EQ(run({rows[1]}).status, 1);
    EXPECT_EQ(made(1), of_wells);
}

class EpaPlatforms : public Toy, public testing::WithParamInterface<std::pair<const char*, std::size_t>> {
protected:
    struct StandIn {
        std::string name;
        bool is_weighed = false;
        std::set<std::string> ids;
        std::set<std::string> amounts;
        std::map<std::string, std::set<std::string>> classes;  ///< the values that the filters name, by column
    };

    static std::map<std::string, StandIn> stand_ins_for(const Csv& specification) {
        std::map<std::string, StandIn> layers;
        for (const Cells& row : specification.rows) {
            if (row.at("WEIGHT SHAPEFILE").empty()) { continue; }
            StandIn& regions = layers[lower(row.at("DATA SHAPEFILE"))];
            regions.name = row.at("DATA SHAPEFILE");
            regions.ids.insert(lower(row.at("DATA ATTRIBUTE")));
            StandIn& weights = layers[lower(row.at("WEIGHT SHAPEFILE"))];
            weights.name = row.at("WEIGHT SHAPEFILE");
            weights.is_weighed = true;
            weights.amounts.insert(lower(row.at("WEIGHT ATTRIBUTE")));
            const std::string filter = lower(row.at("FILTER FUNCTION"));
            std::smatch column;
            if (!std::regex_search(filter, column, std::regex{"\\w+"})) { continue; }
            const std::regex value{"\\b\\d+|'\\w+'"};
            for (std::sregex_iterator at{filter.begin(), filter.end(), value}; at != std::sregex_iterator{}; ++at) {
                weights.classes[column.str()].insert(at->str().front() == '\'' ? at->str().substr(1, at->length() - 2)
                                                                               : at->str());
            }
        }
        return layers;
    }

    /// Each feature is in 20001, with a quarter of it in column 1, and has one of each filter's values.
    static void write_stand_in(StandIn own, const std::string& kind) {
        std::string csv;
        if (!own.is_weighed) {
            csv = *own.ids.begin() + ",wkt\n20001," + box(0, 0, 20e3, 20e3) + "20003," + box(20e3, 0, 40e3, 20e3);
        }
        std::erase_if(own.amounts, [](const std::string& name) { return name.empty() || name == "none"; });
        for (const auto& id : own.ids) { own.classes[id] = {"20001"}; }
        for (const auto& amount : own.amounts) { own.classes[amount] = {"5"}; }
        for (const auto& [name, values] : own.is_weighed ? own.classes : decltype(own.classes){}) { csv += name + ","; }
        csv += own.is_weighed ? "other,wkt\n" : "";
        for (std::size_t i = 0; own.is_weighed && i < 20; ++i) {
            for (const auto& [name, values] : own.classes) {
                csv += *std::next(values.begin(), static_cast<int>(i % values.size())) + ",";
            }
            csv += contains(kind, "point")  ? "0,\"MULTIPOINT (8000 5000,11000 5000,12000 5000,13000 5000)\"\n"
                   : contains(kind, "line") ? "0,\"LINESTRING (8000 5000,16000 5000)\"\n"
                                            : "0," + box(8e3, 4e3, 16e3, 6e3);
        }
        layer("shp/" + own.name + ".shp", csv);
    }
};

TEST_P(EpaPlatforms, EveryRowRunsFromTheUnchangedFiles) {
    NEEDS_SHARED_DATA();
    const auto file = [](const char* table) {
        return shared(fmt::format("data/smoke/epa-platform-csv/{}_pg.{}.csv", table, GetParam().first));
    };
    const Csv specification{file("surrogate_specification")};
    const Csv generation{file("surrogate_generation")};
    ASSERT_EQ(specification.rows.size(), GetParam().second);
    std::map<std::string, std::string> templates;  // which tell the kind of geometry
    for (const Cells& row : specification.rows) {
        templates[lower(row.at("WEIGHT SHAPEFILE"))] =
            generation.where({{"SURROGATE CODE", row.at("SURROGATE CODE")}}).at(0).at("PG SCRIPT");
    }
    for (const auto& [key, stand_in] : stand_ins_for(specification)) { write_stand_in(stand_in, templates[key]); }
    const std::vector<std::string> control{"--control-variables", file("control_variables")};
    EXPECT_THAT(refusal("surrogates --generate all -o out", control),
                AllOf(HasSubstr("USGS_2011_mines, for 860"), HasSubstr("fema_bsf_2002bnd, for 500")));
    succeeds("surrogates --shapefile-folder shp -o out", control);
    EXPECT_EQ(made(100, "us12k_516x444"), "20001:247,232=0.5 20001:248,232=0.5");
    succeeds("surrogates --generate all --shapefile-folder shp --griddesc GRIDDESC --grid TOY -o out", control);
    for (const Cells& row : specification.rows) {
        EXPECT_EQ(made(std::stoi(row.at("SURROGATE CODE"))), "20001:1,1=0.25 20001:2,1=0.75")
            << row.at("SURROGATE CODE");
    }
}

INSTANTIATE_TEST_SUITE_P(Shared, EpaPlatforms, testing::Values(std::pair{"2017", 73U}, std::pair{"2016v1", 109U}));

TEST_F(EpaSetups, AColumnThatTheLoaderDerivesIsMadeFromItsParts) {
    const std::string table = "IND1,IND2,IND3,IND6,wkt\n1,0,8,0," + point(5e3, 5e3) + "0,1,0,2," + point(15e3, 5e3);
    layer("fema_bsf_2002bnd.shp", table);
    layer("own.shp", table);
    // The loader leaves IND3 out of su_507, whatever the row's words say.
    ASSERT_EQ(run({"Heavy,1,counties,GEOID,fema_bsf_2002bnd,su_507,,,,,,Sum of: IND1 + IND3"}).status, 0);
    EXPECT_EQ(made(), of_wells);
    EXPECT_THAT(text_of("out/findings.csv"), HasSubstr("the weight is IND1 + IND2 + IND6"));
    ASSERT_EQ(run({"Own,1,counties,GEOID,own,su_1,,,,,,Sum of: IND1 + IND2 +IND6"}).status, 0);
    EXPECT_EQ(made(), of_wells);
    EXPECT_THAT(run({"Own,1,counties,GEOID,own,su_1,,,,,,Sum of: schools and shops"}).err,
                HasSubstr("no column \"su_1\""));
}

}  // namespace
}  // namespace wellgrid
