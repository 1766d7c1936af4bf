#include "rules/smoke_settings.hpp"

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "settings/settings.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {

const std::vector<SmokeSetting>& smoke_settings() {
    const auto& settings = read_once([] {
        using enum SmokeSetting::Other;
        std::vector<SmokeSetting> rows;
        NamedTable{shipped("data/smoke/settings.csv"), {"name", "value", "if_other"}}.for_each([&](const auto& row) {
            const std::string_view other = row["if_other"];
            const auto needs = row["needs"].empty() ? std::vector<std::string_view>{} : split(row["needs"], ' ');
            rows.push_back({row.text("name"), row.text("value"),
                            other == "followed" ? followed : (other == "moves" ? moves : unsupported),
                            std::vector<std::string>(needs.begin(), needs.end()), row.text("meaning")});
        });
        return rows;
    });
    return settings;
}

const std::vector<std::string>& replaceable_files() {
    static const std::vector<std::string> names{
        "INVTABLE", "COSTCY",        "HOLIDAYS",     "PSTK",          "PELVCONFIG",   "GSREF",       "GSPRO",
        "GSCNV",    "GSPRO_COMBO",   "ATREF",        "ATPRO_MONTHLY", "ATPRO_WEEKLY", "ATPRO_DAILY", "ATPRO_HOURLY",
        "PTREF",    "PTPRO_MONTHLY", "PTPRO_WEEKLY", "PTPRO_DAILY",   "PTPRO_HOURLY"};
    return names;
}

std::string month_ending(std::size_t month) { return (month < 10 ? "_0" : "_") + std::to_string(month); }

std::string pstk_text() {
    return "# region,SCC,height (m),diameter (m),temperature (K),velocity (m/s)\n0,0," +
           join(read_settings(shipped("data/smoke/defaults.toml")).at("stack").texts(), ",") + "\n";
}

}  // namespace wellgrid
