#pragma once

#include <nlohmann/json_fwd.hpp>

#include "steps/account.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// The tons and the map, which are most of the page and can be made while the other files are written and checked.
struct ReportResults {
    std::string members;  ///< of a JSON object, safe within a script element
};
ReportResults report_results(const Account& account);

/// report.html: the page in data/report, with the run's numbers inside it.
/// `provenance` gives the settings and the inputs as JSON. It is called once the page's own files have been read.
void write_report(const ReportResults& results, const Account& account, const std::vector<Problem>& problems,
                  const std::function<std::string()>& provenance, OutputFolder& output);

/// What the page draws in one grid's plane: counties, domains, tribal land and wells. `counties` are in the page's
/// order.
nlohmann::json report_plane(const Account& account, std::size_t target, const std::vector<std::string>& counties);

/// The wells that lie off a grid, and a polygon target's shapes, in the units of its plane.
nlohmann::json report_marks(const Account& account, std::size_t target);

/// The length of one unit of a plane's whole numbers: metres, or degrees.
double report_unit(const Grid& grid);

}  // namespace wellgrid
