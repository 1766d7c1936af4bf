#pragma once

#include "wellgrid/smoke_files.hpp"

namespace wellgrid {

struct SurrogateDifference {
    struct Gap {
        std::string region;
        std::string cell;  ///< `column,row`, or a polygon
        double first = 0;
        double second = 0;
    };
    int code = 0;
    bool in_first = true;
    bool in_second = true;
    std::vector<std::string> only_in_first;  ///< regions
    std::vector<std::string> only_in_second;
    std::size_t shared_regions = 0;
    std::vector<Gap> largest;  ///< the largest first
    double share_moved = 0;    ///< of a region's weight, averaged over the shared regions
};

/// One entry a code. Throws InputError if the grids do not line up; if one is a window, only its cells are compared.
std::vector<SurrogateDifference> compare_surrogates(const SurrogateFile& first, const SurrogateFile& second,
                                                    std::size_t most_listed = 5);

}  // namespace wellgrid
