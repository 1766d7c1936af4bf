// The WRAP 2002 method: per-well factors, with each state's controls and exclusions.
#include <fmt/core.h>

#include "factors/factor_changes.hpp"
#include "machine/parallel.hpp"
#include "methods/drivers.hpp"
#include "methods/well_dates.hpp"
#include "methods/wrap/wrap_drilling.hpp"
#include "methods/wrap/wrap_wells.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid::wrap {
namespace {

class Wrap2002 final : public Method {
public:
    Wrap2002(const WellSet& wells, Factors factors, WellCensus census, DrillingEffort drilling)
        : m_wells{wells},
          m_factors{std::move(factors)},
          m_census{std::move(census)},
          m_drilling{std::move(drilling.by_well)} {
        for (const auto& source : sources) {
            m_categories.push_back({source.name, m_factors.section(source.name).text("scc"), source.activity,
                                    source.driver, season_of(source.name)});
        }
        own_findings() = std::move(m_census.findings);
        add_remarks(drilling.remarks);
        add_remarks(missing_columns(wells));
        add_remarks(missing_pump_inputs(wells, m_census));
        add_remarks(exclusions(m_census, m_factors));
        for (const int state : supplying_states(m_census, m_factors)) { await_facilities(state); }
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("{} method, factors of {}{}", m_factors.name(), m_factors.year(), with_changes(m_factors));
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }

    void add_activity(const Well& well, std::size_t index, std::span<double> into) const override {
        const CountyRules* rules = m_census.rules.find(well.county);
        if (rules == nullptr) { return; }
        if (well.spuds > 0 && index < m_drilling.size()) { into[drill_rigs] += m_drilling[index]; }
        for (const Source source : {compressors, medium_gas_plants, medium_transmission}) {
            into[source] += well.produced.gas;
        }
        if (well.type == WellType::cbm) {
            if (const double depth = m_census.pump_depth(well, *rules); depth > 0) {
                into[cbm_pumps] +=
                    well.count * equipment::pump_duty(rules->pump, well.produced.water / well.count, depth).hp_hours;
            }
        } else if (well.producing() || well.completion.year == m_wells.year) {
            wellhead_activity(well, *rules, into);
        }
    }

    void add_activity(const Activity& /*totals*/, std::span<double> /*into*/) const override {
        throw InputError{
            "the WRAP 2002 method needs single wells, not county totals",
            fmt::format("Give {}, or choose a basin method with {}.", setting_name("wells"), setting_name("method"))};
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
    /// Well-days run from the first day of the completion month.
    void wellhead_activity(const Well& well, const CountyRules& rules, std::span<double> into) const {
        const bool is_new = well.completion.year == m_wells.year;
        const double days = is_new ? days_running(well, m_wells.year) : m_days_in_year;
        const double well_years = well.count * days / m_days_in_year;
        if (well.type == WellType::oil) {
            into[oil_well_tanks] += well.produced.oil;
            into[oil_well_heaters] += well.produced.oil;
            into[oil_well_pneumatics] += well_years;
        } else if (well.type == WellType::gas) {
            const bool controlled =
                rules.tanks_controlled_above && well.produced.oil / well.count / days > *rules.tanks_controlled_above;
            into[controlled ? gas_well_tanks_controlled : gas_well_tanks] += well.produced.oil;
            into[gas_well_dehydrators] += well.produced.gas;
            into[gas_well_heaters] += well_years;
            into[gas_well_pneumatics] += well_years;
            into[gas_well_completions] += is_new ? well.count : 0;
        }
    }

    const WellSet& m_wells;
    Factors m_factors;
    double m_days_in_year = days_in_year(m_wells.year);
    std::vector<Category> m_categories;
    WellCensus m_census;
    std::vector<double> m_drilling;
};

}  // namespace
}  // namespace wellgrid::wrap

namespace wellgrid {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is public
std::unique_ptr<Method> wrap_2002(const WellSet& wells, Factors factors, std::vector<Fips> counties) {
    const Covering covers{counties};
    wrap::WellCensus census;
    DrillingEffort drilling;
    MethodRemarks stale;
    in_parallel({[&] { census = wrap::take_census(wells, factors, covers); },
                 [&] { drilling = drilling_effort(wells, factors, covers); },
                 [&] { stale = stale_dates(wells, covers, "drill rigs", "gas well completions"); }});
    drilling.remarks.gaps.insert(drilling.remarks.gaps.end(), stale.gaps.begin(), stale.gaps.end());
    return std::make_unique<wrap::Wrap2002>(wells, std::move(factors), std::move(census), std::move(drilling));
}

}  // namespace wellgrid
