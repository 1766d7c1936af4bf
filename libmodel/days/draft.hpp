#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "files/output_folder.hpp"

namespace wellgrid {

/// A hidden file beside `file`, under a name that no other job has. It either takes the name `file` or is removed.
/// It is locked meanwhile, by which other jobs know that it was not left behind.
class Draft {
public:
    explicit Draft(std::filesystem::path file);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft();

    /// Where to write.
    [[nodiscard]] const std::filesystem::path& path() const { return m_draft; }
    /// Gives the draft its name.
    void finish() const;

private:
    std::filesystem::path m_file;
    std::filesystem::path m_draft;
    Descriptor m_lock;
};

/// Waits until no other job holds the folder. On a file system that has no locks, it holds nothing.
Descriptor lock_folder(const std::filesystem::path& folder);
/// 0 for a file that is not there.
std::uintmax_t bytes_on_disk(const std::filesystem::path& file);
/// Whether a stretch of a file that was never written takes no room in that folder.
bool keeps_holes(const std::filesystem::path& folder);

/// Removes the drafts of these files that a killed job left in `folder`.
void remove_drafts_of(const std::vector<std::filesystem::path>& files, const std::filesystem::path& folder);

/// Writes a small file as a draft, which takes its name only when it is whole.
void write_whole(const std::filesystem::path& file, std::string_view text);

/// Throws InputError if `error` says that `file` could not be written.
void check_written(const std::filesystem::path& file, const std::error_code& error);

}  // namespace wellgrid
