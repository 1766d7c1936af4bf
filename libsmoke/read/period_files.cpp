#include "read/period_files.hpp"

#include <fmt/core.h>

#include <numeric>
#include <unordered_map>

#include "read/inventory_rows.hpp"
#include "read/matching.hpp"
#include "rules/time_zones.hpp"
#include "values/parse.hpp"

namespace wellgrid {
namespace {

class PeriodReader {
public:
    PeriodReader(const SmokeInputs& inputs, const std::vector<InvtableRow>& invtable, const Costcy& costcy,
                 Sector& sector, ProblemLog& log)
        : m_costcy{costcy},
          m_sector{sector},
          m_log{log},
          m_output_zone{signed_number(setting_of(inputs, "OUTZONE")).value_or(0)},
          m_is_by_month{!means_any(setting_of(inputs, "SMKINVEN_MONTH"))} {
        for (std::size_t i = 0; i < sector.sources.size(); ++i) {
            const AuditedSource& source = sector.sources[i];
            m_sources[match_key(source.region, source.scc, source.point.value_or(AuditedPoint{}).ids)] = i;
        }
        for (const InvtableRow& row : invtable) {
            auto& rows = m_rows_by_code[row.code];
            if (row.kept) { rows.push_back(&row); }
        }
    }

    void add(const PeriodRow& row, bool of_days, const Place& at) {
        const std::string code = upper(row.pollutant);
        const double tons = std::accumulate(row.tons.begin(), row.tons.end(), 0.0);
        const auto meaning = m_rows_by_code.find(code);
        if (has(std::array{"HOURACT", "ACRESBURNED", "BEGHOUR", "ENDHOUR"}, code)) {
            if (m_told.insert(code).second) {
                m_log.unsupported(at, code + ", which only fires and power plants have");
            }
        } else if (meaning == m_rows_by_code.end()) {
            m_log.tally(Effect::loses, at, "a pollutant is not a code of INVTABLE, so its rows are dropped", code,
                        tons);
        } else if (AuditedSource* source = source_of(row, at, tons)) {
            for (const InvtableRow* named : meaning->second) {
                if (named->factor != 0) { add_to(*source, *named, row, of_days, at); }
                if (named->factor == meaning->second.front()->factor) { continue; }
                m_log.tally(Effect::doubt, at,
                            "INVTABLE gives a code of these rows several names with unlike factors. Each takes its "
                            "own, but SMOKE gives all one factor, or stops",
                            code, tons);
            }
            if (of_days) { doubt_days(row, *source, at); }
        }
    }

    /// What is stated for one code of a name stands for all its codes, since SMOKE knows only the name.
    void finish() {
        for (AuditedSource& source : m_sector.sources) {
            for (Emitted& emitted : source.emitted) {
                for (const Emitted& other : source.emitted) {
                    if (&other == &emitted || other.periods == 0 || other.name() != emitted.name()) { continue; }
                    displace(emitted, other);
                }
            }
            for (Emitted& emitted : source.emitted) {
                if (emitted.tons == 0 && emitted.periods != 0) {
                    emitted.tons = m_sector.periods_of(emitted).stated_tons();
                }
            }
        }
    }

private:
    AuditedSource* source_of(const PeriodRow& row, const Place& at, double tons) {
        const auto found = m_sources.find(match_key(row.region, row.scc, row.ids));
        if (found != m_sources.end()) { return &m_sector.sources[found->second]; }
        const bool has_county = m_sector.by_region.contains(row.region);
        m_log.tally(
            has_county ? Effect::loses : Effect::stops, at,
            has_county
                ? "a row's source is not in the annual inventory, so it is dropped; add it there, if only with 0 t"
                : "a row's county is not in the annual inventory; add its source there, if only with 0 t",
            upper(row.pollutant), tons);
        return nullptr;
    }

    /// SMOKE gives all of a row the clock of its first day. Month by month, that is its first day with any tons.
    [[nodiscard]] int first_hour_of(const PeriodRow& row, bool of_days) const {
        const auto idle = std::ranges::find_if(row.tons, [](float tons) { return tons > 0; }) - row.tons.begin();
        const int day =
            row.first_day + (of_days && m_is_by_month && idle < std::ssize(row.tons) ? static_cast<int>(idle) : 0);
        const CountyClock clock = m_costcy.clock_of(row.region);
        return row.first_day * 24 + clock.hours_behind_utc - (clock.saves_daylight && is_daylight_saving(day) ? 1 : 0) -
               m_output_zone;
    }

