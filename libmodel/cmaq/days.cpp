#include "cmaq/days.hpp"

#include <fmt/core.h>

#include <deque>
#include <mutex>
#include <numeric>
#include <random>
#include <utility>

#include "machine/parallel.hpp"
#include "read/audit/elevated.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t steps_a_day = 25;

/// In the order in which they take their names.
enum class Kind { stack_groups, in_line, surface };
constexpr std::array kinds{Kind::stack_groups, Kind::in_line, Kind::surface};

fs::path path_of(Kind kind, int day, const fs::path& folder) {
    constexpr std::array names{"stack_groups", "inln", "emis"};
    return folder / fmt::format("{}_{}.nc", names.at(static_cast<std::size_t>(kind)), day_stamp(day));
}

bool is_needed(Kind kind, const HourlyPlan& plan) { return kind == Kind::surface || !plan.stacks.empty(); }

struct StackVariable {
    IoapiVariable variable;
    double (*value)(const ElevatedStack&, double number);
};

/// Elevpoint's variables, under the names and units that CMAQ reads. Each stack is a group of its own.
std::vector<StackVariable> stack_variables(const Grid& grid) {
    using S = const ElevatedStack&;
    const std::string plane = grid.projection.type == Projection::lat_lon ? "DEGREES" : "METERS";
    return {{{"ISTACK", "none", "Stack group number", true}, [](S, double number) { return number; }},
            {{"LATITUDE", "degrees", "Latitude"}, [](S s, double) { return s.degrees.y; }},
            {{"LONGITUDE", "degrees", "Longitude"}, [](S s, double) { return s.degrees.x; }},
            {{"STKDM", "m", "Inside stack diameter"}, [](S s, double) { return s.stack.diameter; }},
            {{"STKHT", "m", "Stack height above ground surface"}, [](S s, double) { return s.stack.height; }},
            {{"STKTK", "degrees K", "Stack exit temperature"}, [](S s, double) { return s.stack.temperature; }},
            {{"STKVE", "m/s", "Stack exit velocity"}, [](S s, double) { return s.stack.velocity; }},
            {{"STKFLW", "m**3/s", "Stack exit flow rate"}, [](S s, double) { return stack_flow(s.stack); }},
            {{"STKCNT", "none", "Number of stacks in group", true}, [](S, double) { return 1.0; }},
            {{"ROW", "none", "Grid row number", true}, [](S s, double) -> double { return s.cell.row; }},
            {{"COL", "none", "Grid column number", true}, [](S s, double) -> double { return s.cell.column; }},
            {{"XLOCA", plane, "Projection x coordinate"}, [](S s, double) { return s.in_plane.x; }},
            {{"YLOCA", plane, "Projection y coordinate"}, [](S s, double) { return s.in_plane.y; }},
            {{"IFIP", "none", "FIPS CODE", true}, [](S s, double) -> double { return s.region; }},
            {{"LMAJOR", "none", "1= MAJOR SOURCE in domain, 0=otherwise", true}, [](S, double) { return 1.0; }},
            {{"LPING", "none", "1=PING SOURCE in domain, 0=otherwise", true}, [](S, double) { return 0.0; }}};
}

/// The line of FILEDESC by which a rerun knows a day that it need not write again.
std::string mark_of(const HourlyPlan& plan, NetcdfForm form) {
    return fmt::format("/INPUTS/ {} {}", plan.digest().substr(0, 48),
                       form == NetcdfForm::classic ? "classic" : "compressed");
}

IoapiHeader header_of(Kind kind, const HourlyPlan& plan, int day, NetcdfForm form, const std::string& mark) {
    constexpr std::array titles{"Point source stack groups file", "Elevated point source emissions data",
                                "Surface emissions data"};
    IoapiHeader header{plan.grid, date_of(day), 1, kind == Kind::stack_groups ? 1 : steps_a_day};
    header.form = form;
    header.history.resize(std::size_t{60} * 80);  // the I/O API's room for it
    header.description = {titles.at(static_cast<std::size_t>(kind)), "/FROM/ wellgrid hourly", mark, ""};
    if (kind != Kind::surface) {
        header.grid.columns = 1;
        header.grid.rows = static_cast<int>(plan.stacks.size());
        header.vertical_type = -9999;  // this and the tops are the I/O API's marks of a missing value
        header.model_top = kind == Kind::in_line ? -9.999e36F : -9e36F;
    }
    if (kind == Kind::stack_groups) {
        header.description.push_back(fmt::format("/NCOLS3D/ {}", plan.grid.columns));
        header.description.push_back(fmt::format("/NROWS3D/ {}", plan.grid.rows));
        for (const StackVariable& column : stack_variables(plan.grid)) { header.variables.push_back(column.variable); }
        return header;
    }
    header.grid.border = 1;
    header.description.push_back(fmt::format("/BASE YEAR/ {}", plan.year));
    for (const Species& species : (kind == Kind::surface ? plan.surface : plan.elevated).species) {
        header.variables.push_back(
            {species.name, species.in_moles ? "moles/s" : "g/s", "Model species " + species.name});
    }
    return header;
}

