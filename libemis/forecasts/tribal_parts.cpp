#include "forecasts/tribal_parts.hpp"

#include "factors/weighted_mean.hpp"

namespace wellgrid {

FuturePart future_part(const Inventory& future, bool tribal, const Inventory& base, const Forecast& forecast,
                       const TribalGround& ground) {
    std::map<std::tuple<Fips, std::string, std::string>, WeightedMean> base_shares;
    std::map<Fips, WeightedMean> county_shares;
    for (const Emission& row : base) {
        base_shares[{row.county, row.scc, row.pollutant}].add(row.tribal == tribal ? 1 : 0, row.tons);
        county_shares[row.county].add(row.tribal == tribal ? 1 : 0, row.tons);
    }
    FuturePart part;
    std::map<std::pair<Fips, std::string>, double> part_tons;
    for (Emission row : future) {
        if (row.tons <= 0) { continue; }
        const std::pair key{row.county, row.scc};
        auto usual = base_shares[{row.county, row.scc, row.pollutant}].value();
        usual = usual ? usual : county_shares[row.county].value();
        const auto untold = [&] {
            if (!usual) { part.untold.insert(row.county); }
            return usual.value_or(tribal ? 0 : 1);
        };
        double rest = 1;
        double share = 0;
        const auto plans = forecast.new_development.find(key);
        if (plans != forecast.new_development.end()) {
            for (const auto& [plan, is_new] : plans->second) {
                const auto land = ground.find({row.county, plan});
                const double own =
                    is_new * (land == ground.end() ? untold() : (tribal ? land->second : 1 - land->second));
                if (own > 0) { part.new_development[key][plan] += own * row.tons; }
                share += own;
                rest -= is_new;
            }
        }
        row.tons *= share + (rest > 1e-12 ? rest * untold() : 0);
        part_tons[key] += row.tons;
        if (row.tons > 0) { part.sources.push_back(std::move(row)); }
    }
    for (auto& [key, by_plan] : part.new_development) {
        for (auto& [plan, tons] : by_plan) { tons = part_tons[key] > 0 ? tons / part_tons[key] : 0; }
    }
    return part;
}

}  // namespace wellgrid
