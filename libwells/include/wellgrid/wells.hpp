#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <limits>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/counties.hpp"
#include "wellgrid/finding.hpp"
#include "wellgrid/string_pool.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {

enum class WellType : std::uint8_t { unstated, oil, gas, cbm, other };
std::string_view name_of(WellType type);

enum class Location : std::uint8_t {
    none,  ///< no usable position: the well keeps its emissions and weighs in no surrogate
    in_county,
    near_county,  ///< outside its county's outline, but within the tolerance
    mended        ///< a sign or a swap was put right
};

/// A number in WellSet::labels. 0 is blank.
using Label = std::uint32_t;

/// One well in one year: the first ten digits of an API number, with all its completions and months summed.
struct Well {
    double lon = std::numeric_limits<double>::quiet_NaN();  ///< NAD83 degrees
    double lat = std::numeric_limits<double>::quiet_NaN();
    Volumes produced;
    Date completion;       ///< the first
    float depth_ft = 0;    ///< 0 if unknown
    float drilled_ft = 0;  ///< summed over the wellbores spudded in the year
    Fips county;
    Label formation = 0;
    Label field = 0;
    Label operator_name = 0;
    Label owner = 0;
    std::uint32_t row = 0;    ///< where the well's position, or else its first row, stands
    std::uint16_t table = 0;  ///< in WellSet::tables
    WellType type = WellType::unstated;
    Location location = Location::none;
    std::uint8_t spuds = 0;  ///< wellbores spudded in the year, sidetracks included
    bool has_api = false;
    bool withheld = false;  ///< it produced, but the volume is not published
    bool horizontal = false;
    bool tribal = false;          ///< on tribal land
    bool federal_waters = false;  ///< beyond every county, and so in no inventory
    /// How many wells it stands for: above 1 for a lease of which only the count of wells is known.
    std::uint16_t count = 1;
    double flared = 0;  ///< MCF, as reported; a part of the gas produced

    [[nodiscard]] bool located() const { return location != Location::none; }
    [[nodiscard]] bool producing() const { return produced.oil > 0 || produced.gas > 0 || withheld; }
    [[nodiscard]] bool active_in(int year) const {
        return producing() || produced.water > 0 || spuds > 0 || completion.year == year;
    }
};

/// A well's original hole or a sidetrack, spudded in the year.
struct Wellbore {
    std::uint32_t well = 0;
    Date spud;
    Date completion;
    float depth_ft = 0;
    Label formation = 0;
    std::uint16_t days = 0;  ///< that the rig ran; 0 if its file does not say
};

constexpr int longest_drilling_days = 300;

/// A well's production by month, January first. Production that has no month is not in it.
struct MonthlyVolumes {
    std::uint32_t well = 0;
    std::array<float, 12> oil{};
    std::array<float, 12> gas{};
    std::array<float, 12> water{};
};

/// A well's flared gas by month, in MCF, January first.
struct MonthlyFlaring {
    std::uint32_t well = 0;
    std::array<float, 12> gas{};
};

/// What the files tell of a well before its first production of the year.
struct WellHistory {
    Date spud;                           ///< of its original hole
    Date first_production;               ///< as stated
    std::int16_t last_earlier_year = 0;  ///< that has oil or gas in some row; 0 if none has
    /// Of its first row that has no oil or gas: 0 if that is of an earlier year, and 13 if there is none.
    std::uint8_t first_idle_month = 13;
    std::uint8_t first_withheld_month = 13;  ///< likewise, of the year's rows whose volumes are not published
};

struct ColumnUse {
    std::string column;
    std::string role;    ///< our own name for it, such as `oil`
    std::string detail;  ///< its unit, its period, or why it is only a fallback
};

/// How a table was read.
struct TableReport {
    std::string name;
    std::string format;
    std::string encoding;
    std::string sheet;
    char delimiter = 0;
    std::size_t header_row = 0;
    std::string layout;
    std::vector<ColumnUse> columns;
    std::vector<std::string> unused_columns;
    std::set<std::string> coordinate_operations;
    std::size_t rows = 0;
    Volumes volumes;      ///< of the rows that went into wells
    std::set<int> years;  ///< that its periods name
    int last_spud_year = 0;
    std::string purpose;  ///< what it is read for, such as `production by lease`
};

struct WellSet {
    int year = 0;
    std::vector<Well> wells;
    std::vector<Wellbore> drilled;
    std::deque<MonthlyVolumes> months;  ///< only if asked for, and only for wells that have months
    StringPool ids;                     ///< numbered like `wells`; may be empty
    StringPool labels{""};
    std::vector<TableReport> tables;
    std::set<std::string, std::less<>> roles;  ///< the columns that some table has, by our own names
    Findings findings;
    std::deque<MonthlyFlaring> flaring_months;  ///< like `months`, for the wells that flared
    std::vector<bool> states_direction;         ///< by well; false for those beyond its end
    std::vector<Wellbore> drilled_last_year;    ///< those with a day; only where `months` are asked for
    std::vector<WellHistory> history;          ///< by well, and blank beyond its end; only where `months` are asked for
    std::vector<bool> is_recompleted;          ///< by well: it produced before its completion of this year
    std::set<int> states_dated_by_production;  ///< where some completions are only a well's first production
    /// From here on, `wells` are a satellite's flares: they have a position and flared gas, and are active in no year.
    std::size_t first_flare_site = std::numeric_limits<std::size_t>::max();
    std::set<int> states_of_flare_list;  ///< where they stand for all the flaring that is not reported

    [[nodiscard]] std::span<const Well> flare_sites() const {
        return std::span{wells}.subspan(std::min(first_flare_site, wells.size()));
    }
    /// Empty for a well that has no identifier.
    [[nodiscard]] std::string id_of(std::size_t well) const;
    /// By its identifier, or by its API number in any spelling.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const;
    /// A finding at the well's row, with its volumes.
    [[nodiscard]] Finding finding(std::size_t well, Action action, std::string what, std::string why) const;
    [[nodiscard]] Finding finding(std::size_t well, Action action, const FindingKind& kind, std::string why) const;
};

}  // namespace wellgrid
