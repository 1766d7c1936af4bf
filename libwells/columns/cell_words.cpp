// The words that stand in cells: no-value words, well types, the marks of total rows.
#include <cmath>

#include "columns/vocabulary.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "places/owners.hpp"
#include "settings/settings.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::array all_types{WellType::cbm, WellType::other, WellType::unstated, WellType::oil, WellType::gas};

struct Words {
    std::map<std::string, Word> kinds;
    std::map<std::string, WellType> type_codes;
    std::map<std::string, WellType> type_words;
    std::vector<std::string> horizontal;
    std::vector<std::string> total;
    std::vector<std::string> yes;
    std::vector<std::string> no;
    std::vector<std::string> not_tribal;
    std::map<std::string, std::string> owners;
    std::map<std::string, std::vector<std::string>> clues;
    std::map<std::string, RowKind> row_kinds;
};

const Words& words() {
    const auto& table = read_once([] {
        const Setting root = read_settings(shipped("data/wells/values.toml"));
        Words result{.horizontal = root.texts_of("horizontal"),
                     .total = root.texts_of("total"),
                     .yes = root.texts_of("yes"),
                     .no = root.texts_of("no"),
                     .not_tribal = root.texts_of("not_tribal")};
        for (const auto& owner : root.entries_of("owner")) {
            for (const auto& spelling : owner.texts()) { result.owners[fold(spelling)] = owner.key; }
        }
        for (const auto& list : root.entries_of("clue")) {
            for (const auto& word : list.texts()) { result.clues[list.key].push_back(fold(word)); }
        }
        std::uint8_t row_kind = 0;
        for (const char* key : {"produced", "disposed", "flared", "injected", "withdrawn", "other"}) {
            for (const auto& word : root.at("row_kind").texts_of(key)) {
                result.row_kinds[fold(word)] = RowKind{row_kind};
            }
            ++row_kind;
        }
        for (const auto& [key, kind] :
             {std::pair{"missing", Word::missing}, {"status", Word::status}, {"withheld", Word::withheld}}) {
            for (const auto& word : root.texts_of(key)) { result.kinds[fold(word)] = kind; }
        }
        for (const WellType type : all_types) {
            const Setting& entry = root.at("type").at(name_of(type));
            for (const auto& code : entry.texts_of("codes")) { result.type_codes[fold(code)] = type; }
            for (const auto& word : entry.texts_of("words")) { result.type_words[fold(word)] = type; }
        }
        return result;
    });
    return table;
}

/// Kansas writes a plugged well's type as `OIL-P&A`.
std::string_view without_plugging(std::string_view code) {
    return code.ends_with("-P&A") ? code.substr(0, code.size() - 4) : code;
}

/// `Gas storage` is other and `Coalbed gas` is CBM; `Oil and gas` is left to the gas/oil ratio.
std::optional<WellType> type_by_words(std::string_view text) {
    std::vector<WellType> named;
    for (const auto& word : words_of(text)) {
        if (const auto found = words().type_words.find(word); found != words().type_words.end()) {
            named.push_back(found->second);
        }
    }
    if (has(named, WellType::oil) && has(named, WellType::gas)) { named.push_back(WellType::unstated); }
    const auto* first =
        std::find_if(all_types.begin(), all_types.end(), [&](WellType type) { return has(named, type); });
    return first == all_types.end() ? std::nullopt : std::optional{*first};
}

}  // namespace

Word kind_of_word(std::string_view cell, const Layout& layout) {
    const std::string folded = fold(cell);
    const auto listed = [&](const std::vector<std::string>& list) {
        return std::any_of(list.begin(), list.end(), [&](const std::string& word) {
            if (const auto number = parse_number(word)) { return number == parse_number(cell); }  // -999 is not 999
            return folded.empty() ? word == cell : fold(word) == folded;
        });
    };
    if (listed(layout.withheld)) { return Word::withheld; }
    if (listed(layout.missing)) { return Word::missing; }
    if (folded.empty()) {  // dashes and dots, but not the ##### of a column too narrow for its number
        const bool dashes = cell.find_first_not_of("-.?*/ \xE2\x80\x93\x94") == std::string_view::npos;
        return dashes ? Word::missing : Word::ordinary;
    }
    const auto found = words().kinds.find(folded);
    return found == words().kinds.end() ? Word::ordinary : found->second;
}

std::optional<WellType> well_type_named(std::string_view name) {
    const auto* found =
        std::find_if(all_types.begin(), all_types.end(), [&](WellType type) { return name_of(type) == lower(name); });
    return found == all_types.end() ? std::nullopt : std::optional{*found};
}

bool is_type_code(std::string_view cell) {
    return words().type_codes.contains(fold(without_plugging(cell.substr(0, cell.find('(')))));
}

std::optional<WellType> well_type_of(std::string_view code, const Layout& layout) {
    const std::string folded = fold(code);
    for (const auto& [own_code, name] : layout.types) {
        if (fold(own_code) == folded) { return well_type_named(name); }
    }
    if (const auto found = words().type_codes.find(fold(without_plugging(code))); found != words().type_codes.end()) {
        return found->second;
    }
    if (kind_of_word(code, layout) != Word::ordinary) { return WellType::unstated; }
    return type_by_words(code);
}

std::optional<bool> is_horizontal(std::string_view cell) {
    const auto parts = words_of(cell);
    if (parts.empty()) { return std::nullopt; }
    if (has(words().horizontal, parts.front())) { return true; }
    const bool is_other = has(clues("directions"), parts.front()) || has(clues("other_directions"), parts.front());
    return is_other ? std::optional{false} : std::nullopt;
}

const std::vector<std::string>& clues(const std::string& name) { return words().clues.at(name); }

bool has_clue(std::string_view text, const std::string& list) {
    const std::string folded = fold(text);
    return std::ranges::any_of(clues(list), [&](const std::string& word) { return contains(folded, word); });
}

std::optional<RowKind> row_kind_of(std::string_view cell) {
    const auto found = words().row_kinds.find(fold(cell));
    return found == words().row_kinds.end() ? std::nullopt : std::optional{found->second};
}

std::optional<bool> yes_or_no(std::string_view cell) {
    const double number = std::abs(parse_number(cell).value_or(2));
    if (number == 1 || has(words().yes, lower(cell))) { return true; }
    return number == 0 || has(words().no, lower(cell)) || kind_of_word(cell, {}) == Word::missing ? std::optional{false}
                                                                                                  : std::nullopt;
}

bool means_tribal(std::string_view cell) {
    return !fold(cell).empty() && !has(words().not_tribal, fold(cell)) && parse_number(cell) != 0.0 &&
           kind_of_word(cell, {}) != Word::missing;
}

std::string owner_named(std::string_view text) {
    const auto found = words().owners.find(fold(text));
    return found == words().owners.end() ? std::string{text} : found->second;
}

bool is_total_word(std::string_view cell) {
    constexpr std::size_t longest = 15;  // folds without an allocation
    return cell.size() <= longest && has(words().total, fold(cell));
}

bool means_total(std::string_view cell) {
    const auto parts = words_of(cell);
    return std::any_of(parts.begin(), parts.end(), [](const std::string& word) { return has(words().total, word); });
}

}  // namespace wellgrid
