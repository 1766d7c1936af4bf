#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/factors.hpp"
#include "wellgrid/inventory.hpp"
#include "wellgrid/wells.hpp"

namespace wellgrid {

/// What a category follows through the year, and from one year to the next.
enum class Quantity : std::uint8_t { wells, oil, gas, water, spuds, completions, flared };

/// A quantity at some types of well.
struct Driver {
    Quantity quantity = Quantity::wells;
    bool oil_wells = true;
    bool gas_wells = true;
    bool cbm_wells = true;

    [[nodiscard]] std::string text() const;
};

constexpr Driver at_oil_wells(Quantity quantity) { return {quantity, true, false, false}; }
constexpr Driver at_gas_wells(Quantity quantity) { return {quantity, false, true, false}; }
constexpr Driver at_cbm_wells(Quantity quantity) { return {quantity, false, false, true}; }

/// Counts and volumes (bbl, MCF) of a well, a county or a basin.
class Activity {
public:
    Activity() = default;
    /// A well counts if it produced or was completed in the year, and a lease counts as its wells.
    Activity(const Well& well, int year);

    /// `unstated` and `other` are one class here.
    double& at(WellType type, Quantity quantity) {
        return m_values.at(class_of(type)).at(static_cast<std::size_t>(quantity));
    }
    [[nodiscard]] double at(WellType type, Quantity quantity) const {
        return m_values.at(class_of(type)).at(static_cast<std::size_t>(quantity));
    }
    /// Wells of no class count only for a driver that takes every type.
    double operator[](Driver driver) const;
    Activity& operator+=(const Activity& more);

private:
    static constexpr std::size_t class_of(WellType type) {
        switch (type) {
            case WellType::oil:
                return 1;
            case WellType::gas:
                return 2;
            case WellType::cbm:
                return 3;
            case WellType::unstated:
            case WellType::other:
                break;
        }
        return 0;
    }

    std::array<std::array<double, 7>, 4> m_values{};
};

/// A row of a county activity table.
struct CountyActivity {
    Fips county;
    std::string owner;
    bool tribal = false;
    Activity activity;
    bool reports_flaring = false;  ///< its flared gas is stated, if only as 0
    bool is_flare_site = false;    ///< it is a satellite's flare, and has only flared gas
};

/// Water, spuds and completions that the table does not give by type of well are shared by its well counts.
std::vector<CountyActivity> read_county_activity(const std::filesystem::path& file);

/// A kind of source. Its emissions are its activity × its rates.
struct Category {
    std::string name;
    std::string scc;
    std::string activity;  ///< what is counted, with its unit
    Driver driver;
    enum class Season : std::uint8_t { none, heaters, pumps } season = Season::none;
    std::optional<double> winter_share;  ///< of the year's emissions, where the method knows it
    bool goes_by_direction = false;      ///< a horizontal well has more of its activity than another
};

struct Rate {
    std::string pollutant;
    double tons = 0;  ///< for one unit of activity
    Portion portion = Portion::process;
};

/// Where a rate comes from.
struct Derivation {
    std::string equation;
    std::vector<Factor> factors;  ///< named with their section
};

/// What a step of a method has to say besides its result.
struct MethodRemarks {
    std::vector<std::string> gaps;
    std::vector<std::string> notes;
    Findings findings;
};

/// An inventory method. Its const functions may be called from several threads.
class Method {
public:
    Method() = default;
    Method(const Method&) = delete;
    Method& operator=(const Method&) = delete;
    virtual ~Method() = default;