    void add_to(AuditedSource& source, const InvtableRow& named, const PeriodRow& row, bool of_days, const Place& at) {
        if (!has(m_sector.pollutants, named.name)) {
            m_log.tally(
                Effect::loses, at,
                "a pollutant is not in the annual inventory, so its rows are dropped; add it there, if only with 0 t",
                named.code, std::accumulate(row.tons.begin(), row.tons.end(), 0.0));
            return;
        }
        const auto is_it = [&](const Emitted& emitted) {
            return emitted.code() == named.code && emitted.name() == named.name;
        };
        auto emitted = std::ranges::find_if(source.emitted, is_it);
        if (emitted == source.emitted.end()) {
            emitted =
                source.emitted.insert(emitted, {&m_sector.names->emplace_back(PollutantNames{named.code, named.name})});
        }
        Stretch stretch{row.first_day, first_hour_of(row, of_days), row.tons};
        for (float& tons : stretch.tons) { tons *= static_cast<float>(named.factor); }
        Periods& periods = m_sector.own_periods(*emitted);
        add_stretch(std::move(stretch), of_days ? periods.daily : periods.hourly);
    }

    void displace(Emitted& emitted, const Emitted& by) {
        Periods& own = m_sector.own_periods(emitted);
        const Periods& other = m_sector.periods_of(by);
        const bool is_grouped = !own.daily.empty() && !other.daily.empty() && emitted.code() != by.code();
        for (std::vector<Stretch> Periods::*rows : {&Periods::daily, &Periods::hourly}) {
            for (const Stretch& row : other.*rows) {
                add_stretch({row.first_day, row.first_hour, std::vector<float>(row.tons.size())}, own.*rows);
            }
        }
        if (!is_grouped || own.stated_tons() == 0 || other.stated_tons() == 0) { return; }
        m_log.tally(Effect::doubt, m_last_file,
                    "INVTABLE gives several codes of a source's daily rows one name. They add up, but SMOKE 5.2 keeps "
                    "only one (its issue 131)",
                    emitted.code(), own.stated_tons());
    }

    void doubt_days(const PeriodRow& row, const AuditedSource& source, const Place& at) {
        m_last_file = Place{at.file};
        const std::string code = upper(row.pollutant);
        if (row.tons.size() == 29 && row.tons.back() > 0) {
            m_log.tally(Effect::doubt, at,
                        m_is_by_month ? "SMOKE may leave the first hours of 1 March without their daily values in a "
                                        "leap year, which belong to 29 February in local time (its issues 135 and 152)"
                                      : "SMOKE reads no value for 29 February unless SMKINVEN_MONTH is 2, and takes "
                                        "the annual inventory's in its place (its issues 135 and 152)",
                        code, row.tons.back());
        }
        if (m_is_by_month && (row.tons.front() == 0 || row.tons.back() == 0)) {
            const auto has_annual = [&](const Emitted& emitted) { return emitted.code() == code && emitted.tons > 0; };
            m_log.tally(Effect::doubt, at,
                        std::ranges::any_of(source.emitted, has_annual)
                            ? "with SMKINVEN_MONTH, SMOKE takes the zeros at the start and the end of a row for "
                              "missing, and emits the annual inventory's tons on those days (its issue 136)"
                            : "with SMKINVEN_MONTH, SMOKE's file of days may leave out the zeros at the start and the "
                              "end of a month, and Elevpoint then stops (its issue 136)",
                        code, 0);
        }
    }

    const Costcy& m_costcy;
    Sector& m_sector;
    ProblemLog& m_log;
    int m_output_zone;
    bool m_is_by_month;
    std::unordered_map<std::string, std::size_t> m_sources;
    std::map<std::string, std::vector<const InvtableRow*>> m_rows_by_code;  // those that are kept
    std::set<std::string> m_told;
    Place m_last_file;
};

}  // namespace

void read_period_files(const SmokeInputs& inputs, const std::vector<InvtableRow>& invtable, const Costcy& costcy,
                       Sector& sector, ProblemLog& log) {
    std::optional<PeriodReader> reader;
    for (const auto& [name, setting] : period_files) {
        const auto* file = file_of(inputs, name);
        if (file == nullptr || std::string_view{name}.starts_with("PT") != sector.of_points) { continue; }
        if (!is_on(inputs, setting, inputs.script.empty())) {
            log.report(Effect::doubt, Place{file->string()},
                       fmt::format("{} is not read, since {} is not Y", name, setting));
            continue;
        }
        if (invtable.empty() || is_on(inputs, "SMK_AVEDAY_YN")) {
            log.unsupported(
                Place{file->string()},
                fmt::format("{} {}", name, invtable.empty() ? "without an INVTABLE" : "with SMK_AVEDAY_YN=Y"));
            continue;
        }
        if (!reader) { reader.emplace(inputs, invtable, costcy, sector, log); }
        const bool of_days = std::string_view{name}.ends_with("DAY");
        for_each_period_row(
            *file, sector.of_points, of_days, costcy, log,
            [&reader = *reader, of_days](const PeriodRow& row, const Place& at) { reader.add(row, of_days, at); });
    }
    if (reader) { reader->finish(); }
}

}  // namespace wellgrid
