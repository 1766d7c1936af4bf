#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "wellgrid/surrogate.hpp"

// The text of SMOKE's gridding inputs, and readers for them.
namespace wellgrid {

/// A surrogate file. Fractions have 8 decimals, rounded so that a whole county sums to exactly 1.
std::string agpro_text(std::span<const Surrogate> surrogates, const Target& target);
/// It lists `file` once for each code.
std::string srgdesc_text(std::span<const Surrogate> surrogates, const Target& target, std::string_view file = "AGPRO");
/// `note` becomes a comment.
std::string agref_text(const CrossReference& xref, std::string_view note = {});

CrossReference read_agref(const std::filesystem::path& file);

struct SurrogateFile {
    Grid grid;
    std::vector<std::string> polygons;  ///< a #POLYGON file's identifiers, by cell number
    std::vector<Surrogate> surrogates;  ///< weights are the fractions, and totals are 1
};

/// A surrogate file, or all that a SRGDESC lists.
SurrogateFile read_surrogates(const std::filesystem::path& file);

}  // namespace wellgrid
