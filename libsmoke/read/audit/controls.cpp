#include "read/audit/controls.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

TonsByPollutant tons_in(std::span<const Sector> sectors, std::string_view region = {}, std::string_view scc = {},
                        std::string_view pollutant = {}) {
    TonsByPollutant sums;
    for (const Sector& sector : sectors) {
        for (const auto& [code, tons] : tons_matching(sector, region, scc, pollutant)) { sums[code] += tons; }
    }
    return sums;
}

std::optional<std::pair<Effect, const char*>> fault_of_control(const Fields& f) {
    const std::array percents{fortran_number(f[4]), fortran_number(f[5]), fortran_number(f[6])};
    if (upper(f[9]) == "N") { return std::nullopt; }
    if (upper(f[9]) != "Y") { return {{Effect::moves, "without Y as its apply flag the control is ignored"}}; }
    if (!percents[0] || !percents[1] || !percents[2]) {
        return {
            {Effect::loses, "efficiency, effectiveness and penetration must all be written; blanks zero the source"}};
    }
    if (std::any_of(percents.begin(), percents.end(), [](auto percent) { return percent < 0.0 || percent > 100.0; })) {
        return {{Effect::moves, "a percent outside 0 to 100 is used as it stands, -9 too"}};
    }
    if (percents[0] > 0.0 && percents[1] <= 1.0 && percents[2] <= 1.0) {
        return {{Effect::moves,
                 "these look like fractions, but SMOKE takes them for percents and removes next to nothing"}};
    }
    return std::nullopt;
}

void audit_row(const Fields& f, bool controls, std::span<const Sector> sectors, const Place& at, ProblemLog& log) {
    const std::string_view pollutant = f[controls ? 2 : 3];
    const auto report = [&](Effect effect, const std::string& text) {
        log.report(effect, at, text, tons_in(sectors, f[0], f[1], pollutant));
    };
    if (const auto fault = controls ? fault_of_control(f) : std::nullopt) { report(fault->first, fault->second); }
    const bool is_name =
        std::any_of(sectors.begin(), sectors.end(), [&](const Sector& s) { return has(s.pollutants, pollutant); });
    const auto more_keys = std::span{f}.subspan(controls ? 7 : 4, controls ? 2 : 3);
    const bool names_no_source = means_any(f[0]) && means_any(f[1]) && (!controls || means_any(f[11])) &&
                                 std::all_of(more_keys.begin(), more_keys.end(), means_any);
    if (names_no_source && (is_name || means_any(pollutant))) {
        report(Effect::moves,
               "Cntlmat ignores or misapplies a row that names neither a region nor an SCC; write one for each SCC");
    } else if (!is_name && !means_any(pollutant) && !tons_in(sectors, "", "", pollutant).empty()) {
        report(Effect::moves, fmt::format("Cntlmat ignores the code {}; write the pollutant's name from INVTABLE",
                                          in_quotes(pollutant)));
    }
}

}  // namespace

void audit_controls(const SmokeInputs& inputs, std::span<const Sector> sectors, ProblemLog& log) {
    const auto* file = file_of(inputs, "GCNTL");
    if (file == nullptr) { return; }
    int year = 0;
    for (const Sector& sector : sectors) { year = std::max(year, sector.year); }
    std::set<std::string> seen;
    std::string packet;
    for_each_line(*file, [&](std::string_view line, std::size_t number) {
        const Place at = Place::at_line(file->string(), number);
        if (trim(line).starts_with('/')) {
            const auto words = words_of(line);
            packet = words.empty() ? "" : words.front();
            if (packet != "end" && !seen.insert(packet).second) {
                log.report(Effect::stops, at, "a second packet of one kind");
            }
            // A projection packet that ends in the inventory's year is no fault: it is what made this inventory.
            const auto names_year = [&](std::size_t i) { return i < words.size() && whole_number(words[i]) == year; };
            if (packet == "projection" && year != 0 && !names_year(1) && !names_year(2)) {
                log.report(Effect::moves, at,
                           fmt::format("the first year is not the inventory's, {}, so the packet is skipped", year),
                           tons_in(sectors));
            }
        } else if (Fields fields = fields_as_smoke(line.substr(0, 300));
                   (packet == "control" || packet == "projection") && !fields.empty() && !line.starts_with('#')) {
            fields.resize(17);
            audit_row(fields, packet == "control", sectors, at, log);
        }
    });
}

}  // namespace wellgrid
