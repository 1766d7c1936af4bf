#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wellgrid {

/// A county's five-digit FIPS code. 0 means no county. In the results of a job that was given an inventory, a region of
/// Canada or Mexico has SMOKE's country digit before its five.
struct Fips {
    static constexpr std::uint32_t codes = 100000;  ///< every US code is below this

    std::uint32_t code = 0;

    friend auto operator<=>(const Fips&, const Fips&) = default;
    explicit operator bool() const { return code != 0; }
    [[nodiscard]] int state() const { return static_cast<int>(code / 1000); }
    /// The code that stands for the whole state: 56000 for Wyoming.
    [[nodiscard]] Fips whole_state() const { return {code / 1000 * 1000}; }
    [[nodiscard]] std::string text() const;  ///< with its leading zero
};

/// Reads `08045`, `8045`, `008045` (with SMOKE's country digit) and the Census Bureau's `0500000US08045`.
std::optional<Fips> parse_fips(std::string_view text);

/// A state's FIPS code from its name, its postal abbreviation or the code itself; 0 if there is none.
int find_state(std::string_view text);
/// The postal abbreviation, or the two digits for a code that is no state's.
std::string state_abbreviation(int state);

/// By name in any case, with or without "County", "Parish" and the like. With state 0 the name must be unique.
std::optional<Fips> find_county(std::string_view name, int state);
/// `Weld, CO`; empty for a code that no US county has or had.
std::string county_name(Fips county);

/// County outlines, as far as placing wells needs them. Longitude and latitude are NAD83 degrees.
class CountyMap {
public:
    CountyMap() = default;
    CountyMap(const CountyMap&) = delete;
    CountyMap& operator=(const CountyMap&) = delete;
    virtual ~CountyMap() = default;

    [[nodiscard]] virtual Fips county_at(double lon, double lat) const = 0;
    /// `county_at` for many positions, which a map may do faster together.
    virtual void counties_at(std::span<const double> lon, std::span<const double> lat, std::span<Fips> into) const {
        for (std::size_t i = 0; i < into.size(); ++i) { into[i] = county_at(lon[i], lat[i]); }
    }
    [[nodiscard]] virtual bool has_outline(Fips county) const = 0;
    /// 0 inside the county.
    [[nodiscard]] virtual double km_outside(Fips county, double lon, double lat) const = 0;
};

}  // namespace wellgrid
