#include "read/codes.hpp"

#include <fmt/core.h>

#include "inventories/smoke_text.hpp"
#include "places/countries.hpp"
#include "rules/time_zones.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Columns count from 1, and both ends are included.
std::string_view columns(std::string_view line, std::size_t first, std::size_t last) {
    return trim(line.substr(std::min(first - 1, line.size()), last - first + 1));
}

/// Says why SMOKE stops on the line. The text is empty if SMOKE accepts it.
std::string fault_of_invtable_line(std::string_view line) {
    const std::string_view name = columns(line, 1, 11);
    if (name.empty()) { return "the name, in columns 1 to 11, is blank"; }
    if (const char last = name.back(); !is_digit(last) && last != '_' && (last < 'A' || last > 'Z')) {
        return "a name must be of capitals, digits and _";
    }
    for (const auto& [first, last] : {std::pair{34U, 38U}, {40U, 40U}, {58U, 60U}}) {
        if (!passes_as_integer(columns(line, first, last))) {
            return fmt::format("columns {} to {} must hold a whole number; the table has fixed columns", first, last);
        }
    }
    if (!passes_as_number(columns(line, 44, 49))) { return "the factor, in columns 44 to 49, is not a number"; }
    if (columns(line, 62, 77).empty()) { return "the units, in columns 62 to 77, are blank"; }
    return {};
}

struct Section {
    std::string name;
    std::vector<std::pair<std::string, std::size_t>> lines;  ///< each line with its number in the file
};

/// SMOKE takes every line below a section's heading, such as /STATE/, for a row, even a blank line or a comment.
std::vector<Section> sections_of(const std::filesystem::path& file) {
    std::vector<Section> sections;
    for_each_line_of_bytes(file, [&](std::string_view line, std::size_t number) {
        for (const char* name : {"/COUNTRY/", "/STATE/", "/COUNTY/"}) {
            if (!line.starts_with('#') && contains(line, name)) {
                sections.push_back({name, {}});
                return;
            }
        }
        if (!sections.empty()) { sections.back().lines.emplace_back(line, number); }
    });
    return sections;
}

std::uint32_t code_in(std::string_view line, std::size_t first, std::size_t last) {
    return static_cast<std::uint32_t>(whole_number(columns(line, first, last)).value_or(0));
}

std::uint32_t code_of_row(const std::string& section, std::string_view line) {
    if (section == "/COUNTRY/") { return code_in(line, 1, 1); }
    if (section == "/STATE/") { return code_in(line, 1, 1) * 100 + code_in(line, 2, 3); }
    return code_in(line, 26, 26) * 100000 + code_in(line, 27, 28) * 1000 + code_in(line, 29, 31);
}

CountyClock clock_of_row(std::string_view line, const CountyClock& otherwise) {
    const auto hours = line.size() > 39 && line[39] != ' ' ? hours_behind_utc(columns(line, 40, 42)) : std::nullopt;
    return {hours.value_or(otherwise.hours_behind_utc), columns(line, 43, 43).empty(), hours.has_value()};
}

}  // namespace

std::optional<std::vector<InvtableRow>> read_invtable(const SmokeInputs& inputs, ProblemLog& log) {
    const auto* file = file_of(inputs, "INVTABLE");
    if (file == nullptr) { return std::nullopt; }
    if (starts_with_byte_order_mark(*file)) {
        log.report(Effect::stops, Place::at_line(file->string(), 1), "a byte-order mark shifts the line's columns");
    }
    std::vector<InvtableRow> rows;
    std::map<std::string, std::string> kinds;  // by kept name: V for a part of VOC, T for a part of TOG, or else N
    for_each_line_of_bytes(*file, [&](std::string_view line, std::size_t number) {
        if (line.find_first_not_of(' ') == std::string_view::npos || line.starts_with('#')) { return; }
        const Place at = Place::at_line(file->string(), number);
        if (const std::string fault = fault_of_invtable_line(line); !fault.empty()) {
            log.report(Effect::stops, at, fault);
        }
        const std::string mode = upper(columns(line, 13, 15));
        const std::string stated = upper(columns(line, 50, 50));
        const std::string kind = stated == "V" || stated == "T" ? stated : "N";
        const bool is_activity = upper(columns(line, 56, 56)) == "Y";
        const InvtableRow& row = rows.emplace_back(
            InvtableRow{(mode.empty() ? "" : mode + "__") + upper(columns(line, 1, 11)), upper(columns(line, 17, 32)),
                        upper(columns(line, 42, 42)) == "Y", fortran_number(columns(line, 44, 49)).value_or(1),
                        kind == "V", is_activity ? "activity" : std::string{columns(line, 62, 77)}, at,
                        upper(columns(line, 52, 52)) == "Y", upper(columns(line, 54, 54)) == "Y"});
        if (row.kept && kinds.try_emplace(row.name, kind).first->second != kind) {
            log.report(Effect::stops, at, "the rows of one name differ in column 50, which makes it a part of VOC");
        }
    });
    if (rows.empty()) {
        log.report(Effect::doubt, Place{file->string()}, "the table has no rows, and SMOKE stops on that");
    }
    return rows;
}

CountyClock Costcy::clock_of(std::uint32_t region) const {
    const auto found = counties.find(region);
    return found == counties.end() ? otherwise : found->second;
}

Costcy read_costcy(const SmokeInputs& inputs, ProblemLog& log) {
    Costcy table;
    table.otherwise = {signed_number(setting_of(inputs, "SMK_DEFAULT_TZONE")).value_or(5), true, false};
    const auto* file = file_of(inputs, "COSTCY");
    std::vector<Section> sections;
    if (file != nullptr) { sections = sections_of(*file); }
    std::set<std::string> names;
    for (const auto& [name, lines] : sections) {
        names.insert(name);
        std::optional<std::uint32_t> previous;
        for (const auto& [line, number] : lines) {
            const std::uint32_t code = code_of_row(name, line);
            if (previous && code <= *previous) {
                log.tally(name, Effect::stops, Place::at_line(file->string(), number),
                          fmt::format("the rows of {} must be in order of their codes, each once, with no blank or "
                                      "comment among them",
                                      name));
            }
            previous = code;
            if (name == "/COUNTRY/") { table.countries.emplace(columns(line, 3, 22), code); }
            if (name == "/STATE/") { table.states.insert(code); }
            if (name == "/COUNTY/") {
                table.counties.emplace_hint(table.counties.end(), code, clock_of_row(line, table.otherwise));
            }
        }
    }
    if (file != nullptr) { table.place = Place{file->string()}; }
    if (table.place && (sections.size() != 3 || names.size() != 3)) {
        log.report(Effect::stops, *table.place, "it needs the sections /COUNTRY/, /STATE/ and /COUNTY/, each once");
    }
    if (!names.contains("/COUNTRY/")) {
        for (std::uint32_t digit = 0; digit < country_names().size(); ++digit) {
            table.countries.emplace(country_names()[digit], digit);
        }
    }
    return table;
}

}  // namespace wellgrid
