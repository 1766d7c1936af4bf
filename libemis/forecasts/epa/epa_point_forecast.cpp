// EPA's 2016v1 forecast of oil and gas point sources.
#include <fmt/core.h>

#include "factors/weighted_mean.hpp"
#include "forecasts/epa/epa_growth.hpp"
#include "packets/packet_cells.hpp"
#include "packets/packet_effects.hpp"
#include "packets/packet_index.hpp"
#include "places/countries.hpp"
#include "points/points.hpp"

namespace wellgrid::epa {
namespace {

/// Sources that grow alike.
struct SourceGroup {
    Fips county;
    std::string naics;
    std::string scc;
    friend auto operator<=>(const SourceGroup&, const SourceGroup&) = default;
};

/// A source that does not go with its group.
struct SingleSource {
    PacketRecord key;
    SourceGroup group;
    std::optional<double> own_growth;  // from the source-specific packet
    bool tribal = false;
};

struct CarriedSource {
    PacketRecord key;
    SourceGroup group;
    int year = 0;
};

struct Sector {
    std::map<SourceGroup, std::set<std::string>> groups;  // with their pollutants
    std::vector<SingleSource> singles;
    std::vector<CarriedSource> carried;  // production records of a year before the base year
};

/// As much of a source's key as CoST has a rank for.
PacketRecord finest_key(const Ff10Record& source) {
    const Ff10Layout& at = source.layout();
    const auto cell = [&](std::size_t column) { return key_text(source[column]); };
    PacketRecord key{source.county().text(), cell(at.facility), cell(at.unit),     cell(at.release_point),
                     cell(at.process),       cell(at.scc),      cell(at.pollutant)};
    if (key.unit.empty() || key.release_point.empty() || key.process.empty()) { key.release_point = key.process = ""; }
    key.place = source.place();
    return key;
}

std::vector<PacketRecord> read_source_growth(const EpaPointInputs& inputs, int base_year,
                                             std::vector<std::string>& warnings) {
    if (inputs.source_growth.empty()) { return {}; }
    auto records = read_packet(inputs.source_growth, PacketKind::projection, base_year, warnings);
    for (const auto& record : records) {
        if (record.facility.empty() || record.from_gcntl) {
            throw InputError{record.place, "this is not a CoST record for one facility",
                             "Give source_growth a REGION_CD and a FACILITY_ID in each row."};
        }
    }
    return records;
}

/// The year's factor, or what the months' come to.
double growth_by(const PacketRecord& record, const Ff10Record& source) {
    const SpanTons tons = span_tons(source);
    WeightedMean mean;
    for (int month = 1; month <= 12; ++month) { mean.add(record.values.in_month(month).value_or(1), tons.at(month)); }
    return record.values.monthly.empty() || !mean.value() ? record.values.annual.value_or(1) : mean.value().value_or(1);
}

Sector read_sector(const std::vector<InventoryFile>& inventories, const Rules& rules,
                   const std::vector<PacketRecord>& source_growth, int base_year) {
    PacketIndex overriding{source_growth, PacketKind::projection, [](const PacketRecord&) { return true; }};
    const std::set<int> offshore = rules.states("offshore_states");
    Sector sector;
    const auto note = [&](const Ff10Record& source) {
        if (source.kind() != InventoryKind::point) {
            throw InputError{source.place(), "EPA's method is for point sources", "Give a point inventory."};
        }
        if (!rules.in_sector(source) || is_foreign(region_of(source))) { return; }
        const Ff10Layout& at = source.layout();
        const SourceGroup group{source.county(), std::string{source[at.naics]}, std::string{source[at.scc]}};
        const bool tribal = is_on_tribal_land(source);
        const int year = static_cast<int>(std::clamp(source.number(at.calc_year).value_or(0), 0.0, 9999.0));
        if (year != 0 && year < base_year && !tribal && !offshore.contains(group.county.state()) &&
            rules.role_of(group.naics) == "production") {
            sector.carried.push_back({finest_key(source), group, year});
        }
        const auto own = overriding.find(source, has_months(source));
        if (own || tribal) {
            sector.singles.push_back({finest_key(source), group,
                                      own ? std::optional{growth_by(source_growth[*own], source)} : std::nullopt,
                                      tribal});
        } else {
            sector.groups[group].emplace(source[at.pollutant]);
        }
    };
    for (const auto& file : inventories) { file.for_each_row(note); }
    return sector;
}

/// Rows of one source give one record.
std::vector<PacketRecord> without_repeats(std::vector<PacketRecord> records) {
    std::map<std::string, std::optional<double>> values;
    std::vector<PacketRecord> kept;
    for (PacketRecord& r : records) {
        const auto [first, is_new] =
            values.try_emplace(fmt::format("{}|{}|{}|{}|{}|{}|{}|{}", r.region, r.facility, r.unit, r.release_point,
                                           r.process, r.scc, r.pollutant, r.naics),
                               r.values.annual);
        if (first->second != r.values.annual) {
            throw InputError{r.place,
                             "this source is forecast otherwise than another that a packet cannot tell it from",
                             "Give each its own unit, release point and process."};
        }
        r.place = {};
        if (is_new) { kept.push_back(std::move(r)); }
    }
    return kept;
}

PacketRecord with_value(PacketRecord record, double value, std::string comment) {
    record.values.annual = value;
    record.comment = std::move(comment);
    return record;
}

/// Packets cannot match on calc_year, so each record that was carried forward gets one of its own.
std::vector<PacketRecord> to_base_year(const Sector& sector, const Supply& supply, const Rules& rules,
                                       Warnings& warnings) {
    std::vector<PacketRecord> records;
    for (const auto& [key, group, year] : sector.carried) {
        const double factor =
            carried_growth(supply, rules, group.county.state(), year, rules.fuel_of(group.naics, group.scc), warnings);
        if (factor != 1) { records.push_back(with_value(key, factor, fmt::format("carried forward from {}", year))); }
    }
    return without_repeats(std::move(records));
}

/// All that settles a source's future.
struct Outlook {
    const Rules& rules;
    const Supply& supply;
    const EpaPointInputs& inputs;
    std::set<int> offshore = rules.states("offshore_states");
    std::set<int> held_states = inputs.held_states.value_or(rules.states("held_states"));

