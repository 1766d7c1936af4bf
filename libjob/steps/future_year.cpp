#include "steps/future_year.hpp"

#include <fmt/core.h>

#include "given/given_batch.hpp"
#include "machine/current_job.hpp"
#include "points/locate_points.hpp"
#include "steps/planned_forecast.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr const char* given_rows_name = "the given county rows";
constexpr const char* unlocated_rows_name = "the point sources without a position";

GivenInventory without_facilities(const GivenInventory& given) {
    std::vector<double> shares;
    for (const GivenRow& row : given.rows) { shares.push_back(row.is_of_facility ? 0 : 1); }
    return part_of(given, shares);
}

/// The facilities' rows that the base year has as county sources. Another country's may have been set aside.
InventoryFile unlocated_facilities(const Emissions& emissions, const GivenInventory& given, int year) {
    std::set<SourceKey> kept;
    for (const GivenRow& row : given.rows) {
        if (row.is_of_facility) { kept.emplace(row.county, given.labels[row.scc]); }
    }
    InventoryWriter writer{{.kind = InventoryKind::point, .year = year}};
    InventoryFile{unlocated_rows_name, emissions.unlocated_rows}.for_each_row([&](const Ff10Record& row) {
        if (kept.contains({region_of(row), std::string{row[row.layout().scc]}})) { writer.add(row); }
    });
    return {unlocated_rows_name, writer.text()};
}

/// Packets act on FF10 rows, so the county sources take that form too. A facility stays a point source until they
/// have acted, since they may name it.
std::vector<InventoryFile> inventories_of(const Basis& basis, const SmokeSet& base) {
    const Emissions& emissions = basis.emissions;
    std::vector<InventoryFile> inventories{
        {"nonpoint.csv",
         std::make_shared<const HeldText>(ff10_header({.year = base.year}) +
                                          nonpoint_rows(base.given ? base.estimated : base.sources, base.year))}};
    if (base.given && emissions.unlocated_rows) {
        inventories.push_back(without_facilities(*base.given).as_file(given_rows_name, base.year));
        inventories.push_back(unlocated_facilities(emissions, *base.given, base.year));
    } else if (base.given) {
        inventories.push_back(base.given->as_file(given_rows_name, base.year));
    }
    if (emissions.point_rows) { inventories.push_back({"point.csv", emissions.point_rows}); }
    // Packets act on a row's months, and the base year went by its annual tons.
    for (InventoryFile& file : inventories) { file.prepare = fit_months_to_year; }
    return inventories;
}

StatedRow stated_in(const Ff10Record& row) {
    const Months months = monthly_tons(row).value_or(Months{});
    return {region_of(row), annual_tons(row), sum_of(months) > 0 ? std::optional{as_shares(months)} : std::nullopt};
}

struct FutureSources {
    ForecastAccount account;
    Inventory by_county;  // the estimated sources, and those that the forecast adds
    std::shared_ptr<const GivenInventory> given;
    SetPoints points;
    std::map<bool, SetPoints> points_by_tribal;  // only where the job splits them
};

FutureSources future_sources(const Basis& basis, const std::vector<InventoryFile>& inventories,
                             const Forecast& forecast) {
    const ForecastCase& asked = *basis.job.forecast;
    const auto& tribal_land = basis.wells.outlines.tribal_land;
    FutureSources future;
    PointGatherer whole{basis.emissions, asked.year};
    PointGatherer tribal{basis.emissions, asked.year};
    PointGatherer not_tribal{basis.emissions, asked.year};
    std::vector<GivenBatch> given(1);
    const auto take = [&](const Ff10Record& row) {
        const std::string file = row.place().file;
        if (file == given_rows_name) { return given.front().add(row, stated_in(row), {}); }
        if (file == unlocated_rows_name) { return add_as_county_source(row, stated_in(row), 0, given.front()); }
        if (row.kind() == InventoryKind::nonpoint) { return future.by_county.push_back(emission_of(row)); }
        PointSource point = point_source_of(row, asked.stacks);
        point.emission.tribal =
            point.emission.tribal || (tribal_land && tribal_land->region_at({point.lon, point.lat}));
        whole.add(point, row);
        if (basis.job.splits_tribal) { (point.emission.tribal ? tribal : not_tribal).add(point, row); }
    };
    future.account = apply_forecast(inventories, forecast, {basis.emissions.year, asked.year}, asked.cutoffs, take);
    given.front().close();
    if (!given.front().rows.empty()) {
        Findings known_from_base_year;
        future.given =
            std::make_shared<const GivenInventory>(joined(std::move(given), {{given_rows_name}}, known_from_base_year));
    }
    future.points = std::move(whole).gathered();
    future.points_by_tribal[true] = std::move(tribal).gathered();
    future.points_by_tribal[false] = std::move(not_tribal).gathered();
    return future;
}

/// What each of the future year's sets is made from.
struct FutureBasis {
    const Basis& basis;
    const LandDivision& land;
    const PlacedSet& base;
    const PlannedForecast& planned;
};

