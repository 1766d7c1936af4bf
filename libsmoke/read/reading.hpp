#pragma once

#include <functional>
#include <optional>

#include "values/text.hpp"
#include "wellgrid/audit.hpp"

// The audit's readers share these: the log of problems, the settings, and SMOKE's way of splitting a line.
namespace wellgrid {

using Effect = Problem::Effect;
using Fields = std::vector<std::string_view>;

/// A problem that is found before it is known which tons it affects.
struct Fault {
    Effect effect = Effect::doubt;
    Place place;
    std::string text;
    double share = 1;              ///< the affected part of the tons of each source that has this fault
    bool is_smokes_alone = false;  ///< as in Problem
};

class ProblemLog {
public:
    /// Whether the files go to SMOKE as they are, or wellgrid decodes them and writes their rows anew.
    enum class Files { as_they_are, decoded };
    explicit ProblemLog(Files files = Files::as_they_are) : m_files{files} {}
    [[nodiscard]] Files files() const { return m_files; }

    Problem& report(Effect effect, Place place, std::string text, TonsByPollutant tons = {});
    /// Calls with the same `scope`, effect and text share one problem, which has the place of the first call.
    Problem& tally(const std::string& scope, Effect effect, const Place& place, const std::string& text);
    /// The same, with the place's file as the scope. It adds `tons` of `pollutant` to the problem.
    void tally(Effect effect, const Place& place, const std::string& text, const std::string& pollutant, double tons);
    /// Reports something that SMOKE does and wellgrid does not reproduce. The audit counts it as a doubt, and hourly
    /// emissions cannot be made from the set.
    void unsupported(const Place& place, const std::string& what);
    /// Adds the problems of another log, which a step that ran in parallel has filled.
    void absorb(ProblemLog later);

    /// All the problems, with the gravest first.
    [[nodiscard]] std::vector<Problem> sorted() const;
    [[nodiscard]] const std::vector<Problem>& unsupported() const { return m_unsupported; }

private:
    Files m_files;
    std::vector<Problem> m_problems;
    std::vector<Problem> m_unsupported;
    std::map<std::string, std::size_t> m_tallies;
};

/// Null if the set has no such file.
const std::filesystem::path* file_of(const SmokeInputs& inputs, const std::string& logical_name);
/// A blank setting counts as unset.
std::string setting_of(const SmokeInputs& inputs, const std::string& name, const std::string& otherwise = {});
bool is_on(const SmokeInputs& inputs, const std::string& name, bool otherwise = false);

/// Splits as SMOKE does, quirks and all: a tab parts fields like a comma, and a comma after a space is passed over.
/// Blank fields at the end are left off. The argument `fields` is only a buffer to reuse.
Fields fields_as_smoke(std::string_view line, Fields fields = {});
/// Whether SMOKE's test for a whole number, or for any number, lets a field through. A blank passes both.
bool passes_as_integer(std::string_view field);
bool passes_as_number(std::string_view field);
/// Reads a whole number that may begin with + or -.
constexpr std::optional<int> signed_number(std::string_view field) {
    const bool negative = field.starts_with('-');
    const auto size = whole_number(field.substr(negative || field.starts_with('+') ? 1 : 0));
    if (!size || *size > 2'000'000'000) { return std::nullopt; }
    return static_cast<int>(negative ? -*size : *size);
}

/// Calls `use` for each line that is neither blank nor a comment, cut to `width` characters as SMOKE's buffer cuts it.
/// The fields are padded with blanks to `most_fields`; a line that has more is reported and skipped.
void for_each_row(const std::filesystem::path& file, std::size_t width, std::size_t most_fields, ProblemLog& log,
                  const std::function<void(const Fields&, const Place&)>& use);
/// wellgrid's readers decode text and drop a byte-order mark, but SMOKE reads the mark as part of the first line.
bool starts_with_byte_order_mark(const std::filesystem::path& file);
/// Whether the file is UTF-16, or ends its lines with carriage returns alone.
bool is_unreadable_by_smoke(const std::filesystem::path& file);
constexpr std::string_view why_unreadable = "SMOKE reads neither UTF-16 nor lines that end in a carriage return alone";
/// Calls `use` for each line, without decoding it. In a file of fixed columns, decoding an accented letter would shift
/// the columns after it.
void for_each_line_of_bytes(const std::filesystem::path& file,
                            const std::function<void(std::string_view line, std::size_t number)>& use);
/// The text of a user's file in a form that SMOKE can read. That is the file's own bytes, unless SMOKE could not read
/// them, as with UTF-16; then it is the decoded text.
std::string text_for_smoke(const std::filesystem::path& file);

}  // namespace wellgrid
