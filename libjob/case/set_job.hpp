#pragma once

#include "case/outlines.hpp"
#include "hourly/clock.hpp"
#include "keys/given.hpp"
#include "netcdf/ioapi_file.hpp"
#include "rules/mechanisms.hpp"
#include "wellgrid/audit.hpp"

// The jobs that start from a SMOKE set, whoever made it.
namespace wellgrid {

struct CheckJob {
    SmokeInputs inputs;
    OutlineLayers outlines;
    bool with_cells = false;
};

struct HourlyJob {
    Days days;
    SmokeInputs inputs;
    OutlineLayers outlines;
    NetcdfForm form = NetcdfForm::classic;
    const Mechanism* mechanism = nullptr;  ///< null if the case names none
    std::string format;                    ///< blank if the case names none
};

CheckJob check_job_of(const Given& given);
HourlyJob hourly_job_of(const Given& given);

}  // namespace wellgrid
