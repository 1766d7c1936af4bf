#include "read/reading.hpp"

#include <fmt/core.h>

#include <fstream>

#include "files/files.hpp"
#include "files/members.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

double all_tons(const Problem& problem) {
    double sum = 0;
    for (const auto& [pollutant, tons] : problem.tons) { sum += tons; }
    return sum;
}

/// Most characters are digits, which the first test settles.
bool is_separator(char c) { return !is_digit(c) && (c == ',' || c == ' ' || c == ';' || c == '\t'); }

std::string raw_bytes(const fs::path& file, std::uintmax_t most = 4096) {
    const std::uintmax_t size = fs::file_size(file);
    return first_bytes({file, fs::absolute(file), size}, std::min(most, size));
}

}  // namespace

Problem& ProblemLog::report(Effect effect, Place place, std::string text, TonsByPollutant tons) {
    return m_problems.emplace_back(Problem{effect, std::move(place), "", std::move(text), std::move(tons)});
}

Problem& ProblemLog::tally(const std::string& scope, Effect effect, const Place& place, const std::string& text) {
    const auto [known, is_new] = m_tallies.try_emplace(scope + static_cast<char>(effect) + text, m_problems.size());
    return is_new ? report(effect, place, text) : m_problems[known->second];
}

void ProblemLog::tally(Effect effect, const Place& place, const std::string& text, const std::string& pollutant,
                       double tons) {
    Problem& problem = tally(place.file, effect, place, text);
    if (tons > 0) { problem.tons[pollutant] += tons; }
}

void ProblemLog::unsupported(const Place& place, const std::string& what) {
    const std::size_t before = m_problems.size();
    tally(place.file, Effect::doubt, place, "not checked: " + what);
    if (m_problems.size() > before) { m_unsupported.push_back({Effect::doubt, place, "", what, {}}); }
}

void ProblemLog::absorb(ProblemLog later) {
    std::vector<const std::string*> keys(later.m_problems.size());
    for (const auto& [key, number] : later.m_tallies) { keys[number] = &key; }
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const std::size_t number =
            keys[i] == nullptr ? m_problems.size() : m_tallies.try_emplace(*keys[i], m_problems.size()).first->second;
        if (number == m_problems.size()) {
            m_problems.push_back(std::move(later.m_problems[i]));
        } else {
            for (const auto& [pollutant, tons] : later.m_problems[i].tons) {
                m_problems[number].tons[pollutant] += tons;
            }
        }
    }
    std::move(later.m_unsupported.begin(), later.m_unsupported.end(), std::back_inserter(m_unsupported));
}

std::vector<Problem> ProblemLog::sorted() const {
    std::vector<Problem> problems = m_problems;
    std::stable_sort(problems.begin(), problems.end(), [](const Problem& a, const Problem& b) {
        return a.effect != b.effect ? a.effect < b.effect : all_tons(a) > all_tons(b);
    });
    return problems;
}

const fs::path* file_of(const SmokeInputs& inputs, const std::string& logical_name) {
    const auto found = inputs.files.find(logical_name);
    return found == inputs.files.end() || !fs::is_regular_file(found->second) ? nullptr : &found->second;
}

std::string setting_of(const SmokeInputs& inputs, const std::string& name, const std::string& otherwise) {
    const auto found = inputs.settings.find(name);
    return found == inputs.settings.end() || found->second.empty() ? otherwise : found->second;
}

bool is_on(const SmokeInputs& inputs, const std::string& name, bool otherwise) {
    std::string value = upper(setting_of(inputs, name));
    if (value.starts_with('.')) { value.erase(0, 1); }
    if (value.starts_with('Y') || value.starts_with('T')) { return true; }
    return !value.starts_with('N') && !value.starts_with('F') && otherwise;
}

