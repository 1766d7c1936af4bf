#include "write/profile_library.hpp"

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "tables/named_table.hpp"

namespace wellgrid {
namespace {

void refuse_faults(const ProblemLog& log) {
    if (const auto problems = log.sorted(); !problems.empty()) {
        throw InputError{problems.front().place, problems.front().text,
                         "Give a GSPRO and a GSCNV as EPA's S2S-Tool writes them; GSCNV has the line #BY PROFILE."};
    }
}

}  // namespace

ProfileLibrary read_library(const SpeciationChoices& choices) {
    const auto any = [](std::string_view pollutant) { return !pollutant.empty(); };
    ProfileLibrary library{.place = Place{choices.gspro.empty() ? "" : choices.gspro.front().string()}};
    ProblemLog log{ProblemLog::Files::decoded};
    for (const auto& file : choices.gspro) {
        std::map<std::string, ProfileRows> own;
        for (GsproRow& row : read_gspro(file, any, log)) {
            if (!row.has_numbers) {
                log.tally(file.string(), Effect::stops, Place::at_line(file.string(), row.line),
                          "this is not a row of profile, pollutant, species, split, divisor and mass fraction");
            }
            own[row.pollutant][row.profile].push_back(std::move(row));
        }
        if (own.empty()) { log.report(Effect::stops, Place{file.string()}, "the file has no profiles"); }
        for (auto& [pollutant, rows] : own) { library.profiles[pollutant].merge(rows); }
    }
    for (const auto& file : choices.gscnv) {
        for (auto& [pollutant, conversion] : read_gscnv(file, any, log)) {
            library.conversions.try_emplace(pollutant, PollutantConversion{conversion.to})
                .first->second.factors.merge(conversion.factors);
        }
    }
    refuse_faults(log);
    return library;
}

const std::map<std::string, ProfileRows>& gas_profiles() {
    const auto& profiles = read_once([] {
        std::map<std::string, ProfileRows> rows;
        NamedTable{shipped("data/speciation/gases.csv"), {"pollutant", "profile"}}.for_each([&](const auto& row) {
            const double share = row.number("split");
            rows[row.text("pollutant")][row.text("profile")].push_back({row.text("profile"), row.text("pollutant"),
                                                                        row.text("species"), share,
                                                                        row.number("grams_per_mole"), share});
        });
        return rows;
    });
    return profiles;
}

}  // namespace wellgrid
