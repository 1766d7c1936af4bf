#pragma once

#include "wellgrid/smoke_files.hpp"

// The parts of surrogate files and of the files that go with them.
namespace wellgrid {

/// Begins a comment that names a region which lies partly or wholly off the grid, and has no outline to show it.
constexpr std::string_view cut_region_mark = "#BEYOND_EDGE=";

/// The `#GRID` or `#POLYGON` line.
std::string surrogate_header(const Target& target);
/// One surrogate's data lines. Fractions have 8 decimals, rounded so that a whole county sums to exactly 1.
std::string surrogate_rows(const Surrogate& surrogate, const Target& target);
/// The header, and a `#SRGDESC` line for each code.
std::string agpro_preamble(std::span<const Surrogate> surrogates, const Target& target);
/// SRGDESC's rows: one for each surrogate code, all naming `file`.
std::string srgdesc_rows(std::span<const Surrogate> surrogates, std::string_view file);
/// What INVTABLE calls each of these pollutants.
std::vector<std::string> invtable_names(std::span<const std::string> pollutant_codes);
/// An INVTABLE that keeps these pollutants, and has SMOKE take `integrated_haps` out of VOC.
std::string invtable_text(std::span<const std::string> pollutant_codes,
                          std::span<const std::string> integrated_haps = {});

/// A row by which INVTABLE gives `name` that many times the tons of `code`.
std::string invtable_row(const std::string& name, const std::string& code, int factor, bool is_integrated = false);

struct SrgdescEntry {
    std::string label;
    int code = 0;
    std::string name;
    std::filesystem::path file;  ///< beside the SRGDESC, unless it is absolute and exists
    Place place;
};

struct Srgdesc {
    std::optional<Grid> grid;
    std::vector<SrgdescEntry> entries;
};

Srgdesc read_srgdesc(const std::filesystem::path& file);
/// The rows that each entry's file has of its code, or all its rows if the code is 0.
SurrogateFile read_listed_surrogates(std::span<const SrgdescEntry> entries);

/// Whether the line is a `#GRID` or a `#POLYGON` header.
bool is_surrogate_header(std::string_view line);
bool is_polygon_header(std::string_view line);
/// Reads a `#GRID` or `#POLYGON` line.
Grid parse_surrogate_header(std::string_view line, const Place& at);

/// Whether SMOKE takes two headers for the same: in name, numbers and size.
bool is_same_header(const Grid& a, const Grid& b);

/// Counts the whole cells by which the origin of `other` lies east and north of the origin of `grid`. The result is
/// empty unless the two have the same projection and cell size, and their cells line up.
std::optional<Cell> offset_between(const Grid& grid, const Grid& other);

}  // namespace wellgrid
