#include "downloads/named_years.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The year of `Prod2021.csv`; 0 if the name has none, or other numbers of several digits, as a day or a span has.
int year_in(std::string name) {
    std::replace_if(name.begin(), name.end(), std::not_fn(is_digit), ' ');
    std::vector<std::string> numbers = words_of(name);
    std::erase_if(numbers, [](const std::string& number) { return number.size() < 2; });
    const auto year = numbers.size() == 1 ? whole_number(numbers.front()).value_or(0) : 0;
    return year >= 1950 && year < 2100 ? static_cast<int>(year) : 0;
}

/// By the name of its sheet, of its file, or of the archive or folder that it came in.
int year_in_name(const TableMap& map) {
    const std::filesystem::path file{map.table.file};
    for (const std::string& name : {map.table.sheet, file.filename().string(),
                                    map.table.in_archive ? file.parent_path().filename().string() : ""}) {
        if (const int year = year_in(name); year != 0) { return year; }
    }
    return 0;
}

}  // namespace

void heed_years_in_names(Plan& plan, int year) {
    std::set<std::vector<std::string>> of_the_year;  // headers
    for (const TableMap& map : plan.tables) {
        if (year_in_name(map) == year) { of_the_year.insert(map.header); }
    }
    std::vector<TableMap> kept;
    for (TableMap& map : plan.tables) {
        const int named = year_in_name(map);
        const bool is_other = year != 0 && named != 0 && named != year && map.lacks_year;
        if (is_other && of_the_year.contains(map.header)) {
            plan.findings.push_back(
                found::named_table_not_read.at({map.table.name}, "", Action::noted,
                                               fmt::format("no column states its year, its name says {}, and another "
                                                           "table is named for {}; {} reads both",
                                                           named, year, setting_entry("column", "year", ""))));
            continue;
        }
        if (is_other) {
            map.findings.push_back(found::period_not_read.at(
                {map.table.name}, "", Action::noted,
                fmt::format(
                    "no column states its year, so every row counts in {}, though its name says {}; {} confirms that",
                    year, named, setting_entry("column", "year", ""))));
        }
        kept.push_back(std::move(map));
    }
    plan.tables = std::move(kept);
}

}  // namespace wellgrid
