// EPA's 2016v1 forecast of oil and gas point sources.
#include <fmt/core.h>

#include <cmath>

#include "files/files.hpp"
#include "forecasts/forecast_tables.hpp"
#include "forecasts/forecasts.hpp"
#include "packets/packet_index.hpp"
#include "points/points.hpp"
#include "settings/settings.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A factor for each product. A source that follows both takes their mean.
struct Growth {
    double oil = 1;
    double gas = 1;

    [[nodiscard]] double of(std::string_view fuel) const {
        return fuel == "oil" ? oil : (fuel == "gas" ? gas : (fuel == "both" ? (oil + gas) / 2 : 1));
    }
};

/// No production at either end means no growth.
Growth ratio_of(const Volumes& to, const Volumes& from) {
    const auto ratio = [](double a, double b) { return a > 0 && b > 0 ? a / b : 1; };
    return {ratio(to.oil, from.oil), ratio(to.gas, from.gas)};
}

struct SourceKey {
    Fips county;
    std::string naics;
    std::string scc;
    std::string facility;  // in place of `naics`, where the facility differs from its county's other sources
    friend auto operator<=>(const SourceKey&, const SourceKey&) = default;
};

/// What the inventory has under one key.
struct KeySources {
    std::optional<double> own_growth;  // from the source-specific packet
    bool held = false;                 // offshore or on tribal land: neither grown nor controlled
    std::set<std::string> pollutants;  // of its production sources
};

class EpaBuilder {
public:
    EpaBuilder(Years years, const EpaPointInputs& inputs)
        : m_years{years},
          m_inputs{inputs},
          m_rules{std::make_shared<Setting>(read_settings(shipped("data/forecast/epa-2016v1.toml")))},
          m_history{read_state_production(inputs.history)} {
        for (const auto& entry : m_rules->at("fuel").entries()) { m_fuels[entry.key] = entry.text(); }
        if (!inputs.fuels.empty()) {
            NamedTable{inputs.fuels, {"scc", "fuel"}}.for_each([&](const NamedTable::Record& row) {
                m_fuels[row.text("scc")] = lower(row["fuel"]);
                if (!has(std::array{"oil", "gas", "both", "none"}, lower(row["fuel"]))) {
                    row.fail("fuel", in_quotes(row["fuel"]) + " is not known", "Use oil, gas, both or none.");
                }
            });
        }
        read_forecast();
    }

    Forecast build(const std::vector<std::filesystem::path>& inventories) {
        m_forecast.in_sector = [rules = m_rules](const Ff10Record& source) {
            static const std::size_t ipm = ff10_column(InventoryKind::point, "ipm_yn");
            const bool is_egu = !source[ipm].empty() && source[ipm] != "N" && source[ipm] != "-9";
            return !is_egu && rules->at("naics").find(source[source.layout().naics]) != nullptr;
        };
        if (!m_inputs.source_growth.empty()) {
            m_overrides =
                read_packet(m_inputs.source_growth, PacketKind::projection, m_years.base, m_forecast.warnings);
        }
        for (const auto& record : m_overrides) {
            if (record.facility.empty() || record.from_gcntl) {
                throw InputError{record.place, "this is not a CoST record for one facility",
                                 "Give source_growth a REGION_CD and a FACILITY_ID in each row."};
            }
        }
        PacketIndex overriding{m_overrides, PacketKind::projection, [](const PacketRecord&) { return true; }};
        for (const auto& file : inventories) {
            read_inventory(
                file, [](const InventoryHeader&) {}, [&](Ff10Record& source) { note_source(source, overriding); });
        }
        m_forecast.packets[PacketKind::projection] = m_overrides;
        for (const auto& [key, sources] : m_sources) { add_records(key, sources); }
        for (const auto& text : m_warnings) { m_forecast.warnings.push_back(text); }
        return std::move(m_forecast);
    }

private:
    void read_forecast() {
        if (m_years.future == m_years.base) { return; }
        if (m_inputs.regions.empty() || m_inputs.regional_forecast.empty()) {
            throw InputError{
                "EPA's method needs a production forecast, which its report does not print",
                "Under [forecast], give regional_forecast (region, year, oil, gas) and regions (fips, region)."};
        }
        m_regions = read_regions(m_inputs.regions);
        NamedTable{m_inputs.regional_forecast, {"region", "year", "oil", "gas"}}.for_each(
            [&](const NamedTable::Record& row) {
                const Volumes volumes{row.amount("oil"), row.amount("gas")};
                if (!m_outlook.try_emplace({fold(row["region"]), year_in(row)}, volumes).second) {
                    row.fail("year", "this region and year have a row already", "Remove one.");
                }
            });
        if (m_inputs.basins.empty()) { return; }
        NamedTable{m_inputs.basins, {"fips", "oil", "gas"}}.for_each([&](const NamedTable::Record& row) {
            if (!m_basins.try_emplace(place_in(row), Growth{row.amount("oil"), row.amount("gas")}).second) {
                row.fail("fips", "this place has a row already", "Remove one.");
            }
        });
    }

