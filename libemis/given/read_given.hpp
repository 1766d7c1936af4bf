#pragma once

#include "given/given_batch.hpp"

namespace wellgrid {

/// The files that these stand for, with each #LIST replaced by its files, and what their headers say. Throws
/// InputError for a file that is named twice, since its tons would count twice. A table is of the kind `of_tables`,
/// or without that of the kind that its columns show.
std::vector<GivenFile> survey_inventories(const std::vector<std::filesystem::path>& files,
                                          std::optional<InventoryKind> of_tables = {});

/// Reads the county inventories among `files`: FF10 or ORL, or tables with the columns fips, scc, pollutant and tons.
/// Their counties get the codes that `outlines` know them by.
std::vector<GivenBatch> read_county_rows(const std::vector<GivenFile>& files, const CountyMap& outlines);

}  // namespace wellgrid
