// ATREF and PTREF, and which profiles they give each source.
#include <fmt/core.h>

#include <numeric>
#include <unordered_map>

#include "read/matching.hpp"
#include "read/profiles/temporal_profiles.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct TemporalRow {
    std::string region;
    std::string scc;
    std::string key;
    std::string pollutant;
    std::pair<std::size_t, std::size_t> slots;  ///< the first slot of Timing that it fills, and one past the last
    std::string profile;
    std::size_t line = 0;
};

/// The profiles by match key and then by pollutant. A blank pollutant stands for any.
using TemporalIndex = std::unordered_map<std::string, std::map<std::string, Timing>>;

/// The slots of Timing that a row of this type fills. The range is empty for a type that SMOKE does not know.
std::pair<std::size_t, std::size_t> slots_of(std::string_view type) {
    constexpr std::size_t saturday = Timing::monday + 5;
    if (type == "ALLDAY") { return {Timing::monday, Timing::slots}; }
    if (type == "WEEKDAY") { return {Timing::monday, saturday}; }
    if (type == "WEEKEND") { return {saturday, Timing::slots}; }
    for (std::size_t slot = 0; slot < Timing::slots; ++slot) {
        if (slot < Timing::monday ? type == profile_kind(slot) : type == weekday_names.at(slot - Timing::monday)) {
            return {slot, slot + 1};
        }
    }
    return {};
}

/// Says why SMOKE skips a row that seems meant for this sector. The result is null if SMOKE uses the row, or if the row
/// is for other sources.
const char* why_unused(const Fields& f, bool of_points) {
    if (!of_points && !f[2].empty()) {
        return pollutant_key(f[2]).empty()
                   ? "the third field is not empty, so a nonpoint run skips this row without a word"
                   : nullptr;
    }
    if (of_points && !f[2].empty() && pollutant_key(f[2]).empty()) {
        return "SMOKE takes the third field for a facility's ID; leave it empty";
    }
    return f[7].empty() ? "a row without a type is skipped" : nullptr;
}

/// SMOKE times the parts of a pollutant that it divides, each by its own name, so a row for the whole does nothing.
void doubt_rows_for_wholes(const std::filesystem::path& file, const Sector& sector, ProblemLog& log) {
    if (sector.parts.empty()) { return; }
    std::map<std::string, Place> first_rows;  // by pollutant
    ProblemLog told_elsewhere;
    for_each_row(file, 512, 15, told_elsewhere,
                 [&](const Fields& f, const Place& at) { first_rows.try_emplace(pollutant_key(f[6]), at); });
    for (const auto& [code, whole, rest] : {std::tuple{"VOC", "VOC", "NONHAPVOC"}, {"PM10-PRI", "PM10", "PMC"}}) {
        if (!sector.parts.contains(code) || !first_rows.contains(whole) || first_rows.contains(rest)) { continue; }
        log.report(Effect::doubt, first_rows.at(whole),
                   fmt::format("SMOKE divides {0} in this set, so the rows for it do not time what the model gets; add "
                               "the same rows for {1} and for its other parts",
                               whole, rest));
    }
}

