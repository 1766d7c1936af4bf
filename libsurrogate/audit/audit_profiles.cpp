// Temporal profiles, speciation fractions and control packets, as SMOKE reads them.
#include <fmt/core.h>

#include <numeric>
#include <set>

#include "audit/auditor.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Fields = Auditor::Fields;

std::string key_or_any(std::string_view field) {
    return means_any(field) ? "" : std::string{field.substr(field.find_first_not_of('0'))};
}

class TemporalAudit {
public:
    explicit TemporalAudit(Auditor& auditor) : m_auditor{auditor} {
        read_profiles("MONTHLY", 12);
        read_profiles("WEEKLY", 7);
        read_profiles("HOURLY", 24);
        read_profiles("DAILY", 32);
        auditor.for_each_row(*auditor.file("ATREF"), 512, 15,
                             [&](const Fields& fields, const Place& at) { read_reference(fields, at); });
        for (const auto& source : auditor.sources) {
            for (const auto& [pollutant, tons] : source.position ? decltype(source.tons){} : source.tons) {
                check_source(source, pollutant, tons);
            }
        }
    }

private:
    struct Profile {
        std::string id;
        std::vector<double> weights;
        Place place;
    };
    using Key = std::array<std::string, 4>;  // type, region, SCC, pollutant

    void read_profiles(const std::string& type, std::size_t count) {
        const auto* file = m_auditor.file("ATPRO_" + type);
        if (file == nullptr) { return; }
        auto& profiles = m_profiles[type];
        m_auditor.for_each_row(*file, 1024, count + 2, [&](const Fields& fields, const Place& at) {
            Profile profile{std::string{fields[0]}, {}, at};
            for (std::size_t i = type == "DAILY" ? 2 : 1; i <= count; ++i) {
                if (!fortran_number(fields[i]) && type != "DAILY") {
                    m_auditor.report(Problem::Effect::stops, at, fmt::format("the profile needs {} weights", count));
                    return;
                }
                profile.weights.push_back(fortran_number(fields[i]).value_or(0));
            }
            const auto [first, is_new] = profiles.try_emplace(profile.id.substr(0, 16), profile);
            if (!is_new && first->second.id != profile.id) {
                m_auditor.report(Problem::Effect::moves, at,
                                 fmt::format("profile IDs are cut at 16 characters, so this one and {} are one",
                                             in_quotes(first->second.id)));
            }
        });
    }

    void read_reference(const Fields& f, const Place& at) {
        const std::string type{f[7]};
        const auto tons = [&] { return m_auditor.tons_matching(f[1], f[0], f[6]); };
        if (!has(std::array{"MONTHLY", "WEEKLY", "DAILY", "ALLDAY", "WEEKDAY", "WEEKEND", "HOURLY", "MONDAY", "TUESDAY",
                            "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"},
                 type)) {
            m_auditor.report(Problem::Effect::stops, at,
                             fmt::format("{} is not a profile type; they are in capitals", in_quotes(type)));
            return;
        }
        if (!means_any(f[2])) { return; }  // a row for one facility
        if (!f[2].empty()) {
            m_auditor.report(Problem::Effect::moves, at,
                             "the third field is not empty, so a nonpoint run skips this row without a word", tons());
            return;
        }
        const auto profiles =
            m_profiles.find(type == "MONTHLY" || type == "WEEKLY" || type == "DAILY" ? type : "HOURLY");
        const std::string id{f[8].substr(0, 16)};
        const bool defined = profiles != m_profiles.end() && profiles->second.contains(id);
        if (!defined && profiles != m_profiles.end()) {
            m_auditor.report(Problem::Effect::stops, at, fmt::format("the profile {} is not defined", in_quotes(id)),
                             tons());
        }
        if (!m_references
                 .try_emplace({type, key_or_any(f[1]), key_or_any(f[0]), key_or_any(f[6])},
                              defined ? &profiles->second.at(id) : nullptr)
                 .second) {
            m_auditor.report(Problem::Effect::stops, at, "another row has the same keys and type", tons());
        }
    }

