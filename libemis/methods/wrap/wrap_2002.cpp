// The WRAP 2002 method: per-well factors, with each state's controls and exclusions.
#include <fmt/core.h>

#include <set>

#include "machine/parallel.hpp"
#include "methods/by_county.hpp"
#include "methods/wrap/group_average.hpp"
#include "methods/wrap/wrap_drilling.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid {
namespace {

using namespace equipment;

enum Source : std::size_t {
    drill_rigs,
    compressors,
    medium_gas_plants,
    medium_transmission,
    cbm_pumps,
    gas_well_tanks,
    gas_well_tanks_controlled,
    gas_well_dehydrators,
    gas_well_heaters,
    gas_well_pneumatics,
    gas_well_completions,
    oil_well_tanks,
    oil_well_heaters,
    oil_well_pneumatics,
    source_count
};

struct SourceKind {
    const char* name;
    const char* activity;
    Driver driver;
    double to_tons;  // the factor × this = tons for one unit of activity
    const char* equation;
};

constexpr double per_daily_rate = 1 / (days_per_year * pounds_per_ton);

constexpr std::array<SourceKind, source_count> sources{{
    {"drill_rigs",
     "reference wells",
     {Quantity::spuds},
     1,
     "wells x (average depth / reference_depth) x (average days / reference_days) x factor; SO2 x sulfur / "
     "reference_sulfur"},
    {"compressors",
     "MCF of gas",
     {Quantity::gas},
     1,
     "gas x factor, x controlled_rate / uncontrolled_rate where a state has a limit"},
    {"medium_gas_plants", "MCF of gas", {Quantity::gas}, 1, "gas x factor"},
    {"medium_transmission", "MCF of gas", {Quantity::gas}, 1, "gas x factor"},
    {"cbm_pumps", "hp-hr", at_cbm_wells(Quantity::water), 1 / grams_per_ton,
     "engine hp to lift the water x (pumping_hours + idling_load x idling_hours) x factor / 907,185"},
    {"gas_well_tanks", "bbl of condensate", at_gas_wells(Quantity::oil), per_daily_rate,
     "condensate / 365 x factor / 2000, at wells not above controlled_above"},
    {"gas_well_tanks_controlled", "bbl of condensate", at_gas_wells(Quantity::oil), per_daily_rate,
     "condensate / 365 x factor / 2000, at wells above gas_well_tanks.controlled_above"},
    {"gas_well_dehydrators", "MCF of gas", at_gas_wells(Quantity::gas), per_daily_rate / 1000,
     "gas / 1000 / 365 x factor / 2000"},
    {"gas_well_heaters", "well-years", at_gas_wells(Quantity::wells), 1 / pounds_per_ton,
     "well-days / days in the year x factor / 2000"},
    {"gas_well_pneumatics", "well-years", at_gas_wells(Quantity::wells), 1, "well-days / days in the year x factor"},
    {"gas_well_completions", "completions", at_gas_wells(Quantity::completions), 1, "completions x factor"},
    {"oil_well_tanks", "bbl of oil", at_oil_wells(Quantity::oil), per_daily_rate, "oil / 365 x factor / 2000"},
    {"oil_well_heaters", "bbl of oil", at_oil_wells(Quantity::oil), 1 / pounds_per_ton, "oil x factor / 2000"},
    {"oil_well_pneumatics", "well-years", at_oil_wells(Quantity::wells), 1, "well-days / days in the year x factor"},
}};

/// What a well's activity depends on besides the well.
struct CountyRules {
    CountyRules(const FactorSection& tanks, const FactorSection& pumps)
        : tanks_controlled_above{tanks.maybe("controlled_above")},
          pump{pumps.divisor("pumping_hours"),
               pumps["idling_hours"],
               pumps["idling_load"],
               pumps.divisor("pump_efficiency"),
               pumps.divisor("generator_efficiency"),
               pumps.divisor("pipe_diameter"),
               pumps.divisor("viscosity"),
               pumps["turbulent_reynolds"],
               pumps.divisor("hazen_williams")},
          pump_depth{pumps.maybe("depth")},
          pumps_estimated{pumps.estimated()} {}

    std::optional<double> tanks_controlled_above;
    PumpSystem pump;
    std::optional<double> pump_depth;
    bool pumps_estimated;
    std::array<bool, 5> has_type{};  // by WellType, of active wells
};

class Wrap2002 final : public Method {
public:
    Wrap2002(const WellSet& wells, Factors factors, std::vector<Fips> counties)
        : m_wells{wells}, m_factors{std::move(factors)}, m_counties{counties.begin(), counties.end()} {
        for (const auto& source : sources) {
            m_categories.push_back(
                {source.name, m_factors.section(source.name).text("scc"), source.activity, source.driver});
        }
        m_categories[gas_well_heaters].season = m_categories[oil_well_heaters].season = Category::Season::heaters;

        DrillingEffort effort;
        in_parallel({[&] { survey_wells(); },
                     [&] { effort = drilling_effort(wells, m_factors, [&](Fips county) { return covers(county); }); }});
        m_drilling = std::move(effort.by_well);
        own_findings().insert(own_findings().end(), effort.findings.begin(), effort.findings.end());
        for (auto& gap : effort.gaps) { add_gap(std::move(gap)); }
        name_missing_columns();
        name_pump_gaps();
        name_exclusions();
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("{} method, factors of {}{}", m_factors.name(), m_factors.year(),
                           m_factors.is_changed() ? " with your changes" : "");
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }

