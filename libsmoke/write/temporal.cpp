#include "write/temporal.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <utility>

#include "read/matching.hpp"
#include "values/text.hpp"
#include "write/point_keys.hpp"

namespace wellgrid {
namespace {

/// The text of one sector's cross-reference and of its monthly profiles.
class TemporalText {
public:
    explicit TemporalText(const SmokeSet& set)
        : m_year{set.year}, m_days{days_of(set.year)}, m_as_they_stand{set.fits_leap_year} {
        m_profiles = m_as_they_stand ? "EVEN" + weights_text(as_shares(m_days)) : even_profile(12);
    }

    /// `key` is a row's first six fields: the SCC, the region and a point source's four identifiers.
    void add_source(const std::string& key, const std::string& profile, std::string_view pollutant = "0") {
        m_references +=
            fmt::format("{0},{1},MONTHLY,{2}\n{0},{1},WEEKLY,EVEN\n{0},{1},ALLDAY,EVEN\n", key, pollutant, profile);
    }
    /// For a source that emits alike on each of these days, and on no other.
    void add_event(const std::string& key, DaySpan days) {
        const std::string id = fmt::format("D{}_{}", days.first + 1, days.count);
        m_references += fmt::format("{0},0,MONTHLY,{1}\n{0},0,DAILY,{1}\n{0},0,ALLDAY,EVEN\n", key, id);
        if (m_spans.insert(days).second) { add_days(id, days); }
    }
    void add_profile(const std::string& id, const Months& shares) { m_profiles += id + weights_text(shares); }
    /// The ID of a profile with these shares, which is added if it is new.
    std::string profile_for(const Months& shares) {
        if (are_alike(as_shares(m_days), shares)) { return "EVEN"; }
        const auto [known, is_new] = m_ids.try_emplace(weights_text(shares), fmt::format("P{}", m_ids.size() + 1));
        if (is_new) { m_profiles += known->second + known->first; }
        return known->second;
    }

    std::map<std::string, std::string> files(const std::string& letter) && {
        std::map<std::string, std::string> files{{letter + "TREF", std::move(m_references)},
                                                 {letter + "TPRO_MONTHLY", std::move(m_profiles)},
                                                 {letter + "TPRO_WEEKLY", even_profile(7)},
                                                 {letter + "TPRO_HOURLY", even_profile(24)}};
        if (!m_daily.empty()) { files[letter + "TPRO_DAILY"] = std::move(m_daily); }
        return files;
    }

private:
    /// With a daily profile SMOKE takes monthly weights for shares. It scales February's first 28 days to 1, and takes
    /// the 29th as it stands, or as the 28th if it is 0. So February's share leaves the 29th out, and a month that has
    /// no days holds that share, to keep the sum at 1.
    void add_days(const std::string& id, DaySpan days) {
        constexpr int leap_day = 59;
        const auto has_day = [&](int day) { return day >= days.first && day < days.first + days.count; };
        Months counts = days.by_month(m_year);
        const Months with_days = counts;
        if (m_days[1] == 29 && has_day(leap_day) && counts[1] > 1) {
            --counts[1];
            counts.at(static_cast<std::size_t>(std::ranges::find(counts, 0) - counts.begin())) = 1;
        }
        m_profiles += id;
        for (const double count : counts) { m_profiles += fmt::format(",{:.9g}", count / days.count); }
        m_profiles += '\n';
        int first = 0;
        for (std::size_t month = 0; month < counts.size(); first += static_cast<int>(m_days.at(month++))) {
            if (with_days.at(month) == 0) { continue; }
            m_daily += fmt::format("{},{}", id, month + 1);
            for (int day = 0; day < 31; ++day) {
                const double weight = day < m_days.at(month) && has_day(first + day) ? 1 / counts.at(month) : 0;
                m_daily += fmt::format(",{:.9g}", weight == 0 && month == 1 && day == 28 ? 1e-20 : weight);
            }
            m_daily += '\n';
        }
    }

    [[nodiscard]] std::string even_profile(std::size_t weights) const {
        std::string text = "EVEN";
        for (std::size_t i = 0; i < weights; ++i) {
            text += m_as_they_stand ? fmt::format(",{:.9f}", 1.0 / static_cast<double>(weights)) : ",1";
        }
        return text + '\n';
    }

