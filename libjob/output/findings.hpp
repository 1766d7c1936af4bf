#pragma once

#include "files/output_folder.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

void write_findings(const Findings& findings, OutputFolder& output);
}  // namespace wellgrid
