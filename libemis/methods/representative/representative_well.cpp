// The representative-well method: a typical oil well and a typical gas well, scaled by each county's activity.
#include <fmt/core.h>

#include <set>

#include "factors/factor_changes.hpp"
#include "methods/drivers.hpp"
#include "methods/representative/representative_equations.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// CBM wells count as gas wells, as in the report.
Driver driver_for(std::string_view type, Quantity quantity) {
    return {quantity, type == "oil", type != "oil", type != "oil"};
}

/// A gas analysis, or anything else that is no category's own, is weighted by gas.
Driver driver_of_section(const std::string& section) {
    const std::string type = section.substr(0, 3);
    for (const auto& equation : representative_equations()) {
        if (section == fmt::format("{}_well_{}", type, equation.name)) { return driver_for(type, equation.per); }
    }
    if (section.ends_with("fracing_heaters")) { return driver_for(type, Quantity::spuds); }
    return contains(section, "_well_") ? driver_for(type, Quantity::gas) : Driver{Quantity::gas};
}

void average_operators(Factors& factors, const Activity& basin, const std::vector<OperatorInputs>& operators) {
    Activity all;
    std::vector<std::filesystem::path> files;
    for (const auto& inputs : operators) {
        all += inputs.activity;
        files.push_back(inputs.factors);
        for (const Quantity quantity :
             {Quantity::wells, Quantity::oil, Quantity::gas, Quantity::water, Quantity::spuds}) {
            if (all[{quantity}] <= basin[{quantity}] * (1 + 1e-6)) { continue; }
            throw InputError{
                inputs.place,
                fmt::format("with {}, the operators have {:.0f} % of the basin's {}", in_quotes(inputs.name),
                            100 * all[{quantity}] / basin[{quantity}], Driver{quantity}.text()),
                "Their shares can add up to 1 at most."};
        }
    }
    FactorChanges::override_with_mean(factors, files, [&](std::size_t i, const std::string& section) {
        return operators[i].activity[driver_of_section(section)];
    });
}

class RepresentativeWell final : public Method {
public:
    RepresentativeWell(Factors factors, const Activity& basin, int year)
        : m_factors{std::move(factors)},
          m_year{year},
          m_mostly_oil{basin[driver_for("oil", Quantity::wells)] > basin[driver_for("gas", Quantity::wells)]} {
        const auto sections = m_factors.section_names();
        for (const char* type : {"oil", "gas"}) {
            for (const auto& equation : representative_equations()) {
                const std::string name = fmt::format("{}_well_{}", type, equation.name);
                if (has(sections, name)) { add_category(name, type, equation); }
            }
        }
        list_followers();
        name_gaps(basin);
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("representative-well method, {} factors of {}{}", m_factors.name(), m_factors.year(),
                           with_changes(m_factors));
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }

    void add_activity(const Well& well, std::size_t /*index*/, std::span<double> into) const override {
        const auto quantities = quantities_of(well, m_year);
        for (const auto& [category, quantity] : m_follow.at(static_cast<std::size_t>(well.type))) {
            into[category] += quantities[quantity];
        }
    }

    void add_activity(const Activity& totals, std::span<double> into) const override {
        for (std::size_t i = 0; i < into.size(); ++i) { into[i] += followed(totals, m_categories[i].driver); }
    }

    [[nodiscard]] std::vector<Rate> rates(std::size_t category, Fips county) const override {
        WellFactors factors = factors_for(category, county);
        return factors.shared(m_categories[category].name).estimated() ? m_equations[category]->rates(factors)
                                                                       : Rates{};
    }

    [[nodiscard]] Derivation derivation(std::size_t category, Fips county) const override {
        WellFactors factors = factors_for(category, county);
        m_equations[category]->rates(factors);
        Derivation result{m_equations[category]->text};
        for (const auto& section : factors.sections()) {
            for (auto& factor : m_factors.section(section, county).used()) {
                result.factors.push_back(std::move(factor));
            }
        }
        return result;
    }

private:
    /// A spud of no class, such as a dry hole, is taken for the basin's commoner type.
    [[nodiscard]] double followed(const Activity& totals, Driver driver) const {
        const bool takes_unclassed = driver.quantity == Quantity::spuds && driver.oil_wells == m_mostly_oil;
        return totals[driver] + (takes_unclassed ? totals.at(WellType::unstated, Quantity::spuds) : 0);
    }

    void list_followers() {
        for (std::size_t type = 0; type < m_follow.size(); ++type) {
            for (std::size_t i = 0; i < m_categories.size(); ++i) {
                const Driver driver = m_categories[i].driver;
                Activity one;
                one.at(static_cast<WellType>(type), driver.quantity) = 1;
                if (followed(one, driver) > 0) {
                    m_follow.at(type).emplace_back(i, static_cast<std::size_t>(driver.quantity));
                }
            }
        }
    }

    [[nodiscard]] WellFactors factors_for(std::size_t category, Fips county) const {
        return {m_factors, m_categories[category].driver.oil_wells ? "oil" : "gas", county};
    }

    void add_category(const std::string& name, std::string_view type, const WellEquation& equation) {
        const Driver driver = driver_for(type, equation.per);
        m_categories.push_back({name, m_factors.section(name).text("scc"), driver.text(), driver, season_of(name)});
        m_equations.push_back(&equation);
    }

    /// Every place's factors are tried here, so that a fault in them stops the run before any work.
    void name_gaps(const Activity& basin) {
        std::set<std::string> gaps;
        for (const Fips place : m_factors.places()) {
            for (std::size_t i = 0; i < m_categories.size(); ++i) {
                WellFactors factors = factors_for(i, place);
                m_equations[i]->rates(factors);
                if (basin[m_categories[i].driver] == 0) { continue; }
                for (const auto& factor : factors.lacking()) {
                    gaps.insert(fmt::format("{}: set the factor {}.", m_categories[i].name, factor));
                }
            }
        }
        for (const auto& gap : gaps) { add_gap(gap); }
        if (basin[{Quantity::spuds}] == 0) {
            add_gap(
                "drill rigs, fracing and completions: no spuds are known. Add a spud_date column to the wells, or "
                "spuds to the county table.");
        }
        if (basin[{Quantity::water}] == 0) { add_gap("water tanks: add a water column."); }
        if (m_factors.section("oil_well_gas_analysis").maybe("CH4").has_value() !=
            m_factors.section("gas_well_gas_analysis").maybe("CH4").has_value()) {
            add_note("Methane is only that of venting and leaks at the type of well whose gas analysis gives it.");
        }
    }

    Factors m_factors;
    int m_year;
    bool m_mostly_oil;
    std::vector<Category> m_categories;
    std::vector<const WellEquation*> m_equations;
    /// By WellType: the categories that follow such a well, each with its Quantity.
    std::array<std::vector<std::pair<std::size_t, std::size_t>>, static_cast<std::size_t>(WellType::other) + 1>
        m_follow;
};

}  // namespace

std::unique_ptr<Method> representative_well(Factors factors, const Activity& basin, int year,
                                            const std::vector<OperatorInputs>& operators) {
    if (!operators.empty()) { average_operators(factors, basin, operators); }
    return std::make_unique<RepresentativeWell>(std::move(factors), basin, year);
}

}  // namespace wellgrid
