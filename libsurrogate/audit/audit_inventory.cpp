// Inventories as Smkinven reads them.
#include <fmt/core.h>

#include <fstream>
#include <set>
#include <unordered_map>
#include <utility>

#include "audit/auditor.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using Effect = Problem::Effect;

/// Where a format keeps what SMOKE reads.
struct Columns {
    std::size_t region, scc, pollutant, tons, facility, longitude, january, most_fields, field_width, keys;
};
constexpr std::size_t absent = 999;
constexpr Columns ff10_nonpoint_columns{1, 5, 7, 8, absent, absent, 20, 60, 25, 8};
constexpr Columns ff10_point_columns{1, 11, 12, 13, 3, 23, 52, 80, 40, 43};
constexpr Columns orl_nonpoint_columns{0, 1, 6, 7, absent, absent, absent, 60, 25, 7};
constexpr Columns orl_point_columns{0, 6, 21, 22, 1, 18, absent, 80, 40, 20};

/// The codes and names that other files of the set define.
struct KnownCodes {
    std::optional<std::set<std::string, std::less<>>> pollutants;
    std::set<std::string> countries;
    std::set<std::uint32_t> counties;

    explicit KnownCodes(const Auditor& auditor) {
        const auto cut = [](std::string_view line, std::size_t first, std::size_t width) {
            return std::string{trim(line.substr(std::min(first, line.size()), width))};
        };
        if (const fs::path* table = auditor.file("INVTABLE")) {
            pollutants.emplace();
            for_each_line(*table, [&](std::string_view line, std::size_t) {
                if (!line.starts_with('#')) { pollutants->insert(cut(line, 16, 16)); }
            });
        }
        std::string part;
        if (const fs::path* table = auditor.file("COSTCY")) {
            for_each_line(*table, [&](std::string_view line, std::size_t) {
                if (line.starts_with('/')) { part = fold(line); }
                if (part == "country" && !line.starts_with('/')) { countries.insert(upper(cut(line, 2, 20))); }
                if (part == "county") {
                    counties.insert(static_cast<std::uint32_t>(whole_number(cut(line, 25, 6)).value_or(0)));
                }
            });
        }
        if (countries.empty()) { countries = {"US", "CANADA", "MEXICO"}; }
    }
};

class InventoryAudit {
public:
    InventoryAudit(Auditor& auditor, bool point) : m_auditor{auditor}, m_known{auditor}, m_point{point} {}

    void read_list_or_file(const fs::path& file) {
        if (!upper(first_text(file)).starts_with("#LIST")) { return read_file(file); }
        for_each_line(file, [&](std::string_view line, std::size_t number) {
            line = trim(line);
            if (number == 1 || line.empty()) { return; }
            const fs::path listed = fs::exists(file.parent_path() / line) ? file.parent_path() / line : fs::path{line};
            if (line.starts_with('#') || !fs::is_regular_file(listed)) {
                m_auditor.report(Effect::stops, Place::at_line(file.string(), number),
                                 line.starts_with('#') ? "a comment in a #LIST is taken for a file name"
                                                       : "there is no file " + in_quotes(line));
            } else {
                read_file(listed);
            }
        });
    }

private:
    void read_file(const fs::path& file) {
        m_at = Place::at_line(file.string(), 1);
        m_columns = nullptr;
        m_has_country = m_has_year = m_in_data = false;
        std::string mark(3, '\0');
        std::ifstream{file, std::ios::binary}.read(mark.data(), 3);
        if (mark == "\xEF\xBB\xBF" || mark.starts_with("\xFF\xFE") || mark.starts_with("\xFE\xFF")) {
            report(Effect::stops, "the file begins with a byte-order mark");
        }
        for_each_line(file, [&](std::string_view line, std::size_t number) {
            m_at.row = number;
            if (line.starts_with('#')) { return read_comment(upper(line)); }
            if (trim(line).empty()) { return; }
            if (!std::exchange(m_in_data, true)) { require_header(); }
            if (m_columns != nullptr) { read_row(line); }
        });
    }

    void report(Effect effect, std::string text, TonsByPollutant tons = {}) {
        m_auditor.report(effect, m_at, std::move(text), std::move(tons));
    }

    /// Rows with one fault make one problem, at the first of them.
    void tally(Effect effect, const std::string& text, const std::string& pollutant, double tons) {
        Problem& problem = m_auditor.tally(m_at.file, effect, m_at, text);
        if (tons > 0) { problem.tons[pollutant] += tons; }
    }

