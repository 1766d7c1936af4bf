// The operator-survey method: the respondents' emissions, scaled to the basin, then split by each county's activity.
#include <fmt/core.h>

#include <set>

#include "factors/factor_changes.hpp"
#include "files/files.hpp"
#include "methods/drivers.hpp"
#include "methods/survey/survey.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind basin_total{"basin total"};

struct Scaling {
    std::string name;
    Driver scale;  // respondents → basin
    Driver split;  // basin → county
};

std::vector<Scaling> scalings() {
    std::vector<Scaling> all;
    NamedTable{shipped("data/factors/survey-drivers.csv"), {"category", "split_by"}}.for_each([&](const auto& row) {
        all.push_back({row.text("category"), driver_in(row), driver_in(row)});
        all.back().split.quantity = quantity_in(row, "split_by");
    });
    return all;
}

/// A category's total for the basin takes the place of what the survey gives for that pollutant.
SurveyTally with_basin_totals(SurveyTally tally, const Survey& survey, const std::vector<Scaling>& known) {
    std::vector<std::string> categories(known.size());
    std::transform(known.begin(), known.end(), categories.begin(), [](const Scaling& one) { return one.name; });
    std::set<std::pair<std::string, std::string>> seen;
    survey.for_each("totals", {"category", "pollutant", "tons"}, {}, [&](const Survey::Row& row) {
        const std::string category = word_in(row, "category", categories);
        const std::string pollutant = checked_pollutant(row["pollutant"], row.place("pollutant"));
        if (!seen.emplace(category, pollutant).second) {
            row.fail("category", "this category and pollutant have a total already", "Remove one.");
        }
        SurveyResult& result = tally.results[category];
        const auto is_it = [&](const Rate& rate) { return rate.pollutant == pollutant; };
        if (std::erase_if(result.respondents, is_it) + std::erase_if(result.basin, is_it) > 0) {
            tally.remarks.findings.push_back(
                basin_total.at(row.place(), "", Action::changed,
                               fmt::format("it replaces the survey's {} of {}", pollutant, category)));
        }
        add_rate(result.basin, {pollutant, row.amount("tons")});
        result.inputs.push_back({.name = "basin total " + pollutant,
                                 .value = row.amount("tons"),
                                 .unit = "ton/yr",
                                 .source = row.text("note"),
                                 .place = row.place()});
    });
    return tally;
}

struct ScaledCategory {
    Category category;
    Rates rates;
    Derivation derivation;
};

/// Where completions are not counted, spuds stand for them.
Driver usable(Driver scale, const Activity& answering, const Activity& basin) {
    if (scale.quantity == Quantity::completions && (answering[scale] == 0 || basin[scale] == 0)) {
        scale.quantity = Quantity::spuds;
    }
    return scale;
}

ScaledCategory scaled_to_basin(const Scaling& scaling, const SurveyResult& result, const Survey& survey,
                               const std::string& file) {
    const Activity answering = survey.answering(scaling.name);
    const Driver scale = usable(scaling.scale, answering, survey.basin);
    const double split = survey.basin[scaling.split];
    if ((!result.respondents.empty() && answering[scale] == 0) ||
        (split == 0 && !(result.respondents.empty() && result.basin.empty()))) {
        throw InputError{
            result.inputs.empty() ? Place{file} : result.inputs.front().place,
            fmt::format("{} goes by {}, and the {} none", scaling.name, (split == 0 ? scaling.split : scale).text(),
                        split == 0 ? "basin has" : "respondents have"),
            split == 0 ? "Add that column to the wells or the county table."
                       : "Add that column to the table respondents."};
    }
    Rates rates;
    add_rates(rates, result.respondents, survey.basin[scale] / answering[scale] / split);
    add_rates(rates, result.basin, 1 / split);
    const Category category{scaling.name,
                            survey.factors.section(scaling.name).text("scc"),
                            scaling.split.text(),
                            scaling.split,
                            season_of(scaling.name),
                            result.winter_share.value()};
    const std::string scaled =
        result.respondents.empty()
            ? "the basin's tons"
            : fmt::format("the respondents' tons x {} / {} {}{}", with_commas(survey.basin[scale], 1),
                          with_commas(answering[scale], 1), scale.text(),
                          result.basin.empty() ? "" : ", plus the tons found for the whole basin");
    return {category,
            rates,
            {fmt::format("{}, shared over the basin's {} {}", scaled, with_commas(split, 1), scaling.split.text()),
             result.inputs}};
}

