#pragma once

#include "settings/settings.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// Adds the `[[surrogate]]` tables of a set file or a case file.
void add_surrogates(std::span<const Setting> tables, SurrogateSet& set);

/// `FILE` or `FILE::LAYER`.
LayerSource layer_source(const Setting& file, const std::string& crs = {});

/// Reads `0.75*A + 0.25*B`. `resolve` gives the number of the surrogate that a name stands for, if it knows it; names
/// may hold a plus sign.
std::vector<SurrogateSpec::Term> parse_merge(
    std::string_view text, const Place& at, const std::function<std::optional<std::size_t>(std::string_view)>& resolve);

/// A surrogate that is read from `file`, by its code or by the name in its #SRGDESC line.
SurrogateSpec surrogate_in_file(const std::filesystem::path& file, std::string_view name_or_code, const Place& at);

/// The place of the surrogate `area`, which is added, unwritten, if the set lacks it.
std::size_t county_area_in(SurrogateSet& set);

}  // namespace wellgrid
