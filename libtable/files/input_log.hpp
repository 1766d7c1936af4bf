#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "machine/current_job.hpp"

namespace wellgrid {

struct InputFile {
    std::filesystem::path file;     ///< as it was named
    std::filesystem::path part_of;  ///< the layer or folder that was named, if this is a companion or a member
    std::string sha256;             ///< empty if the log keeps no digests
};

/// What some results depend on.
struct Inputs {
    std::vector<InputFile> files;
    std::set<std::filesystem::path> absent;   ///< files that were looked for, and would have been read
    std::set<std::filesystem::path> folders;  ///< those that were read whole, so that a new file in one matters
};

/// The files that one job reads. Any of the job's threads may add to it.
class InputLog {
public:
    enum class Digests { kept, not_kept };

    explicit InputLog(Digests digests);

    /// Notes a file or a folder that is about to be read, with all its parts.
    void note(const std::filesystem::path& input);
    /// Notes a single file that is about to be opened.
    void note_opened(const std::filesystem::path& file, const std::filesystem::path& part_of = {});
    void note_absent(const std::filesystem::path& file);
    /// Takes over what an earlier step has read. Those files are as they were then, whatever has become of them.
    void absorb(const Inputs& earlier);
    /// What lies in this folder is the job's own work, and is not logged.
    void ignore(const std::filesystem::path& folder);

    /// A reader that goes through a whole file hashes it on the way, which saves reading it twice.
    [[nodiscard]] bool wants_digest(const std::filesystem::path& file);
    void note_digest(const std::filesystem::path& file, const std::string& sha256);

    /// Throws InputError if a file is no longer as it was when it was first opened.
    void require_unchanged();
    /// Hashes the files that have no digest yet, does `require_unchanged`, and returns everything so far.
    Inputs settle();

    /// No two logs of a process have the same number.
    [[nodiscard]] std::uint64_t number() const { return m_number; }

private:
    /// What the file system says of a file. Writing to it or replacing it changes this.
    struct Stamp {
        std::uint64_t inode = 0;
        std::int64_t bytes = -1;
        std::int64_t written_ns = 0;

        friend bool operator==(const Stamp&, const Stamp&) = default;
    };

    struct Entry {
        InputFile input;
        Stamp stamp;
        bool is_read = true;  ///< false for a file that only lies in a folder that was named
        bool is_settled = false;
    };

    static Stamp stamp_of(const std::filesystem::path& file);
    [[nodiscard]] bool is_ignored(const std::filesystem::path& file) const;
    void add(const std::filesystem::path& file, const std::filesystem::path& part_of, bool is_read);

    Digests m_digests;
    std::uint64_t m_number;
    std::mutex m_mutex;
    std::map<std::filesystem::path, Entry> m_entries;  // by absolute path
    std::set<std::filesystem::path> m_named;
    std::set<std::filesystem::path> m_absent;
    std::set<std::filesystem::path> m_folders;
    std::string m_ignored;
};

/// Runs `read` with `log` as the job's log, and settles it. If `read` fails and a file has changed meanwhile, the
/// change is the error that is thrown, since it is the likely cause.
Inputs read_with_log(InputLog& log, const std::function<void()>& read);

/// Whether a file that is read if it exists is there. If not, the log notes that the results depend on its absence.
bool is_input_there(const std::filesystem::path& file);

/// A table of the program's own data, read by `read` when the process first needs it. Every job that uses the table has
/// its files in its log, as if it had read them itself. Each lambda has a table of its own.
template <typename Read>
const auto& read_once(const Read& read) {
    struct Kept {
        std::optional<decltype(read())> table;
        Inputs inputs;
    };
    static const Kept kept = [&] {
        Kept made;
        InputLog own_log{InputLog::Digests::kept};
        made.inputs = read_with_log(own_log, [&] { made.table.emplace(read()); });
        return made;
    }();
    thread_local std::uint64_t told = 0;  // the last log that this thread told, since a table may be used once a well
    if (InputLog* log = current_job().inputs; log != nullptr && log->number() != told) {
        log->absorb(kept.inputs);
        told = log->number();
    }
    return *kept.table;
}

}  // namespace wellgrid
