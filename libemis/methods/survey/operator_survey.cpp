// The operator-survey method: the respondents' emissions, scaled to the basin, then split by each county's activity.
#include <fmt/core.h>

#include <set>

#include "methods/survey/survey.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Scaling {
    std::string name;
    Driver scale;  // respondents → basin
    Driver split;  // basin → county
};

std::vector<Scaling> scalings() {
    using enum Quantity;
    const auto conventional = [](Quantity quantity) { return Driver{quantity, true, true, false}; };
    const Driver condensate{oil, false, true, true};
    std::vector<Scaling> all;
    const auto add = [&](const char* name, Driver driver) { all.push_back({name, driver, driver}); };
    const auto add_both_gases = [&](const std::string& name, Quantity scale, Quantity split) {
        all.push_back({name, conventional(scale), conventional(split)});
        all.push_back({name + "_cbm", at_cbm_wells(scale), at_cbm_wells(split)});
    };
    add("artificial_lift", at_oil_wells(oil));
    add("cbm_pumps", at_cbm_wells(water));
    add("salt_water_disposal", at_cbm_wells(water));
    add("compressors", {gas});
    add("miscellaneous_engines", {wells});
    add("drill_rigs", {spuds});
    add("workovers", {wells});
    add("heaters", {wells});
    add("pneumatic_pumps", conventional(wells));
    add("dehydrators", conventional(gas));
    add("dehydrator_flaring", {gas});
    add("completion_flaring", {spuds});
    add("oil_loading", at_oil_wells(oil));
    add("condensate_loading", condensate);
    add("oil_tanks", at_oil_wells(oil));
    add("condensate_tanks", condensate);
    add_both_gases("blowdowns", gas, gas);
    add_both_gases("completions", completions, wells);
    add_both_gases("recompletions", completions, wells);
    add_both_gases("compressor_startups", gas, gas);
    add_both_gases("compressor_shutdowns", gas, gas);
    add_both_gases("fugitives", wells, wells);
    add_both_gases("pneumatic_devices", wells, wells);
    return all;
}

/// A category's total for the basin takes the place of what the survey gives for that pollutant.
void add_basin_totals(Survey& survey, const std::vector<std::string>& categories) {
    std::set<std::pair<std::string, std::string>> seen;
    survey.for_each("totals", {"category", "pollutant", "tons"}, {}, [&](const Survey::Row& row) {
        const std::string category = word_in(row, "category", categories);
        const std::string pollutant = checked_pollutant(row["pollutant"], row.place("pollutant"));
        if (!seen.emplace(category, pollutant).second) {
            row.fail("category", "this category and pollutant have a total already", "Remove one.");
        }
        SurveyResult& result = survey.results[category];
        const auto is_it = [&](const Rate& rate) { return rate.pollutant == pollutant; };
        if (std::erase_if(result.respondents, is_it) + std::erase_if(result.basin, is_it) > 0) {
            survey.findings.push_back({row.place(), "", Action::changed, "basin total",
                                       fmt::format("it replaces the survey's {} of {}", pollutant, category)});
        }
        add_rate(result.basin, {pollutant, row.amount("tons")});
        result.inputs.push_back({.name = "basin total " + pollutant,
                                 .value = row.amount("tons"),
                                 .unit = "ton/yr",
                                 .source = row.text("note"),
                                 .place = row.place()});
    });
}

class OperatorSurvey final : public Method {
public:
    OperatorSurvey(const std::filesystem::path& path, Factors factors, const Activity& basin, int year)
        : m_factors{std::move(factors)}, m_year{year} {
        Survey survey{path, m_factors, basin};
        add_surveyed_engines(survey);
        add_surveyed_equipment(survey);
        std::vector<std::string> names;
        for (const auto& scaling : scalings()) { names.push_back(scaling.name); }
        add_basin_totals(survey, names);
        survey.refuse_unread();
        if (survey.results.empty()) {
            throw InputError{Place{path.string()}, "the survey has no answers",
                             "Fill in the respondents and a table of equipment, or the table totals."};
        }
        std::vector<std::string> unanswered;
        for (const auto& scaling : scalings()) {
            if (survey.results.contains(scaling.name)) {
                add_category(scaling, survey, path.string());
            } else if (!scaling.name.ends_with("_cbm")) {
                unanswered.push_back(scaling.name);
            }
        }
        for (const auto& gap : survey.gaps) { add_gap(gap); }
        if (!unanswered.empty()) { add_gap(join(unanswered) + ": the survey has no rows and no total."); }
        own_findings() = survey.findings;
        report_coverage(survey);
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("operator-survey method, {} factors of {}", m_factors.name(), m_factors.year());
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
    /// Where completions are not counted, spuds stand for them.
    static Driver usable(Driver scale, const Activity& answering, const Activity& basin) {
        if (scale.quantity == Quantity::completions && (answering[scale] == 0 || basin[scale] == 0)) {
            scale.quantity = Quantity::spuds;
        }
        return scale;
    }

    void add_category(const Scaling& scaling, const Survey& survey, const std::string& file) {
        const SurveyResult& result = survey.results.at(scaling.name);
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
        Category category{scaling.name, m_factors.section(scaling.name).text("scc"), scaling.split.text(),
                          scaling.split};
        if (scaling.name == "heaters" || scaling.name == "pneumatic_pumps") {
            category.season = scaling.name == "heaters" ? Category::Season::heaters : Category::Season::pumps;
        }
        if (result.seasonal_tons > 0) { category.winter_share = result.winter_tons / result.seasonal_tons; }
        const std::string scaled =
            result.respondents.empty()
                ? "the basin's tons"
                : fmt::format("the respondents' tons x {} / {} {}{}", with_commas(survey.basin[scale], 1),
                              with_commas(answering[scale], 1), scale.text(),
                              result.basin.empty() ? "" : ", plus the tons found for the whole basin");
        m_categories.push_back(category);
        m_rates.push_back(rates);
        m_derivations.push_back(
            {fmt::format("{}, shared over the basin's {} {}", scaled, with_commas(split, 1), scaling.split.text()),
             result.inputs});
    }

    void report_coverage(const Survey& survey) {
        if (survey.respondents.empty()) { return; }
        const Activity all = survey.answering("all");
        std::vector<std::string> shares;
        for (const auto& [quantity, name] : {std::pair{Quantity::wells, "wells"},
                                             {Quantity::gas, "gas"},
                                             {Quantity::oil, "oil"},
                                             {Quantity::spuds, "spuds"}}) {
            if (survey.basin[{quantity}] > 0) {
                shares.push_back(
                    fmt::format("{:.0f} % of its {}", 100 * all[{quantity}] / survey.basin[{quantity}], name));
            }
        }
        add_note(fmt::format("The survey's coverage of the basin, by {}: {}.",
                             counted(survey.respondents.size(), "respondent"), join(shares)));
    }

    Factors m_factors;
    int m_year;
    std::vector<Category> m_categories;
    std::vector<Rates> m_rates;
    std::vector<Derivation> m_derivations;
};

}  // namespace

std::unique_ptr<Method> operator_survey(const std::filesystem::path& survey, Factors factors, const Activity& basin,
                                        int year) {
    return std::make_unique<OperatorSurvey>(survey, std::move(factors), basin, year);
}

}  // namespace wellgrid
