// What holds for any inventory and any forecast, tried on seeded random wells.

#include <random>

#include "emis/fixture.hpp"
#include "inventories/pollutants.hpp"

namespace wellgrid {
namespace {

using TonsBySource = std::map<std::array<std::string, 3>, double>;

class ForecastProperty : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        std::string wells = "id,fips,type,oil,gas,water,depth,spud_date,completion_date\n";
        for (int i = 0; i < 30; ++i) {
            wells += fmt::format("W{},{},{},{},{},{},5000,{}\n", i, i % 2 == 0 ? 56035 : 56037,
                                 std::array{"oil", "gas", "cbm"}.at(i % 3), draw(9000), draw(90000), draw(9000),
                                 i % 5 == 0 ? "2011-02-01,2011-03-01" : "2001-01-01,2001-02-01");
        }
        write("wells.csv", wells);
        write("survey/respondents.csv",
              "operator,oil_wells,gas_wells,oil,condensate,gas,water\nA,2,2,100,100,1000,100\nB,1,1,50,300,3000,100\n");
    }

    double draw(unsigned most) { return static_cast<double>(1 + m_random() % most); }

    /// The keys of the two county forecasts, with every factor 1 or with random ones.
    std::vector<std::string> forecasts(bool grows) {
        const auto value = [&] { return grows ? draw(30) / 10 : 1; };
        write("growth.csv",
              fmt::format("region,oil,gas,drilling\nRocky Mountain,{},{},{}\n", value(), value(), value()));
        std::string history =
            "group,year,oil_wells,gas_wells,oil_spuds,gas_spuds,oil,condensate,associated_gas,gas\nG,2011,1,1,1,1,1,1,"
            "1,1\nG,2012";
        for (int i = 0; i < 8; ++i) { history += fmt::format(",{}", value()); }
        write("history.csv", history + '\n');
        return {"method = 'wrap-2018'\nregional_growth = 'growth.csv'\n",
                "method = 'great-plains-2015'\nhistory = 'history.csv'\ngroup = [{ name = 'G', counties = ['WY'] }]\n"};
    }

    static void run(const std::string& method, const std::string& forecast, const std::string& flags = "") {
        succeeds("run -o out " + flags +
                 case_file(fmt::format(
                     "year = 2011\nwells = 'wells.csv'\ngrid = 'WRAP36'\nmethod = '{}'\n[forecast]\nyear = 2015\n{}",
                     method, forecast)));
    }

    static TonsBySource sources_in(const std::string& file) {
        TonsBySource tons;
        for (const Cells& row : Csv{file}.rows) {
            tons[{row.at("region_cd"), row.at("scc"), row.at("poll")}] += std::stod(row.at("ann_value"));
        }
        return tons;
    }

    static void expect_same(const TonsBySource& expected, TonsBySource found) {
        EXPECT_FALSE(expected.empty());
        EXPECT_EQ(found.size(), expected.size());
        for (const auto& [key, tons] : expected) {
            EXPECT_CLOSE(found[key], tons) << key[0] << ' ' << key[1] << ' ' << key[2];
        }
    }

    static constexpr std::array m_methods{"wrap-2002", "representative-well", "national-2020", "national-2023"};

private:
    std::mt19937 m_random{2015};
};

TEST_F(ForecastProperty, NoGrowthAndNoControlsChangeNothing) {
    for (const char* method : m_methods) {
        for (const auto& forecast : forecasts(false)) {
            run(method, forecast);
            expect_same(sources_in("out/nonpoint.csv"), sources_in("out/2015/nonpoint.csv"));
        }
    }
}

TEST_F(ForecastProperty, AForecastInsideARunEqualsTheOneFromItsFf10) {
    for (const char* method : m_methods) {
        for (const auto& forecast : forecasts(true)) {
            run(method, forecast);
            succeeds("forecast -o again " + case_file("inventory = 'out/ARINV'\n[forecast]\nyear = 2015\n" + forecast));
            expect_same(sources_in("out/2015/nonpoint.csv"), sources_in("again/nonpoint.csv"));
        }
    }
}