/// `tribal` is empty for the whole.
SmokeSet future_set(const FutureBasis& from, const FuturePart& part, std::shared_ptr<const GivenInventory> given,
                    SetPoints points, std::optional<bool> tribal) {
    const auto& [basis, land, base, planned] = from;
    Inventory detailed = basis.emissions.inventory;
    WellFilter takes;
    if (tribal) {
        std::erase_if(detailed, [&](const Emission& row) { return row.tribal != tribal; });
        takes = [tribal](const Well& well) { return well.tribal == tribal; };
    }
    // The profiles need a row for each source that is new to this set.
    if (tribal) {
        std::set<std::pair<Fips, std::string>> known;
        for (const Emission& row : detailed) { known.emplace(row.county, row.scc); }
        std::copy_if(part.sources.begin(), part.sources.end(), std::back_inserter(detailed), [&](const Emission& row) {
            return !known.contains({row.county, row.scc});
        });
    } else {
        detailed.insert(detailed.end(), planned.forecast.added.begin(), planned.forecast.added.end());
    }
    const int year = basis.job.forecast->year;
    const std::string folder = fmt::format("{}/{}", year, tribal ? (*tribal ? "tribal/" : "nontribal/") : "");
    const OwnWeights& own_weights = !tribal ? land.whole : (*tribal ? land.tribal : land.not_tribal);
    SmokeSet set = further_set(
        basis,
        {folder, year, smoke_sources(part.sources), detailed, std::move(given), std::move(points), takes, own_weights},
        base);
    if (!part.new_development.empty()) { place_new_development(set, part.new_development, planned.plan_areas); }
    set.tribal = tribal;
    set.account();
    return set;
}

/// The future year's county sources on one side of the tribal boundary. Those that are given are marked as adopted.
FuturePart county_part(const FutureBasis& from, const FutureSources& sources, bool tribal) {
    Inventory rows = sources.by_county;
    for (const SourceRow& row : sources.given ? with_given_sources({}, *sources.given) : SourceRows{}) {
        rows.emplace_back(emission_of(row)).category = adopted_category;
    }
    return future_part(rows, tribal, from.basis.emissions.county_rows(), from.planned.forecast,
                       from.planned.tribal_ground);
}

/// The share of each of the future year's given rows that is tribal, so that they add up to those of `tribal_part`.
std::vector<double> given_shares(const GivenInventory& given, const FuturePart& tribal_part) {
    std::map<std::tuple<Fips, std::string_view, std::string_view>, double> tons;
    for (const Emission& row : tribal_part.sources) {
        if (row.category == adopted_category) { tons[{row.county, row.scc, row.pollutant}] += row.tons; }
    }
    return tribal_shares_of(given, [&](std::span<const GivenRow> rows) {
        const auto found =
            tons.find({rows.front().county, given.labels[rows.front().scc], given.labels[rows.front().pollutant]});
        return found == tons.end() ? 0 : found->second;
    });
}

void warn_of_months_of_events(const Job& job, const Packets& packets, Remarks& remarks) {
    const auto has_months = [](const std::vector<PacketRecord>& records) {
        return std::ranges::any_of(records, [](const PacketRecord& one) { return !one.values.monthly.empty(); });
    };
    if (job.episodes.as_points.empty() || std::ranges::none_of(packets.records, has_months)) { return; }
    remarks.warn(WarningKind::forecast,
                 fmt::format("the packets' monthly values change the year's tons of the sources that become points, "
                             "but not their days, which are the base year's. Leave out {} to keep those months.",
                             setting_name("as_points")));
}

}  // namespace

FutureYear future_year(const Basis& basis, const LandDivision& land, const PlacedSet& base, Remarks& remarks) {
    const Job& job = basis.job;
    if (!job.forecast) { return {}; }
    tell_progress("forecasting");
    const auto inventories = inventories_of(basis, base.set);
    const BaseRun run{*basis.emissions.estimate, basis.emissions.all(), basis.wells.outlines.counties, job.targets,
                      basis.wells.outlines.tribal_land};
    const PlannedForecast planned = plan_forecast(*job.forecast, base.set.year, inventories, &run);
    const Forecast& forecast = planned.forecast;
    remarks.warn(WarningKind::forecast, forecast.warnings);

    warn_of_months_of_events(job, forecast.packets, remarks);

    FutureSources sources = future_sources(basis, inventories, forecast);
    FutureYear future{{}, {base.set.year, job.forecast->year}, std::move(sources.account)};
    const FutureBasis from{basis, land, base, planned};
    future.sets.push_back(future_set(from, {sources.by_county, forecast.new_development}, sources.given,
                                     std::move(sources.points), std::nullopt));
    if (!job.splits_tribal) { return future; }
    std::vector<double> shares;
    for (const bool tribal : {true, false}) {
        FuturePart part = county_part(from, sources, tribal);
        if (tribal && sources.given) { shares = given_shares(*sources.given, part); }
        std::erase_if(part.sources, [](const Emission& row) { return row.category == adopted_category; });
        future.sets.push_back(future_set(from, part, given_part(sources.given.get(), shares, tribal),
                                         std::move(sources.points_by_tribal[tribal]), tribal));
        if (!part.untold.empty()) {
            remarks.warn(WarningKind::forecast,
                         fmt::format("new sources in {} (such as {}) count as not tribal, since nothing tells. For a "
                                     "plan, {} gives the land.",
                                     counted(part.untold.size(), "county", "counties"), part.untold.begin()->text(),
                                     setting_name("tribal")));
        }
    }
    return future;
}

}  // namespace wellgrid
