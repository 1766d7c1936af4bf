#pragma once

#include "files/output_folder.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

void write_findings(const Findings& findings, OutputFolder& output);
/// For --strict.
void refuse_set_aside(const Findings& findings);

}  // namespace wellgrid
