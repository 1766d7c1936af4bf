#pragma once

#include <string>
#include <vector>

#include "files/members.hpp"

namespace wellgrid {

/// A sheet as comma-separated text, with a line for each row up to its last. Dates are like `2016-07-31`.
struct SheetText {
    std::string name;
    std::string text;
};

struct WorkbookText {
    std::vector<SheetText> sheets;
    bool dates_from_1904 = false;
};

bool is_xlsx(const Member& member);
WorkbookText read_xlsx(const Member& workbook);

}  // namespace wellgrid