    /// Empty if no row matches; null if one does, but its profile is not in the set.
    [[nodiscard]] std::optional<const Profile*> match(const char* type, const AuditedSource& source,
                                                      const std::string& pollutant) const {
        const std::array<std::string, 3> regions{std::to_string(source.county.code),
                                                 key_or_any(std::to_string(source.county.whole_state().code)), ""};
        const std::array<std::string, 2> sccs{key_or_any(source.scc),
                                              key_or_any(source.scc.substr(0, source.scc.size() - 3) + "000")};
        for (const std::string& wanted : {pollutant, std::string{}}) {
            for (std::size_t i = 0; i < 6; ++i) {
                if (const auto found = m_references.find({type, regions.at(i / 2), sccs.at(i % 2), wanted});
                    found != m_references.end()) {
                    return found->second;
                }
            }
        }
        for (const auto& region : regions) {
            if (const auto found = m_references.find({type, region, "", ""}); found != m_references.end()) {
                return found->second;
            }
        }
        return std::nullopt;
    }

    void tally(Problem::Effect effect, const Place& at, const std::string& text, const std::string& pollutant,
               double tons) {
        m_auditor.tally(at.text(), effect, at, text).tons[pollutant] += tons;
    }

    void check_source(const AuditedSource& source, const std::string& pollutant, double tons) {
        const auto monthly = match("MONTHLY", source, pollutant);
        const auto weekly = match("WEEKLY", source, pollutant);
        if (!monthly || (!weekly && !match("DAILY", source, pollutant))) {
            return tally(Problem::Effect::stops, Place{m_auditor.file("ATREF")->string()},
                         "some sources lack a MONTHLY row, or a WEEKLY or DAILY one; add defaults", pollutant, tons);
        }
        const auto sum_of = [](const Profile& profile) {
            return std::accumulate(profile.weights.begin(), profile.weights.end(), 0.0);
        };
        for (const Profile* profile :
             {*monthly, weekly.value_or(nullptr), match("ALLDAY", source, pollutant).value_or(nullptr)}) {
            if (profile != nullptr && sum_of(*profile) == 0) {
                return tally(Problem::Effect::loses, profile->place, "a profile of zeros gives no emissions", pollutant,
                             tons);
            }
        }
        if (*monthly == nullptr || !weekly) { return; }
        const Profile& months = **monthly;
        const double sum = sum_of(months);
        const bool even = std::all_of(months.weights.begin(), months.weights.end(),
                                      [&](double weight) { return weight == months.weights.front(); });
        if (!even && (std::abs(sum - 1) < 2e-3 || std::abs(sum - 100) < 0.2)) {
            tally(Problem::Effect::doubt, months.place,
                  "these look like shares of the year, but with a WEEKLY profile SMOKE takes them for daily rates; "
                  "divide each by its month's days",
                  pollutant, tons * share_in_other_months(months.weights, sum));
        }
    }

    static double share_in_other_months(const std::vector<double>& weights, double sum) {
        const auto with_days = [&](std::size_t i) { return weights[i] * days_in_month(2001, static_cast<int>(i) + 1); };
        double by_days = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) { by_days += with_days(i); }
        double moved = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            moved += std::abs(with_days(i) / by_days - weights[i] / sum) / 2;
        }
        return moved;
    }

    Auditor& m_auditor;
    std::map<std::string, std::map<std::string, Profile>> m_profiles;
    std::map<Key, const Profile*> m_references;
};

