#include "methods/national/flare_list.hpp"

#include <fmt/core.h>

#include <cmath>

#include "inventories/table_cells.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind not_at_wells{"flare that is not of wells"};
constexpr FindingKind repeated_flare{"repeated flare"};
constexpr FindingKind flare_without_position{"flare without a position", Notice::warned};
constexpr FindingKind flares_of_other_years{"flares of another year"};

constexpr double mcf_a_cubic_metre = 0.0353147;
constexpr double largest_flare = 2e9 * mcf_a_cubic_metre;  // above any in the world's lists

struct VolumeColumn {
    std::string name;
    double mcf = 0;  ///< in one of its units
    int year = 0;
};

/// Empty unless the name is a unit, with at most a year and words such as "flared volume".
std::optional<VolumeColumn> volume_named(const std::string& name) {
    std::string rest = fold(name);
    int year = 0;
    if (const std::size_t at = rest.find("20"); at != std::string::npos && rest.size() >= at + 4) {
        year = static_cast<int>(whole_number(rest.substr(at, 4)).value_or(0));
        rest.erase(at, year != 0 ? 4 : 0);
    }
    for (const std::string_view word :
         {"flaring", "flared", "flare", "volume", "vol", "gas", "annual", "total", "estimated", "peryear", "yr"}) {
        if (const std::size_t at = rest.find(word); at != std::string::npos) { rest.erase(at, word.size()); }
    }
    const std::map<std::string, double> units{{"bcm", 1e9 * mcf_a_cubic_metre},
                                              {"billionm3", 1e9 * mcf_a_cubic_metre},
                                              {"millionm3", 1e6 * mcf_a_cubic_metre},
                                              {"m3", mcf_a_cubic_metre},
                                              {"mcf", 1},
                                              {"mscf", 1},
                                              {"mmcf", 1e3},
                                              {"mmscf", 1e3},
                                              {"bcf", 1e6}};
    return units.contains(rest) ? std::optional{VolumeColumn{name, units.at(rest), year}} : std::nullopt;
}

/// The year, if the list has it, or else the list's only one.
int year_among(const std::set<int>& years, int year, const NamedTable& table) {
    if (years.contains(year) || years.empty()) { return year; }
    if (years.size() == 1) { return *years.begin(); }
    throw InputError{
        Place{table.name()},
        fmt::format("it has the flares of {} years up to {}, and not of {}", years.size(), *years.rbegin(), year),
        "Keep only the year that is to stand for it."};
}

VolumeColumn volume_column(const NamedTable& table, int year) {
    std::vector<VolumeColumn> columns;
    std::set<int> years;
    for (const std::string& name : table.header()) {
        if (const auto column = volume_named(name)) { years.insert(columns.emplace_back(*column).year); }
    }
    if (columns.empty()) {
        throw InputError{Place{table.name()}, "no column's name gives the unit of a flare's volume in a year",
                         fmt::format("Name it bcm, million_m3, m3, mcf, mmcf or bcf, with or without a year, as in "
                                     "BCM_2017. The header has: {}.",
                                     join(table.header()))};
    }
    return *std::ranges::find(columns, year_among(years, year, table), &VolumeColumn::year);
}

bool is_downstream(std::string_view type) {
    constexpr std::array words{"refiner",  "downstream", "midstream", "processing", "lng",
                               "chemical", "landfill",   "plant",     "industr"};
    return std::ranges::any_of(words, [folded = fold(type)](const char* word) { return contains(folded, word); });
}

std::string mcf_text(double mcf) { return with_commas(mcf) + " MCF"; }

/// Empty for a row that is left out.
std::optional<Flare> flare_in(const NamedTable::Record& row, const VolumeColumn& volume, Findings& findings) {
    const double mcf = row[volume.name].empty() ? 0 : row.amount(volume.name) * volume.mcf;
    if (mcf > largest_flare) {
        row.fail(volume.name, fmt::format("it comes to {}, which no flare burns in a year", mcf_text(mcf)),
                 "Name the column by its true unit, such as mcf or million_m3, and remove any row of totals.");
    }
    if (mcf == 0) { return {}; }
    const auto lon = row.maybe_number("longitude");
    const auto lat = row.maybe_number("latitude");
    if (!lon || !lat) {
        findings.push_back(
            flare_without_position.at(row.place(), "", Action::set_aside, "its " + mcf_text(mcf) + " are left out"));
        return {};
    }
    if (std::abs(*lat) > 90 || std::abs(*lon) > 180) {
        row.fail(std::abs(*lat) > 90 ? "latitude" : "longitude", "this is no such angle",
                 "Give degrees, and see that the two columns are not swapped.");
    }
    for (const char* column : {"type", "field_type", "industry_type"}) {
        if (!is_downstream(row[column])) { continue; }
        findings.push_back(not_at_wells.at(
            row.place(), "", Action::noted,
            fmt::format("its type is {}, so its {} are left out", in_quotes(row[column]), mcf_text(mcf))));
        return {};
    }
    return Flare{*lon, *lat, mcf, static_cast<std::uint32_t>(row.place().row)};
}

/// Rows at one position are one flare. One that has the same volume too is a repeat.
void merge_alike(FlareList& list) {
    std::ranges::stable_sort(list.flares, {}, [](const Flare& one) { return std::tuple{one.lon, one.lat, one.mcf}; });
    std::vector<Flare> merged;
    for (std::size_t i = 0; i < list.flares.size(); ++i) {
        const Flare& flare = list.flares[i];
        if (merged.empty() || merged.back().lon != flare.lon || merged.back().lat != flare.lat) {
            merged.push_back(flare);
        } else if (list.flares[i - 1].mcf != flare.mcf) {
            merged.back().mcf += flare.mcf;
        } else {
            list.findings.push_back(repeated_flare.at({list.table.name, flare.row}, "", Action::set_aside,
                                                      fmt::format("row {} has the same position and the same {}",
                                                                  list.flares[i - 1].row, mcf_text(flare.mcf))));
        }
    }
    list.flares = std::move(merged);
}

}  // namespace

FlareList read_flare_list(const std::filesystem::path& file, int year) {
    const NamedTable table{file, {"latitude|lat", "longitude|lon|long|lng"}};
    const VolumeColumn volume = volume_column(table, year);
    FlareList list{{.name = table.name(), .columns = {{volume.name, "flared", ""}}, .purpose = "satellite flares"},
                   volume.year};
    const bool has_years = volume.year == 0 && table.has_column("year");
    if (has_years) {
        std::set<int> years;
        table.for_each([&](const NamedTable::Record& row) { years.insert(year_in(row)); });
        list.year = year_among(years, year, table);
    }
    std::size_t of_other_years = 0;
    table.for_each([&](const NamedTable::Record& row) {
        ++list.table.rows;
        if (has_years && year_in(row) != list.year) {
            ++of_other_years;
        } else if (const auto flare = flare_in(row, volume, list.findings)) {
            list.flares.push_back(*flare);
        }
    });
    if (of_other_years > 0) {
        list.findings.push_back(flares_of_other_years.at(
            Place{table.name()}, "", Action::noted,
            fmt::format("only {} is counted, which leaves out {}", list.year, counted(of_other_years, "row"))));
    }
    merge_alike(list);
    return list;
}

}  // namespace wellgrid
