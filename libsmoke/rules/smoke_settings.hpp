#pragma once

#include <string>
#include <vector>

namespace wellgrid {

/// What ends the names of a month's surrogate files: `_01` for January.
std::string month_ending(std::size_t month);

/// The file with a point of no tons, which a set has where Smkmerge needs one.
constexpr const char* extra_point_file = "point-extra.csv";

/// One of SMOKE's settings that change a result: a row of data/smoke/settings.csv.
struct SmokeSetting {
    enum class Other { followed, moves, unsupported };

    std::string name;
    std::string value;  ///< the value that wellgrid's sets are run with; blank for unset
    Other if_other = Other::followed;
    std::vector<std::string> needs;  ///< with any other value, SMOKE needs one of these files
    std::string meaning;             ///< what any other value makes SMOKE do
};

const std::vector<SmokeSetting>& smoke_settings();

/// The files that a user may give in place of a set's own, by their logical names.
const std::vector<std::string>& replaceable_files();

/// The text of a PSTK, SMOKE's file of default stack parameters, with one row that serves every source.
std::string pstk_text();

}  // namespace wellgrid
