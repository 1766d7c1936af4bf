#pragma once

#include "inventories/months.hpp"
#include "read/codes.hpp"

// The lines of the inventories ARINV and PTINV are read here as SMOKE's program Smkinven reads them.
namespace wellgrid {

/// One row of an inventory. Its string views are valid only during the call that receives the row.
struct InventoryRow {
    int year = 0;
    std::uint32_t country = 0;
    std::string_view region;
    std::string_view scc;
    std::string_view pollutant;
    double tons = 0;
    std::span<const std::string_view> monthly_fields;  ///< empty in a format that has none
    bool has_industry_code = false;
    std::array<std::string_view, 4> ids;    ///< facility, unit, release point and process
    std::array<std::string_view, 5> stack;  ///< height, diameter, temperature, flow and velocity
    std::string_view longitude;
    std::string_view latitude;

    /// The tons in the monthly fields. They are read only when asked for, since SMOKE mostly ignores them.
    [[nodiscard]] Months months() const;
};

/// Calls `use` for each row of an inventory, or of the files of a #LIST. A line that SMOKE cannot split into its
/// columns is reported, and `use` does not get it.
void for_each_inventory_row(const std::filesystem::path& file, bool of_points, const Costcy& costcy, ProblemLog& log,
                            const std::function<void(const InventoryRow&, const Place&)>& use);

/// One row of a daily or an hourly inventory.
struct PeriodRow {
    std::uint32_t region = 0;  ///< the country's digit, then the county
    std::string scc;
    std::array<std::string, 4> ids;  ///< blank for a county source
    std::string pollutant;
    int first_day = 0;        ///< counted from 1970-01-01
    std::vector<float> tons;  ///< for each day of its month, or each hour of its day
};

/// Likewise for ARDAY, PTDAY, ARHOUR or PTHOUR.
void for_each_period_row(const std::filesystem::path& file, bool of_points, bool of_days, const Costcy& costcy,
                         ProblemLog& log, const std::function<void(const PeriodRow&, const Place&)>& use);

}  // namespace wellgrid
