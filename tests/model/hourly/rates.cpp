#include "hourly/rates.hpp"

#include "support/harness.hpp"

namespace wellgrid {
namespace {

using HourlyRatesOfASet = InScratch;

TEST_F(HourlyRatesOfASet, AreTheYearsShareAtTheWellsCellInAnyOrderOfHours) {
    write("wells.csv", "id,lat,lon,oil,gas,type\na,46.9,-103.4,9000,8000,oil\n");
    succeeds("run --wells wells.csv --year 2017 --grid WRAP36 -o set");
    const SmokeInputs inputs = SmokeInputs::in_folder("set");
    const HourlyPlan plan =
        plan_hours(read_set(inputs, *Regions::read(Regions::us_counties()), {.with_cells = true}), inputs);

    std::array well{Point{-103.4, 46.9}};
    Projector{plan.grid}.to_plane(well);
    const Cell cell = plan.grid.cell_at(well[0]).value_or(Cell{});
    ASSERT_THAT(plan.surface.positions, testing::ElementsAre((cell.row - 1) * plan.grid.columns + cell.column - 1));

    const auto& species = plan.surface.species;
    const auto is_nox = [](const Species& one) { return one.name == "NOX"; };
    const auto nox = static_cast<std::size_t>(std::find_if(species.begin(), species.end(), is_nox) - species.begin());
    ASSERT_LT(nox, species.size());

    HourlyRates rates{plan, plan.surface};
    EXPECT_EQ(rates.of(nox)[0], 0);
    // The hours are taken backwards. This set's speciation passes NOx through as one species, in grams.
    double grams = 0;
    for (int day = Date{2017, 12, 31}.day_number(); day >= Date{2017, 1, 1}.day_number(); --day) {
        for (int hour = 23; hour >= 0; --hour) {
            rates.move_to(day, hour);
            grams += rates.of(nox)[0] * 3600.0;
        }
    }
    const double tons = Csv{"set/ledger.csv"}.sum("on_grid", {{"pollutant", "NOX"}});
    ASSERT_GT(tons, 0);
    EXPECT_NEAR(grams, tons * grams_per_short_ton, 1e-3 * grams);

    HourlyRates of_no_stacks{plan, plan.elevated};
    of_no_stacks.move_to(0, 0);
    EXPECT_TRUE(of_no_stacks.of(0).empty());
}

}  // namespace
}  // namespace wellgrid
