#include "read/profiles/speciation_files.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The number of GSCNV's line `#BY PROFILE`, or 0 if it has none.
std::size_t by_profile_line(const std::filesystem::path& file) {
    std::size_t found = 0;
    for_each_line_while(file, [&](std::string_view line, std::size_t number) {
        const std::string_view start = trim(line.substr(0, 16));
        const std::string_view label = start.starts_with('#') ? trim(start.substr(1)) : "";
        if (label == "BY PROFILE" || label == "BYPROFILE") { found = number; }
        return found == 0;
    });
    return found;
}

}  // namespace

std::vector<GsproRow> read_gspro(const std::filesystem::path& file,
                                 const std::function<bool(std::string_view pollutant)>& wanted, ProblemLog& log) {
    std::vector<GsproRow> rows;
    for_each_row(file, 256, 6, log, [&](const Fields& f, const Place& at) {
        if (!wanted(f[1])) { return; }
        const std::array numbers{fortran_number(f[3]), fortran_number(f[4]), fortran_number(f[5])};
        // SMOKE takes a species without a mass fraction to be in moles. That is wrong only if the divisor is 1, which
        // means grams.
        const bool has_numbers = numbers[0] && numbers[1] && (numbers[2] || numbers[1] != 1.0);
        rows.push_back({std::string{f[0].substr(0, longest_speciation_id)}, std::string{f[1]},
                        std::string{f[2].substr(0, 16)}, numbers[0].value_or(0), numbers[1].value_or(0),
                        numbers[2].value_or(numbers[0].value_or(0)), at.row, has_numbers});
    });
    return rows;
}

const Mechanism* mechanism_of(const std::filesystem::path& gspro) {
    std::string name;
    for_each_line_while(gspro, [&](std::string_view line, std::size_t) {
        if (line.starts_with(mechanism_mark)) { name = trim(line.substr(mechanism_mark.size())); }
        return line.starts_with('#');
    });
    return name.empty() ? nullptr : mechanism_named(name);
}

void audit_gspro_header(const std::filesystem::path& file, const std::vector<std::string>& kept_names,
                        ProblemLog& log) {
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        const Fields f = line.starts_with("#NHAP") ? fields_as_smoke(line) : Fields{};
        if (f.size() > 1 && !has(kept_names, f[1])) {
            log.tally(file.string(), Effect::stops, Place::at_line(file.string(), number),
                      fmt::format("this #NHAP line defines {}, which INVTABLE does not keep", in_quotes(f[1])));
        }
    });
}

std::map<std::string, PollutantConversion> read_gscnv(const std::filesystem::path& file,
                                                      const std::function<bool(std::string_view pollutant)>& wanted,
                                                      ProblemLog& log) {
    const std::size_t mark = by_profile_line(file);
    std::map<std::string, PollutantConversion> conversions;
    for_each_row(file, 300, 64, log, [&](const Fields& f, const Place& at) {
        if (f[0].starts_with('#')) { return; }
        if (mark == 0 || at.row < mark) {
            if (wanted(f[0]) && !f[3].empty()) {
                log.tally(at.file, Effect::loses, at,
                          "without a line #BY PROFILE above it, SMOKE does not use the factor");
            } else if (wanted(f[0])) {
                log.unsupported(at, "a GSCNV by county and SCC; the form #BY PROFILE is followed");
                conversions[std::string{f[0]}].to = f[1];
            }
            return;
        }
        if (!f[4].empty()) { log.tally(at.file, Effect::stops, at, "the line has more than 4 fields"); }
        if (!wanted(f[0])) { return; }
        PollutantConversion& conversion =
            conversions.try_emplace(std::string{f[0]}, PollutantConversion{std::string{f[1]}}).first->second;
        if (conversion.to != f[1]) {
            log.report(Effect::stops, at, fmt::format("an earlier row converts {} to {}", f[0], conversion.to));
        } else if (!conversion.factors.emplace(f[2].substr(0, longest_speciation_id), fortran_number(f[3]).value_or(0))
                        .second) {
            log.report(Effect::stops, at, "another row has the same pollutant and profile");
        }
    });
    return conversions;
}

}  // namespace wellgrid
