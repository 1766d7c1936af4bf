#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/outlines.hpp"
#include "case/profiles.hpp"
#include "case/smoke_inputs.hpp"
#include "cmaq/days.hpp"
#include "hourly/balance.hpp"
#include "inventories/pollutants.hpp"
#include "jobs/commands.hpp"
#include "summary/ledger_summary.hpp"
#include "summary/text_table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

int day_given(const Setting& settings, const std::string& key) {
    const std::string text = settings.at(key).text();
    const auto parts = split(text, '-');
    const auto number = [&](std::size_t i) {
        return static_cast<int>(parts.size() == 3 && parts[i].size() <= 4 ? whole_number(parts[i]).value_or(0) : 0);
    };
    if (number(0) < 1900 || number(0) > 2999 || number(1) < 1 || number(1) > 12 || number(2) < 1 ||
        number(2) > days_in_month(number(0), number(1))) {
        throw UsageError{fmt::format("--{} takes a day such as 2016-07-01, not {}", key, in_quotes(text))};
    }
    return Date{static_cast<std::int16_t>(number(0)), static_cast<std::uint8_t>(number(1)),
                static_cast<std::uint8_t>(number(2))}
        .day_number();
}

Days days_of(const Setting& settings) {
    if (settings.find("from") == nullptr) { throw UsageError{"give the first day with --from YYYY-MM-DD"}; }
    const Days days{day_given(settings, "from"), day_given(settings, settings.find("to") == nullptr ? "from" : "to")};
    if (days.last < days.first) { throw UsageError{"--to is before --from"}; }
    return days;
}

void refuse_failed(const SetAsRead& set) {
    if (set.grids.size() > 1) {
        std::vector<std::string> names;
        for (const GriddedSectors& gridded : set.grids) { names.push_back(gridded.grid.name); }
        throw UsageError{"name one grid with --grid: " + join(names, " or ")};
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

void warn_before_writing(const SetAsRead& set, const HourlyPlan& plan, Days days, const Console& console) {
    constexpr std::size_t most_listed = 10;
    for (std::size_t i = 0; i < std::min(set.problems.size(), most_listed); ++i) {
        if (set.problems[i].effect == Effect::doubt && !set.problems[i].place.file.empty()) {
            console.warn(describe(set.problems[i]));
        }
    }
    for (const std::string& warning : plan.warnings) { console.warn(warning); }
    if (date_of(days.first).year != plan.year || date_of(days.last).year != plan.year) {
        console.warn(fmt::format(
            "the inventory is of {}, and some days are not. They get its tons, by their own calendar.", plan.year));
    }
}

std::string balance_text(const std::vector<BalanceRow>& balance, const HourlyPlan& plan) {
    TextRows pollutants{{"Tons in these days", "in", "off the grid", "no profile", "surface", "elevated"}};
    std::map<std::string, BalanceRow> by_species;
    for (const BalanceRow& row : balance) {
        if (row.species.empty()) {
            const Fate& f = row.fate;
            pollutants.push_back({label_of(row.pollutant), tons_text(f.all()), tons_text(f.off_grid),
                                  tons_text(f.no_profile), tons_text(f.surface), tons_text(f.elevated)});
        } else {
            by_species[row.species].fate.add(row.fate, 1);
            by_species[row.species].tons_written += row.tons_written;
        }
    }
    TextRows species{{"Species written", "unit", "surface", "elevated", "tons"}};
    for (const Species& one : plan.surface.species) {
        const BalanceRow& sum = by_species[one.name];
        species.push_back({one.name, one.in_moles ? "moles" : "g", tons_text(sum.fate.surface),
                           tons_text(sum.fate.elevated), tons_text(sum.tons_written)});
    }
    return text_table(pollutants, 1) + '\n' + text_table(species, 2);
}

}  // namespace

int hourly_command(const Request& request, Console& console) {
    const Setting& settings = request.settings;
    const Days days = days_of(settings);
    const DayWriting how{path_of(settings, "output"), netcdf_form_of(settings), is_on(settings, "force")};
    if (how.folder.empty()) { throw UsageError{"name the folder for the files with -o DIR"}; }
    const SmokeInputs inputs = smoke_inputs_of(request);

    console.progress("reading the set");
    const SetAsRead set = read_set(inputs, *read_outlines(settings).counties, true);
    refuse_failed(set);
    const HourlyPlan plan = plan_hours(set, inputs);
    warn_before_writing(set, plan, days, console);

    const std::vector<int> missing = days_to_write(plan, days, how);
    if (const std::string warning = size_warning(missing.size() * bytes_a_day(plan), how.form); !warning.empty()) {
        console.warn(warning);
    }
    if (const auto unlike = unlike_days(plan, days, how); !unlike.empty()) {
        console.warn(
            fmt::format("{} also holds {} made from other inputs or settings, such as {}. Write those days again, "
                        "or the model will get days that do not agree.",
                        how.folder.string(), counted(unlike.size(), "day"), unlike.front()));
    }
    write_days(plan, missing, how, [&](std::size_t done) {
        console.progress(fmt::format("{} of {} written", done, counted(missing.size(), "day")));
    });
    const std::vector<BalanceRow> balance = balance_of(plan, days);
    const std::string table = fmt::format("balance_{}_{}.csv", day_stamp(days.first), day_stamp(days.last));
    write_whole(how.folder / table, balance_csv(balance));

    console.progress("");
    const std::size_t kept = days.count() - missing.size();
    console.out << balance_text(balance, plan)
                << fmt::format(
                       "\nWrote {} on {}{}, and {}, to {}.{}\n", counted(missing.size(), "day"), plan.grid.name,
                       plan.stacks.empty() ? "" : " with " + counted(plan.stacks.size(), "elevated stack"), table,
                       how.folder.string(),
                       kept == 0 ? "" : fmt::format(" {} there already.", counted(kept, "day was", "days were")));
    return 0;
}

}  // namespace wellgrid