    /// With a weekly profile SMOKE takes monthly weights for daily rates, so each share is divided by its month's days.
    /// It then multiplies them by their sum, over their total in a year of 365 days. Weights that it takes as they
    /// stand are scaled to undo just that.
    [[nodiscard]] std::string weights_text(const Months& shares) const {
        Months rates{};
        std::transform(shares.begin(), shares.end(), m_days.begin(), rates.begin(), std::divides{});
        const double scale = m_as_they_stand ? (1 - rates[1]) / sum_of(rates) : sum_of(m_days);
        std::string text;
        for (const double rate : rates) { text += fmt::format(",{:.{}f}", rate * scale, m_as_they_stand ? 9 : 7); }
        return text + '\n';
    }

    int m_year;
    Months m_days;
    bool m_as_they_stand;
    std::string m_references = "0,0,,,,,0,MONTHLY,EVEN\n0,0,,,,,0,WEEKLY,EVEN\n0,0,,,,,0,ALLDAY,EVEN\n";
    std::string m_profiles;
    std::unordered_map<std::string, std::string> m_ids;  // by the text of the weights
    std::set<DaySpan> m_spans;
    std::string m_daily;
};

/// A source's tons in each month, by the name that SMOKE gives a pollutant.
using TonsByName = std::map<std::string, Months>;

/// SMOKE adds up the codes that have one name, takes the HAPs that it integrates out of VOC, and PM2.5 out of PM10.
class Namer {
public:
    explicit Namer(const SmokeSet& set)
        : m_names{set.smoke_names()},
          m_integrated{set.speciation.integrated_haps},
          m_has_coarse{set.speciation.has_coarse},
          m_even{days_of(set.year)} {}

    void add(const SourceRow& row, const Months* shares, TonsByName& tons) const {
        if (row.tons <= 0) { return; }
        const Months& months = shares != nullptr ? *shares : m_even;
        for (const std::string& name : m_names.at(row.pollutant)) {
            add_in_proportion(tons[name], months, row.tons);
            if (m_has_coarse && (name == "PM10" || name == "PM2_5")) {
                add_in_proportion(tons["PMC"], months, name == "PM10" ? row.tons : -row.tons);
            }
        }
        if (!m_integrated.empty() && (row.pollutant == "VOC" || has(m_integrated, row.pollutant))) {
            add_in_proportion(tons["NONHAPVOC"], months, row.pollutant == "VOC" ? row.tons : -row.tons);
        }
    }

    /// Parts that exceed their whole in some month, as a HAP with no months may, take the whole's months.
    void fit_parts(TonsByName& tons) const {
        std::vector<std::string> haps;
        for (const std::string& code : m_integrated) { haps.push_back(m_names.at(code).front()); }
        fit_to_whole(tons, "VOC", "NONHAPVOC", haps);
        fit_to_whole(tons, "PM10", "PMC", {"PM2_5"});
    }

private:
    static void fit_to_whole(TonsByName& tons, const char* whole, const char* rest, std::vector<std::string> parts) {
        if (!tons.contains(whole) || !tons.contains(rest) || sum_of(tons.at(rest)) < 0 ||
            std::ranges::min(tons.at(rest)) >= -1e-6 * sum_of(tons.at(whole))) {
            return;
        }
        parts.emplace_back(rest);
        for (const std::string& name : parts) {
            if (!tons.contains(name)) { continue; }
            add_in_proportion(tons[name], tons.at(whole), sum_of(std::exchange(tons[name], {})));
        }
    }