void put_stacks(IoapiFile& file, const HourlyPlan& plan) {
    std::vector<std::uint32_t> rows(plan.stacks.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<float> values(rows.size());
    std::size_t variable = 0;
    for (const StackVariable& column : stack_variables(plan.grid)) {
        for (const std::uint32_t row : rows) {
            values[row] = static_cast<float>(column.value(plan.stacks[row], row + 1));
        }
        file.put(0, variable++, rows, values);
    }
}

/// By species, then by group: moles or grams a second.
void set_rates(const EmissionLayer& layer, const std::vector<double>& shares, std::vector<float>& rates) {
    std::vector<double> sums(layer.species.size());
    for (std::size_t g = 0; g < layer.groups.size(); ++g) {
        std::fill(sums.begin(), sums.end(), 0);
        for (const auto& [schedule, yearly] : layer.groups[g].terms) {
            const double share_a_second = shares[schedule] / 3600;
            for (std::size_t s = 0; s < sums.size(); ++s) { sums[s] += yearly[s] * share_a_second; }
        }
        for (std::size_t s = 0; s < sums.size(); ++s) {
            rates[s * layer.groups.size() + g] = static_cast<float>(sums[s]);
        }
    }
}

void put_hours(IoapiFile& file, const HourlyPlan& plan, const EmissionLayer& layer, int day) {
    const std::size_t cells = layer.positions.size();
    std::vector<float> rates(layer.species.size() * layer.groups.size());
    std::vector<float> values(layer.species.size() * cells);
    std::vector<double> sums(cells);
    std::optional<std::vector<double>> previous;
    for (std::size_t step = 0; step < steps_a_day; ++step) {
        std::vector<double> shares = plan.shares_in(day, static_cast<int>(step));
        const bool is_new = shares != previous;  // with even hours, most steps repeat the one before
        if (is_new) { set_rates(layer, shares, rates); }
        for (std::size_t s = 0; s < layer.species.size(); ++s) {
            const std::span of_species = std::span{values}.subspan(s * cells, cells);
            for (std::size_t g = 0; is_new && g < layer.groups.size(); ++g) {
                const double rate = rates[s * layer.groups.size() + g];
                if (rate == 0) { continue; }
                for (const auto& [cell, fraction] : layer.groups[g].cells) { sums[cell] += rate * fraction; }
            }
            for (std::size_t cell = 0; is_new && cell < cells; ++cell) {
                of_species[cell] = static_cast<float>(std::exchange(sums[cell], 0));
            }
            file.put(step, s, layer.positions, of_species);
        }
        previous = std::move(shares);
    }
}

[[noreturn]] void cannot_write(const fs::path& file, const std::error_code& error) {
    throw InputError{Place{file.string()}, "cannot write here: " + error.message(),
                     "Check the folder, and its free space."};
}

/// A hidden file, of this process alone, that either takes its name or is removed.
class Draft {
public:
    explicit Draft(fs::path file)
        : m_file{std::move(file)},
          m_draft{m_file.parent_path() / fmt::format("{}{:08x}", prefix_for(m_file), std::random_device{}())} {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        std::error_code ignored;
        fs::remove(m_draft, ignored);
    }

    static std::string prefix_for(const fs::path& file) { return "." + file.stem().string() + ".part-"; }
    [[nodiscard]] const fs::path& path() const { return m_draft; }
    void finish() const {
        std::error_code error;
        fs::rename(m_draft, m_file, error);
        if (error) { cannot_write(m_file, error); }
    }

private:
    fs::path m_file;
    fs::path m_draft;
};

/// Those that a killed run left. Other days' may belong to another job of the same array.
void remove_drafts_of(const std::vector<int>& days, const fs::path& folder) {
    std::set<std::string> prefixes;
    for (const int day : days) {
        for (const Kind kind : kinds) { prefixes.insert(Draft::prefix_for(path_of(kind, day, folder))); }
    }
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator{folder, ignored}) {
        const std::string name = entry.path().filename().string();
        if (prefixes.contains(name.substr(0, name.rfind('-') + 1))) { fs::remove(entry.path(), ignored); }
    }
}

