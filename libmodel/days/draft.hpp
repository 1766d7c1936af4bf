#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace wellgrid {

/// A hidden file beside `file`, under a name that no other job has. It either takes the name `file` or is removed.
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
};

/// Removes the drafts of these files that a killed job left in `folder`.
void remove_drafts_of(const std::vector<std::filesystem::path>& files, const std::filesystem::path& folder);

/// Writes a small file as a draft, which takes its name only when it is whole.
void write_whole(const std::filesystem::path& file, std::string_view text);

/// Throws InputError if `error` says that `file` could not be written.
void check_written(const std::filesystem::path& file, const std::error_code& error);

}  // namespace wellgrid