    void add_activity(const Well& well, std::size_t index, std::span<double> into) const override {
        const CountyRules* rules = m_rules.find(well.county);
        if (rules == nullptr) { return; }
        if (well.spuds > 0 && !m_drilling.empty()) {
            const auto drilled = m_drilling.find(static_cast<std::uint32_t>(index));
            into[drill_rigs] += drilled == m_drilling.end() ? 0 : drilled->second;
        }
        for (const Source source : {compressors, medium_gas_plants, medium_transmission}) {
            into[source] += well.produced.gas;
        }
        if (well.type == WellType::cbm) {
            if (const double depth = pump_depth(well, *rules); depth > 0) {
                into[cbm_pumps] += pump_duty(rules->pump, well.produced.water, depth).hp_hours;
            }
        } else if (well.producing() || well.completion.year == m_wells.year) {
            wellhead_activity(well, *rules, into);
        }
    }

    void add_activity(const Activity& /*totals*/, std::span<double> /*into*/) const override {
        throw InputError{"the WRAP 2002 method needs single wells, not county totals",
                         "Give --wells, or choose a basin method with --method."};
    }

    [[nodiscard]] std::vector<Rate> rates(std::size_t category, Fips county) const override {
        const FactorSection section = m_factors.section(sources.at(category).name, county);
        std::vector<Rate> result;
        for (const Factor* factor : section.all()) {
            if (!factor->is_pollutant() || !section.estimated()) { continue; }
            double tons = factor->value.value_or(0) * sources.at(category).to_tons;
            if (category == drill_rigs && factor->name == "SO2") {
                tons *= section["sulfur"] / section.divisor("reference_sulfur");
            }
            if (category == compressors && factor->name == "NOX" && section.maybe("controlled_rate")) {
                tons *= section["controlled_rate"] / section.divisor("uncontrolled_rate");
            }
            const double flared = factor->name == "VOC" ? section.maybe("voc_from_flare").value_or(0) : 0;
            if (flared < 1) { result.push_back({factor->name, tons * (1 - flared)}); }
            if (flared > 0) { result.push_back({factor->name, tons * flared, Portion::flare}); }
        }
        return result;
    }

    [[nodiscard]] Derivation derivation(std::size_t category, Fips county) const override {
        return {sources.at(category).equation, m_factors.section(sources.at(category).name, county).used()};
    }

private:
    [[nodiscard]] bool covers(Fips county) const {
        return county && (m_counties.empty() || m_counties.contains(county));
    }

    void survey_wells() {
        for (std::size_t index = 0; index < m_wells.wells.size(); ++index) {
            const Well& well = m_wells.wells[index];
            if (!covers(well.county)) { continue; }
            if (well.type == WellType::cbm) {
                m_cbm_depths.add(well.county.state(), well.formation, well.field, well.depth_ft);
            }
            if (!well.active_in(m_wells.year)) { continue; }
            CountyRules& rules = m_rules.get(well.county, [&] {
                return CountyRules{m_factors.section("gas_well_tanks", well.county),
                                   m_factors.section("cbm_pumps", well.county)};
            });
            rules.has_type.at(static_cast<std::size_t>(well.type)) = true;
            if (well.type == WellType::cbm && well.depth_ft == 0 && well.produced.water > 0 && rules.pumps_estimated) {
                m_pumps_without_depth[{well.county, well.formation, well.field}].push_back(index);
            }
            if (well.completion.year > m_wells.year && well.producing()) {
                own_findings().push_back(m_wells.finding(
                    index, Action::changed, "produced before its completion",
                    fmt::format("it was completed {}, so it is taken to have run all year", well.completion.text())));
            }
        }
    }

    [[nodiscard]] double pump_depth(const Well& well, const CountyRules& rules) const {
        if (well.depth_ft > 0) { return well.depth_ft; }
        return m_cbm_depths.of(well.county.state(), well.formation, well.field).value_or(rules.pump_depth.value_or(0));
    }

    /// Well-days run from the first day of the completion month.
    void wellhead_activity(const Well& well, const CountyRules& rules, std::span<double> into) const {
        const bool is_new = well.completion.year == m_wells.year;
        const double days = is_new ? Date{well.completion.year, 12, 31}.day_number() -
                                         Date{well.completion.year, well.completion.month}.day_number() + 1
                                   : m_days_in_year;
        if (well.type == WellType::oil) {
            into[oil_well_tanks] += well.produced.oil;
            into[oil_well_heaters] += well.produced.oil;
            into[oil_well_pneumatics] += days / m_days_in_year;
        } else if (well.type == WellType::gas) {
            const bool controlled =
                rules.tanks_controlled_above && well.produced.oil / days > *rules.tanks_controlled_above;
            into[controlled ? gas_well_tanks_controlled : gas_well_tanks] += well.produced.oil;
            into[gas_well_dehydrators] += well.produced.gas;
            into[gas_well_heaters] += days / m_days_in_year;
            into[gas_well_pneumatics] += days / m_days_in_year;
            into[gas_well_completions] += is_new ? 1 : 0;
        }
    }

