#include "days/day_folder.hpp"

#include <fmt/core.h>

#include <deque>
#include <mutex>
#include <set>

#include "days/draft.hpp"
#include "machine/current_job.hpp"
#include "machine/parallel.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// The day whose YYYYMMDD stands in `name` where a day's file with this prefix has it.
std::optional<int> day_in_name(const std::string& name, const std::string& prefix) {
    if (!name.starts_with(prefix + '_')) { return std::nullopt; }
    const Date date = parse_period(name.substr(prefix.size() + 1, 8)).value_or(Period{}).start;
    return date.day == 0 ? std::nullopt : std::optional{date.day_number()};
}

}  // namespace

std::string day_stamp(int day_number) {
    const Date date = date_of(day_number);
    return fmt::format("{:04}{:02}{:02}", date.year, date.month, date.day);
}

DayFolder::DayFolder(fs::path folder, DayFormat format) : m_folder{std::move(folder)}, m_format{std::move(format)} {}

fs::path DayFolder::path_of(const DayFile& file, int day) const {
    return m_folder / fmt::format("{}_{}.nc", file.prefix, day_stamp(day));
}

std::vector<int> DayFolder::missing(Days days) const {
    std::vector<int> found;
    for (int day = days.first; day <= days.last; ++day) {
        stop_if_asked();
        bool is_done = true;
        for (const DayFile& file : m_format.files) {
            const fs::path path = path_of(file, day);
            if (m_format.is_foreign(path)) {
                throw InputError{Place{path.string()}, "another program wrote this file",
                                 fmt::format("Name another folder, or replace it with {}.", setting_on("force"))};
            }
            is_done = is_done && (file.write ? file.is_current(day, path) : !fs::exists(path));
        }
        if (!is_done) { found.push_back(day); }
    }
    return found;
}

std::vector<std::string> DayFolder::unlike_outside(Days days) const {
    const DayFile& last = m_format.files.back();
    std::set<std::string> names;
    std::error_code no_folder;
    for (const auto& entry : fs::directory_iterator{m_folder, no_folder}) {
        stop_if_asked();
        const std::string name = entry.path().filename();
        const std::optional<int> day = day_in_name(name, last.prefix);
        if (!day || (*day >= days.first && *day <= days.last) || entry.path() != path_of(last, *day)) { continue; }
        if (!last.is_current(*day, entry.path())) { names.insert(name); }
    }
    return {names.begin(), names.end()};
}

void DayFolder::require_room(const std::vector<int>& days, std::uintmax_t bytes, std::uintmax_t least_bytes) const {
    fs::path existing = fs::absolute(m_folder);
    while (!fs::exists(existing)) { existing = existing.parent_path(); }
    std::error_code unknown;
    std::uintmax_t room = fs::space(existing, unknown).available;
    if (unknown || days.size() * bytes <= room) { return; }
    for (const int day : days) {  // a file that is replaced gives its room back
        for (const DayFile& file : m_format.files) { room += bytes_on_disk(path_of(file, day)); }
    }
    const std::uintmax_t a_day = keeps_holes(existing) ? least_bytes : bytes;
    if (days.size() * a_day <= room) { return; }
    throw InputError{
        Place{m_folder.string()},
        fmt::format("the {} need at least {:.2f} GB, and the disk has room for {:.2f} GB", counted(days.size(), "day"),
                    static_cast<double>(days.size() * a_day) / 1e9, static_cast<double>(room) / 1e9),
        fmt::format("Write at most {} at a time, name a folder on another disk, or give {}.",
                    counted(room / a_day, "day"), setting_on("compress"))};
}

void DayFolder::prepare_for(const std::vector<int>& days) const {
    std::error_code error;
    fs::create_directories(m_folder, error);
    check_written(m_folder, error);
    std::vector<fs::path> paths;
    for (const int day : days) {
        for (const DayFile& file : m_format.files) { paths.push_back(path_of(file, day)); }
    }
    remove_drafts_of(paths, m_folder);
}

void DayFolder::write_day(int day) const {
    std::deque<Draft> drafts;
    for (const DayFile& file : m_format.files) {
        if (!file.write) { continue; }
        const fs::path path = path_of(file, day);
        file.write(day, drafts.emplace_back(path).path(), path.string());
    }
    const Descriptor lock = lock_folder(m_folder);  // another job may be finishing the same day
    // An earlier job's files for this day are removed first, so that they never stand beside the new ones.
    for (auto file = m_format.files.rbegin(); file != m_format.files.rend(); ++file) {
        std::error_code error;
        fs::remove(path_of(*file, day), error);
        check_written(path_of(*file, day), error);
    }
    for (const Draft& draft : drafts) { draft.finish(); }
}

void DayFolder::write(const std::vector<int>& days, const std::function<void(std::size_t)>& done) const {
    prepare_for(days);
    const std::size_t at_once = m_format.most_days_at_once > 0 ? m_format.most_days_at_once : thread_count();
    std::mutex mutex;
    std::size_t next = 0;
    std::size_t written = 0;
    // Each task takes the earliest day that is left, so a job that is cut short leaves no late days without the early.
    parallel_for(std::min(at_once, days.size()), [&](std::size_t) {
        try {
            for (std::unique_lock lock{mutex}; next < days.size();) {
                const int day = days[next++];
                lock.unlock();
                stop_if_asked();
                write_day(day);
                lock.lock();
                done(++written);
            }
        } catch (...) {
            const std::lock_guard lock{mutex};
            next = days.size();  // the other tasks start no more days
            throw;
        }
    });
}

}  // namespace wellgrid