    /// Why a group is neither grown nor controlled; empty if it is.
    [[nodiscard]] std::string why_held(const SourceGroup& group) const {
        if (offshore.contains(group.county.state())) { return "no growth offshore"; }
        if (held_states.contains(group.county.state())) {
            return "no growth in " + state_abbreviation(group.county.state());
        }
        return rules.role_of(group.naics) == "production" && supply.is_outside_basins(group.county)
                   ? "no growth outside the basins"
                   : "";
    }

    [[nodiscard]] double growth_of(const SourceGroup& group, Warnings& warnings) const {
        const std::string role = rules.role_of(group.naics);
        const std::string fuel = rules.fuel_of(group.naics, group.scc);
        if (role != "production") {
            return role == "transmission" ? transmission_growth(supply, rules, group.county, fuel, warnings) : 1;
        }
        const int state = group.county.state();
        if (!inputs.basin_only_states && !supply.basin_only_states.contains(state) &&
            rules.states("basin_only_states").contains(state)) {
            warnings.insert(fmt::format(
                "all of {} is grown, but EPA holds it outside its basins. Give basins, or basin_only_states.",
                state_abbreviation(state)));
        }
        return production_growth(supply, group.county, fuel, warnings);
    }

    [[nodiscard]] std::optional<Standard> standard_at(const SourceGroup& group, const std::string& pollutant,
                                                      double growth) const {
        const std::string role = rules.role_of(group.naics);
        if (role != "production" && !(role == "transmission" && inputs.transmission_standards)) { return std::nullopt; }
        return standard_for(rules, {group.county, group.scc, pollutant}, growth, supply.years);
    }
};

Packets future_packets(const Sector& sector, const Outlook& outlook, Warnings& warnings) {
    Packets packets;
    auto& projections = packets[PacketKind::projection];
    auto& controls = packets[PacketKind::control];
    for (const auto& [group, pollutants] : sector.groups) {
        PacketRecord key{.region = group.county.text(), .scc = group.scc, .naics = group.naics};
        if (const std::string why = outlook.why_held(group); !why.empty()) {
            projections.push_back(with_value(key, 1, why));
            continue;
        }
        const double growth = outlook.growth_of(group, warnings);
        projections.push_back(with_value(
            key, growth,
            fmt::format("{}, {}", outlook.rules.role_of(group.naics), outlook.rules.fuel_of(group.naics, group.scc))));
        for (const auto& pollutant : pollutants) {
            key.pollutant = pollutant;
            if (const auto standard = outlook.standard_at(group, pollutant, growth);
                standard && standard->percent > 0) {
                controls.push_back(with_value(key, standard->percent, standard->name));
            }
        }
    }
    for (const auto& [key, group, own_growth, tribal] : sector.singles) {
        if (!own_growth) { projections.push_back(with_value(key, 1, "no growth on tribal land")); }
        // A source's own 0 shields it from its county's control.
        if (const auto standard = outlook.standard_at(group, key.pollutant, own_growth.value_or(1))) {
            controls.push_back(
                with_value(key, tribal || !outlook.why_held(group).empty() ? 0 : standard->percent, standard->name));
        }
    }
    for (auto& records : packets.records) { records = without_repeats(std::move(records)); }
    return packets;
}

}  // namespace
}  // namespace wellgrid::epa

namespace wellgrid {

Forecast epa_point_forecast(const std::vector<InventoryFile>& inventories, Years years, const EpaPointInputs& inputs) {
    Forecast forecast;
    const auto rules = std::make_shared<const epa::Rules>(epa::read_rules(inputs));
    const epa::Supply supply = epa::read_supply(inputs, *rules, years);
    const auto source_growth = epa::read_source_growth(inputs, years.base, forecast.warnings);
    const epa::Sector sector = epa::read_sector(inventories, *rules, source_growth, years.base);
    epa::Warnings warnings;
    forecast.in_sector = [rules](const Ff10Record& source) { return rules->in_sector(source); };
    forecast.to_base_year = epa::to_base_year(sector, supply, *rules, warnings);
    if (years.future != years.base) {
        forecast.packets = epa::future_packets(sector, {*rules, supply, inputs}, warnings);
    }
    auto& projections = forecast.packets[PacketKind::projection];
    projections.insert(projections.begin(), source_growth.begin(), source_growth.end());
    forecast.warnings.insert(forecast.warnings.end(), warnings.begin(), warnings.end());
    return forecast;
}

}  // namespace wellgrid
