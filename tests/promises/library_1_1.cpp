// Programs written against what release 1.1 adds to the headers. They must go on compiling and passing as they stand.
#include "support/harness.hpp"
#include "wellgrid/estimate.hpp"
#include "wellgrid/packets.hpp"
#include "wellgrid/read_wells.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {
namespace {

using Library11 = InScratch;

constexpr FindingKind doubted_county{"doubted county", Notice::warned};

/// A synthetic factor: a ton for each MCF flared, and two in Wyoming.
class OwnFlares final : public Method {
public:
    OwnFlares() {
        add_remarks(
            {.gaps = {"soot"}, .notes = {"synthetic"}, .findings = {doubted_county.at({}, "", Action::noted, "why")}});
    }
    [[nodiscard]] std::string title() const override { return "Flares"; }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }
    void add_activity(const Well& well, std::size_t /*index*/, std::span<double> into) const override {
        into[0] += well.flared;
    }
    void add_activity(const Activity& totals, std::span<double> into) const override {
        into[0] += totals[{Quantity::flared}];
    }
    void add_county_activity(const CountyActivity& row, std::span<double> into) const override {
        into[0] += row.reports_flaring ? row.activity[{Quantity::flared}] * (row.county.state() == 56 ? 2 : 1) : 0;
    }
    [[nodiscard]] std::vector<Rate> rates(std::size_t /*category*/, Fips /*county*/) const override {
        return {{.pollutant = "VOC", .tons = 1, .portion = Portion::unburnt}};
    }
    [[nodiscard]] Derivation derivation(std::size_t /*category*/, Fips /*county*/) const override { return {}; }
    [[nodiscard]] std::vector<std::string> notes_on(const Inventory& rows) const override { return {rows.at(0).scc}; }

private:
    std::vector<Category> m_categories{{.name = "flares", .scc = "2310011001", .driver = {Quantity::flared}}};
};

TEST_F(Library11, AnOwnMethodKnowsItsCountyAndTellsItsFindingsByKind) {
    const auto method = std::make_shared<OwnFlares>();
    const WellSet none{.year = 2020};
    const Estimate estimate{
        none,
        {Basin{.method = method, .activity = read_county_activity(write("a.csv", "fips,gas,flared\n56001,9,5\n"))}}};
    EXPECT_EQ(estimate.inventory().at(0).tons, 10);
    EXPECT_EQ(method->notes_on(estimate.inventory()).at(0), "2310011001");
    EXPECT_TRUE(method->findings().at(0).is(doubted_county));
    EXPECT_EQ(method->state_awaiting_facilities(0), 0);
    EXPECT_THAT(ff10_nonpoint(smoke_sources(estimate.inventory()), 2020, "Ours", {"no soot"}), HasSubstr("no soot\n"));
}

TEST_F(Library11, ALeaseThatFlaresGoesThroughTheNationalMethod) {
    write("lease.csv", "lease_id,fips,well_count,date,oil,gas,flared\n7,38053,3,2020-01,900,800,100\n");
    WellSet wells = read_wells({.files = {{"lease.csv", Layout{.lease_by_county = true}}},
                                .year = 2020,
                                .keep_months = true,
                                .progress = [](const std::string& /*how_far*/) {}},
                               proj_reprojector());
    place_wells(wells, *Regions::read({.file = Regions::us_counties().file, .crs_if_none = "EPSG:4269"}));
    classify_wells(wells, Factors::shipped_set("wrap-2002"));
    ASSERT_EQ(wells.wells.size(), 1U);
    EXPECT_EQ(wells.wells[0].count, 3);
    EXPECT_FALSE(wells.wells[0].federal_waters);
    EXPECT_EQ(wells.flaring_months.at(0).gas[0], 100);
    EXPECT_FALSE(wells.tables.at(0).purpose.empty());
    EXPECT_TRUE(wells.finding(0, Action::noted, doubted_county, "why").is(doubted_county));

    Factors factors = Factors::shipped_set("national-2020");
    factors.override_with(
        write("f.toml", "version = 1\nflares.NOX = 0.1\noil_well_gas_analysis.heating_value = 1000\n"));
    const Estimate estimate{wells, {Basin{.method = national_2020(wells, factors)}}};
    EXPECT_NEAR(estimate.tons_of(0, "2310011001", "NOX"), 100 * 0.1 / 2000, 1e-12);  // 100 MCF are 100 MMBtu
}

TEST_F(Library11, ASurrogateThatCannotBeMadeDoesNotStopTheOthers) {
    const SurrogateSet set{.surrogates = {{.code = 1, .name = "Area", .from = SurrogateSpec::From::area},
                                          {.code = 2,
                                           .name = "Roads",
                                           .from = SurrogateSpec::From::layer,
                                           .fault = InputError{"there are no roads", "Get some."}}}};
    const Path ring{{-108, 43}, {-107, 43}, {-107, 44}, {-108, 43}};
    const std::array targets{Target{{.name = "G",
                                     .projection = {.name = "LL", .type = Projection::lat_lon},
                                     .origin = {-108, 43},
                                     .cell_width = 1,
                                     .cell_height = 1,
                                     .columns = 1,
                                     .rows = 1}}};
    std::string told;
    Findings findings;
    const auto made =
        build_surrogates(set, targets,
                         {.regions = std::make_shared<const Regions>(
                              std::vector<std::string>{"56001"}, std::vector{Shape{.dimension = 2, .parts = {{ring}}}}),
                          .on_faults = [&](const InputError& faults) { told = faults.what(); }},
                         findings);
    EXPECT_THAT(told, HasSubstr("there are no roads"));
    EXPECT_EQ(made.at(0).filled.size(), 1U);
}

TEST_F(Library11, AControlOnVocCanBeKeptFromTheHaps) {
    std::vector<std::string> warnings;
    const std::string file = "inventory";
    Packets packets;
    packets[PacketKind::control] = read_packet(
        write("control.csv", "region_cd,poll,ann_pctred,replacement,application_control\n56001,VOC,50,A,Y\n"),
        PacketKind::control, 2020, warnings);
    for (const bool leaves_haps : {false, true}) {
        PacketEngine engine{packets, Date{2030, 7, 1}, Date{2030, 7, 1}};
        EXPECT_TRUE(engine.limits_voc());
        if (leaves_haps) { engine.leave_haps(); }
        Ff10Record voc{InventoryKind::nonpoint};
        Ff10Record benzene{InventoryKind::nonpoint};
        voc.assign("US,56001,,,,2310010200,,VOC,100", file, 1);
        benzene.assign("US,56001,,,,2310010200,,71432,2", file, 2);
        engine.foresee(voc);
        engine.foresee(benzene);
        engine.apply(benzene);
        EXPECT_EQ(annual_tons(benzene), leaves_haps ? 2 : 1);
    }
}

}  // namespace
}  // namespace wellgrid
