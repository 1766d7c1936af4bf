// A program written for release 1.1, on the lower layers. It prints NOx by cell of the 36 km grid, if the set in
// FOLDER passes its audit:  layers_1_1 FOLDER YEAR FILE...
#include <iostream>
#include <map>
#include <span>

#include <wellgrid/audit.hpp>
#include <wellgrid/estimate.hpp>
#include <wellgrid/read_wells.hpp>
#include <wellgrid/surrogate.hpp>

namespace {

using namespace wellgrid;

void print_cells(const WellReading& reading) {
    const auto counties = Regions::read(Regions::us_counties());
    WellSet wells = read_wells(reading, proj_reprojector());
    place_wells(wells, *counties);

    const Factors factors = Factors::shipped_set("wrap-2002");
    classify_wells(wells, factors);
    const Estimate estimate{wells, {Basin{.method = wrap_2002(wells, factors)}}};
    const Inventory sources = smoke_sources(estimate.inventory());

    SurrogateSet set = read_surrogate_set("wrap");
    set.cover(sources);
    const std::vector<Target> targets{{find_grid("WRAP36", shipped_grids())}};
    Findings findings;
    const auto built =
        build_surrogates(set, targets, {.regions = counties, .wells = &wells, .sources = &sources}, findings);

    std::map<std::uint32_t, double> tons;
    for (const Emission& source : sources) {
        const int code = set.xref.match(source.county, source.scc)->code;
        const RegionWeights* county = built.front().find(code, source.county.text());
        if (source.pollutant != "NOX" || county == nullptr) { continue; }
        for (const CellWeight& cell : county->cells) { tons[cell.cell] += source.tons * cell.weight / county->total; }
    }
    std::cout << "column,row,tons\n";
    for (const auto& [number, value] : tons) {
        const Cell cell = targets.front().grid.cell_numbered(number);
        std::cout << cell.column << ',' << cell.row << ',' << value << '\n';
    }
}

}  // namespace

int main(int count, char** arguments) {
    if (count < 4) {
        std::cerr << "usage: layers_1_1 FOLDER YEAR FILE...\n";
        return 2;
    }
    try {
        const std::span given{arguments, static_cast<std::size_t>(count)};
        const auto counties = Regions::read(Regions::us_counties());
        if (!audit_smoke_inputs(SmokeInputs::in_folder(given[1]), *counties).passed()) { return 1; }
        wellgrid::WellReading reading{.year = std::stoi(given[2])};
        for (const char* file : given.subspan(3)) { reading.files.push_back({file}); }
        print_cells(reading);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
