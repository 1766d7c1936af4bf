#include "forecasts/forecast_tables.hpp"

#include <fmt/core.h>

#include "factors/weighted_mean.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/pollutants.hpp"
#include "methods/drivers.hpp"
#include "values/text.hpp"

namespace wellgrid {

Fips place_in(const NamedTable::Record& row) {
    const std::string_view cell = row["fips"];
    if (!cell.empty() && cell.find_first_not_of('0') == std::string_view::npos) { return {}; }
    if (const auto code = parse_fips(cell); code && code->code % 1000 == 0) { return *code; }
    const int state = row["state"].empty() || row["state"] == cell ? find_state(cell) : 0;
    return state != 0 ? Fips{static_cast<std::uint32_t>(state) * 1000} : county_in(row);
}

std::map<Fips, std::string> read_regions(const std::filesystem::path& file) {
    std::map<Fips, std::string> regions;
    NamedTable{file, {"fips", "region"}}.for_each([&](const NamedTable::Record& row) {
        if (!regions.try_emplace(place_in(row), row["region"]).second) {
            row.fail("fips", "this place has a row already", "Remove one.");
        }
    });
    return regions;
}

std::filesystem::path own_or_shipped(const std::filesystem::path& file, std::string_view name) {
    return file.empty() ? shipped(fmt::format("data/forecast/{}", name)) : file;
}

void require_years(Years years, Years published, std::string_view table, std::string_view mend) {
    if (years.base != published.base || years.future != published.future) {
        throw InputError{fmt::format("{} is for {} to {}, not for {} to {}", table, published.base, published.future,
                                     years.base, years.future),
                         mend};
    }
}

std::optional<SccDrivers> drivers_of_scc(std::string_view scc) {
    const auto& drivers = read_once([] {
        std::map<std::string, SccDrivers, std::less<>> result;
        NamedTable{shipped("data/forecast/scc-drivers.csv"), {"scc", "quantity", "wells"}}.for_each(
            [&](const NamedTable::Record& row) {
                result[row.text("scc")] = {driver_in(row), row["great_plains"].empty()
                                                               ? std::nullopt
                                                               : std::optional{quantity_in(row, "great_plains")}};
            });
        return result;
    });
    const auto found = drivers.find(scc);
    return found == drivers.end() ? std::nullopt : std::optional{found->second};
}

std::optional<Driver> driver_in(const BaseYear& base, const Emission& emission) {
    if (const auto own = base.driver_of ? base.driver_of(emission) : std::nullopt) { return own; }
    const auto listed = drivers_of_scc(emission.scc);
    return listed ? std::optional{listed->usual} : std::nullopt;
}

void project_by_county(const Inventory& inventory,
                       const std::function<std::optional<double>(const Emission&)>& factor_of, std::string_view comment,
                       Forecast& forecast) {
    std::map<std::tuple<Fips, std::string, std::string>, WeightedMean> factors;
    std::set<std::string> counties;
    std::set<std::string> sccs;
    for (const Emission& emission : inventory) {
        if (!(emission.tons > 0) || is_sum_of_others(emission.pollutant)) { continue; }
        const auto factor = factor_of(emission);
        factors[{emission.county, emission.scc, emission.pollutant}].add(factor.value_or(1), emission.tons);
        if (factor) { continue; }
        counties.insert(emission.county.text());
        sccs.insert(emission.scc);
    }
    for (const auto& [key, mean] : factors) {
        const auto& [county, scc, pollutant] = key;
        forecast.packets[PacketKind::projection].push_back({.region = county.text(),
                                                            .scc = scc,
                                                            .pollutant = pollutant,
                                                            .values = {mean.value()},
                                                            .comment = std::string{comment}});
    }
    if (!counties.empty()) {
        forecast.warnings.push_back(
            fmt::format("no growth factor is known for {} in {} (such as {} in {}), so they stay as in the base year.",
                        counted(sccs.size(), "SCC"), counted(counties.size(), "county", "counties"), *sccs.begin(),
                        *counties.begin()));
    }
}

}  // namespace wellgrid
