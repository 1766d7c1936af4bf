#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/surrogate.hpp"

// The text of SMOKE's gridding inputs, and readers for them.
namespace wellgrid {

/// The `#GRID` or `#POLYGON` line.
std::string surrogate_header(const Target& target);
/// One surrogate's data lines. Fractions have 8 decimals, rounded so that a whole county sums to exactly 1.
std::string surrogate_rows(const Surrogate& surrogate, const Target& target);
/// The header, and a `#SRGDESC` line for each code.
std::string agpro_preamble(std::span<const Surrogate> surrogates, const Target& target);
/// A line for each code, all naming `file`.
std::string srgdesc_rows(std::span<const Surrogate> surrogates, std::string_view file);
std::string agref_text(const CrossReference& xref, std::string_view note);
/// An INVTABLE that keeps these pollutants.
std::string invtable_text(std::span<const std::string> pollutant_codes);

CrossReference read_agref(const std::filesystem::path& file);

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

struct SurrogateFile {
    Grid grid;
    std::vector<std::string> polygons;  ///< a #POLYGON file's identifiers, by cell number
    std::vector<Surrogate> surrogates;  ///< weights are the fractions, and totals are 1
};

/// A surrogate file, or all that a SRGDESC lists.
SurrogateFile read_surrogates(const std::filesystem::path& file);

/// Reads a `#GRID` or `#POLYGON` line.
Grid parse_surrogate_header(std::string_view line, const Place& at);

/// How many whole cells east and north of `grid`'s origin `other`'s lies; empty unless they share projection and cell
/// size, and their cells line up.
std::optional<Cell> offset_between(const Grid& grid, const Grid& other);

struct SurrogateDifference {
    struct Gap {
        std::string region;
        std::string cell;  ///< `column,row`, or a polygon
        double first = 0;
        double second = 0;
    };
    int code = 0;
    bool in_first = true;
    bool in_second = true;
    std::vector<std::string> only_in_first;  ///< regions
    std::vector<std::string> only_in_second;
    std::size_t shared_regions = 0;
    std::vector<Gap> largest;  ///< the largest first
    double share_moved = 0;    ///< of a region's weight, averaged over the shared regions
};

/// One entry a code. Throws InputError if the grids do not line up; if one is a window, only its cells are compared.
std::vector<SurrogateDifference> compare_surrogates(const SurrogateFile& first, const SurrogateFile& second,
                                                    std::size_t most_listed = 5);

}  // namespace wellgrid
