#include <fmt/core.h>

#include "case/case.hpp"
#include "cmaq/days.hpp"
#include "hourly/rates.hpp"
#include "steps/outlines.hpp"
#include "summary/balance_summary.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {

struct Hours::Parts {
    Case asked;
    HourlyPlan plan;
    std::vector<BalanceRow> balance;  ///< of the case's days
    std::vector<std::string> warnings;
};

namespace {

void refuse_failed(const SetAsRead& set) {
    if (set.grids.size() > 1) {
        std::vector<std::string> names;
        for (const GriddedSectors& gridded : set.grids) { names.push_back(gridded.grid.name); }
        throw UsageError{fmt::format("name one grid with {}: {}", setting_name("grid"), join(names, " or "))};
    }
    constexpr std::size_t most_listed = 20;
    std::string reasons;
    for (std::size_t i = 0; i < std::min(set.problems.size(), most_listed); ++i) {
        reasons += set.problems[i].effect < Effect::doubt ? "\n  " + describe(set.problems[i]) : "";
    }
    if (!reasons.empty()) {
        throw InputError{"the set fails its check:" + reasons, "Mend these; `wellgrid check` lists all."};
    }
}

std::vector<std::string> warnings_about(const SetAsRead& set, const HourlyPlan& plan, Days days) {
    constexpr std::size_t most_listed = 10;
    std::vector<std::string> warnings;
    for (std::size_t i = 0; i < std::min(set.problems.size(), most_listed); ++i) {
        if (set.problems[i].effect == Effect::doubt && !set.problems[i].place.file.empty()) {
            warnings.push_back(describe(set.problems[i]));
        }
    }
    warnings.insert(warnings.end(), plan.warnings.begin(), plan.warnings.end());
    if (date_of(days.first).year != plan.year || date_of(days.last).year != plan.year) {
        warnings.push_back(fmt::format(
            "the inventory is of {}, and some days are not. They get its tons, by their own calendar.", plan.year));
    }
    return warnings;
}

void warn_of_folder(const HourlyPlan& plan, Days days, std::size_t days_to_write, const DayWriting& how) {
    if (const std::string warning = size_warning(days_to_write * bytes_a_day(plan), how.form); !warning.empty()) {
        warn_now(warning);
    }
    if (const auto unlike = unlike_days(plan, days, how); !unlike.empty()) {
        warn_now(
            fmt::format("{} also holds {} made from other inputs or settings, such as {}. Write those days again, "
                        "or the model will get days that do not agree.",
                        how.folder.string(), counted(unlike.size(), "day"), unlike.front()));
    }
}

}  // namespace

Hours hourly(const Case& asked, const Session& session) {
    const HourlyJob& job = asked.parts().job_for<HourlyJob>("hourly");
    const JobScope scope{with_threads(session, asked.parts().threads), nullptr};
    auto hours = std::make_shared<Hours::Parts>(Hours::Parts{asked});
    InputLog log{InputLog::Digests::not_kept};
    tell_progress("reading the set");
    read_with_log(log, [&] {
        const SetAsRead set = read_set(job.inputs, *read_outlines(job.outlines).counties,
                                       {.with_cells = true, .with_ignored_months = true});
        refuse_failed(set);
        hours->plan = plan_hours(set, job.inputs);
        hours->warnings = warnings_about(set, hours->plan, job.days);
    });
    hours->balance = balance_of(hours->plan, job.days);
    return Hours{std::move(hours)};
}

const Grid& Hours::grid() const { return m_parts->plan.grid; }

std::vector<Hours::Rates> Hours::surface(Date day, int hour) const {
    if (day.month < 1 || day.month > 12 || day.day < 1 || day.day > days_in_month(day.year, day.month) || hour < 0 ||
        hour > 23) {
        throw UsageError{"give a day of the calendar, and an hour from 0 to 23"};
    }
    const EmissionLayer& layer = m_parts->plan.surface;
    HourlyRates rates{m_parts->plan, layer};
    rates.move_to(day.day_number(), hour);
    const auto cells = static_cast<std::size_t>(grid().columns) * static_cast<std::size_t>(grid().rows);
    std::vector<Rates> planes;
    for (std::size_t s = 0; s < layer.species.size(); ++s) {
        Rates& plane = planes.emplace_back(
            Rates{layer.species[s].name, layer.species[s].in_moles ? "moles/s" : "g/s", std::vector<float>(cells)});
        const std::span<const float> values = rates.of(s);
        for (std::size_t i = 0; i < values.size(); ++i) { plane.values[layer.positions[i]] = values[i]; }
    }
    return planes;
}

const std::vector<std::string>& Hours::warnings() const { return m_parts->warnings; }

std::string Hours::summary() const { return balance_summary(m_parts->balance, m_parts->plan); }

DaysWritten write_hours(const Hours& hours, const std::filesystem::path& folder, const Session& session) {
    const Case::Parts& asked = hours.parts().asked.parts();
    const HourlyJob& job = asked.job_for<HourlyJob>("write_hours");
    const HourlyPlan& plan = hours.parts().plan;
    const JobScope scope{with_threads(session, asked.threads), nullptr};
    if (folder.empty()) { throw UsageError{"name the folder for the files with " + setting_with("output", "DIR")}; }
    const DayWriting how{folder, job.form, asked.force};
    const std::vector<int> missing = days_to_write(plan, job.days, how);
    warn_of_folder(plan, job.days, missing.size(), how);
    write_days(plan, missing, how, [&](std::size_t done) {
        tell_progress(fmt::format("{} of {} written", done, counted(missing.size(), "day")));
    });
    const std::string table = fmt::format("balance_{}_{}.csv", day_stamp(job.days.first), day_stamp(job.days.last));
    write_whole(folder / table, balance_csv(hours.parts().balance));

    const std::size_t kept = job.days.count() - missing.size();
    return {missing.size(), kept,
            fmt::format("Wrote {} on {}{}, and {}, to {}.{}\n", counted(missing.size(), "day"), plan.grid.name,
                        plan.stacks.empty() ? "" : " with " + counted(plan.stacks.size(), "elevated stack"), table,
                        folder.string(),
                        kept == 0 ? "" : fmt::format(" {} there already.", counted(kept, "day was", "days were")))};
}

}  // namespace wellgrid