    void name_missing_columns() {
        const auto lacks = [&](std::string_view role) { return !m_wells.roles.contains(role); };
        if (lacks("spud_date")) { add_gap("drill rigs: add a spud_date column, with completion_date and depth."); }
        if (lacks("completion_date")) {
            add_gap("gas well completions: add a completion_date column. Without it every well runs all year.");
        }
        if (lacks("gas") && lacks("volume")) { add_gap("compressors and dehydrators: add a gas column."); }
        if (lacks("oil") && lacks("volume")) { add_gap("tanks and oil well heaters: add an oil column."); }
        if (lacks("type") && lacks("formation")) {
            add_gap("CBM pumps: add a type or a formation column, to tell CBM wells from gas wells.");
        }
    }

    void name_pump_gaps() {
        std::size_t lacking = 0;
        for (const auto& [key, alike] : m_pumps_without_depth) {
            const Well& well = m_wells.wells[alike.front()];
            const double depth = pump_depth(well, *m_rules.find(well.county));
            lacking += depth > 0 ? 0 : alike.size();
            for (const std::size_t index : depth > 0 ? std::span{alike} : std::span<const std::size_t>{}) {
                own_findings().push_back(m_wells.finding(
                    index, Action::changed, "CBM well without a depth",
                    fmt::format("its pump is taken to lift {:.0f} ft, like the wells around it", depth)));
            }
        }
        if (lacking > 0) {
            add_gap(fmt::format("CBM pumps, at {}: add a depth column, or set the factor cbm_pumps.depth.",
                                counted(lacking, "well")));
        }
        const auto has_cbm = [](const auto& county) {
            return county.second.has_type[static_cast<std::size_t>(WellType::cbm)];
        };
        if (!m_wells.roles.contains("water") && !m_wells.roles.contains("volume") &&
            std::any_of(m_rules.all().begin(), m_rules.all().end(), has_cbm)) {
            add_gap("CBM pumps: add a water column.");
        }
    }

    void name_exclusions() {
        std::map<std::pair<std::string, std::string>, std::set<std::size_t>> left_out;  // by state and reason
        std::set<std::string> supplied;
        const std::vector<Fips> with_own_factors = m_factors.places();
        std::set<std::pair<int, bool>> seen;  // a state's other counties are alike, but for having CBM wells
        for (const auto& [county, rules] : m_rules.all()) {
            const bool has_cbm = rules.has_type[static_cast<std::size_t>(WellType::cbm)];
            if (!has(with_own_factors, county) && !seen.emplace(county.state(), has_cbm).second) { continue; }
            const std::string state = state_abbreviation(county.state());
            for (std::size_t source = 0; source < source_count; ++source) {
                const bool idle =
                    source == medium_gas_plants || source == medium_transmission || (source == cbm_pumps && !has_cbm);
                const Factor* estimate =
                    idle ? nullptr : m_factors.section(sources.at(source).name, county).find("estimate");
                if (estimate != nullptr && estimate->value == 0.0) {
                    left_out[{state, estimate->source.empty() ? "as your factors say" : estimate->source}].insert(
                        source);
                }
            }
            if (m_factors.section("medium_facilities", county)["supplied_by_agency"] != 0) { supplied.insert(state); }
        }
        for (const auto& [key, which] : left_out) {
            std::vector<std::string> names;
            for (const std::size_t source : which) { names.emplace_back(sources.at(source).name); }
            add_note(fmt::format("In {} the method leaves out {}: {}.", key.first,
                                 which.size() >= source_count - 3 ? "every source" : join(names), key.second));
        }
        for (const auto& state : supplied) {
            add_gap(
                fmt::format("medium-sized facilities in {}: the method takes them from the agency. Give them with "
                            "--medium-facilities.",
                            state));
        }
    }

    const WellSet& m_wells;
    Factors m_factors;
    std::set<Fips> m_counties;
    double m_days_in_year = days_in_year(m_wells.year);
    std::vector<Category> m_categories;
    ByCounty<CountyRules> m_rules;
    GroupAverages m_cbm_depths;
    // By county, formation and field.
    std::map<std::tuple<Fips, Label, Label>, std::vector<std::size_t>> m_pumps_without_depth;
    std::unordered_map<std::uint32_t, double> m_drilling;
};

}  // namespace

std::unique_ptr<Method> wrap_2002(const WellSet& wells, Factors factors, std::vector<Fips> counties) {
    return std::make_unique<Wrap2002>(wells, std::move(factors), std::move(counties));
}

}  // namespace wellgrid
