#pragma once

#include "downloads/plan.hpp"

namespace wellgrid {

/// Each table of a file, with its header and layout found.
std::vector<TableMap> tables_in(const WellFile& file, const std::vector<Layout>& layouts,
                                const MoreFields& more_fields);

/// The table itself, followed by each that begins under it with a header of its own.
std::vector<TableMap> unstacked(TableMap map, const Layout& users, const std::vector<Layout>& layouts);

}  // namespace wellgrid