void write_day(const HourlyPlan& plan, int day, const DayWriting& how, const std::string& mark) {
    std::deque<Draft> drafts;
    for (const Kind kind : kinds) {
        if (!is_needed(kind, plan)) { continue; }
        const fs::path name = path_of(kind, day, how.folder);
        IoapiFile file{drafts.emplace_back(name).path(), name.string(), header_of(kind, plan, day, how.form, mark)};
        if (kind == Kind::stack_groups) {
            put_stacks(file, plan);
        } else {
            put_hours(file, plan, kind == Kind::surface ? plan.surface : plan.elevated, day);
        }
        file.close();
    }
    // An earlier run's day goes first, so that its files never stand beside this one's.
    for (const Kind kind : {Kind::surface, Kind::in_line, Kind::stack_groups}) {
        std::error_code error;
        fs::remove(path_of(kind, day, how.folder), error);
        if (error) { cannot_write(path_of(kind, day, how.folder), error); }
    }
    for (const Draft& draft : drafts) { draft.finish(); }
}

}  // namespace

std::string day_stamp(int day_number) {
    const Date date = date_of(day_number);
    return fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
}

std::vector<int> days_to_write(const HourlyPlan& plan, Days days, const DayWriting& how) {
    const std::string mark = mark_of(plan, how.form);
    std::vector<int> missing;
    for (int day = days.first; day <= days.last; ++day) {
        bool is_done = !how.force;
        for (const Kind kind : kinds) {
            const fs::path file = path_of(kind, day, how.folder);
            const auto description = description_if_whole(file, header_of(kind, plan, day, how.form, mark));
            is_done =
                is_done && (is_needed(kind, plan) ? description && contains(*description, mark) : !fs::exists(file));
            if (!how.force && is_foreign_netcdf(file)) {
                throw InputError{Place{file.string()}, "another program wrote this file",
                                 "Name another folder, or replace it with --force."};
            }
        }
        if (!is_done) { missing.push_back(day); }
    }
    return missing;
}

std::vector<std::string> unlike_days(const HourlyPlan& plan, Days days, const DayWriting& how) {
    const std::string mark = mark_of(plan, how.form);
    std::set<std::string> names;
    std::error_code no_folder;
    for (const auto& entry : fs::directory_iterator{how.folder, no_folder}) {
        const std::string name = entry.path().filename();
        const Date day = name.size() == 16 ? parse_period(name.substr(5, 8)).value_or(Period{}).start : Date{};
        const int number = day.day == 0 ? days.first : day.day_number();
        if ((number >= days.first && number <= days.last) ||
            entry.path() != path_of(Kind::surface, number, how.folder)) {
            continue;
        }
        const auto description =
            description_if_whole(entry.path(), header_of(Kind::surface, plan, number, how.form, mark));
        if (!description || !contains(*description, mark)) { names.insert(name); }
    }
    return {names.begin(), names.end()};
}

std::uintmax_t bytes_a_day(const HourlyPlan& plan) {
    std::uintmax_t bytes = 0;
    for (const Kind kind : kinds) {
        bytes += is_needed(kind, plan) ? header_of(kind, plan, 0, NetcdfForm::classic, "").bytes() : 0;
    }
    return bytes;
}

void write_days(const HourlyPlan& plan, const std::vector<int>& days, const DayWriting& how,
                const std::function<void(std::size_t)>& done) {
    std::error_code error;
    fs::create_directories(how.folder, error);
    if (error) { cannot_write(how.folder, error); }
    remove_drafts_of(days, how.folder);
    const std::string mark = mark_of(plan, how.form);
    std::mutex mutex;
    std::size_t next = 0;
    std::size_t written = 0;
    bool has_failed = false;
    // Each task takes the earliest day that is left, so a run that is cut short leaves an unbroken stretch.
    parallel_for(days.size(), [&](std::size_t) {
        std::unique_lock lock{mutex};
        if (has_failed) { return; }
        const int day = days[next++];
        lock.unlock();
        try {
            write_day(plan, day, how, mark);
        } catch (...) {
            lock.lock();
            has_failed = true;
            throw;
        }
        lock.lock();
        done(++written);
    });
}

void write_whole(const fs::path& file, std::string_view text) {
    const Draft draft{file};
    OutputFile{draft.path(), file.string()}.append(text);
    draft.finish();
}

}  // namespace wellgrid
