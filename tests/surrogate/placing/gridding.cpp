#include <algorithm>
#include <random>

#include "placing/county_tons.hpp"
#include "placing/gridding_matrix.hpp"
#include "support/harness.hpp"
#include "wellgrid/ledger.hpp"

namespace wellgrid {
namespace {

using CellTons = std::vector<std::pair<std::uint32_t, double>>;

CellTons as_pairs(const std::vector<CellWeight>& cells) {
    CellTons pairs;
    for (const auto& [cell, tons] : cells) { pairs.emplace_back(cell, tons); }
    return pairs;
}

TEST(GriddingMatrix, GroupsThatShareACellAddUpInIt) {
    const std::vector<CellWeight> west{{4, 1}, {7, 3}};
    const std::vector<CellWeight> east{{7, 0.5}, {2, 0.25}};
    const std::vector<CellWeight> idle{{9, 1}};
    const GriddingMatrix matrix{std::vector<GriddingMatrix::Group>{{west, 4}, {east}, {idle}, {}}};
    EXPECT_THAT(matrix.cells(), testing::ElementsAre(2, 4, 7, 9));

    // Cell 7 gets three quarters of the west's 8 + 4 tons, and half of the east's 20.
    const std::vector<GriddingMatrix::Amount> amounts{{0, 8}, {1, 20}, {0, 4}, {3, 100}};
    EXPECT_EQ(as_pairs(matrix.sums_of(amounts)), (CellTons{{2, 5}, {4, 3}, {7, 19}}));

    std::vector<double> sums{1, 1, 1, 1};
    matrix.add({1, 20}, sums);
    EXPECT_THAT(sums, testing::ElementsAre(6, 1, 11, 1));
}

TEST(TonsByCell, TwoCountiesWorkedByHand) {
    // Half of the second county's weight lies off the grid, and no surrogate has the third county.
    const TargetSurrogates surrogates{
        {{.code = 1, .regions = {{"56001", 4, {{0, 1}, {1, 3}}}, {"56003", 4, {{1, 1}, {2, 1}}}}},
         {.code = 2, .regions = {{"56001", 5, {{3, 5}}}}}}};
    CrossReference xref;
    xref.add({0, "2310010000", 1});
    xref.add({0, "2310020000", 2});
    const Inventory sources{{{56001}, "2310010000", "NOX", 8},
                            {{56001}, "2310010000", "VOC", 100},
                            {{56001}, "2310020000", "NOX", 7},
                            {{56003}, "2310010000", "NOX", 20},
                            {{56005}, "2310010000", "NOX", 1000}};
    EXPECT_EQ(as_pairs(tons_by_cell(sources, xref, surrogates, "NOX")), (CellTons{{0, 2}, {1, 11}, {2, 5}, {3, 7}}));
    EXPECT_EQ(as_pairs(tons_by_cell(sources, xref, surrogates, "VOC")), (CellTons{{0, 25}, {1, 75}}));
    EXPECT_TRUE(tons_by_cell(sources, xref, surrogates, "SO2").empty());

    const std::vector<CellWeight> points{{5, 2}, {1, 4}, {5, 1}};
    EXPECT_EQ(as_pairs(place_county_tons({{{1, Fips{56001}}, 8}}, surrogates, points)),
              (CellTons{{0, 2}, {1, 10}, {5, 3}}));
}

/// Three surrogates on 40 cells, in nine counties that lie partly off the grid, and sources in those and a tenth.
struct RandomPlacing {
    TargetSurrogates surrogates;
    CrossReference xref;
    Inventory sources;

    explicit RandomPlacing(std::mt19937& random) {
        std::uniform_real_distribution<double> amount{0.001, 1000};
        for (int code = 1; code <= 3; ++code) {
            const std::string scc = "231000000" + std::to_string(code);
            xref.add({0, scc, code});
            surrogates.filled.push_back({code});
            for (std::uint32_t county = 56001; county <= 56009; ++county) {
                RegionWeights region{Fips{county}.text(), amount(random)};
                for (std::uint32_t cell = 0; cell < 40; ++cell) {
                    if (random() % 8 != 0) { continue; }
                    region.cells.push_back({cell, amount(random)});
                    region.total += region.cells.back().weight;
                }
                surrogates.filled.back().regions.push_back(region);
            }
            for (int i = 0; i < 30; ++i) {
                const Fips county{56001 + static_cast<std::uint32_t>(random() % 10)};
                sources.push_back({county, scc, i % 3 == 0 ? "VOC" : "NOX", amount(random)});
            }
        }
    }
};

TEST(TonsByCell, KeepsTheLedgersTonsInAnyOrderOfSources) {
    for (unsigned seed = 0; seed < 50; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random{seed};
        RandomPlacing given{random};
        const auto ledger = ledger_of(given.sources, given.xref, given.surrogates);
        double on_grid = 0;
        for (std::size_t i = 0; i < ledger.size(); ++i) {
            if (given.sources[i].pollutant == "NOX") { on_grid += ledger[i].on_grid; }
        }
        ASSERT_GT(on_grid, 0);
        const auto cells = tons_by_cell(given.sources, given.xref, given.surrogates, "NOX");
        std::shuffle(given.sources.begin(), given.sources.end(), random);
        const auto shuffled = tons_by_cell(given.sources, given.xref, given.surrogates, "NOX");
        ASSERT_EQ(shuffled.size(), cells.size());
        double placed = 0;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            placed += cells[i].weight;
            EXPECT_TRUE(i == 0 || cells[i - 1].cell < cells[i].cell);
            EXPECT_EQ(shuffled[i].cell, cells[i].cell);
            EXPECT_NEAR(shuffled[i].weight, cells[i].weight, 1e-12 * cells[i].weight);
        }
        EXPECT_NEAR(placed, on_grid, 1e-12 * on_grid);
    }
}

}  // namespace
}  // namespace wellgrid
