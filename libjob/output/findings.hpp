#pragma once

#include "files/output_folder.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

void write_findings(const Findings& findings, OutputFolder& output);
/// For --strict.
void refuse_set_aside(const Findings& findings);
/// A line for each kind of finding, and one for all the routine kinds.
std::vector<std::string> findings_summary(const Findings& findings);

}  // namespace wellgrid
