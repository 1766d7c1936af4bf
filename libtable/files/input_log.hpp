#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace wellgrid {

/// While one lives, it notes every file that is read, so that a run can say what it depends on.
class InputLog {
public:
    InputLog();
    InputLog(const InputLog&) = delete;
    InputLog& operator=(const InputLog&) = delete;
    ~InputLog();

    static void note(const std::filesystem::path& file);
    /// As they were named, sorted.
    [[nodiscard]] static std::vector<std::filesystem::path> files();

    /// A reader that goes through a whole file hashes it on the way, which saves reading it twice.
    [[nodiscard]] static bool wants_digest(const std::filesystem::path& file);
    static void note_digest(const std::filesystem::path& file, const std::string& sha256);
    /// The SHA-256 that was noted, or else the file's.
    static std::string digest_of(const std::filesystem::path& file);
};

}  // namespace wellgrid