std::vector<TemporalRow> read_rows(const std::filesystem::path& file, const Sector& sector, bool has_meteorology,
                                   ProblemLog& log) {
    doubt_rows_for_wholes(file, sector, log);
    const SectorCodes codes{sector};
    std::vector<TemporalRow> rows;
    for_each_row(file, 512, 15, log, [&](const Fields& f, const Place& at) {
        if (f[8].empty()) {
            log.report(Effect::stops, at, "the ninth field, the profile's ID, is blank");
            return;
        }
        const auto region = region_key(f[1]);
        const std::string pollutant = pollutant_key(f[6]);
        if (!region || !codes.regions.contains(*region) || !codes.sccs.contains(scc_key(f[0])) ||
            !codes.pollutants.contains(pollutant)) {
            return;
        }
        if (const char* why = why_unused(f, sector.of_points)) {
            log.report(Effect::moves, at, why, tons_matching(sector, f[1], f[0], f[6]));
            return;
        }
        if (!sector.of_points && !f[2].empty()) { return; }
        if (!pollutant.empty() && scc_key(f[0]).empty()) {
            log.report(Effect::doubt, at, "SMOKE never uses a row that names a pollutant but no SCC",
                       tons_matching(sector, f[1], f[0], f[6]));
        }
        const auto slots = slots_of(f[7]);
        if (f[7] == "HOURLY" && !has_meteorology) {
            log.report(
                Effect::stops, at,
                "the type HOURLY needs HOURLY_TPROF_BASE and a file from meteorology; a day's 24 weights are ALLDAY");
        } else if (f[7] == "HOURLY") {
            log.unsupported(at, "HOURLY profiles, which come from meteorology");
        } else if (slots.first == slots.second) {
            log.report(Effect::stops, at,
                       fmt::format("{} is not a profile type; they are in capitals", in_quotes(f[7])));
        } else {
            const std::vector<std::string> ids(f.begin() + 2, f.begin() + (sector.of_points ? 6 : 2));
            rows.push_back({std::string{f[1]}, std::string{f[0]}, match_key(*region, f[0], ids), pollutant, slots,
                            std::string{f[8].substr(0, longest_profile_id)}, at.row});
        }
    });
    return rows;
}

struct ProfileFiles {
    std::vector<TemporalProfile> profiles;
    std::array<std::optional<std::map<std::string, int>>, 4> numbers;  ///< by kind and ID; empty without the file
};

std::size_t kind_of(std::size_t slot) { return std::min<std::size_t>(slot, Timing::monday); }

ProfileFiles read_profile_files(const SmokeInputs& inputs, const std::string& letter,
                                const std::vector<TemporalRow>& rows, ProblemLog& log) {
    std::array<std::set<std::string>, 4> wanted;
    for (const TemporalRow& row : rows) { wanted.at(kind_of(row.slots.first)).insert(row.profile); }
    ProfileFiles files;
    for (std::size_t kind = 0; kind < wanted.size(); ++kind) {
        if (wanted.at(kind).empty()) { continue; }
        const std::string name = letter + "TPRO_" + profile_kind(kind);
        const auto* file = file_of(inputs, name);
        if (file == nullptr) {
            log.tally("", Effect::stops, {},
                      fmt::format("the set has no {}, though {}TREF names its profiles; {} adds a file", name, letter,
                                  setting_entry("logical_file", "NAME", "PATH")));
            continue;
        }
        auto& numbers = files.numbers.at(kind).emplace();
        for (auto& profile : read_profiles(*file, kind, wanted.at(kind), is_on(inputs, "RENORM_TPROF", true), log)) {
            numbers[profile.id] = static_cast<int>(files.profiles.size());
            files.profiles.push_back(std::move(profile));
        }
    }
    return files;
}

constexpr int undefined = -2;  // in a slot whose row names a profile that the set lacks

TemporalIndex index_of(const std::vector<TemporalRow>& rows, const ProfileFiles& files, const std::string& file,
                       const Sector& sector, ProblemLog& log) {
    TemporalIndex index;
    for (const TemporalRow& row : rows) {
        const auto stop = [&](const std::string& text) {
            log.report(Effect::stops, Place::at_line(file, row.line), text,
                       tons_matching(sector, row.region, row.scc, row.pollutant));
        };
        const auto& numbers = files.numbers.at(kind_of(row.slots.first));
        const int number = numbers && numbers->contains(row.profile) ? numbers->at(row.profile) : undefined;
        if (numbers && number == undefined) {
            stop(fmt::format("the profile {} is not defined", in_quotes(row.profile)));
        }
        const auto slots = std::span{index[row.key][row.pollutant].profiles}.subspan(
            row.slots.first, row.slots.second - row.slots.first);
        if (std::any_of(slots.begin(), slots.end(), [](int taken) { return taken != Timing::none; })) {
            stop("another row has the same keys, and the same type or day");
        }
        std::fill(slots.begin(), slots.end(), number);
    }
    return index;
}

