#pragma once

#include <functional>
#include <optional>

#include "values/text.hpp"
#include "wellgrid/audit.hpp"

// What the audit's readers share: the list of problems, the settings, and SMOKE's way with a line.
namespace wellgrid {

using Effect = Problem::Effect;
using Fields = std::vector<std::string_view>;

/// A problem that is known before the tons that meet it.
struct Fault {
    Effect effect = Effect::doubt;
    Place place;
    std::string text;
    double share = 1;  ///< of those tons
};

class ProblemLog {
public:
    /// Whether the files go to SMOKE as they are, or we decode them and write their rows anew.
    enum class Files { as_they_are, decoded };
    explicit ProblemLog(Files files = Files::as_they_are) : m_files{files} {}
    [[nodiscard]] Files files() const { return m_files; }

    Problem& report(Effect effect, Place place, std::string text, TonsByPollutant tons = {});
    /// One problem for all the calls with this text and `scope`, at the first one's place.
    Problem& tally(const std::string& scope, Effect effect, const Place& place, const std::string& text);
    /// Likewise, within the place's file, and with tons to add.
    void tally(Effect effect, const Place& place, const std::string& text, const std::string& pollutant, double tons);
    /// Something that SMOKE does and that we do not follow. It is a doubt, and a bar to hourly emissions.
    void unsupported(const Place& place, const std::string& what);
    /// Takes over the log of a step that ran beside this one's.
    void absorb(ProblemLog later);

    /// The gravest first.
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
/// Blank fields at the end are left off. `fields` only lends its memory.
Fields fields_as_smoke(std::string_view line, Fields fields = {});
/// Whether SMOKE's test for a whole number, or for any number, lets a field through. A blank passes both.
bool passes_as_integer(std::string_view field);
bool passes_as_number(std::string_view field);
/// A whole number with any sign.
constexpr std::optional<int> signed_number(std::string_view field) {
    const bool negative = field.starts_with('-');
    const auto size = whole_number(field.substr(negative || field.starts_with('+') ? 1 : 0));
    if (!size || *size > 2'000'000'000) { return std::nullopt; }
    return static_cast<int>(negative ? -*size : *size);
}

/// The lines that are neither blank nor comments, cut to `width` characters as SMOKE's buffer cuts them. `use` gets
/// `most_fields` fields.
void for_each_row(const std::filesystem::path& file, std::size_t width, std::size_t most_fields, ProblemLog& log,
                  const std::function<void(const Fields&, const Place&)>& use);
/// SMOKE reads bytes, and our readers decode: so a file that is not plain text must be told from one that is.
bool starts_with_byte_order_mark(const std::filesystem::path& file);
/// Whether the file is UTF-16, or ends its lines with carriage returns alone.
bool is_unreadable_by_smoke(const std::filesystem::path& file);
constexpr std::string_view why_unreadable = "SMOKE reads neither UTF-16 nor lines that end in a carriage return alone";
/// For files of fixed columns, in which decoding an accented letter would shift the rest.
void for_each_line_of_bytes(const std::filesystem::path& file,
                            const std::function<void(std::string_view line, std::size_t number)>& use);
/// A user's file as SMOKE can read it: its own bytes, unless only its decoded text will do.
std::string text_for_smoke(const std::filesystem::path& file);

}  // namespace wellgrid
