#include "files/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

#include "files/companions.hpp"
#include "files/files.hpp"
#include "files/sha256.hpp"
#include "machine/parallel.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void cannot_write(const std::string& name, std::error_code reason) {
    throw InputError{Place{name}, "cannot write here: " + reason.message(),
                     fmt::format("Free some space, or choose another folder with {}. Earlier results are untouched.",
                                 setting_name("output"))};
}

std::error_code last_error() { return {errno, std::generic_category()}; }

bool is_there(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(path, ignored));
}

/// A manifest can be edited, so its names are not trusted to stay inside the folder.
bool stays_inside(const fs::path& name) { return !name.empty() && name.is_relative() && !has(name, fs::path{".."}); }

void move_file(const fs::path& from, const fs::path& to) {
    fs::create_directories(to.parent_path());
    fs::rename(from, to);
}

void remove_if_empty(const fs::path& folder) { ::rmdir(folder.c_str()); }

}  // namespace

Descriptor::~Descriptor() {
    if (m_number >= 0) { ::close(m_number); }
}

OutputFile::OutputFile(const fs::path& path, std::string shown_name)
    : m_file{::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)},
      m_shown_name{std::move(shown_name)} {
    if (m_file.number() < 0) { cannot_write(m_shown_name, last_error()); }
}

void OutputFile::append(std::string_view text) {
    while (!text.empty()) {
        const auto written = ::write(m_file.number(), text.data(), text.size());
        if (written < 0 && errno != EINTR) { cannot_write(m_shown_name, last_error()); }
        text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

OutputFolder::OutputFolder(fs::path folder, std::string seal_name)
    : m_folder{std::move(folder)}, m_work{m_folder / ".wellgrid-work"}, m_seal_name{std::move(seal_name)} {
    try {
        m_created = fs::create_directories(m_folder);
        m_lock = Descriptor{::open(m_folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
        if (m_lock.number() < 0) { cannot_write(m_folder.string(), last_error()); }
        // Some network file systems have no locks; there the run goes ahead without one.
        if (::flock(m_lock.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            throw InputError{Place{m_folder.string()}, "another run is writing to this folder",
                             fmt::format("Wait for it, or choose another folder with {}.", setting_name("output"))};
        }
        undo_unfinished_commit();
        fs::create_directories(staging_folder());
    } catch (const fs::filesystem_error& error) { cannot_write(m_folder.string(), error.code()); }
}

OutputFolder::~OutputFolder() {
    try {
        undo_unfinished_commit();
        if (m_created) { remove_if_empty(m_folder); }
    } catch (const std::exception&) {  // the journal stays, and the next run tries again
    }
}

fs::path OutputFolder::stage(const std::string& name) {
    const std::lock_guard lock{m_mutex};
    fs::path path = staging_folder() / name;
    std::error_code error;
    fs::create_directories(path.parent_path(), error);
    if (!stays_inside(name) || has(m_staged, name) || fs::is_directory(path) || error == std::errc::not_a_directory ||
        error == std::errc::file_exists) {
        throw InputError{Place{(m_folder / name).string()}, "two results would have this name",
                         "Rename the grid or the set."};
    }
    if (error) { cannot_write((m_folder / name).string(), error); }
    m_staged.push_back(name);
    return path;
}

OutputFile OutputFolder::create(const std::string& name) { return OutputFile{stage(name), (m_folder / name).string()}; }

Digests OutputFolder::staged_digests() const {
    std::vector<std::string> sums(m_staged.size());
    parallel_for(sums.size(), [&](std::size_t i) { sums[i] = sha256_of_file(staging_folder() / m_staged[i]); });
    Digests digests;
    for (std::size_t i = 0; i < sums.size(); ++i) { digests[m_staged[i]] = sums[i]; }
    return digests;
}

void OutputFolder::refuse_overwriting(const Digests& earlier, const std::vector<fs::path>& inputs) const {
    for (const auto& name : m_staged) {
        const fs::path target = m_folder / name;
        if (!is_there(target)) { continue; }
        std::error_code ignored;
        const bool is_input = std::any_of(inputs.begin(), inputs.end(), [&](const fs::path& input) {
            return fs::equivalent(input, target, ignored);
        });
        const bool is_ours = earlier.contains(name) && !is_input && !fs::is_directory(target);
        if (is_ours ||
            (fs::is_regular_file(target) && sha256_of_file(target) == sha256_of_file(staging_folder() / name))) {
            continue;
        }
        throw InputError{Place{target.string()},
                         is_input ? "a result would overwrite this input"
                                  : "a result would overwrite this file, which the last run did not write",
                         fmt::format("Move the file, or choose another folder with {}.", setting_name("output"))};
    }
}

std::vector<std::string> OutputFolder::commit(std::string_view seal, const Digests& earlier,
                                              const std::vector<fs::path>& inputs) {
    write(m_seal_name, seal);
    refuse_overwriting(earlier, inputs);
    std::vector<std::string> stale;
    for (const auto& [name, digest] : earlier) {
        const fs::path file = m_folder / name;
        std::error_code ignored;
        const auto is_file = [&](const fs::path& input) { return fs::equivalent(input, file, ignored); };
        if (!has(m_staged, name) && stays_inside(name) && fs::is_regular_file(file) &&
            std::none_of(inputs.begin(), inputs.end(), is_file) && sha256_of_file(file) == digest) {
            stale.push_back(name);
        }
    }
    try {
        OutputFile{m_work / "journal.part", m_folder.string()}.append(join(m_staged, "\n"));
        fs::rename(m_work / "journal.part", m_work / "journal");
        for (auto name = m_staged.rbegin(); name != m_staged.rend(); ++name) {  // the seal first
            if (is_there(m_folder / *name)) { move_file(m_folder / *name, m_work / "old" / *name); }
        }
        for (const auto& name : stale) { move_file(m_folder / name, m_work / "old" / name); }
        for (const auto& name : m_staged) { move_file(staging_folder() / name, m_folder / name); }  // the seal last
    } catch (const fs::filesystem_error& error) { cannot_write(m_folder.string(), error.code()); }
    for (const auto& name : stale) {
        for (fs::path part = fs::path{name}.parent_path(); !part.empty(); part = part.parent_path()) {
            remove_if_empty(m_folder / part);
        }
    }
    undo_unfinished_commit();
    return stale;
}

void OutputFolder::undo_unfinished_commit() {
    if (is_there(m_work / "journal") && is_there(staging_folder() / m_seal_name)) {
        const std::string journal = read_text(m_work / "journal");
        for (const auto name : split(journal, '\n')) {
            if (stays_inside(name) && !is_there(staging_folder() / name) && is_there(m_folder / name)) {
                move_file(m_folder / name, staging_folder() / name);
                if (fs::path{name}.has_parent_path()) { remove_if_empty((m_folder / name).parent_path()); }
            }
        }
        const fs::path old = m_work / "old";
        if (is_there(old)) {
            auto files = parts_of(old);
            std::stable_partition(files.begin(), files.end(),
                                  [&](const fs::path& file) { return file != old / m_seal_name; });
            for (const auto& file : files) { move_file(file, m_folder / file.lexically_relative(old)); }
        }
    }
    fs::remove(m_work / "journal");
    fs::remove_all(m_work);
}

}  // namespace wellgrid
