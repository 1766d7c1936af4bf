#pragma once

#include "keys/options.hpp"
#include "values/remarks.hpp"
#include "wellgrid/read_wells.hpp"
#include "wellgrid/surrogate.hpp"

namespace wellgrid {

/// What `run`, `surrogates` or `inventory` is to do.
struct Job {
    Setting settings;
    bool wants_inventory = false;
    bool wants_surrogates = false;
    bool has_sources = false;  ///< wells, or tables of activity or emissions
    int year = 0;              ///< 0 without sources
    int future_year = 0;       ///< 0 if there is none
    WellReading reading;
    std::vector<Target> targets;
    SurrogateSet surrogates;          ///< before its codes are changed, since an `exact` set has none yet
    std::vector<std::string> extras;  ///< the kinds of file that --write asks for

    [[nodiscard]] bool has_wells() const { return !reading.files.empty(); }
    [[nodiscard]] bool is_whole_run() const { return wants_inventory && wants_surrogates; }
};

/// Whatever can be refused without reading the wells is refused here.
Job job_of(const Request& request, Remarks& remarks);

}  // namespace wellgrid
