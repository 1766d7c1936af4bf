#include <fmt/core.h>

#include "case/keys.hpp"
#include "files/files.hpp"
#include "sets/compare.hpp"
#include "tools/answer.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// By grid folder; a file, or a folder with its own SRGDESC, has the one key "".
std::map<std::string, fs::path> surrogate_sets_in(const fs::path& path) {
    require_file(path);
    if (!fs::is_directory(path)) { return {{"", path}}; }
    if (fs::exists(path / "SRGDESC")) { return {{"", path / "SRGDESC"}}; }
    std::map<std::string, fs::path> sets;
    for (const auto& entry : fs::directory_iterator{path}) {
        if (fs::exists(entry.path() / "SRGDESC")) { sets[entry.path().filename().string()] = entry.path() / "SRGDESC"; }
    }
    if (sets.empty()) {
        throw InputError{Place{path.string()}, "the folder has no SRGDESC, nor has any folder in it",
                         "Name a surrogate file."};
    }
    return sets;
}

/// Beside a folder of several grids, a lone file is compared with its own grid.
void keep_grid_of(const std::map<std::string, std::filesystem::path>& lone,
                  std::map<std::string, std::filesystem::path>& several) {
    if (lone.size() != 1 || !lone.contains("") || several.size() < 2) { return; }
    const std::string grid = read_surrogates(lone.at("")).grid.name;
    if (several.contains(grid)) { several = {{grid, several[grid]}}; }
}

std::string some_of(const std::vector<std::string>& regions) {
    constexpr std::size_t shown = 12;
    return join(std::span{regions}.first(std::min(shown, regions.size()))) +
           (regions.size() > shown ? fmt::format(" and {} more", regions.size() - shown) : "");
}

/// Adds to `text`, and returns whether the two agree.
bool tell_difference(const SurrogateDifference& d, double tolerance, std::string& text) {
    if (!d.in_first || !d.in_second) {
        text += fmt::format("Surrogate {}: only in {}\n", d.code, d.in_first ? "A" : "B");
        return false;
    }
    const double largest = d.largest.empty() ? 0 : std::abs(d.largest.front().first - d.largest.front().second);
    text += fmt::format("Surrogate {}: {} in both; largest difference {:.3g}; {:.3g} % of the weight moved\n", d.code,
                        counted(d.shared_regions, "county", "counties"), largest, 100 * d.share_moved);
    if (!d.only_in_first.empty()) { text += fmt::format("  missing from B: {}\n", some_of(d.only_in_first)); }
    if (!d.only_in_second.empty()) { text += fmt::format("  missing from A: {}\n", some_of(d.only_in_second)); }
    for (const auto& gap : d.largest) {
        if (std::abs(gap.first - gap.second) > tolerance) {
            text += fmt::format("  county {}, cell {}: {:.8f} in A, {:.8f} in B\n", gap.region, gap.cell, gap.first,
                                gap.second);
        }
    }
    return largest <= tolerance && d.only_in_first.empty() && d.only_in_second.empty();
}

Answer diff_answer(const Given& given) {
    if (given.operands.size() != 2) { throw UsageError{"give two surrogate files or folders"}; }
    const double tolerance = number_or(given.settings, "tolerance", 1e-6);
    auto first = surrogate_sets_in(given.operands[0]);
    auto second = surrogate_sets_in(given.operands[1]);
    keep_grid_of(first, second);
    keep_grid_of(second, first);
    if (first.size() == 1 && second.size() == 1) { second = {{first.begin()->first, second.begin()->second}}; }
    std::string text = fmt::format("A: {}\nB: {}\n", given.operands[0], given.operands[1]);
    bool same = true;
    for (const auto& [grid, file] : second) { first.try_emplace(grid); }
    for (const auto& [grid, file] : first) {
        const bool in_both = !file.empty() && second.contains(grid);
        text += (grid.empty() && in_both ? "\n"
                                         : fmt::format("\nGrid {}{}\n", grid,
                                                       in_both ? "" : (file.empty() ? ": only in B" : ": only in A")));
        same = same && in_both;
        if (!in_both) { continue; }
        for (const auto& difference : compare_surrogates(read_surrogates(file), read_surrogates(second[grid]))) {
            same = tell_difference(difference, tolerance, text) && same;
        }
    }
    text += fmt::format("\n{} {}.\n", same ? "They agree within" : "They DIFFER by more than", tolerance);
    return {text, same};
}

}  // namespace

Answer diff(const Request& request, const Session& session) { return answer_by(diff_answer, "diff", request, session); }

}  // namespace wellgrid
