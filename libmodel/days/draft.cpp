#include "days/draft.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <random>
#include <set>

#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::string draft_prefix(const fs::path& file) { return "." + file.stem().string() + ".part-"; }

/// Where there are no locks, a draft is taken to be in use for an hour after it was last written to.
bool is_left_behind(const fs::path& draft) {
    const Descriptor file{::open(draft.c_str(), O_RDWR | O_CLOEXEC)};
    if (::flock(file.number(), LOCK_EX | LOCK_NB) == 0) { return true; }
    if (errno == EWOULDBLOCK) { return false; }
    std::error_code error;
    const auto written = fs::last_write_time(draft, error);
    return !error && written < fs::file_time_type::clock::now() - std::chrono::hours{1};
}

}  // namespace

Descriptor lock_folder(const fs::path& folder) {
    Descriptor lock{::open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    while (::flock(lock.number(), LOCK_EX) != 0 && errno == EINTR) {}
    return lock;
}

std::uintmax_t bytes_on_disk(const fs::path& file) {
    constexpr std::uintmax_t block_bytes = 512;
    struct stat status {};
    return ::stat(file.c_str(), &status) == 0 ? block_bytes * static_cast<std::uintmax_t>(status.st_blocks) : 0;
}

bool keeps_holes(const fs::path& folder) {
    constexpr std::uintmax_t size = 1 << 20;
    const Draft probe{folder / "probe"};
    std::error_code error;
    fs::resize_file(probe.path(), size, error);
    return !error && bytes_on_disk(probe.path()) < size;
}

Draft::Draft(fs::path file)
    : m_file{std::move(file)},
      m_draft{m_file.parent_path() / fmt::format("{}{:08x}", draft_prefix(m_file), std::random_device{}())} {
    const Descriptor folder = lock_folder(m_file.parent_path());  // so that no job sees the draft before it is locked
    m_lock = Descriptor{::open(m_draft.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)};
    check_written(m_file, {m_lock.number() < 0 ? errno : 0, std::generic_category()});
    ::flock(m_lock.number(), LOCK_EX | LOCK_NB);
}

Draft::~Draft() {
    std::error_code ignored;
    fs::remove(m_draft, ignored);
}

void Draft::finish() const {
    std::error_code error;
    fs::rename(m_draft, m_file, error);
    check_written(m_file, error);
}

void remove_drafts_of(const std::vector<fs::path>& files, const fs::path& folder) {
    std::set<std::string> prefixes;
    for (const fs::path& file : files) { prefixes.insert(draft_prefix(file)); }
    const Descriptor lock = lock_folder(folder);
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator{folder, ignored}) {
        const std::string name = entry.path().filename().string();
        if (prefixes.contains(name.substr(0, name.rfind('-') + 1)) && is_left_behind(entry.path())) {
            fs::remove(entry.path(), ignored);
        }
    }
}

void write_whole(const fs::path& file, std::string_view text) {
    const Draft draft{file};
    OutputFile{draft.path(), file.string()}.append(text);
    draft.finish();
}

void check_written(const fs::path& file, const std::error_code& error) {
    if (error) {
        throw InputError{Place{file.string()}, "cannot write here: " + error.message(),
                         "Check the folder, and its free space."};
    }
}

}  // namespace wellgrid
