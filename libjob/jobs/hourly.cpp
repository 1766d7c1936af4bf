#include <fmt/core.h>
#include <numeric>

#include "case/case.hpp"
#include "formats/model_days.hpp"
#include "hourly/rates.hpp"
#include "inventories/pollutants.hpp"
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
    std::size_t listed = 0;
    for (const Problem& problem : set.problems) {
        if (problem.effect < Effect::doubt && !problem.is_smokes_alone && listed++ < most_listed) {
            reasons += "\n  " + describe(problem);
        }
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

/// The mechanism that the case or the set names, if any does, and the format that is asked for or follows from it.
std::pair<const Mechanism*, std::string> model_for(const HourlyJob& job) {
    const Mechanism* stated = stated_mechanism(job.inputs);
    const Mechanism* mechanism = job.mechanism != nullptr ? job.mechanism : stated;
    if (stated != nullptr && mechanism != stated) {
        throw InputError{fmt::format("the set is speciated for {}, and not for {}", stated->name, mechanism->name),
                         fmt::format("Make it again with {}.", setting_with("mechanism", mechanism->name))};
    }
    if (mechanism != nullptr && !job.format.empty() && job.format != mechanism->format) {
        throw InputError{
            fmt::format("the mechanism {} is {}'s, which does not read the format {}", mechanism->name,
                        mechanism->model, job.format),
            fmt::format(
                "Leave {} out, or make the set again with {}.", setting_name("format"),
                setting_with("mechanism", std::ranges::find(mechanisms(), job.format, &Mechanism::format)->name))};
    }
    return {mechanism, mechanism != nullptr ? mechanism->format : (job.format.empty() ? "cmaq" : job.format)};
}

/// Throws InputError if the model cannot take the files at all.
std::vector<std::string> warnings_for_model(const HourlyPlan& plan, const std::vector<BalanceRow>& balance) {
    if (plan.format == ModelFormat::hemco) { require_hemco_grid(plan); }
    auto warnings = plan.format == ModelFormat::camx ? require_camx_grid(plan.models_grid) : std::vector<std::string>{};
    if (plan.fit.is_by_mass) {
        warnings.push_back(
            fmt::format("these files hold the pollutants by mass, and no model can use them: it would ignore NOx and "
                        "VOC, and take the grams of "
                        "CO for moles. Make the set again with {}, or with {}.",
                        setting_with("mechanism", plan.fit.mechanism->name), setting_name("gspro")));
    }
    for (const std::string& doubt : plan.fit.doubts) { warnings.push_back(doubt + '.'); }
    std::map<std::string, double> in_ring;
    for (const BalanceRow& row : balance) {
        if (row.species.empty() && row.fate.outer_ring > 0) { in_ring[row.pollutant] = row.fate.outer_ring; }
    }
    if (!in_ring.empty()) {
        warnings.push_back(
            fmt::format("CAMx drops what lies in the outer ring of its grid, so the balance counts that as off the "
                        "grid: {}. If {} is a nest "
                        "without its buffer cells, the ring is read, and nothing is lost.",
                        tons_in_words(in_ring), plan.grid.name));
    }
    return warnings;
}

void warn_of_folder(const ModelDays& files, Days days, std::size_t days_to_write, NetcdfForm form,
                    const std::filesystem::path& folder) {
    if (const std::string warning = size_warning(days_to_write * files.bytes_a_day(), form); !warning.empty()) {
        warn_now(warning);
    }
    if (const auto unlike = files.folder().unlike_outside(days); !unlike.empty()) {
        warn_now(
            fmt::format("{} also holds {} made from other inputs or settings, such as {}. Write those days again, "
                        "or the model will get days that do not agree.",
                        folder.string(), counted(unlike.size(), "day"), unlike.front()));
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
        const auto [mechanism, format] = model_for(job);
        hours->plan = plan_hours(
            set, job.inputs,
            format == "camx" ? ModelFormat::camx : (format == "hemco" ? ModelFormat::hemco : ModelFormat::cmaq));
        hours->plan.fit = fit_to_model(set.sectors, set.speciation, mechanism, format);
        hours->warnings = warnings_about(set, hours->plan, job.days);
    });
    hours->balance = balance_of(hours->plan, job.days);
    for (std::string& warning : warnings_for_model(hours->plan, hours->balance)) {
        hours->warnings.push_back(std::move(warning));
    }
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
    const ModelDays files{plan, folder, job.form};
    std::vector<int> missing(job.days.count());
    std::iota(missing.begin(), missing.end(), job.days.first);
    if (!asked.force) { missing = files.folder().missing(job.days); }
    files.folder().require_room(missing,
                                job.form == NetcdfForm::classic ? files.bytes_a_day() : files.least_bytes_a_day(),
                                files.least_bytes_a_day());
    warn_of_folder(files, job.days, missing.size(), job.form, folder);
    files.folder().write(missing, [&](std::size_t done) {
        tell_progress(fmt::format("{} of {} written", done, counted(missing.size(), "day")));
    });
    const std::string table = fmt::format("balance_{}_{}.csv", day_stamp(job.days.first), day_stamp(job.days.last));
    write_whole(folder / table, balance_csv(hours.parts().balance));
    const bool is_for_hemco = plan.format == ModelFormat::hemco;
    if (is_for_hemco) { write_whole(folder / "hemco_lines.rc", hemco_configuration(plan, folder)); }

    const std::size_t kept = job.days.count() - missing.size();
    return {missing.size(), kept,
            fmt::format("Wrote {} on {}{}, and {}{}, to {}.{}\n", counted(missing.size(), "day"), plan.grid.name,
                        plan.stacks.empty() ? "" : " with " + counted(plan.stacks.size(), "elevated stack"), table,
                        is_for_hemco ? " and hemco_lines.rc" : "", folder.string(),
                        kept == 0 ? "" : fmt::format(" {} there already.", counted(kept, "day was", "days were")))};
}

}  // namespace wellgrid
