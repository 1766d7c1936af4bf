// Programs written against the headers of release 1.0. They must go on compiling and passing as they stand.
#include "support/harness.hpp"
#include "wellgrid/audit.hpp"
#include "wellgrid/equipment.hpp"
#include "wellgrid/estimate.hpp"
#include "wellgrid/ledger.hpp"
#include "wellgrid/packets.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

using Library10 = InScratch;

constexpr Fips albany{56001};

/// A synthetic factor: an engine of 1 g/hp-hr that runs one hp-hour for each MCF.
class GasEngines final : public Method {
public:
    [[nodiscard]] std::string title() const override { return "Engines"; }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }
    void add_activity(const Well& well, std::size_t /*index*/, std::span<double> into) const override {
        add_activity(Activity{well, 2020}, into);
    }
    void add_activity(const Activity& totals, std::span<double> into) const override {
        into[0] += totals[m_categories[0].driver];
    }
    [[nodiscard]] std::vector<Rate> rates(std::size_t /*category*/, Fips /*county*/) const override {
        return {{.pollutant = "NOX", .tons = equipment::engine_tons(1, 1)}};
    }
    [[nodiscard]] Derivation derivation(std::size_t /*category*/, Fips /*county*/) const override { return {}; }

private:
    std::vector<Category> m_categories{
        {.name = "engines", .scc = "2310020600", .activity = "MCF", .driver = at_gas_wells(Quantity::gas)}};
};

std::shared_ptr<const Regions> square_county() {
    const Path ring{{-108, 43}, {-106, 43}, {-106, 44}, {-108, 44}, {-108, 43}};
    return std::make_shared<const Regions>(std::vector<std::string>{"56001"},
                                           std::vector{Shape{.dimension = 2, .parts = {{ring}}}});
}

Grid two_cells() {
    return {.name = "G",
            .projection = {.name = "LL", .type = Projection::lat_lon},
            .origin = {-108, 43},
            .cell_width = 1,
            .cell_height = 1,
            .columns = 2,
            .rows = 1};
}

TEST_F(Library10, OwnWellsAndAnOwnMethodBecomeASetThatPassesTheAudit) {
    WellSet wells{.year = 2020};
    wells.wells.push_back({.lon = -107.5, .lat = 43.5, .produced = {.gas = 907185}, .type = WellType::gas});
    wells.wells.push_back({.lon = -106.5, .lat = 43.5, .produced = {.gas = 3 * 907185}, .type = WellType::gas});
    const auto counties = square_county();
    place_wells(wells, *counties);
    const Estimate estimate{wells, {Basin{.method = std::make_shared<GasEngines>()}}};
    EXPECT_DOUBLE_EQ(estimate.tons_of(1, "2310020600", "NOX"), 3);
    const Inventory sources = smoke_sources(estimate.inventory());

    SurrogateSet set{.name = "own", .surrogates = {{.code = 7, .name = "Gas", .weight = "gas"}}};
    set.xref.add({.scc = "2310020600", .code = 7});
    const std::vector<Target> targets{{two_cells()}};
    Findings findings;
    const TargetSurrogates built =
        build_surrogates(set, targets, {.regions = counties, .wells = &wells, .sources = &sources}, findings).at(0);
    EXPECT_DOUBLE_EQ(ledger_of(sources, set.xref, built).at(0).on_grid, 4);

    write("set/GRIDDESC", griddesc_text(std::vector{two_cells()}));
    write("set/AGREF", agref_text(set.xref));
    write("set/AGPRO", agpro_text(built.filled, targets[0]));
    write("set/SRGDESC", srgdesc_text(built.filled, targets[0]));
    write("set/ARINV", ff10_nonpoint(sources, 2020, "Synthetic"));
    SmokeInputs inputs = SmokeInputs::in_folder("set");
    inputs.settings["SMK_DEFAULT_SRGID"] = "7";
    const Audit audit = audit_smoke_inputs(inputs, *counties, true);
    EXPECT_TRUE(audit.passed());
    EXPECT_DOUBLE_EQ(audit.grids.at(0).nonpoint_cells.at("NOX").at(two_cells().number_of({2, 1})), 3);
    EXPECT_EQ(read_surrogates("set/SRGDESC").surrogates.at(0).find("56001")->cells.at(0).weight, 0.25);
    EXPECT_EQ(read_agref("set/AGREF").match(albany, "2310020600")->code, 7);
    EXPECT_EQ(read_grids("set/GRIDDESC").at(0).columns, 2);
}

