#include "days/draft.hpp"

#include <fmt/core.h>

#include <random>
#include <set>

#include "files/output_folder.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::string draft_prefix(const fs::path& file) { return "." + file.stem().string() + ".part-"; }

}  // namespace

Draft::Draft(fs::path file)
    : m_file{std::move(file)},
      m_draft{m_file.parent_path() / fmt::format("{}{:08x}", draft_prefix(m_file), std::random_device{}())} {}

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
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator{folder, ignored}) {
        const std::string name = entry.path().filename().string();
        if (prefixes.contains(name.substr(0, name.rfind('-') + 1))) { fs::remove(entry.path(), ignored); }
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
