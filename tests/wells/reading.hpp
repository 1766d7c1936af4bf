#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "support/harness.hpp"
#include "wellgrid/read_wells.hpp"
#include "wellgrid/regions.hpp"

// Every table that these tests write is synthetic.
namespace wellgrid {

/// Reads wells as the program does, up to their counties and positions.
class Reading : public InScratch {
protected:
    static WellSet read(const std::vector<std::string>& files, const Layout& layout = {}, int year = 2016) {
        static const auto counties = Regions::read(Regions::us_counties());
        WellReading reading{.year = year, .keep_months = true};
        for (const auto& file : files) { reading.files.push_back({file, layout}); }
        WellSet wells = read_wells(reading, proj_reprojector());
        place_wells(wells, *counties);
        return wells;
    }
    static WellSet read_text(const std::string& text, const Layout& layout = {}, int year = 2016) {
        return read({write("wells.csv", text)}, layout, year);
    }
    static WellSet read_both(const std::string& first, const std::string& second, const Layout& layout = {}) {
        return read({write("first.csv", first), write("second.csv", second)}, layout);
    }
    /// The message with which the table is refused.
    static std::string fault_in(const std::string& text, const Layout& layout = {}) {
        return error_of([&] { read_text(text, layout); });
    }
    static void must_run(const std::string& command) {
        const Outcome outcome = shell("set -e\n" + command);
        ASSERT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
    }
};

inline Well well_in(const WellSet& wells, const std::string& id) {
    const auto index = wells.find(id);
    if (!index) { throw std::runtime_error{"there is no well " + id}; }
    return wells.wells[*index];
}

inline Findings findings_of(const WellSet& wells, const std::string& what) {
    Findings found;
    std::copy_if(wells.findings.begin(), wells.findings.end(), std::back_inserter(found),
                 [&](const Finding& finding) { return finding.what == what; });
    return found;
}

/// The reasons of the findings of one kind, a line each.
inline std::string reasons(const WellSet& wells, const std::string& what) {
    std::string text;
    for (const Finding& finding : findings_of(wells, what)) { text += finding.why + '\n'; }
    return text;
}

/// `id county type oil gas water` of each well, sorted, with `?` after a well that has no usable position.
inline std::string digest(const WellSet& wells) {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < wells.wells.size(); ++i) {
        const Well& well = wells.wells[i];
        lines.push_back(fmt::format("{} {} {} {:.10g} {:.10g} {:.10g}{}", wells.id_of(i), well.county.text(),
                                    name_of(well.type), well.produced.oil, well.produced.gas, well.produced.water,
                                    well.located() ? "" : " ?"));
    }
    std::sort(lines.begin(), lines.end());
    std::string text;
    for (const auto& line : lines) { text += (text.empty() ? "" : "\n") + line; }
    return text;
}

}  // namespace wellgrid
