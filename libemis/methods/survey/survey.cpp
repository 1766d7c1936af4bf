#include "methods/survey/survey.hpp"

#include <fmt/core.h>

#include "methods/activity.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 6> analysed_species{{{"methane_by_weight", "CH4"},
                                                                               {"benzene_by_weight", "71432"},
                                                                               {"toluene_by_weight", "108883"},
                                                                               {"ethylbenzene_by_weight", "100414"},
                                                                               {"xylenes_by_weight", "1330207"},
                                                                               {"hexane_by_weight", "110543"}}};

std::map<std::string, Table> survey_tables(const std::filesystem::path& path) {
    const std::vector<std::string> known{
        "respondents", "gas_analyses", "engines", "rigs",    "vents", "pneumatic_devices",
        "components",  "heaters",      "pumps",   "loading", "tanks", "dehydrators",
        "flares",      "totals"};
    std::map<std::string, Table> tables;
    for (auto& table : open_tables(path)) {
        const std::string name =
            fold(table.sheet.empty() ? std::filesystem::path{table.file}.stem().string() : table.sheet);
        if (table.sample.empty() || name == "readme" || name == "notes") { continue; }
        if (std::none_of(known.begin(), known.end(), [&](const std::string& one) { return fold(one) == name; })) {
            throw InputError{Place{table.name}, "a survey has no table of this name", suggestion(name, known)};
        }
        if (!tables.try_emplace(name, table).second) {
            throw InputError{Place{table.name}, "the survey has this table twice", "Remove one."};
        }
    }
    return tables;
}

std::map<std::string, Respondent> respondents_in(const Survey& survey) {
    std::map<std::string, Respondent> respondents;
    const auto categories = survey.factors.section_names();
    auto optional = activity_columns();
    optional.insert(optional.end(), {"workovers", "skipped"});
    Activity all;
    survey.for_each("respondents", {"operator"}, optional, [&](const Survey::Row& row) {
        Respondent respondent{activity_in(row), amount_or(row, "workovers", 0)};
        for (const auto name : split(row["skipped"], ' ')) {
            if (!name.empty() && !has(categories, name)) {
                row.fail("skipped", in_quotes(name) + " is not a category", suggestion(name, categories));
            }
            respondent.skipped.emplace_back(name);
        }
        if (!respondents.try_emplace(fold(row["operator"]), respondent).second) {
            row.fail("operator", "this operator has a row already", "Add the two up.");
        }
        all += respondent.activity;
        for (const Driver driver :
             {at_oil_wells(Quantity::wells), at_gas_wells(Quantity::wells), at_cbm_wells(Quantity::wells),
              at_oil_wells(Quantity::oil), at_gas_wells(Quantity::oil), Driver{Quantity::gas, true, true, false},
              at_cbm_wells(Quantity::gas), Driver{Quantity::water}, Driver{Quantity::spuds}}) {
            if (all[driver] <= survey.basin[driver] * (1 + 1e-6)) { continue; }
            row.fail("",
                     fmt::format("with this row the respondents have {} {}, and the whole basin has {}",
                                 with_commas(all[driver]), driver.text(), with_commas(survey.basin[driver])),
                     "Check the units (bbl, MCF), and that the row counts this basin only.");
        }
    });
    return respondents;
}

/// Analyses are averaged by each operator's gas of the kind analysed, however many it gives.
std::map<bool, SurveyedGas> gases_in(const Survey& survey) {
    const std::vector<std::string> amounts{"voc_molecular_weight", "molecular_weight", "heating_value_btu_scf"};
    std::vector<std::string> optional{"voc_in_organics", "h2s_by_weight"};
    for (const auto& [column, code] : analysed_species) { optional.emplace_back(column); }
    std::array<std::map<std::string, MeanOfGroups>, 2> means;
    survey.for_each(
        "gas_analyses", {"operator", "gas", "voc_mole_fraction", amounts[0], amounts[1], amounts[2]}, optional,
        [&](const Survey::Row& row) {
            const bool cbm = word_in(row, "gas", {"conventional", "cbm"}) == "cbm";
            const double weight = std::max(1e-9, survey.respondent_of(row).activity[{Quantity::gas, !cbm, !cbm, cbm}]);
            auto& mean = means.at(cbm ? 1 : 0);
            const std::string name = fold(row["operator"]);
            if (!fraction_in(row, "voc_mole_fraction")) {
                row.fail("voc_mole_fraction", "the cell is blank", "Give a fraction.");
            }
            mean["voc_mole_fraction"].add(name, fraction_in(row, "voc_mole_fraction"), weight);
            for (const auto& column : amounts) { mean[column].add(name, row.amount(column), weight); }
            for (const auto& column : optional) { mean[column].add(name, fraction_in(row, column), weight); }
        });
    std::map<bool, SurveyedGas> gases;
    for (std::size_t kind = 0; kind < means.size(); ++kind) {
        if (means.at(kind).empty()) { continue; }
        const auto mean = [&](const std::string& column) { return means.at(kind)[column].value(); };
        GasAnalysis analysis{mean("voc_mole_fraction").value_or(0), mean(amounts[0]).value_or(0),
                             mean(amounts[1]).value_or(0), mean(amounts[2]).value_or(0),
                             mean("h2s_by_weight").value_or(0)};
        for (const auto& [column, code] : analysed_species) {
            if (const auto share = mean(column)) { analysis.by_weight.emplace_back(code, *share); }
        }
        gases[kind == 1] = {analysis, mean("voc_in_organics")};
    }
    return gases;
}

}  // namespace