/// One step in the search for a source's profiles: the rows of one key, and whether they must name the pollutant.
struct Candidate {
    const std::map<std::string, Timing>* rows = nullptr;
    bool with_pollutant = false;
};

/// Lists the steps of the search in the order in which SMOKE takes them.
std::vector<Candidate> candidates_of(const AuditedSource& source, const TemporalIndex& index, bool full_scc_only) {
    std::vector<Candidate> candidates;
    const auto add = [&](const std::vector<std::string>& keys, bool by_pollutant_first) {
        const std::size_t first = candidates.size();
        for (const std::string& key : keys) {
            if (const auto found = index.find(key); found != index.end()) {
                candidates.push_back({&found->second, by_pollutant_first});
            }
        }
        if (!by_pollutant_first) { return; }
        for (std::size_t i = first, end = candidates.size(); i < end; ++i) {
            candidates.push_back({candidates[i].rows, false});
        }
    };
    if (source.point) {
        const auto key = [&](std::string_view scc, std::size_t ids) {
            return match_key(source.region, scc, std::span{source.point->ids}.first(ids));
        };
        add({key(source.scc, 4), key(source.scc, 3), key(source.scc, 2), key(source.scc, 1)}, true);
        add({key("", 2), key("", 1)}, false);
    }
    add(scc_keys(source, full_scc_only ? "" : scc_family(source.scc, source.point ? 5 : 7)), true);
    add(region_keys(source), false);
    return candidates;
}

/// Each slot takes its profile from the first candidate that has one for it, whatever the other slots take.
Timing timing_of(const std::vector<Candidate>& candidates, const std::string& pollutant) {
    Timing timing;
    for (const auto& [rows, with_pollutant] : candidates) {
        const auto found = rows->find(with_pollutant ? pollutant : std::string{});
        if (found == rows->end()) { continue; }
        for (std::size_t slot = 0; slot < Timing::slots; ++slot) {
            int& profile = timing.profiles.at(slot);
            if (profile == Timing::none) { profile = found->second.profiles.at(slot); }
        }
    }
    return timing;
}

/// Says which profiles a source lacks; null if it has all that SMOKE's program Temporal needs.
const char* lack_in(const Timing& timing, bool needs_hours) {
    const auto lacks = [&](std::size_t slot) { return timing.profiles.at(slot) == Timing::none; };
    if (lacks(Timing::monthly) || (lacks(Timing::weekly) && lacks(Timing::daily))) {
        return "some sources lack a MONTHLY row, or a WEEKLY or DAILY one; add defaults";
    }
    if (!needs_hours) { return nullptr; }
    for (std::size_t slot = Timing::monday; slot < Timing::slots; ++slot) {
        if (lacks(slot)) {
            return "some sources lack the hours of a day of the week; add ALLDAY, or WEEKDAY and WEEKEND";
        }
    }
    return nullptr;
}

/// The shares of the year that fall in months for which the DAILY profile has no weights, and that it emits in all.
std::pair<double, double> shares_by_days(const SectorTiming& timings, const Timing& timing, int year) {
    const auto& months = timings.profiles[static_cast<std::size_t>(timing.profiles[Timing::monthly])].factors;
    const auto& days = timings.profiles[static_cast<std::size_t>(timing.profiles[Timing::daily])].factors;
    const Months lengths = days_of(year);
    std::pair<double, double> shares;
    for (std::size_t month = 0; month < months.size(); ++month) {
        const auto of_month = std::span{days}.subspan(month * 31, static_cast<std::size_t>(lengths.at(month)));
        const double sum = std::accumulate(of_month.begin(), of_month.end(), 0.0);
        shares.first += sum > 0 ? 0 : months[month];
        shares.second += sum * months[month];
    }
    return shares;
}

