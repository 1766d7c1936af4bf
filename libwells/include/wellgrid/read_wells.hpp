#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/wells.hpp"

namespace wellgrid {

struct LayoutShape;

/// What cannot be told from a table itself. An agency's layout file fills one; so do the user's flags.
struct Layout {
    std::string name;
    std::vector<std::string> match;  ///< a layout file applies to a header that has all of these
    /// Our own column name → the table's, the first present. An empty name means that the table has no such column.
    std::map<std::string, std::vector<std::string>> columns;
    std::map<std::string, std::string> units;      ///< our own column name → unit
    std::map<std::string, std::string> stand_ins;  ///< oil, gas or water → the column used where it is withheld
    std::map<std::string, std::string> counties;   ///< the agency's code → FIPS code or name
    std::map<std::string, std::string> types;      ///< the agency's code → oil, gas, cbm, other or unstated
    std::vector<std::string> sheets;
    std::vector<std::string> missing;   ///< more words that mean "no value"
    std::vector<std::string> withheld;  ///< more words that mean "not published"
    std::string state;
    std::string crs;
    std::string product;  ///< what a table of unnamed volumes holds: oil, gas or water
    DecimalMark decimal = DecimalMark::unknown;
    std::optional<bool> day_first;
    bool lease_by_county = false;              ///< a lease's row holds what it produced in the row's county
    std::shared_ptr<const LayoutShape> shape;  ///< from a layout file for text that has no header

    /// Takes whatever `other` states.
    void overlay(const Layout& other);
};

Layout read_layout(const std::filesystem::path& file);

/// Brings coordinates to NAD83 degrees. It is called from several threads.
class Reprojector {
public:
    Reprojector() = default;
    Reprojector(const Reprojector&) = delete;
    Reprojector& operator=(const Reprojector&) = delete;
    virtual ~Reprojector() = default;

    /// Throws InputError for a CRS that is not known.
    [[nodiscard]] virtual bool is_geographic(const std::string& crs) const = 0;
    /// In place, easting or longitude first; infinity where it fails. Returns the name of the operation used.
    virtual std::string to_degrees(const std::string& crs, std::span<double> x, std::span<double> y) const = 0;
};

struct WellFile {
    std::filesystem::path path;
    Layout layout;
};

struct WellReading {
    std::vector<WellFile> files;
    int year = 0;                 ///< 0 takes every period
    std::vector<Layout> layouts;  ///< tried before the shipped ones
    bool keep_months = false;
    /// Told a few times a second how far a long table has been read, by one thread at a time.
    std::function<void(const std::string& how_far)> progress;
};

/// Joins the files into wells. Counties and positions are as the files state them until `place_wells` has run.
WellSet read_wells(const WellReading& reading, const Reprojector& reprojector);

/// Gives each well its county and judges its position. A position further than `tolerance_km` outside the well's
/// county is not used.
void place_wells(WellSet& wells, const CountyMap& counties, double tolerance_km = 10);

}  // namespace wellgrid