Fields fields_as_smoke(std::string_view line, Fields fields) {
    line = line.substr(0, line.find('!'));
    fields.clear();
    bool after_comma = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char first = line[at];
        if (is_separator(first)) {
            if (first != ' ' && (after_comma || at == 0)) {
                fields.emplace_back();
                after_comma = true;
            }
            continue;
        }
        const bool quoted = first == '"' || first == '\'';
        const std::size_t start = at + (quoted ? 1 : 0);
        at = quoted ? std::min(line.find(first, start), line.size()) : at;
        const bool closed = quoted && at < line.size();
        while (at < line.size() && !is_separator(line[at])) { ++at; }
        fields.emplace_back(line.data() + start, at - start - (closed ? 1 : 0));
        if (quoted) { fields.back() = trim(fields.back()); }
        after_comma = at < line.size() && line[at] != ' ';
    }
    while (!fields.empty() && fields.back().empty()) { fields.pop_back(); }
    return fields;
}

bool passes_as_integer(std::string_view field) {
    return std::all_of(field.begin(), field.end(), [](char c) { return is_digit(c) || c == '-'; }) &&
           std::count(field.begin(), field.end(), '-') <= 1;
}

bool passes_as_number(std::string_view field) {
    return field.empty() || (!has(field, 'd') && !has(field, 'D') && fortran_number(field));
}

bool starts_with_byte_order_mark(const fs::path& file) {
    const std::string bytes = raw_bytes(file);
    return bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

bool is_unreadable_by_smoke(const fs::path& file) {
    const std::string bytes = raw_bytes(file);
    return has(bytes, '\0') || (has(bytes, '\r') && !has(bytes, '\n'));
}

void for_each_line_of_bytes(const fs::path& file, const std::function<void(std::string_view, std::size_t)>& use) {
    std::ifstream stream{file, std::ios::binary};
    std::size_t number = 0;
    for (std::string line; std::getline(stream, line);) {
        use(std::string_view{line}.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)), ++number);
    }
}

std::string text_for_smoke(const fs::path& file) {
    std::string decoded = read_text(file);
    const bool must_decode =
        !fs::is_regular_file(file) || starts_with_byte_order_mark(file) || is_unreadable_by_smoke(file) ||
        std::all_of(decoded.begin(), decoded.end(), [](char c) { return static_cast<unsigned char>(c) < 128; });
    return must_decode ? std::move(decoded) : raw_bytes(file, UINTMAX_MAX);
}

void for_each_row(const fs::path& file, std::size_t width, std::size_t most_fields, ProblemLog& log,
                  const std::function<void(const Fields&, const Place&)>& use) {
    Place at = Place::at_line(file.string(), 1);
    const bool has_mark = log.files() == ProblemLog::Files::as_they_are && starts_with_byte_order_mark(file);
    const auto report = [&](Effect effect, const std::string& text) { log.tally(at.text(), effect, at, text); };
    std::string row;
    Fields fields;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        at.row = number;
        if (has_mark && number == 1) {
            const bool spoils_comment = line.starts_with('#') && raw_bytes(file).starts_with('\xEF');
            report(spoils_comment ? Effect::doubt : Effect::stops, "a byte-order mark makes SMOKE misread this line");
            row = (spoils_comment ? "?" : "") + std::string{line};
        } else if (line.find_first_not_of(' ') == std::string_view::npos || line.starts_with('#')) {
            return;
        } else if (line.starts_with('!')) {
            report(Effect::doubt,
                   "SMOKE takes a line that begins with ! for the row above it; a comment begins with #");
        } else {
            row = line;
        }
        fields = fields_as_smoke(std::string_view{row}.substr(0, width), std::move(fields));
        if (fields.size() > most_fields) {
            return report(Effect::stops,
                          fmt::format("the line has {} fields, and SMOKE has room for {}; put text in quotes and "
                                      "comments after !",
                                      fields.size(), most_fields));
        }
        fields.resize(most_fields);
        use(fields, at);
    });
}

}  // namespace wellgrid