TEST_F(Library10, FilesAreReadAndEstimatedByAShippedMethod) {
    write("wells.csv", "Hole,lat,lon,oil,operator\na,43.5,-107.5,4000,Synthetic\nb,0,0,1,\n");
    const Layout layout{.columns = {{"id", {"Hole"}}}};
    WellSet wells = read_wells({.files = {{"wells.csv", layout}}, .year = 2002}, proj_reprojector());
    place_wells(wells, *square_county());
    const Well& well = wells.wells.at(wells.find("a").value());
    EXPECT_EQ(well.county, find_county("Albany", find_state("WY")));
    EXPECT_EQ(wells.labels[well.operator_name], "Synthetic");
    EXPECT_EQ(wells.findings.at(0).action, Action::set_aside);
    EXPECT_EQ(wells.findings.at(0).place.row, 3U);

    Factors factors = Factors::shipped_set("wrap-2002");
    factors.override_with(write("factors.toml", "version = 1\noil_well_heaters.NOX = 0.5\n"));
    EXPECT_EQ(factors.section("oil_well_heaters", albany)["NOX"], 0.5);
    classify_wells(wells, factors);
    const Estimate estimate{wells, {Basin{.method = wrap_2002(wells, factors)}}};
    EXPECT_DOUBLE_EQ(estimate.tons_of(0, "2310010100", "NOX"), 1);  // 4,000 bbl at half a pound
    EXPECT_THROW(read_layout("absent.toml"), InputError);
}

TEST_F(Library10, PacketsChangeAnInventory) {
    write("base.csv",
          ff10_nonpoint({{.county = albany, .scc = "2310020600", .pollutant = "NOX", .tons = 10}}, 2016, ""));
    std::vector<std::string> warnings;
    Packets packets;
    packets[PacketKind::projection] = read_packet(write("growth.csv", "REGION_CD,ANN_PROJ_FACTOR\n56000,2\n"),
                                                  PacketKind::projection, 2016, warnings);
    packets[PacketKind::control].push_back({.pollutant = "NOX", .values = {.annual = 25}});
    PacketEngine engine{packets, Date{2028, 7, 1}, Date{2028, 7, 1}};
    std::string text = ff10_header({.kind = InventoryKind::nonpoint, .year = 2028});
    read_inventory(
        "base.csv", [](const InventoryHeader&) {},
        [&](Ff10Record& source) {
            if (engine.apply(source)) { source.append_to(text); }
        });
    EXPECT_EQ(read_county_inventory(write("future.csv", text)).at(0).tons, 15);
    EXPECT_EQ(engine.effect(PacketKind::control, 0).at("NOX").before, 20);
}

TEST_F(Library10, APointFindsItsCell) {
    const Grid grid = window_of(find_grid("WRAP36", shipped_grids()), "W", {1, 1}, 100, 100);
    std::array points{Point{-97, 40}};  // the projection's origin, 2,736 km east and 2,088 km north of the corner
    Projector{grid}.to_plane(points);
    EXPECT_EQ(grid.cell_at({points[0].x + 1, points[0].y + 1}), (Cell{77, 59}));
    EXPECT_EQ(Regions::read(Regions::us_counties())->county_at(-109.7, 42.6), parse_fips("56035"));
}

}  // namespace
}  // namespace wellgrid