void audit_speciation(Auditor& auditor) {
    struct Blend {
        double sum = 0;
        std::size_t profiles = 0;
        Place place;
    };
    std::map<std::vector<std::string>, Blend> blends;
    std::optional<Place> combo;
    auditor.for_each_row(*auditor.file("GSREF"), 300, 15, [&](const Fields& f, const Place& at) {
        if (f[1] == "COMBO") { combo = at; }
        if (f[12].empty()) { return; }
        std::vector<std::string> key{std::string{f[0]}, std::string{f[2]}};
        std::transform(f.begin() + 3, f.begin() + 12, std::back_inserter(key), key_or_any);
        Blend& blend = blends.try_emplace(key, Blend{0, 0, at}).first->second;
        blend.sum += fortran_number(f[12]).value_or(0);
        ++blend.profiles;
    });
    for (const auto& [key, blend] : blends) {
        if (std::abs(blend.sum - 1) > 0.01 || blend.profiles > 10) {
            auditor.report(Problem::Effect::stops, blend.place,
                           fmt::format("the {} fractions of this key add up to {:.4f}; up to 10 must add up to 1",
                                       blend.profiles, blend.sum),
                           auditor.tons_matching(key[2], key[0], key[1]));
        }
    }
    if (combo && !blends.empty()) {
        auditor.report(Problem::Effect::stops, *combo, "COMBO rows and rows with fractions cannot share a GSREF");
    }
}

void audit_control_row(Auditor& auditor, const Fields& f, const Place& at) {
    const auto report = [&](Problem::Effect effect, const char* text) {
        auditor.report(effect, at, text, auditor.tons_matching(f[0], f[1], f[2]));
    };
    const std::array percents{fortran_number(f[4]), fortran_number(f[5]), fortran_number(f[6])};
    if (upper(f[9]) != "Y") {
        if (upper(f[9]) != "N") {
            report(Problem::Effect::moves, "without Y as its apply flag the control is ignored");
        }
    } else if (!percents[0] || !percents[1] || !percents[2]) {
        report(Problem::Effect::loses,
               "efficiency, effectiveness and penetration must all be written; blanks zero the source");
    } else if (std::any_of(percents.begin(), percents.end(),
                           [](auto percent) { return percent < 0.0 || percent > 100.0; })) {
        report(Problem::Effect::moves, "a percent outside 0 to 100 is used as it stands, -9 too");
    } else if (percents[0] > 0.0 && percents[1] <= 1.0 && percents[2] <= 1.0) {
        report(Problem::Effect::moves,
               "these look like fractions, but SMOKE takes them for percents and removes next to nothing");
    }
}

void audit_controls(Auditor& auditor) {
    const auto& file = *auditor.file("GCNTL");
    std::set<std::string> seen;
    std::string packet;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        const Place at = Place::at_line(file.string(), number);
        if (trim(line).starts_with('/')) {
            const auto words = words_of(line);
            packet = words.empty() ? "" : words.front();
            if (packet != "end" && !seen.insert(packet).second) {
                auditor.report(Problem::Effect::stops, at, "a second packet of one kind");
            }
            if (packet == "projection" && auditor.year != 0 &&
                (words.size() < 2 || whole_number(words[1]) != auditor.year)) {
                // It is what made this inventory.
                if (words.size() > 2 && whole_number(words[2]) == auditor.year) { return; }
                auditor.report(
                    Problem::Effect::moves, at,
                    fmt::format("the first year is not the inventory's, {}, so the packet is skipped", auditor.year),
                    auditor.audit.inventory);
            }
        } else if (auto fields = smoke_fields(line.substr(0, 300));
                   packet == "control" && !fields.empty() && !line.starts_with('#')) {
            fields.resize(17);
            audit_control_row(auditor, fields, at);
        }
    });
}

}  // namespace

void audit_profiles(Auditor& auditor) {
    if (auditor.file("ATREF") != nullptr) { static_cast<void>(TemporalAudit{auditor}); }
    if (auditor.file("GSREF") != nullptr) { audit_speciation(auditor); }
    if (auditor.file("GCNTL") != nullptr) { audit_controls(auditor); }
}

}  // namespace wellgrid
