#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// File name, relative to a folder → SHA-256.
using Digests = std::map<std::string, std::string>;

/// An open file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : m_number{number} {}
    Descriptor(Descriptor&& other) noexcept : m_number{other.m_number} { other.m_number = -1; }
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(m_number, other.m_number);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    [[nodiscard]] int number() const { return m_number; }

private:
    int m_number;
};

/// A file being written. Every failure, a full disk included, is an InputError.
class OutputFile {
public:
    OutputFile(const std::filesystem::path& path, std::string shown_name);
    void append(std::string_view text);

private:
    Descriptor m_file;
    std::string m_shown_name;
};

/// Replaces a folder's results as a whole, or not at all.
///
/// New files are staged inside the folder. `commit` takes the seal (the manifest) away, moves the old results aside,
/// moves the new ones in and puts the new seal in last. A commit that was cut short is undone by the next run.
class OutputFolder {
public:
    /// Creates the folder and locks it against other runs.
    OutputFolder(std::filesystem::path folder, std::string seal_name);
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;
    /// Discards what was not committed.
    ~OutputFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return m_folder; }

    // These three may be called from several threads.
    /// Where to write `name`, for a library that opens its files itself.
    std::filesystem::path stage(const std::string& name);
    OutputFile create(const std::string& name);
    void write(const std::string& name, std::string_view text) { create(name).append(text); }

    [[nodiscard]] std::filesystem::path staging_folder() const { return m_work / "new"; }
    /// Holds the staging folder, and any file that is needed only during the run.
    [[nodiscard]] const std::filesystem::path& scratch_folder() const { return m_work; }
    [[nodiscard]] Digests staged_digests() const;

    /// `earlier` is what the last run wrote: only those files are replaced, and removed if stale and unedited.
    /// Anything else that is in the way, or that is one of `inputs`, stops the commit. Returns the files removed.
    std::vector<std::string> commit(std::string_view seal, const Digests& earlier,
                                    const std::vector<std::filesystem::path>& inputs);

private:
    void refuse_overwriting(const Digests& earlier, const std::vector<std::filesystem::path>& inputs) const;
    void undo_unfinished_commit();

    std::filesystem::path m_folder;
    std::filesystem::path m_work;
    std::string m_seal_name;
    Descriptor m_lock;
    bool m_created = false;
    std::mutex m_mutex;
    std::vector<std::string> m_staged;
};

}  // namespace wellgrid
