#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "hourly/clock.hpp"

// A folder with a few files for each day, in any model's format.
namespace wellgrid {

/// One of the files that a format has for each day. Its name is `<prefix>_YYYYMMDD.nc`.
struct DayFile {
    std::string prefix;
    /// Writes the day to the path `draft`. Errors name `shown_name`. Several threads may each write a day at once.
    /// It is empty if these emissions need no such file; one that an earlier job left is then removed.
    std::function<void(int day, const std::filesystem::path& draft, const std::string& shown_name)> write;
    /// Whether `file` is there, is whole, and was made from the same inputs and settings.
    std::function<bool(int day, const std::filesystem::path& file)> is_current;
};

/// What a model's writer tells the folder about its files.
struct DayFormat {
    /// In the order in which they take their names. Every day has the last one, which shows that the day is whole.
    std::vector<DayFile> files;
    /// Whether `file` is there, and another program wrote it.
    std::function<bool(const std::filesystem::path& file)> is_foreign;
    /// A limit on the days that are written at once, for a format that needs much memory for each. 0 sets none.
    std::size_t most_days_at_once = 0;
};

/// YYYYMMDD
std::string day_stamp(int day_number);

class DayFolder {
public:
    DayFolder(std::filesystem::path folder, DayFormat format);

    /// The days whose files are missing, cut short, or made from other inputs. Throws InputError if another program's
    /// file is in the way.
    [[nodiscard]] std::vector<int> missing(Days days) const;
    /// Looks at the folder's days outside `days`, and names the last file of each that is not current.
    [[nodiscard]] std::vector<std::string> unlike_outside(Days days) const;
    /// Throws InputError if the disk cannot hold these days. Each takes `bytes`, or `least_bytes` where the disk keeps
    /// no stretch of zeros.
    void require_room(const std::vector<int>& days, std::uintmax_t bytes, std::uintmax_t least_bytes) const;
    /// A day's files take their names only when all are whole, so a job that fails or is cancelled leaves whole days
    /// and no drafts. After each day, `done` is told how many are written, by one thread at a time.
    void write(const std::vector<int>& days, const std::function<void(std::size_t)>& done) const;

private:
    [[nodiscard]] std::filesystem::path path_of(const DayFile& file, int day) const;
    void prepare_for(const std::vector<int>& days) const;
    void write_day(int day) const;

    std::filesystem::path m_folder;
    DayFormat m_format;
};

}  // namespace wellgrid
