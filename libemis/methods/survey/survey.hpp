#pragma once

#include <map>

#include "factors/gas_rates.hpp"
#include "factors/weighted_mean.hpp"
#include "inventories/table_cells.hpp"

namespace wellgrid {

/// What the respondents emit in one category, and how that becomes the basin's.
struct SurveyResult {
    Rates respondents;  ///< tons a year, to be scaled to the basin
    Rates basin;        ///< tons a year that are the basin's already
    std::vector<Factor> inputs;
    WeightedMean winter_share;  ///< by the tons of the rows that give one
};

struct Respondent {
    Activity activity;
    double workovers = 0;
    std::vector<std::string> skipped;  ///< the categories that it did not answer for

    /// `blowdowns` stands for `blowdowns_cbm` too.
    [[nodiscard]] bool has_skipped(std::string_view category) const;
};

/// The respondents' mean analysis of one kind of gas.
struct SurveyedGas {
    GasAnalysis analysis;
    std::optional<double> voc_in_organics;
};

/// A survey's tables, with what all of them rest on.
struct Survey {
    using Row = NamedTable::Record;

    const Factors& factors;
    const Activity& basin;
    std::map<std::string, Table> tables;            ///< by folded name
    std::map<std::string, Respondent> respondents;  ///< by folded name
    std::map<bool, SurveyedGas> gases;              ///< by whether it is CBM

    /// Does nothing if the survey has no such table. Any column but `required` and `optional` is refused.
    void for_each(const std::string& table, const std::vector<std::string>& required,
                  const std::vector<std::string>& optional, const std::function<void(const Row&)>& use) const;

    [[nodiscard]] const Respondent& respondent_of(const Row& row) const;
    /// Of the respondents that answered for a category.
    [[nodiscard]] Activity answering(std::string_view category) const;
    /// Throws InputError, at the row that needs it, if there is no analysis.
    [[nodiscard]] const GasAnalysis& gas(bool cbm, const Row& row) const;
    [[nodiscard]] double voc_in_organics(bool cbm, const Row& row) const;
};

Survey read_survey(const std::filesystem::path& path, const Factors& factors, const Activity& basin);

/// What some of a survey's tables add up to.
struct SurveyTally {
    std::map<std::string, SurveyResult> results;  ///< by category
    MethodRemarks remarks;

    /// Adds a row's tons to the respondents'.
    void add(const Survey& survey, const std::string& category, const Rates& tons, const Survey::Row& row);
    /// Each gap is told once.
    void add_gap(const std::string& text);
    SurveyTally& operator+=(const SurveyTally& more);
};

inline constexpr FindingKind blank_in_survey{"blank in the survey"};

/// The cell, which must be one of `words`.
std::string word_in(const Survey::Row& row, std::string_view column, const std::vector<std::string>& words);
/// Zero or more; `blank` for a blank cell.
double amount_or(const Survey::Row& row, std::string_view column, double blank);

/// The tables `engines` and `rigs`.
SurveyTally surveyed_engines(const Survey& survey);
/// The tables of vents, leaks, heaters, pumps, liquids, dehydrators and flares.
SurveyTally surveyed_equipment(const Survey& survey);

}  // namespace wellgrid
