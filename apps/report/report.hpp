#pragma once

#include <nlohmann/json_fwd.hpp>

#include "output/outputs.hpp"

namespace wellgrid {

/// report.html: the page in data/report, with the run's numbers inside it.
void write_report(const Results& results, Workspace& workspace);

/// What the page draws in one grid's plane: counties, domains, tribal land and wells. `counties` are in the page's
/// order.
nlohmann::json report_plane(const Results& results, std::size_t target, const std::vector<std::string>& counties);

/// The wells that lie off a grid, and a polygon target's shapes, in the units of its plane.
nlohmann::json report_marks(const Results& results, std::size_t target);

/// The length of one unit of a plane's whole numbers: metres, or degrees.
double report_unit(const Grid& grid);

}  // namespace wellgrid