    /// Its name and the year of its factors.
    [[nodiscard]] virtual std::string title() const = 0;
    [[nodiscard]] virtual const std::vector<Category>& categories() const = 0;
    /// Adds the activity of a well that has a county to `into`, which has one value a category.
    virtual void add_activity(const Well& well, std::size_t index, std::span<double> into) const = 0;
    /// Likewise for a county's totals. Throws InputError if the method needs single wells.
    virtual void add_activity(const Activity& totals, std::span<double> into) const = 0;
    /// The same, for a method that needs to know which county it is.
    virtual void add_county_activity(const CountyActivity& row, std::span<double> into) const {
        add_activity(row.activity, into);
    }
    /// Empty where the category is left out.
    [[nodiscard]] virtual std::vector<Rate> rates(std::size_t category, Fips county) const = 0;
    [[nodiscard]] virtual Derivation derivation(std::size_t category, Fips county) const = 0;

    /// Notes that depend on the result: the rows that this method gave.
    [[nodiscard]] virtual std::vector<std::string> notes_on(const Inventory& /*rows*/) const { return {}; }

    /// What could not be estimated, and which input would allow it.
    [[nodiscard]] const std::vector<std::string>& gaps() const { return m_gaps; }
    /// The state whose medium-sized facilities would fill one of `gaps()`; 0 for a gap of another kind.
    [[nodiscard]] int state_awaiting_facilities(std::size_t gap) const {
        return m_awaiting.contains(gap) ? m_awaiting.at(gap) : 0;
    }
    /// What the method leaves out on purpose, and what else a reader of its totals should know.
    [[nodiscard]] const std::vector<std::string>& notes() const { return m_notes; }
    [[nodiscard]] const Findings& findings() const { return m_findings; }

protected:
    void add_gap(std::string text) { m_gaps.push_back(std::move(text)); }
    void add_note(std::string text) { m_notes.push_back(std::move(text)); }
    Findings& own_findings() { return m_findings; }
    void add_remarks(const MethodRemarks& remarks);
    void await_facilities(int state);

private:
    std::vector<std::string> m_gaps;
    std::vector<std::string> m_notes;
    Findings m_findings;
    std::map<std::size_t, int> m_awaiting;
};

/// Settles each well's type: CBM by its formation or field, and oil or gas by the gas/oil ratio where none is stated.
void classify_wells(WellSet& wells, const Factors& factors);

/// The WRAP 2002 method for classified wells, in `counties` or, if that is empty, everywhere. It refers to `wells`.
std::unique_ptr<Method> wrap_2002(const WellSet& wells, Factors factors, std::vector<Fips> counties = {});

/// One operator's own inputs to the representative-well method.
struct OperatorInputs {
    std::string name;
    std::filesystem::path factors;
    Activity activity;  ///< its inputs count in proportion to its part of each category's driver
    Place place;
};

/// The representative-well method of the Great Plains inventory. `basin` is the activity that it will be applied to.
std::unique_ptr<Method> representative_well(Factors factors, const Activity& basin, int year,
                                            const std::vector<OperatorInputs>& operators = {});

/// The operator-survey method of the South San Juan inventory. `survey` is a workbook, or a folder of tables.
std::unique_ptr<Method> operator_survey(const std::filesystem::path& survey, Factors factors, const Activity& basin,
                                        int year);

/// The national method, for years from 2011. `factors` is the shipped set `national-2020` with any changes. It is for
/// the rows of `table` or, if there are none, for the classified wells in `counties` (empty: everywhere).
std::unique_ptr<Method> national_2020(const WellSet& wells, Factors factors, const std::vector<Fips>& counties = {},
                                      const std::vector<CountyActivity>& table = {});

/// Likewise with the shipped set `national-2023`, whose engines and heaters burn the state's lease fuel.
std::unique_ptr<Method> national_2023(const WellSet& wells, Factors factors, const std::vector<Fips>& counties = {},
                                      const std::vector<CountyActivity>& table = {});

/// Adds an agency's medium-sized facilities, in place of the estimate for their states. The table has the columns
/// fips and tons, and may have pollutant, scc, facility and hours.
void add_medium_facilities(Inventory& inventory, const std::filesystem::path& table, const Factors& factors,
                           Findings& findings);

}  // namespace wellgrid
