#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/counties.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

struct Setting;

struct Factor {
    enum class Kind { number, flag, words };

    std::string name;
    Kind kind = Kind::number;
    std::optional<double> value;  ///< a flag is 0 or 1; empty where the user may supply one
    std::vector<std::string> words;
    std::string unit;
    std::string source;
    Place place;

    /// Pollutants are written in capitals or digits, and other factors in small letters.
    [[nodiscard]] bool is_pollutant() const { return !name.empty() && !(name.front() >= 'a' && name.front() <= 'z'); }
};

/// One kind of source's factors, as they hold in one county. It refers to the Factors that made it.
class FactorSection {
public:
    FactorSection(std::string name, std::vector<const Factor*> factors)
        : m_name{std::move(name)}, m_factors{std::move(factors)} {}

    [[nodiscard]] const std::string& name() const { return m_name; }
    [[nodiscard]] const std::vector<const Factor*>& all() const { return m_factors; }
    [[nodiscard]] const Factor* find(std::string_view name) const;
    [[nodiscard]] std::optional<double> maybe(std::string_view name) const;
    /// Throws InputError if the factor has no value.
    double operator[](std::string_view name) const;
    /// Likewise, and also if it is zero.
    [[nodiscard]] double divisor(std::string_view name) const;
    [[nodiscard]] std::string text(std::string_view name) const;
    /// Throws InputError unless these fractions add up to 1.
    void require_whole(const std::vector<std::string>& shares) const;
    /// Copies of those that have a value, named with their section.
    [[nodiscard]] std::vector<Factor> used() const;
    /// False where the source is left out.
    [[nodiscard]] bool estimated() const { return maybe("estimate").value_or(1) != 0; }

private:
    std::string m_name;
    std::vector<const Factor*> m_factors;
};

/// A method's factors, with the user's changes. A later file beats an earlier one; within a file, a county's value
/// beats its state's, which beats the general one.
class Factors {
public:
    /// This first file defines the sections, the names and their units.
    explicit Factors(const std::filesystem::path& file);
    /// One of the files in data/factors, such as `wrap-2002`.
    static Factors shipped_set(std::string_view name);

    /// The file has the sections and names of the first, and only the values that differ.
    void override_with(const std::filesystem::path& file);

    [[nodiscard]] FactorSection section(std::string_view name, Fips county = {}) const;
    [[nodiscard]] std::vector<std::string> section_names() const;
    [[nodiscard]] const std::string& name() const { return m_name; }
    [[nodiscard]] int year() const { return m_year; }
    [[nodiscard]] bool is_changed() const { return m_layers.size() > 1; }
    /// The states and counties that have values of their own, as a county in each.
    [[nodiscard]] std::vector<Fips> places() const;

private:
    friend struct FactorChanges;

    using Sections = std::map<std::string, std::vector<Factor>, std::less<>>;
    using Layer = std::map<std::uint32_t, Sections>;  // by scope: 0, a state's code × 1000, or a county's code

    void read_layer(const Setting& root);
    void read_section(const Setting& table, std::uint32_t scope);
    void read_factor(const Setting& entry, const std::string& section, std::uint32_t scope);
    [[nodiscard]] Factor pattern_for(const Setting& entry, const std::string& section) const;

    std::vector<Layer> m_layers;
    std::string m_name;
    int m_year = 0;
};

}  // namespace wellgrid
