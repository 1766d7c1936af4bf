#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

/// Skips the test, visibly, on a machine that lacks the agencies' files.
#define NEEDS_SHARED_DATA() \
    if (!std::filesystem::exists(::wellgrid::shared("data"))) GTEST_SKIP() << "no data in " << ::wellgrid::shared("")

namespace wellgrid {

using ::testing::HasSubstr;
using ::testing::Not;

/// A path under $WELLGRID_SHARED, or under ../shared beside the checkout.
std::string shared(const std::string& path);
/// The files of a folder there that end like this, in order.
std::vector<std::string> shared_files(const std::string& folder, const std::string& ending);
std::string in_checkout(const std::string& path);
/// A path under tests/synthetic-sets, which holds made-up inputs and what SMOKE computed from them.
std::string synthetic_set(const std::string& path);
/// The built program, for tests that need a process of its own.
std::string program_path();

std::string text_of(const std::filesystem::path& file);
/// `text` with its first `from` changed. The test fails if there is none.
std::string changed(std::string text, const std::string& from, const std::string& to);
/// Every file under a folder, by its relative name.
std::map<std::string, std::string> files_in(const std::filesystem::path& folder);
/// The message of the InputError that `work` throws; empty if it throws none.
std::string error_of(const std::function<void()>& work);

using Cells = std::map<std::string, std::string>;

/// A CSV file with a header, read without the product's reader. Lines that start with # are left out.
struct Csv {
    std::vector<Cells> rows;

    explicit Csv(const std::filesystem::path& file);
    [[nodiscard]] std::vector<Cells> where(const Cells& wanted) const;
    [[nodiscard]] double sum(const std::string& column, const Cells& wanted = {}) const;
};

/// A surrogate file's fractions by code, county, column and row.
using Fractions = std::map<std::tuple<int, std::string, int, int>, double>;
Fractions fractions_in(const std::filesystem::path& file);
std::map<std::pair<int, std::string>, double> county_sums(const Fractions& fractions);

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs each test in an empty working folder of its own.
class InScratch : public ::testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    /// Makes any folders on the way, and returns `name`.
    static std::string write(const std::string& name, const std::string& text);
    /// Runs the program within this process. `words` is split at spaces; `more` is not.
    static Outcome wellgrid(const std::string& words, const std::vector<std::string>& more = {});
    /// Likewise, and throws unless it exits with 0.
    static Outcome succeeds(const std::string& words, const std::vector<std::string>& more = {});
    /// Expects exit 1, and returns the message.
    static std::string refusal(const std::string& words, const std::vector<std::string>& more = {});
    /// Runs a bash command, in which $WELLGRID is the program.
    static Outcome shell(const std::string& command);

private:
    std::filesystem::path m_folder;
};

}  // namespace wellgrid
