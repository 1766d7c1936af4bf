#pragma once

#include <map>

#include "factors/gas_rates.hpp"
#include "inventories/table_cells.hpp"

namespace wellgrid {

/// What the respondents emit in one category, and how that becomes the basin's.
struct SurveyResult {
    Rates respondents;  ///< tons a year, to be scaled to the basin
    Rates basin;        ///< tons a year that are the basin's already
    std::vector<Factor> inputs;
    double winter_tons = 0;    ///< of `seasonal_tons`
    double seasonal_tons = 0;  ///< of the rows that give a winter share
};

struct Respondent {
    Activity activity;
    double workovers = 0;
    std::vector<std::string> skipped;  ///< the categories that it did not answer for

    /// `blowdowns` stands for `blowdowns_cbm` too.
    [[nodiscard]] bool has_skipped(std::string_view category) const;
};

/// A survey's tables, and the results as they add up.
class Survey {
public:
    using Row = NamedTable::Record;

    Survey(const std::filesystem::path& path, const Factors& its_factors, const Activity& its_basin);

    /// Does nothing if the survey has no such table. Any column but `required` and `optional` is refused.
    void for_each(const std::string& table, const std::vector<std::string>& required,
                  const std::vector<std::string>& optional, const std::function<void(const Row&)>& use);
    /// Throws InputError for a table that nothing asked for.
    void refuse_unread() const;

    [[nodiscard]] const Respondent& respondent_of(const Row& row) const;
    /// Of the respondents that answered for a category.
    [[nodiscard]] Activity answering(std::string_view category) const;
    /// Throws InputError, at the row that needs it, if there is no analysis.
    [[nodiscard]] const GasAnalysis& gas(bool cbm, const Row& row) const;
    [[nodiscard]] double voc_in_organics(bool cbm, const Row& row) const;

    /// Adds a row's tons to the respondents'.
    void add(const std::string& category, const Rates& tons, const Row& row);

    const Factors& factors;
    const Activity& basin;
    std::map<std::string, Respondent> respondents;
    std::map<std::string, SurveyResult> results;
    std::vector<std::string> gaps;
    Findings findings;

private:
    void read_respondents();
    void read_gas_analyses();

    std::map<std::string, Table> m_tables;
    std::vector<std::string> m_asked_for;
    std::array<std::optional<GasAnalysis>, 2> m_gas;  // conventional, CBM
    std::array<std::optional<double>, 2> m_voc_in_organics;
};

/// The cell, which must be one of `words`.
std::string word_in(const Survey::Row& row, std::string_view column, const std::vector<std::string>& words);
/// Zero or more; `blank` for a blank cell.
double amount_or(const Survey::Row& row, std::string_view column, double blank);

/// The tables `engines` and `rigs`.
void add_surveyed_engines(Survey& survey);
/// The tables of vents, leaks, heaters, pumps, liquids, dehydrators and flares.
void add_surveyed_equipment(Survey& survey);

}  // namespace wellgrid
