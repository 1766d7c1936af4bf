// Searching the counties for many points at once, against searching for each alone.
#include <fmt/core.h>

#include <cmath>
#include <random>

#include "support/harness.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {
namespace {

TEST(CountyLayers, ManyPointsFindTheCountiesThatEachFindsAlone) {
    const auto counties = Regions::read(Regions::us_counties());
    std::mt19937 random{5};
    std::uniform_real_distribution<> offset{-0.3, 0.3};
    std::vector<double> lon;
    std::vector<double> lat;
    for (int i = 0; i < 20000; ++i) {  // half of them on a corner; some in the Aleutians, beyond 180°
        const Shape& shape =
            counties->shape(i % 50 == 0 ? counties->find("02016").value_or(0) : random() % counties->size());
        const Path& ring = shape.parts[random() % shape.parts.size()].front();
        const Point corner = ring[random() % ring.size()];
        lon.push_back(std::remainder(corner.x + (random() % 2 == 0 ? 0 : offset(random)), 360));
        lat.push_back(corner.y + (lon.back() == corner.x ? 0 : offset(random)));
    }
    std::vector<Fips> found(lon.size());
    counties->counties_at(lon, lat, found);
    for (std::size_t i = 0; i < found.size(); ++i) {
        ASSERT_EQ(found[i].code, counties->county_at(lon[i], lat[i]).code) << lon[i] << ' ' << lat[i];
    }
    EXPECT_GT(std::count_if(found.begin(), found.end(), [](Fips county) { return county.code != 0; }), 15000);
}

}  // namespace
}  // namespace wellgrid