    std::map<std::string, std::vector<std::string>> m_names;
    std::vector<std::string> m_integrated;
    bool m_has_coarse;
    Months m_even;
};

/// Adds a row for each pollutant that does not follow `usual`, and for each of `named` whatever it follows. `named`
/// gets the pollutants that have a row.
void add_pollutants(const std::string& key, const TonsByName& tons, const Months& usual, std::set<std::string>& named,
                    TemporalText& text) {
    for (auto [name, months] : tons) {
        for (double& month : months) { month = std::max(0.0, month); }
        if (sum_of(months) > 0 && (named.contains(name) || !are_alike(usual, as_shares(months)))) {
            text.add_source(key, text.profile_for(as_shares(months)), name);
            named.insert(name);
        }
    }
}

std::string county_key(Fips county, std::string_view scc) { return fmt::format("{},{:06},,,,", scc, county.code); }

/// An SCC that ends in 000 stands for its family too, and a row that names a pollutant comes before one that does not.
/// So the other sources of the family need rows of their own wherever it has one.
void add_exceptions(const SmokeSet& set, TemporalText& text) {
    const CountyMonths& months = set.months;
    const std::optional<Namer> namer = months.by_pollutant.empty() ? std::nullopt : std::optional<Namer>{set};
    const Months even = as_shares(days_of(set.year));
    std::map<SourceKey, std::set<std::string>> named_by_family;
    for (auto first = set.sources.begin(), end = first; first != set.sources.end(); first = end) {
        end = std::find_if(first, set.sources.end(),
                           [&](const SourceRow& row) { return row.county != first->county || row.scc != first->scc; });
        const SourceKey source{first->county, first->scc};
        const SourceKey family{first->county, scc_family(first->scc)};
        const auto usual = months.by_source.find(source);
        if (usual == months.by_source.end() && months.by_source.contains(family)) {
            text.add_source(county_key(source.first, source.second), "EVEN");
        }
        std::set<std::string> named =
            named_by_family.contains(family) ? named_by_family.at(family) : std::set<std::string>{};
        if (!namer || (named.empty() && !months.by_pollutant.contains(source))) { continue; }
        TonsByName tons;
        for (const SourceRow& row : std::span{first, end}) { namer->add(row, months.of(row), tons); }
        namer->fit_parts(tons);
        add_pollutants(county_key(source.first, source.second), tons,
                       usual == months.by_source.end() ? even : usual->second, named, text);
        if (source == family) { named_by_family[family] = std::move(named); }
    }
}

TemporalText county_text(const SmokeSet& set) {
    TemporalText text{set};
    std::map<std::string, std::size_t> numbers;
    for (const auto& [key, shares] : set.months.by_source) {
        const std::size_t number = numbers.try_emplace(key.second, numbers.size() + 1).first->second;
        const std::string id = fmt::format("M{}_{}", key.first.text(), number);
        text.add_source(county_key(key.first, key.second), id);
        text.add_profile(id, shares);
    }
    add_exceptions(set, text);
    return text;
}

/// One facility's sources, by their keys. A source whose last identifiers are blank comes before those that it covers.
using Facility = std::map<std::array<std::string, 4>, std::vector<const PointSource*>>;

std::map<std::pair<Fips, std::string>, Facility> facilities_with_months(const SmokeSet& set) {
    std::map<std::pair<Fips, std::string>, Facility> facilities;
    for_each_point(set, [&](const PointIds& ids, const PointSource& point) {
        facilities[{point.emission.county, ids[0]}][{ids[1], ids[2], ids[3], point.emission.scc}].push_back(&point);
    });
    std::erase_if(facilities, [](const auto& facility) {
        return std::none_of(facility.second.begin(), facility.second.end(), [](const auto& source) {
            return std::any_of(source.second.begin(), source.second.end(),
                               [](const PointSource* point) { return point->months != nullptr; });
        });
    });
    return facilities;
}

/// A row with blank identifiers serves the facility's other sources too, so each of those gets rows of its own.
TemporalText point_text(const SmokeSet& set) {
    TemporalText text{set};
    if (!set.points_have_months()) { return text; }
    const Namer namer{set};
    const Months even = as_shares(days_of(set.year));
    for (const auto& [facility, sources] : facilities_with_months(set)) {
        std::set<std::string> named_for_others;
        for (const auto& [ids, points] : sources) {
            const std::string key = fmt::format("{},{:06},{}", ids[3], facility.first.code,
                                                point_fields({facility.second, ids[0], ids[1], ids[2]}));
            if (points.front()->days.count > 0) {
                text.add_event(key, points.front()->days);
                continue;
            }
            TonsByName tons;
            for (const PointSource* point : points) {
                namer.add(source_row_of(point->emission), point->months.get(), tons);
            }
            namer.fit_parts(tons);
            const auto first = std::find_if(tons.begin(), tons.end(), [](const auto& named) {
                return named.first != "NONHAPVOC" && named.first != "PMC";
            });
            const Months usual = first == tons.end() ? even : as_shares(first->second);
            text.add_source(key, text.profile_for(usual));
            std::set<std::string> named = named_for_others;
            add_pollutants(key, tons, usual, named, text);
            if (ids[2].empty()) { named_for_others.merge(named); }
        }
    }
    return text;
}

}  // namespace

std::map<std::string, std::string> temporal_files(const SmokeSet& set) {
    auto files = county_text(set).files("A");
    if (!set.points.empty()) { files.merge(point_text(set).files("P")); }
    return files;
}

}  // namespace wellgrid