TEST_F(ForecastProperty, HapsNeverExceedTheirVoc) {
    for (const char* method : {"wrap-2002", "national-2020"}) {
        write("control.csv", fmt::format("REGION_CD,POLL,APPLICATION_CONTROL,REPLACEMENT,ANN_PCTRED\n56,VOC,Y,R,{}\n",
                                         99 + draw(9) / 10));
        write("caps.csv", fmt::format("REGION_CD,POLL,ANN_CAP\n56037,VOC,{}\n", draw(9) * 1e-9));
        run(method,
            forecasts(true)[0] +
                fmt::format("rule = [{{ scc = ['2310021400'], pollutant = 'VOC', reduction = 0.99{} }}]\n", draw(9)),
            "--control control.csv --allowable caps.csv --threads 1 ");
        for (const char* file : {"out/nonpoint.csv", "out/2015/nonpoint.csv"}) {
            TonsBySource tons = sources_in(file);
            TonsBySource haps;
            for (const auto& [key, value] : tons) {
                if (is_within_voc(key[2])) { haps[{key[0], key[1], "VOC"}] += value; }
            }
            EXPECT_FALSE(haps.empty());
            for (const auto& [key, value] : haps) { EXPECT_LE(value, tons[key]) << method << ' ' << key[1]; }
        }
    }
}

TEST_F(ForecastProperty, SplittingASourceInTwoChangesNoTotal) {
    write("regions.csv", "fips,region\nWY,West\n");
    write("outlook.csv", "region,year,oil,gas\nWest,2016,1,1\nWest,2028,1.7,1.3\n");
    write("own.csv", "REGION_CD,FACILITY_ID,ANN_PROJ_FACTOR\n56035,F0,3\n");
    case_file(
        "inventory = 'base.csv'\n[forecast]\nyear = 2028\nmethod = 'epa-2016v1'\nregions = "
        "'regions.csv'\nregional_forecast = 'outlook.csv'\nsource_growth = 'own.csv'\n");
    std::array<std::vector<Cells>, 2> sources;
    for (const char* scc : {"31000133", "20200253", "31000207", "31000222"}) {
        for (const char* pollutant : {"VOC", "NOX", "71432"}) {
            const Cells source = engine(
                {{"facility_id", fmt::format("F{}", sources[0].size() / 3 % 2)}, {"scc", scc}, {"poll", pollutant}});
            const double part = draw(99);
            sources[0].push_back(source);
            sources[1].push_back(with(source, {{"ann_value", fmt::format("{}", part)}}));
            sources[1].push_back(with(source, {{"ann_value", fmt::format("{}", 100 - part)}, {"unit_id", "V"}}));
        }
    }
    std::vector<TonsBySource> futures;
    for (const auto& rows : sources) {
        ff10("base.csv", true, rows);
        succeeds("forecast -o out case.toml");
        futures.push_back(sources_in("out/point.csv"));
    }
    expect_same(futures[0], futures[1]);
}

TEST_F(ForecastProperty, SplittingASurveyRowInTwoChangesNoTotal) {
    // Each table's header, and A's row and B's, in which {0} is an amount and {1} a factor.
    const std::map<std::string, std::pair<std::string, std::string>> tables{
        {"gas_analyses",
         {"gas,voc_mole_fraction,voc_molecular_weight,molecular_weight,heating_value_btu_scf",
          "conventional,0.0{1},50,20,1100"}},
        {"tanks", {"liquid,voc_lb_bbl", "condensate,{1}"}},
        {"vents", {"source,mcf_per_event,events,gas", "blowdowns,{1},{0},conventional"}},
        {"engines", {"use,count,horsepower,load,hours,nox_g_hp_hr", "salt_water_disposal,{0},100,1,1000,{1}"}},
        {"dehydrators", {"throughput_mcf,still_vent_lb_mcf", "{0},0.{1}"}},
        {"heaters", {"count,mmbtu_hr,hours", "{0},{1},1000"}}};
    const std::array factors{draw(9), draw(9) + 10};
    std::vector<TonsBySource> totals;
    for (const auto& amounts : {std::vector{10}, std::vector{3, 7}}) {
        for (const auto& [name, table] : tables) {
            std::string text =
                "operator," + table.first + "\nB," + fmt::format(fmt::runtime(table.second), 5, factors[1]) + '\n';
            for (const int amount : amounts) {
                text += "A," + fmt::format(fmt::runtime(table.second), amount, factors[0]) + '\n';
            }
            write("survey/" + name + ".csv", text);
        }
        succeeds("inventory --year 2011 --wells wells.csv --survey survey -o out");
        totals.push_back(sources_in("out/nonpoint.csv"));
    }
    expect_same(totals[0], totals[1]);
}

}  // namespace
}  // namespace wellgrid
