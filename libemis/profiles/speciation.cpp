#include <fmt/core.h>

#include <cmath>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "profiles/profiles.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Words = std::vector<std::string>;

Words words_in(std::string_view text) {
    const auto parts = text.empty() ? std::vector<std::string_view>{} : split(text, ' ');
    return {parts.begin(), parts.end()};
}

struct UsualProfile {
    std::optional<std::set<std::uint32_t>> counties;  ///< empty for the nation
    std::string id;
};

struct Tables {
    std::vector<std::pair<Words, Words>> streams;  ///< patterns of SCCs, and what they emit
    /// By pollutant, then by stream, which is blank for any other.
    std::map<std::string, std::map<std::string, std::vector<UsualProfile>>, std::less<>> profiles;
};

Tables read_tables() {
    Tables tables;
    NamedTable{shipped("data/speciation/sources.csv"), {"sccs", "streams"}}.for_each(
        [&](const auto& row) { tables.streams.emplace_back(words_in(row["sccs"]), words_in(row["streams"])); });
    std::map<std::string, std::set<std::uint32_t>> areas;
    NamedTable{shipped("data/speciation/areas.csv"), {"area", "counties"}}.for_each([&](const auto& row) {
        for (const std::string& code : words_in(row["counties"])) {
            areas[row.text("area")].insert(static_cast<std::uint32_t>(whole_number(code).value_or(0)));
        }
    });
    NamedTable{shipped("data/speciation/profiles.csv"), {"pollutant", "area", "profile"}}.for_each(
        [&](const auto& row) {
            const std::string area = row.text("area");
            if (!area.empty() && !areas.contains(area)) {
                row.fail("area", "areas.csv has no such area", "Add it there.");
            }
            for (const std::string& stream : row["streams"].empty() ? Words{""} : words_in(row["streams"])) {
                tables.profiles[row.text("pollutant")][stream].push_back(
                    {area.empty() ? std::nullopt : std::optional{areas.at(area)}, row.text("profile")});
            }
        });
    return tables;
}

Words streams_of(const Emission& source, const Tables& tables) {
    if (source.portion == Portion::flare || source.portion == Portion::reboiler) {
        if (source.portion == Portion::flare) { return {"soot", "flare"}; }
        return {"heater"};
    }
    const std::string_view scc = std::string_view{source.scc}.substr(source.scc.starts_with("00") ? 2 : 0);
    const auto fits = [&](const std::string& pattern) {
        return pattern.size() <= scc.size() && std::equal(pattern.begin(), pattern.end(), scc.begin(),
                                                          [](char a, char b) { return a == '?' || a == b; });
    };
    for (const auto& [patterns, streams] : tables.streams) {
        const bool is_passed_over = source.portion == Portion::unburnt && has(streams, "flare");
        if (!is_passed_over && std::any_of(patterns.begin(), patterns.end(), fits)) { return streams; }
    }
    return {};
}

}  // namespace

std::string stated_profile(const Emission& source, const SpeciationProfiles& profiles) {
    const auto portion = static_cast<std::size_t>(source.portion == Portion::unburnt ? Portion::flare : source.portion);
    for (const std::string& key : {source.scc, std::string{}}) {
        if (const auto found = profiles.find(key); found != profiles.end() && !found->second.at(portion).empty()) {
            return found->second.at(portion);
        }
    }
    // The user's IDs may be those of a GSPRO that has none of SPECIATE's.
    if (const auto all = profiles.find(""); all != profiles.end() && !all->second.front().empty()) {
        const char* name = source.portion == Portion::reboiler ? "reboiler" : "flare";
        throw InputError{fmt::format("SCC {} has {} VOC, but no speciation profile for it", source.scc, name),
                         fmt::format("Give one as {} = \"ID\" under [speciation].", name)};
    }
    return {};
}

std::vector<std::string> usual_profiles(std::string_view pollutant, const Emission& source) {
    const Tables& tables = read_once([] { return read_tables(); });
    thread_local std::map<std::pair<Portion, std::string>, Words>
        known_streams;  // a run asks for each SCC in each county
    const auto by_stream = tables.profiles.find(pollutant);
    if (by_stream == tables.profiles.end()) { return {}; }
    const auto [streams, is_new] = known_streams.try_emplace({source.portion, source.scc});
    if (is_new) { (streams->second = streams_of(source, tables)).emplace_back(); }
    Words ids;
    for (const std::string& stream : streams->second) {
        const auto rows = by_stream->second.find(stream);
        if (rows == by_stream->second.end()) { continue; }
        for (const UsualProfile& row : rows->second) {
            if (!row.counties || row.counties->contains(source.county.code) ||
                row.counties->contains(source.county.whole_state().code)) {
                ids.push_back(row.id);
            }
        }
    }
    return ids;
}

std::string gsref_rows(const Inventory& emissions, std::string_view pollutant,
                       const std::function<std::string(const Emission&)>& profile_of) {
    std::map<std::pair<std::string, Fips>, std::map<std::string, double>> tons;  // by SCC and county, then profile
    for (const Emission& emission : emissions) {
        if (emission.tons > 0) { tons[{emission.scc, emission.county}][profile_of(emission)] += emission.tons; }
    }
    std::string text = fmt::format("0,{},{}\n", profile_of({}), pollutant);
    for (const auto& [key, by_profile] : tons) {
        double all = 0;
        for (const auto& [profile, part] : by_profile) { all += part; }
        double sum = 0;
        double written = 0;
        for (const auto& [profile, part] : by_profile) {
            sum += part;
            const double running = std::round(sum / all * 1e6) / 1e6;
            if (running > written) {
                text += fmt::format("{},{},{},{:06},,,,,,,,,{:.6f}\n", key.first, profile, pollutant, key.second.code,
                                    running - written);
            }
            written = running;
        }
    }
    return text;
}

}  // namespace wellgrid
