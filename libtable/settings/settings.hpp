#pragma once

#include <filesystem>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "wellgrid/error.hpp"

namespace wellgrid {

/// A value of a TOML file, which knows its place. An accessor throws InputError if the value is of another kind.
struct Setting {
    enum class Kind { scalar, list, table };

    std::string key;
    Place place;
    Kind kind = Kind::table;
    std::variant<std::string, double, bool> scalar;
    std::vector<Setting> children;  ///< a list's items, or a table's entries in the file's order

    [[nodiscard]] bool is_table() const { return kind == Kind::table; }
    [[nodiscard]] bool is_number() const { return kind == Kind::scalar && std::holds_alternative<double>(scalar); }
    [[nodiscard]] bool is_flag() const { return kind == Kind::scalar && std::holds_alternative<bool>(scalar); }

    [[nodiscard]] std::string text() const;  ///< a number is given as it would be written
    [[nodiscard]] double number() const;
    [[nodiscard]] double number(double lowest, double highest) const;
    [[nodiscard]] int integer(int lowest, int highest) const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] std::string one_of(const std::vector<std::string>& words) const;  ///< in any case
    [[nodiscard]] std::filesystem::path path() const;      ///< taken from the folder of the file that names it
    [[nodiscard]] std::span<const Setting> items() const;  ///< a single value counts as a list of one
    [[nodiscard]] std::span<const Setting> entries() const;
    [[nodiscard]] std::vector<std::string> texts() const;

    [[nodiscard]] const Setting* find(std::string_view name) const;
    [[nodiscard]] const Setting& at(std::string_view name) const;
    /// What `find` gives, or nothing where the key is absent.
    [[nodiscard]] std::span<const Setting> items_of(std::string_view name) const;
    [[nodiscard]] std::span<const Setting> entries_of(std::string_view name) const;
    [[nodiscard]] std::vector<std::string> texts_of(std::string_view name) const;
    [[nodiscard]] std::string text_or(std::string_view name, std::string_view otherwise = {}) const;

    /// Refuses any other key, naming the nearest known one.
    void allow(const std::vector<std::string>& known) const;
    [[noreturn]] void fail(std::string_view problem, std::string_view mend) const;
};

Setting parse_settings(std::string_view toml, const std::string& file);
/// Reads a TOML file, and refuses it if its `version` is not 1.
Setting read_settings(const std::filesystem::path& file);

/// `text` as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace wellgrid