std::string word_in(const Survey::Row& row, std::string_view column, const std::vector<std::string>& words) {
    const auto found = std::find_if(words.begin(), words.end(),
                                    [&](const std::string& word) { return fold(word) == fold(row[column]); });
    if (found == words.end()) {
        row.fail(column, fmt::format("{} is not known", in_quotes(row[column])), "Use one of: " + join(words) + ".");
    }
    return *found;
}

bool Respondent::has_skipped(std::string_view category) const {
    return has(skipped, category) || has(skipped, category.substr(0, category.rfind("_cbm")));
}

double amount_or(const Survey::Row& row, std::string_view column, double blank) {
    return row[column].empty() ? blank : row.amount(column);
}

Survey read_survey(const std::filesystem::path& path, const Factors& factors, const Activity& basin) {
    Survey survey{factors, basin, survey_tables(path)};
    survey.respondents = respondents_in(survey);
    survey.gases = gases_in(survey);
    return survey;
}

void Survey::for_each(const std::string& table, const std::vector<std::string>& required,
                      const std::vector<std::string>& optional, const std::function<void(const Row&)>& use) const {
    const auto found = tables.find(fold(table));
    if (found == tables.end()) { return; }
    const NamedTable named{found->second, required};
    std::vector<std::string> known = required;
    known.insert(known.end(), optional.begin(), optional.end());
    known.emplace_back("note");
    named.allow(known);
    named.for_each(use);
}

const Respondent& Survey::respondent_of(const Row& row) const {
    const auto found = respondents.find(fold(row["operator"]));
    if (found == respondents.end()) {
        row.fail("operator", in_quotes(row["operator"]) + " is not among the respondents",
                 "Add its wells and production to the table respondents.");
    }
    return found->second;
}

Activity Survey::answering(std::string_view category) const {
    Activity all;
    for (const auto& [name, respondent] : respondents) {
        if (!respondent.has_skipped(category)) { all += respondent.activity; }
    }
    return all;
}

const GasAnalysis& Survey::gas(bool cbm, const Row& row) const {
    if (!gases.contains(cbm)) {
        row.fail("", fmt::format("this row needs an analysis of {} gas", cbm ? "CBM" : "conventional"),
                 "Add one to the table gas_analyses.");
    }
    return gases.at(cbm).analysis;
}

double Survey::voc_in_organics(bool cbm, const Row& row) const {
    const auto share = gases.contains(cbm) ? gases.at(cbm).voc_in_organics : std::nullopt;
    if (!share) {
        row.fail("", "this row needs the gas's VOC as a share of its organic compounds",
                 "Fill in voc_in_organics in the table gas_analyses.");
    }
    return *share;
}

void SurveyTally::add(const Survey& survey, const std::string& category, const Rates& tons, const Survey::Row& row) {
    if (survey.respondent_of(row).has_skipped(category)) {
        row.fail("operator", "the table respondents says that it skipped " + category, "Remove the row, or that word.");
    }
    SurveyResult& result = results[category];
    add_rates(result.respondents, tons);
    double all = 0;
    for (const Rate& rate : tons) {
        all += rate.tons;
        if (rate.tons > 0) {
            result.inputs.push_back({.name = row.text("operator") + " " + rate.pollutant,
                                     .value = rate.tons,
                                     .unit = "ton/yr",
                                     .place = row.place()});
        }
    }
    result.winter_share.add(fraction_in(row, "winter_share"), all);
}

void SurveyTally::add_gap(const std::string& text) {
    if (!has(remarks.gaps, text)) { remarks.gaps.push_back(text); }
}

SurveyTally& SurveyTally::operator+=(const SurveyTally& more) {
    for (const auto& [category, added] : more.results) {
        SurveyResult& result = results[category];
        add_rates(result.respondents, added.respondents);
        add_rates(result.basin, added.basin);
        result.inputs.insert(result.inputs.end(), added.inputs.begin(), added.inputs.end());
        result.winter_share += added.winter_share;
    }
    for (const auto& gap : more.remarks.gaps) { add_gap(gap); }
    remarks.findings.insert(remarks.findings.end(), more.remarks.findings.begin(), more.remarks.findings.end());
    return *this;
}

}  // namespace wellgrid
