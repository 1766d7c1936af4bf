#include "files/input_log.hpp"

#include <sys/stat.h>

#include <atomic>

#include "files/companions.hpp"
#include "files/sha256.hpp"
#include "machine/parallel.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::uint64_t next_log_number() {
    static std::atomic<std::uint64_t> logs = 0;
    return ++logs;
}

[[noreturn]] void refuse_changed(const fs::path& file) {
    throw InputError{Place{file.string()}, "the file changed while it was being read",
                     "Wait until whatever writes it has finished, or read a copy, and run again."};
}

/// Empty if the file cannot be read.
std::string digest_or_none(const fs::path& file) {
    try {
        return sha256_of_file(file);
    } catch (const InputError&) { return {}; }
}

}  // namespace

InputLog::InputLog(Digests digests) : m_digests{digests}, m_number{next_log_number()} {}

InputLog::Stamp InputLog::stamp_of(const fs::path& file) {
    struct stat status {};
    if (::stat(file.c_str(), &status) != 0) { return {}; }
    return {status.st_ino, status.st_size, status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec};
}

bool InputLog::is_ignored(const fs::path& file) const {
    return !m_ignored.empty() && fs::absolute(file).lexically_normal().string().starts_with(m_ignored);
}

void InputLog::add(const fs::path& file, const fs::path& part_of, bool is_read) {
    if (is_ignored(file)) { return; }
    const auto [entry, is_new] = m_entries.try_emplace(fs::absolute(file), Entry{{file, part_of}, {}, false});
    if (is_new || (is_read && !entry->second.is_read)) {
        entry->second.stamp = stamp_of(file);
        entry->second.is_read = is_read;
    }
}

void InputLog::note(const fs::path& input) {
    const std::lock_guard lock{m_mutex};
    if (is_ignored(input) || !m_named.insert(input).second) { return; }
    // Of a folder, only the tables are read. Another file in it, such as the log of this very run, may change freely.
    const bool is_folder = fs::is_directory(input);
    if (is_folder) { m_folders.insert(input); }
    for (const fs::path& part : parts_of(input)) { add(part, part == input ? fs::path{} : input, !is_folder); }
}

void InputLog::note_opened(const fs::path& file, const fs::path& part_of) {
    const std::lock_guard lock{m_mutex};
    add(file, part_of, true);
}

void InputLog::note_absent(const fs::path& file) {
    const std::lock_guard lock{m_mutex};
    if (!is_ignored(file)) { m_absent.insert(file); }
}

void InputLog::absorb(const Inputs& earlier) {
    const std::lock_guard lock{m_mutex};
    for (const InputFile& input : earlier.files) {
        m_entries.try_emplace(fs::absolute(input.file), Entry{input, {}, true, true});
    }
    m_absent.insert(earlier.absent.begin(), earlier.absent.end());
    m_folders.insert(earlier.folders.begin(), earlier.folders.end());
}

void InputLog::ignore(const fs::path& folder) {
    const std::lock_guard lock{m_mutex};
    m_ignored = (fs::absolute(folder).lexically_normal() / "").string();
}

bool InputLog::wants_digest(const fs::path& file) {
    const std::lock_guard lock{m_mutex};
    const auto entry = m_entries.find(fs::absolute(file));
    return m_digests == Digests::kept && entry != m_entries.end() && entry->second.input.sha256.empty();
}

void InputLog::note_digest(const fs::path& file, const std::string& sha256) {
    const std::lock_guard lock{m_mutex};
    std::string& noted = m_entries.at(fs::absolute(file)).input.sha256;
    if (!noted.empty() && noted != sha256) { refuse_changed(file); }
    noted = sha256;
}

void InputLog::require_unchanged() {
    const std::lock_guard lock{m_mutex};
    for (const auto& [path, entry] : m_entries) {
        if (entry.is_read && !entry.is_settled && stamp_of(path) != entry.stamp) { refuse_changed(entry.input.file); }
    }
    for (const fs::path& input : m_named) {
        if (fs::is_directory(input)) { continue; }
        for (const fs::path& part : parts_of(input)) {
            if (!m_entries.contains(fs::absolute(part))) { refuse_changed(part); }
        }
    }
}

Inputs InputLog::settle() {
    std::vector<InputFile*> unhashed;
    for (auto& [path, entry] : m_entries) {
        if (m_digests == Digests::kept && entry.input.sha256.empty()) { unhashed.push_back(&entry.input); }
    }
    parallel_for(unhashed.size(), [&](std::size_t i) { unhashed[i]->sha256 = digest_or_none(unhashed[i]->file); });
    require_unchanged();
    m_named.clear();
    Inputs inputs{{}, m_absent, m_folders};
    for (auto& [path, entry] : m_entries) {
        entry.is_settled = true;
        inputs.files.push_back(entry.input);
    }
    return inputs;
}

Inputs read_with_log(InputLog& log, const std::function<void()>& read) {
    CurrentJob job = current_job();
    job.inputs = &log;
    const WorkingFor working{job};
    try {
        read();
    } catch (const InputError&) {
        log.require_unchanged();
        throw;
    }
    return log.settle();
}

bool is_input_there(const fs::path& file) {
    std::error_code unreachable;
    const bool is_there = fs::is_regular_file(file, unreachable);
    if (InputLog* log = current_job().inputs; log != nullptr && !is_there) { log->note_absent(file); }
    return is_there;
}

}  // namespace wellgrid
