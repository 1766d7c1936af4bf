// The survey's tables other than engines.
#include <fmt/core.h>

#include "methods/survey/survey.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"

namespace wellgrid {
namespace {

using namespace equipment;
using SurveyRow = Survey::Row;

constexpr FindingKind no_leak_factor{"no leak factor"};

/// Splits a row between conventional and CBM gas: by its `gas` cell, or else as the respondents' `basis` is split.
void add_by_gas(const Survey& survey, SurveyTally& tally, const std::string& category, Quantity basis,
                const SurveyRow& row, const std::function<Rates(bool cbm)>& tons_of) {
    const Activity answering = survey.answering(category);
    double cbm_share = answering[at_cbm_wells(basis)] / std::max(answering[{basis}], 1e-300);
    if (!row["gas"].empty()) { cbm_share = word_in(row, "gas", {"conventional", "cbm"}) == "cbm" ? 1 : 0; }
    for (const bool cbm : {false, true}) {
        const double share = cbm ? cbm_share : 1 - cbm_share;
        if (share <= 0) { continue; }
        Rates tons;
        add_rates(tons, tons_of(cbm), share);
        tally.add(survey, cbm ? category + "_cbm" : category, tons, row);
    }
}

SurveyTally surveyed_vents(const Survey& survey) {
    SurveyTally tally;
    survey.for_each(
        "vents", {"operator", "source", "mcf_per_event", "events"}, {"engines", "gas"}, [&](const SurveyRow& row) {
            const std::string source =
                word_in(row, "source",
                        {"blowdowns", "completions", "recompletions", "compressor_startups", "compressor_shutdowns"});
            const double mcf = row.amount("mcf_per_event") * row.amount("events") * amount_or(row, "engines", 1);
            add_by_gas(survey, tally, source, source.ends_with("completions") ? Quantity::wells : Quantity::gas, row,
                       [&](bool cbm) { return vented(mcf, survey.gas(cbm, row)); });
        });
    survey.for_each("pneumatic_devices", {"operator", "count", "bleed_scf_hr"}, {"hours", "gas", "model"},
                    [&](const SurveyRow& row) {
                        const double mcf = row.amount("count") * row.amount("bleed_scf_hr") *
                                           hours_in(row, "hours").value_or(hours_per_year) / scf_per_mcf;
                        add_by_gas(survey, tally, "pneumatic_devices", Quantity::wells, row,
                                   [&](bool cbm) { return vented(mcf, survey.gas(cbm, row)); });
                    });
    return tally;
}

/// Components in liquid service stand at conventional wells only.
SurveyTally surveyed_leaks(const Survey& survey) {
    SurveyTally tally;
    survey.for_each(
        "components", {"operator", "service", "component", "count"}, {"hours", "gas"}, [&](const SurveyRow& row) {
            const std::string service = word_in(row, "service", {leak_services.begin(), leak_services.end()});
            const std::string component = word_in(row, "component", {leak_components.begin(), leak_components.end()});
            const auto rate = survey.factors.section("leaks").maybe(service + "_" + component);
            if (!rate) {
                tally.remarks.findings.push_back(no_leak_factor.at(
                    row.place(), "", Action::set_aside,
                    fmt::format("EPA gives none; set leaks.{}_{} to count these", service, component)));
            }
            const double organics =
                leak_tons(row.amount("count") * hours_in(row, "hours").value_or(hours_per_year), rate.value_or(0));
            const auto tons_of = [&](bool cbm) {
                return with_companions(organics * survey.voc_in_organics(cbm, row), survey.gas(cbm, row));
            };
            service == "gas" ? add_by_gas(survey, tally, "fugitives", Quantity::wells, row, tons_of)
                             : tally.add(survey, "fugitives", tons_of(false), row);
        });
    return tally;
}

SurveyTally surveyed_heaters(const Survey& survey) {
    SurveyTally tally;
    survey.for_each(
        "heaters", {"operator", "count", "mmbtu_hr", "hours"}, {"cycling", "heating_value_btu_scf", "winter_share"},
        [&](const SurveyRow& row) {
            const double mmbtu = row.amount("count") * row.amount("mmbtu_hr") *
                                 hours_in(row, "hours").value_or(row.amount("hours")) *
                                 fraction_in(row, "cycling").value_or(1);
            const double heating_value = row["heating_value_btu_scf"].empty() ? survey.gas(false, row).heating_value
                                                                              : row.amount("heating_value_btu_scf");
            if (heating_value < 100) {
                row.fail("heating_value_btu_scf", "no fuel gas has so little heat",
                         "Give Btu a standard cubic foot, such as 1050.");
            }
            tally.add(survey, "heaters",
                      scaled_factors(survey.factors.section("heaters"), heater_tons(mmbtu, heating_value, 1)), row);
        });
    return tally;
}

/// A pump is rated by the day or by the gallon. A blank rate or volume takes the other pumps' average.
SurveyTally surveyed_pumps(const Survey& survey) {
    SurveyTally tally;
    const auto for_each_pump = [&](const std::function<void(const SurveyRow&)>& use) {
        survey.for_each("pumps", {"operator", "count"},
                        {"scf_per_day", "hours", "scf_per_gallon", "gallons", "winter_share"}, use);
    };
    std::map<std::string, WeightedMean> means;
    for_each_pump([&](const SurveyRow& row) {
        for (const char* column : {"scf_per_gallon", "gallons"}) {
            if (!row[column].empty()) { means[column].add(row.amount(column), row.amount("count")); }
        }
    });
    for_each_pump([&](const SurveyRow& row) {
        const auto or_average = [&](const char* column) {
            if (!row[column].empty()) { return row.amount(column); }
            const auto mean = means[column].value();
            if (!mean) {
                row.fail(column, "no pump has this value", "Give scf_per_day, or both scf_per_gallon and gallons.");
            }
            tally.remarks.findings.push_back(blank_in_survey.at(
                row.place(column), "", Action::changed, fmt::format("{:.4g} is taken from the other pumps", *mean)));
            return *mean;
        };
        const double rate = row["scf_per_day"].empty() ? or_average("scf_per_gallon") : row.amount("scf_per_day");
        const double scf = rate * (row["scf_per_day"].empty() ? or_average("gallons")
                                                              : hours_in(row, "hours").value_or(hours_per_year) / 24);
        tally.add(survey, "pneumatic_pumps", vented(row.amount("count") * scf / scf_per_mcf, survey.gas(false, row)),
                  row);
    });
    return tally;
}

SurveyTally surveyed_loading(const Survey& survey) {
    SurveyTally tally;
    survey.for_each(
        "loading",
        {"operator", "liquid", "bbl", "saturation", "vapour_psia", "vapour_molecular_weight", "temperature_rankine"},
        {}, [&](const SurveyRow& row) {
            if (row.amount("temperature_rankine") < 400) {
                row.fail("temperature_rankine", "this is not in degrees Rankine", "Add 459.67 to degrees Fahrenheit.");
            }
            if (row.amount("saturation") > 1.5) {
                row.fail("saturation", "a saturation factor is about 0.5 to 1.45",
                         "Give it as a ratio, not a percentage.");
            }
            const double loss = loading_loss(row.amount("saturation"), row.amount("vapour_psia"),
                                             row.amount("vapour_molecular_weight"), row.amount("temperature_rankine"));
            tally.add(survey, word_in(row, "liquid", {"oil", "condensate"}) + "_loading",
                      {{"VOC", loading_tons(row.amount("bbl"), loss)}}, row);
        });
    return tally;
}

/// A factor that is averaged over the respondents, then applied to the whole basin.
class BasinFactor {
public:
    /// Rows of one `group` share its `weight`.
    void add(const SurveyRow& row, const char* column, double value, const std::string& group, double weight) {
        m_mean.add(group, value, weight);
        m_inputs.push_back(
            {.name = fmt::format("{} {}", row["operator"], column), .value = row.number(column), .place = row.place()});
    }
    void apply(SurveyResult& result, const Rate& rate) const {
        add_rate(result.basin, {rate.pollutant, rate.tons * m_mean.value().value_or(0), rate.portion});
        result.inputs.insert(result.inputs.end(), m_inputs.begin(), m_inputs.end());
    }

private:
    MeanOfGroups m_mean;
    std::vector<Factor> m_inputs;
};

SurveyTally surveyed_tanks(const Survey& survey) {
    SurveyTally tally;
    const auto driver_of = [](const std::string& liquid) {
        return liquid == "oil" ? at_oil_wells(Quantity::oil) : Driver{Quantity::oil, false, true, true};
    };
    std::map<std::string, BasinFactor> factors;
    survey.for_each("tanks", {"operator", "liquid", "voc_lb_bbl"}, {}, [&](const SurveyRow& row) {
        const std::string liquid = word_in(row, "liquid", {"oil", "condensate"});
        const double barrels = survey.respondent_of(row).activity[driver_of(liquid)];
        if (barrels == 0) {
            row.fail("operator", "it has no " + liquid + " to weigh this factor by",
                     "Give its production in the table respondents.");
        }
        factors[liquid].add(row, "voc_lb_bbl", row.amount("voc_lb_bbl"), fold(row["operator"]), barrels);
    });
    for (const auto& [liquid, factor] : factors) {
        factor.apply(tally.results[liquid + "_tanks"], {"VOC", tank_tons(survey.basin[driver_of(liquid)], 1)});
    }
    return tally;
}

/// Field units are scaled like other equipment. Central units are estimated top-down, from all conventional gas, and
/// reboilers from all gas.
SurveyTally surveyed_dehydrators(const Survey& survey) {
    SurveyTally tally;
    const std::vector<std::pair<const char*, const char*>> reboiler{{"reboiler_nox_tons", "NOX"},
                                                                    {"reboiler_voc_tons", "VOC"},
                                                                    {"reboiler_co_tons", "CO"},
                                                                    {"reboiler_pm10_tons", "PM10-PRI"}};
    std::vector<std::string> optional{"field_voc_tons", "still_vent_lb_mcf"};
    for (const auto& [column, code] : reboiler) { optional.emplace_back(column); }
    std::map<std::string, BasinFactor> factors;
    survey.for_each("dehydrators", {"operator", "throughput_mcf"}, optional, [&](const SurveyRow& row) {
        const double mcf = row.amount("throughput_mcf");
        if (mcf == 0) {
            row.fail("throughput_mcf", "it is zero", "Give the gas that these dehydrators treated in the year.");
        }
        tally.add(survey, "dehydrators", {{"VOC", amount_or(row, "field_voc_tons", 0)}}, row);
        if (!row["still_vent_lb_mcf"].empty()) {
            factors[""].add(row, "still_vent_lb_mcf", row.amount("still_vent_lb_mcf"), row.place().text(), mcf);
        }
        for (const auto& [column, code] : reboiler) {
            if (!row[column].empty()) {
                factors[code].add(row, column, row.amount(column) / mcf, row.place().text(), mcf);
            }
        }
    });
    for (const auto& [code, factor] : factors) {
        factor.apply(tally.results["dehydrators"],
                     code.empty() ? Rate{"VOC", survey.basin[{Quantity::gas, true, true, false}] / pounds_per_ton}
                                  : Rate{code, survey.basin[{Quantity::gas}], Portion::reboiler});
    }
    return tally;
}

SurveyTally surveyed_flares(const Survey& survey) {
    SurveyTally tally;
    survey.for_each("flares", {"operator", "source"}, {"mcf", "bbl", "scf_per_bbl", "heating_value_btu_scf"},
                    [&](const SurveyRow& row) {
                        GasAnalysis gas = survey.gas(false, row);
                        gas.heating_value = amount_or(row, "heating_value_btu_scf", gas.heating_value);
                        const double mcf = row["bbl"].empty()
                                               ? row.amount("mcf")
                                               : row.amount("bbl") * row.amount("scf_per_bbl") / scf_per_mcf;
                        tally.add(survey, word_in(row, "source", {"completion_flaring", "dehydrator_flaring"}),
                                  flared(mcf, gas, survey.factors.section("flares")), row);
                    });
    return tally;
}

}  // namespace

SurveyTally surveyed_equipment(const Survey& survey) {
    SurveyTally tally;
    for (const auto table : {surveyed_vents, surveyed_leaks, surveyed_heaters, surveyed_pumps, surveyed_loading,
                             surveyed_tanks, surveyed_dehydrators, surveyed_flares}) {
        tally += table(survey);
    }
    return tally;
}

}  // namespace wellgrid