    void read_comment(const std::string& line) {
        const auto value = [&](std::size_t key) {
            return std::string{trim(line.substr(std::min(line.find_first_not_of("= \t", key), line.size())))};
        };
        if (m_columns == nullptr) { read_format(line); }
        if (!m_point && contains(line, "_POINT")) {
            report(Effect::stops, "SMOKE takes a nonpoint file that mentions _point for a point file");
        }
        if (line.starts_with("#COUNTRY")) {
            m_has_country = true;
            if (!m_known.countries.contains(value(8))) {
                report(Effect::stops, fmt::format("the country {} is not spelt as in COSTCY", in_quotes(value(8))));
            }
        } else if (line.starts_with("#YEAR")) {
            m_has_year = true;
            m_auditor.year = static_cast<int>(whole_number(value(5).substr(0, 4)).value_or(m_auditor.year));
            if (!whole_number(value(5))) { report(Effect::stops, "a line that begins #YEAR must give just the year"); }
        } else if (line.starts_with("#DATA ") || line.starts_with("#POLID")) {
            report(Effect::stops, "SMOKE takes this comment for a keyword; begin it with #DESC");
        }
    }

    void read_format(const std::string& line) {
        const bool is_format = line.starts_with("#FORMAT") || line.starts_with("#ORL");
        if (is_format && contains(line, "FF10")) { m_columns = m_point ? &ff10_point_columns : &ff10_nonpoint_columns; }
        if (is_format && contains(line, "ORL")) { m_columns = m_point ? &orl_point_columns : &orl_nonpoint_columns; }
        if (m_columns != nullptr && m_point && contains(line, "NONPOINT")) {
            report(Effect::stops, "PTINV names a nonpoint inventory");
        }
        if (line.starts_with("#IDA")) {
            report(Effect::stops, "SMOKE no longer reads the IDA format; convert it to FF10");
        }
        for (const char* word : {"LIST", "CEM", "FF10", "MEDS", "GRID", "ORL", "EMS-95"}) {
            if (!is_format && contains(line, word)) {
                return report(Effect::stops,
                              fmt::format("SMOKE takes {} in a comment above #FORMAT for the format", word));
            }
        }
    }

    void require_header() {
        for (const auto& [there, line] :
             {std::pair{m_columns != nullptr, "#FORMAT"}, {m_has_country, "#COUNTRY"}, {m_has_year, "#YEAR"}}) {
            if (!there) { report(Effect::stops, fmt::format("no {} line stands above the data", line)); }
        }
    }

    /// Compares SMOKE's fields with the comma-separated columns that the author meant.
    bool is_split_as_meant(std::string_view line, const Auditor::Fields& fields) {
        if (m_columns->january == absent || line.find_first_of(" \t;!\"'") == std::string_view::npos ||
            !contains(line, ",")) {
            return true;
        }
        Ff10Record meant{m_point ? InventoryKind::point : InventoryKind::nonpoint};
        try {
            meant.assign(line, m_at.file, m_at.row);
        } catch (const InputError&) { return true; }
        for (const std::size_t column :
             {m_columns->scc, m_columns->pollutant, m_columns->tons, m_columns->longitude, m_columns->longitude + 1}) {
            if (column >= absent || meant[column] == (column < fields.size() ? fields[column] : "")) { continue; }
            const bool cut = contains(line, "!");
            tally(cut ? Effect::stops : Effect::loses,
                  cut ? "! ends the line, even between quotes"
                      : "an unquoted space or a doubled quote shifts the columns after it",
                  std::string{meant[m_columns->pollutant]}, fortran_number(meant[m_columns->tons]).value_or(0));
            return false;
        }
        return true;
    }

    void read_row(std::string_view line) {
        Auditor::Fields fields = smoke_fields(line.substr(0, 3000));
        if (fields.size() > 1 && lower(fields[1]) == "region_cd") { return; }
        if (!is_split_as_meant(line, fields)) { return; }
        if (fields.size() > m_columns->most_fields) {
            return report(Effect::stops, fmt::format("the line has more than {} fields", m_columns->most_fields));
        }
        fields.resize(m_columns->most_fields);
        const std::string pollutant{fields[m_columns->pollutant]};
        const std::string_view value = fields[m_columns->tons];
        const auto meant = value.empty() ? 0.0 : fortran_number(value);
        if (!meant) { return report(Effect::stops, fmt::format("{} is not a number of tons", in_quotes(value))); }
        if (*meant < 0) { tally(Effect::doubt, "negative emissions become 0", pollutant, -*meant); }
        const double tons = std::max(0.0, fortran_number(value.substr(0, m_columns->field_width)).value_or(0));
        if (std::abs(tons - std::max(0.0, *meant)) > 1e-6 * std::abs(*meant)) {
            tally(Effect::loses, fmt::format("a number longer than {} characters is cut", m_columns->field_width),
                  pollutant, std::abs(*meant - tons));
        }
        const auto is_cut = [&](std::string_view key) {
            return !key.empty() && key.data() + key.size() > line.data() + 500;
        };
        if (std::any_of(fields.begin(), fields.begin() + m_columns->keys, is_cut)) {
            tally(Effect::loses, "the keys reach beyond character 500", pollutant, tons);
        }
        if (is_kept(fields, pollutant, tons)) { add_source(fields, pollutant, tons); }
    }