std::string coverage_note(const Survey& survey) {
    const Activity all = survey.answering("all");
    std::vector<std::string> shares;
    for (const auto& [quantity, name] : {std::pair{Quantity::wells, "wells"},
                                         {Quantity::gas, "gas"},
                                         {Quantity::oil, "oil"},
                                         {Quantity::spuds, "spuds"}}) {
        if (survey.basin[{quantity}] > 0) {
            shares.push_back(fmt::format("{:.0f} % of its {}", 100 * all[{quantity}] / survey.basin[{quantity}], name));
        }
    }
    return fmt::format("The survey's coverage of the basin, by {}: {}.",
                       counted(survey.respondents.size(), "respondent"), join(shares));
}

class OperatorSurvey final : public Method {
public:
    OperatorSurvey(Factors factors, int year, const std::vector<ScaledCategory>& scaled, const MethodRemarks& remarks)
        : m_factors{std::move(factors)}, m_year{year} {
        for (const ScaledCategory& one : scaled) {
            m_categories.push_back(one.category);
            m_rates.push_back(one.rates);
            m_derivations.push_back(one.derivation);
        }
        add_remarks(remarks);
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("operator-survey method, {} factors of {}{}", m_factors.name(), m_factors.year(),
                           with_changes(m_factors));
    }
    [[nodiscard]] const std::vector<Category>& categories() const override { return m_categories; }
    void add_activity(const Well& well, std::size_t /*index*/, std::span<double> into) const override {
        add_activity(Activity{well, m_year}, into);
    }

    void add_activity(const Activity& totals, std::span<double> into) const override {
        for (std::size_t i = 0; i < into.size(); ++i) { into[i] += totals[m_categories[i].driver]; }
    }

    [[nodiscard]] std::vector<Rate> rates(std::size_t category, Fips county) const override {
        return m_factors.section(m_categories[category].name, county).estimated() ? m_rates[category] : Rates{};
    }
    [[nodiscard]] Derivation derivation(std::size_t category, Fips /*county*/) const override {
        return m_derivations[category];
    }

private:
    Factors m_factors;
    int m_year;
    std::vector<Category> m_categories;
    std::vector<Rates> m_rates;
    std::vector<Derivation> m_derivations;
};

}  // namespace

std::unique_ptr<Method> operator_survey(const std::filesystem::path& survey, Factors factors, const Activity& basin,
                                        int year) {
    const Survey answers = read_survey(survey, factors, basin);
    const std::vector<Scaling> known = scalings();
    SurveyTally tally = surveyed_engines(answers);
    tally += surveyed_equipment(answers);
    tally = with_basin_totals(std::move(tally), answers, known);
    if (tally.results.empty()) {
        throw InputError{Place{survey.string()}, "the survey has no answers",
                         "Fill in the respondents and a table of equipment, or the table totals."};
    }
    std::vector<ScaledCategory> scaled;
    std::vector<std::string> unanswered;
    for (const Scaling& scaling : known) {
        if (tally.results.contains(scaling.name)) {
            scaled.push_back(scaled_to_basin(scaling, tally.results.at(scaling.name), answers, survey.string()));
        } else if (!scaling.name.ends_with("_cbm")) {
            unanswered.push_back(scaling.name);
        }
    }
    if (!unanswered.empty()) { tally.add_gap(join(unanswered) + ": the survey has no rows and no total."); }
    if (!answers.respondents.empty()) { tally.remarks.notes.push_back(coverage_note(answers)); }
    return std::make_unique<OperatorSurvey>(std::move(factors), year, scaled, tally.remarks);
}

}  // namespace wellgrid