    [[nodiscard]] const Setting& industry(std::string_view naics) const { return m_rules->at("naics").at(naics); }
    [[nodiscard]] std::string role_of(std::string_view naics) const { return industry(naics).at("role").text(); }

    /// By the longest start of the SCC that is listed; where that leaves both, by the industry.
    [[nodiscard]] std::string fuel_of(std::string_view naics, std::string scc) const {
        while (!scc.empty() && !m_fuels.contains(scc)) { scc.pop_back(); }
        const std::string fuel = scc.empty() ? "both" : m_fuels.at(scc);
        return fuel == "both" || (fuel != "none" && role_of(naics) == "transmission")
                   ? industry(naics).text_or("fuel", "both")
                   : fuel;
    }

    [[nodiscard]] bool is_offshore(Fips county) const {
        return has(m_rules->texts_of("offshore_states"), std::to_string(county.state()));
    }

    void note_source(const Ff10Record& source, PacketIndex& overriding) {
        if (source.kind() != InventoryKind::point) {
            throw InputError{source.place(), "EPA's method is for point sources", "Give a point inventory."};
        }
        if (!m_forecast.in_sector(source)) { return; }
        const Ff10Layout& at = source.layout();
        SourceKey key{source.county(), std::string{source[at.naics]}, std::string{source[at.scc]}};
        const bool grows = !is_on_tribal_land(source) && !is_offshore(key.county);
        if (grows && role_of(key.naics) == "production") { bring_to_base_year(source, key); }
        const auto own = overriding.find(source, false);
        if (!grows || own) {
            key.naics.clear();
            key.facility = source[at.facility];
        }
        KeySources& sources = m_sources[key];
        if (own && !sources.own_growth) { sources.own_growth = m_overrides[*own].values.annual.value_or(1); }
        sources.held = sources.held || !grows;
        if (role_of(source[at.naics]) == "production") { sources.pollutants.emplace(source[at.pollutant]); }
    }

    /// Packets cannot match on calc_year, so each record that was carried forward gets one of its own.
    void bring_to_base_year(const Ff10Record& source, const SourceKey& key) {
        const Ff10Layout& at = source.layout();
        const int year = static_cast<int>(std::clamp(source.number(at.calc_year).value_or(0), 0.0, 9999.0));
        if (year == 0 || year >= m_years.base) { return; }
        const double factor = carried_growth(key.county.state(), year, fuel_of(key.naics, key.scc));
        PacketRecord record{key.county.text(),
                            std::string{source[at.facility]},
                            std::string{source[at.unit]},
                            std::string{source[at.release_point]},
                            std::string{source[at.process]},
                            key.scc,
                            std::string{source[at.pollutant]}};
        record.values.annual = factor;
        record.comment = fmt::format("carried forward from {}", year);
        const std::string id = fmt::format("{}|{}|{}|{}|{}|{}|{}", record.region, record.facility, record.unit,
                                           record.release_point, record.process, record.scc, record.pollutant);
        if (factor != 1 && m_carried.insert(id).second) { m_forecast.to_base_year.push_back(record); }
    }

    double carried_growth(int state, int year, const std::string& fuel) {
        if (year == 2014 && m_years.base == 2016) {
            const Setting* printed = m_rules->at("growth_2014_to_2016").find(state_abbreviation(state));
            const Setting* percent = printed == nullptr ? nullptr : printed->find(fuel);
            return percent == nullptr ? 1 : 1 + percent->number() / 100;
        }
        if (!m_history.contains({state, year}) || !m_history.contains({state, m_years.base})) {
            m_warnings.insert(fmt::format("records of {} in {} stay as they are: the history lacks that year or {}.",
                                          year, state_abbreviation(state), m_years.base));
            return 1;
        }
        return ratio_of(m_history.at({state, m_years.base}), m_history.at({state, year})).of(fuel);
    }

    Growth regional_growth(Fips county, int from) {
        if (from == m_years.future) { return {}; }
        const std::string* region = for_place(m_regions, county);
        if (region == nullptr) {
            m_warnings.insert(
                fmt::format("some counties of {} are in no supply region, so the forecast does not grow them.",
                            state_abbreviation(county.state())));
            return {};
        }
        for (const int year : {from, m_years.future}) {
            if (!m_outlook.contains({fold(*region), year})) {
                throw InputError{Place{m_inputs.regional_forecast.string()},
                                 fmt::format("it has no row for {} in {}", in_quotes(*region), year),
                                 year == m_years.future || year == m_years.base
                                     ? "Add it."
                                     : "Add it, since the history ends there, or give history_year."};
            }
        }
        return ratio_of(m_outlook.at({fold(*region), m_years.future}), m_outlook.at({fold(*region), from}));
    }