    bool is_kept(const Auditor::Fields& fields, const std::string& pollutant, double tons) {
        const std::string_view region = fields[m_columns->region];
        const auto fault = [&](Effect effect, const std::string& text) {
            tally(effect, text, pollutant, tons);
            return false;
        };
        if (!all_digits(region)) {
            return fault(m_point ? Effect::stops : Effect::loses,
                         "a row whose region is not a number is taken for a header");
        }
        if (region.size() > 5) {
            return fault(Effect::loses,
                         "only the first five characters of a region are kept, so it becomes another county");
        }
        if (fields[m_columns->scc].size() < 8) { return fault(Effect::stops, "an SCC needs at least 8 characters"); }
        const bool known = m_known.pollutants ? m_known.pollutants->contains(pollutant)
                                              : pollutant == upper(pollutant) && !pollutant.empty();
        if (!known) {
            return fault(
                Effect::loses,
                fmt::format("the pollutant {} is not a code of INVTABLE, case included, so its rows are dropped",
                            in_quotes(pollutant)));
        }
        if (m_columns->january != absent) {
            const auto months = std::span{fields}.subspan(m_columns->january, 12);
            const bool monthly =
                std::any_of(months.begin(), months.end(), [](std::string_view field) { return !field.empty(); });
            if (monthly && means_any(m_auditor.setting("SMKINVEN_MONTH"))) {
                tally(Effect::doubt, "monthly values are ignored unless SMKINVEN_MONTH is set", pollutant, tons);
            }
            if (monthly && !means_any(m_auditor.setting("SMKINVEN_MONTH")) && !m_auditor.is_on("SMK_AVEDAY_YN") &&
                !m_auditor.is_on("FILL_ANNUAL")) {
                return fault(Effect::loses,
                             "with SMKINVEN_MONTH, a row with monthly values emits nothing unless SMK_AVEDAY_YN or "
                             "FILL_ANNUAL is Y");
            }
        }
        return true;
    }

    void add_source(const Auditor::Fields& fields, const std::string& pollutant, double tons) {
        const Fips county{static_cast<std::uint32_t>(whole_number(fields[m_columns->region]).value_or(0))};
        std::string key = county.text().append(fields[m_columns->scc]);
        std::string whole_key = key;
        for (std::size_t i = 0; m_point && i < 4; ++i) {
            key.append(",").append(fields[m_columns->facility + i].substr(0, 20));
            whole_key.append(",").append(fields[m_columns->facility + i]);
        }
        const auto [known, is_new] = m_keys.try_emplace(key, m_auditor.sources.size(), m_point ? whole_key : "");
        if (is_new) {
            m_auditor.sources.push_back({county,
                                         std::string{fields[m_columns->scc]},
                                         {},
                                         {},

                                         m_at});
        }
        AuditedSource& source = m_auditor.sources[known->second.first];
        if (m_point && known->second.second != whole_key) {
            tally(Effect::moves, "identifiers that agree in their first 20 characters merge two sources", pollutant,
                  tons);
        } else if (std::any_of(source.tons.begin(), source.tons.end(),
                               [&](const auto& entry) { return entry.first == pollutant; })) {
            tally(m_auditor.is_on("RAW_DUP_CHECK") ? Effect::stops : Effect::doubt,
                  "a source and pollutant stand twice, and are added", pollutant, tons);
        }
        if (!m_known.counties.empty() && !m_known.counties.contains(county.code)) {
            tally(Effect::doubt, "a county that is not in COSTCY gets time zone 5, and stops Smkreport", pollutant,
                  tons);
        }
        source.tons.emplace_back(pollutant, tons);
        m_auditor.audit.inventory[pollutant] += tons;
        if (!m_point) { return; }
        const auto lon = fortran_number(fields[m_columns->longitude]);
        const auto lat = fortran_number(fields[m_columns->longitude + 1]);
        if (!lon || !lat) { report(Effect::stops, "the source has no longitude and latitude"); }
        source.position = {m_auditor.is_on("WEST_HSPHERE") ? -std::abs(lon.value_or(0)) : lon.value_or(0),
                           lat.value_or(0)};
    }

    Auditor& m_auditor;
    KnownCodes m_known;
    bool m_point;
    Place m_at;
    const Columns* m_columns = nullptr;
    bool m_has_country = false;
    bool m_has_year = false;
    bool m_in_data = false;
    std::unordered_map<std::string, std::pair<std::size_t, std::string>>
        m_keys;  // → its source, and its key before it was cut
};

}  // namespace

void audit_inventories(Auditor& auditor) {
    for (const bool point : {false, true}) {
        if (const fs::path* file = auditor.file(point ? "PTINV" : "ARINV")) {
            InventoryAudit{auditor, point}.read_list_or_file(*file);
        }
    }
}

}  // namespace wellgrid
