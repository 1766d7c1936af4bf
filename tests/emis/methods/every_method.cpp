// What all the methods owe to their inputs.

#include "emis/fixture.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {
namespace {

using EveryMethod = MethodTest;

/// By category and pollutant, for each method.
std::map<std::string, double> tons_by_every_method(const WellSet& wells) {
    Activity basin;
    for (const Well& well : wells.wells) { basin += Activity{well, wells.year}; }
    const std::vector<std::shared_ptr<const Method>> methods{
        wrap_2002(wells, Factors::shipped_set("wrap-2002")),
        representative_well(Factors::shipped_set("great-plains-2011"), basin, wells.year),
        operator_survey("survey", Factors::shipped_set("south-san-juan-2006"), basin, wells.year),
        national_2020(wells, Factors::shipped_set("national-2020"))};
    std::map<std::string, double> tons;
    for (const auto& method : methods) {
        for (const Emission& row : Estimate{wells, {Basin{.method = method}}}.inventory()) {
            tons[method->title() + row.category + row.pollutant] += row.tons;
        }
    }
    return tons;
}

TEST_F(EveryMethod, ALeaseEmitsAsItsWellsDo) {
    write("survey/respondents.csv", "operator,gas_wells\nA,1\n");
    write("survey/heaters.csv", "operator,count,mmbtu_hr,hours,heating_value_btu_scf\nA,1,1,1000,1000\n");
    WellSet leases{.year = 2016};
    WellSet wells{.year = 2016};
    for (const WellType type : {WellType::oil, WellType::gas, WellType::cbm}) {
        for (const Date completion : {Date{2001, 1, 1}, Date{2016, 7, 1}}) {
            // 3,000 bbl are below Wyoming's threshold for tank controls, and the lease's 12,000 are above it.
            Well well{.produced = {3000, 900, 90000},
                      .completion = completion,
                      .depth_ft = 2000,
                      .county = {56035},
                      .type = type};
            wells.wells.insert(wells.wells.end(), 4, well);
            well.produced = {12000, 3600, 360000};
            well.count = 4;
            leases.wells.push_back(well);
        }
    }
    auto of_leases = tons_by_every_method(leases);
    const auto of_wells = tons_by_every_method(wells);
    EXPECT_EQ(of_leases.size(), of_wells.size());
    for (const auto& [key, tons] : of_wells) { EXPECT_CLOSE(of_leases[key], tons) << key; }
}

TEST_F(EveryMethod, SaysWhichVolumesItIgnores) {
    write("activity.csv", "fips,oil_wells,oil,associated_gas,flared\n38053,1,200000,100000,66000\n");
    EXPECT_THAT(succeeds("inventory --year 2016 -o out --activity activity.csv --method representative-well").out,
                HasSubstr("does not use the 66,000 MCF of flared gas"));
    const std::string told = estimate("id,fips,oil,gas,water,flared\nA,38053,200000,100000,500,66000\n").out;
    EXPECT_THAT(told, testing::AllOf(HasSubstr("does not use the 66,000 MCF of flared gas"),
                                     HasSubstr("follows the 500 bbl of water")));
    EXPECT_THAT(succeeds("inventory --year 2016 -o out --wells wells.csv --method national-2020").out,
                Not(HasSubstr("does not use")));
}

TEST_F(EveryMethod, StaleHeadersDoNotSilenceTheGaps) {
    write("production.csv", "api,date,oil,gas\n3305300001,2016-01,100,100\n3305300002,2016-07,10,90000\n");
    const auto gaps_with = [](const std::string& rows, const std::string& method) {
        write("headers.csv", "api,lat,lon,spud_date,completion_date,depth\n" + rows);
        return succeeds("inventory --year 2016 -o out --wells headers.csv production.csv --method " + method).out;
    };
    const std::string old = "3305300001,47.8,-103.3,2014-01-01,2014-03-01,20000\n";
    for (const char* method : {"wrap-2002", "representative-well", "national-2020"}) {
        EXPECT_THAT(gaps_with(old, method), testing::ContainsRegex("Not estimated.*\n  drill rigs[ ,:].*completions"))
            << method;
    }
    EXPECT_THAT(gaps_with("3305300001,47.8,-103.3,2016-01-01,2016-01-20,20000\n", "wrap-2002"),
                HasSubstr("drill rigs in ND after 2016-01-20"));
    EXPECT_THAT(gaps_with(old + "3305300002,47.8,-103.3,2016-05-01,2016-07-01,20000\n", "wrap-2002"),
                Not(HasSubstr("drill rigs in")));
}

TEST_F(EveryMethod, SpudsWithoutDepthOrDaysTakeTheReferenceRig) {
    EXPECT_THAT(estimate("id,fips,type,gas,spud_date\nA,42081,gas,10,2002-01-14\nB,42081,gas,10,2002-01-20\n").out,
                HasSubstr("so the reference rig's is taken"));
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX"), 2 * 13.5);
    estimate("id,fips,type,gas,spud_date,depth\nA,42081,gas,10,2002-01-14,5948\n");
    EXPECT_CLOSE(tons_of("drill_rigs", "NOX"), 13.5 / 2);
}

}  // namespace
}  // namespace wellgrid