void report_profiles(const SectorTiming& timings, const Sector& sector, ProblemLog& log) {
    std::vector<std::optional<std::optional<Fault>>> faults(timings.profiles.size());
    std::size_t next = 0;
    for (const AuditedSource& source : sector.sources) {
        for (const Emitted& emitted : source.emitted) {
            const Timing& timing = timings.of_emitted(next++);
            const auto& numbers = timing.profiles;
            const bool by_days = numbers[Timing::daily] >= 0 && numbers[Timing::monthly] >= 0;
            const auto [without_days, in_all] =
                by_days ? shares_by_days(timings, timing, sector.year) : std::pair{0.0, 0.0};
            // A month without days may hold the share of 29 February, which SMOKE adds to the rest.
            const bool adds_up = std::abs(in_all - 1) < 1e-6;
            if (by_days && emitted.periods != 0 && sector.periods_of(emitted).monthly) {
                log.tally(Effect::doubt, source.place,
                          "a DAILY profile divides a month's stated tons among its days, but SMOKE gives it only one "
                          "day's tons to divide",
                          emitted.code(), emitted.tons);
            }
            if (emitted.tons > 0) {
                for (std::size_t slot = 0; slot < Timing::slots; ++slot) {
                    const int number = numbers.at(slot);
                    const bool is_idle = (by_days && slot == Timing::weekly) || (adds_up && slot == Timing::daily) ||
                                         (slot > 0 && number == numbers.at(slot - 1));
                    if (number < 0 || is_idle) { continue; }
                    auto& known = faults[static_cast<std::size_t>(number)];
                    const auto& fault = known
                                            ? *known
                                            : known.emplace(fault_of(timings.profiles[static_cast<std::size_t>(number)],
                                                                     slot, sector.year));
                    if (fault && !(by_days && slot == Timing::monthly && fault->effect == Effect::doubt)) {
                        log.tally(fault->place.text(), fault->effect, fault->place, fault->text).tons[emitted.code()] +=
                            emitted.tons * fault->share;
                    }
                }
            }
            if (without_days > 0 && !adds_up) {
                log.tally(Effect::loses, timings.profiles[static_cast<std::size_t>(numbers[Timing::daily])].place,
                          "a month that a DAILY profile lacks gets no emissions", emitted.code(),
                          emitted.tons * without_days);
            }
        }
    }
}

}  // namespace

std::optional<SectorTiming> read_timing(const SmokeInputs& inputs, const Sector& sector, ProblemLog& log) {
    const auto* file = file_of(inputs, sector.letter() + "TREF");
    if (file == nullptr || sector.sources.empty()) { return std::nullopt; }
    const std::vector<TemporalRow> rows =
        read_rows(*file, sector, !setting_of(inputs, "HOURLY_TPROF_BASE").empty(), log);
    ProfileFiles files = read_profile_files(inputs, sector.letter(), rows, log);
    const TemporalIndex index = index_of(rows, files, file->string(), sector, log);
    const bool needs_hours =
        std::any_of(rows.begin(), rows.end(), [](const TemporalRow& row) { return row.slots.first >= Timing::monday; });
    const bool names_pollutants =
        std::any_of(rows.begin(), rows.end(), [](const TemporalRow& row) { return !row.pollutant.empty(); });
    const bool full_scc_only = is_on(inputs, "FULLSCC_ONLY");
    SectorTiming timings{std::move(files.profiles)};
    for (const AuditedSource& source : sector.sources) {
        const auto candidates = candidates_of(source, index, full_scc_only);
        const Timing of_any = timing_of(candidates, "");
        for (const Emitted& emitted : source.emitted) {
            timings.add(names_pollutants ? timing_of(candidates, emitted.name()) : of_any);
        }
        if (lack_in(of_any, needs_hours) == nullptr) { continue; }
        // Temporal wants profiles for each of the sector's pollutants, whether or not the source emits it.
        for (const std::string& pollutant : sector.pollutants) {
            if (const char* lack = lack_in(timing_of(candidates, pollutant), needs_hours)) {
                add_tons(log.tally(file->string(), Effect::stops, Place{file->string()}, lack).tons, source);
                break;
            }
        }
    }
    report_profiles(timings, sector, log);
    return timings;
}

}  // namespace wellgrid