    /// History, as far as it goes, times the region's forecast from there.
    Growth production_growth(Fips county) {
        const int state = county.state();
        const Growth* basin = for_place(m_basins, county);
        if (m_inputs.basin_only_states.contains(state) && basin == nullptr) { return {}; }
        if (basin != nullptr && m_inputs.history_year == 0) {
            throw InputError{"the basins' growth ends in a year that is not stated",
                             "Give history_year under [forecast]."};
        }
        int last = std::min(m_inputs.history_year == 0 ? m_years.future : m_inputs.history_year, m_years.future);
        const auto known = [&](int year) {
            const auto now = m_history.find({state, year});
            const auto base = m_history.find({state, m_years.base});
            return now != m_history.end() && base != m_history.end() &&
                   (now->second.oil > 0 || base->second.oil == 0) && (now->second.gas > 0 || base->second.gas == 0);
        };
        while (basin == nullptr && last > m_years.base && !known(last)) { --last; }
        const Growth past =
            basin != nullptr
                ? *basin
                : (last > m_years.base ? ratio_of(m_history.at({state, last}), m_history.at({state, m_years.base}))
                                       : Growth{});
        const Growth ahead = regional_growth(county, last);
        return {past.oil * ahead.oil, past.gas * ahead.gas};
    }

    double growth_of(const SourceKey& key) {
        const std::string role = role_of(key.naics);
        const std::string fuel = fuel_of(key.naics, key.scc);
        if (role == "production") { return production_growth(key.county).of(fuel); }
        if (role != "transmission") { return 1; }
        return std::clamp(regional_growth(key.county, m_years.base).of(fuel),
                          m_rules->at("least_transmission_growth").number(),
                          m_rules->at("most_transmission_growth").number());
    }

    void add_records(const SourceKey& key, const KeySources& sources) {
        if (m_years.future == m_years.base) { return; }
        PacketRecord record{.region = key.county.text(), .facility = key.facility, .scc = key.scc, .naics = key.naics};
        const double growth = sources.own_growth ? *sources.own_growth : (sources.held ? 1 : growth_of(key));
        if (!sources.own_growth) {
            record.values.annual = growth;
            record.comment = sources.held ? "no growth offshore or on tribal land"
                                          : fmt::format("{}, {}", role_of(key.naics), fuel_of(key.naics, key.scc));
            m_forecast.packets[PacketKind::projection].push_back(record);
        }
        for (const auto& standard : m_rules->items_of("nsps")) {
            record.pollutant = standard.at("pollutant").text();
            if (!sources.pollutants.contains(record.pollutant) || !has(standard.texts_of("scc"), key.scc)) { continue; }
            record.values.annual = sources.held ? 0 : control_percent(standard, key.county, growth);
            record.comment = standard.at("name").text();
            // A facility's own 0 shields it from its county's control.
            if (record.values.annual > 0.0 || !key.facility.empty()) {
                m_forecast.packets[PacketKind::control].push_back(record);
            }
        }
    }

    [[nodiscard]] double control_percent(const Setting& standard, Fips county, double growth) const {
        const bool own_ratio = has(standard.texts_of("states"), state_abbreviation(county.state()));
        const double ratio = standard.at(own_ratio ? "ratio_in_states" : "ratio").number();
        if (standard.find("always") != nullptr) { return 100 * (1 - ratio); }
        const double retirement = standard.find("retirement") == nullptr ? 0 : standard.at("retirement").number();
        return nsps_control_percent(growth, ratio, retirement, m_years.future - m_years.base);
    }

    Years m_years;
    const EpaPointInputs& m_inputs;
    std::shared_ptr<const Setting> m_rules;
    std::map<std::pair<int, int>, Volumes> m_history;
    std::map<std::string, std::string> m_fuels;
    std::map<Fips, std::string> m_regions;
    std::map<std::pair<std::string, int>, Volumes> m_outlook;
    std::map<Fips, Growth> m_basins;
    std::vector<PacketRecord> m_overrides;
    std::map<SourceKey, KeySources> m_sources;
    std::set<std::string> m_carried;
    std::set<std::string> m_warnings;
    Forecast m_forecast;
};

}  // namespace

double nsps_control_percent(double growth, double new_source_ratio, double retirement, int years) {
    if (growth <= 0) { return 0; }
    const double remaining = std::pow(1 - retirement, years);
    const double future = (growth - 1) * new_source_ratio + remaining + (1 - remaining) * new_source_ratio;
    return std::clamp(100 * (1 - future / growth), 0.0, 100.0);
}

Forecast epa_point_forecast(const std::vector<std::filesystem::path>& inventories, Years years,
                            const EpaPointInputs& inputs) {
    return EpaBuilder{years, inputs}.build(inventories);
}

}  // namespace wellgrid
