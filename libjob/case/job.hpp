#pragma once

#include "case/episodes.hpp"
#include "case/forecast.hpp"
#include "case/inventory.hpp"
#include "case/profiles.hpp"
#include "case/surrogates.hpp"
#include "case/wells.hpp"
#include "keys/given.hpp"

namespace wellgrid {

/// The files for other tools that the key `write` can ask for.
enum class Extra { gpkg, geotiff, png, netcdf };

/// What `run`, `allocate`, `surrogates`, `inventory` or `forecast` is to do. No step looks at a key after this is made.
struct Job {
    bool wants_inventory = false;
    bool wants_surrogates = false;
    bool only_allocates = false;  ///< every ton is given, and none is estimated
    int year = 0;                 ///< that of the wells' activity; 0 without sources
    WellsCase wells;
    std::optional<InventoryCase> sources;  ///< empty where there are no wells, and no tables of activity or emissions
    std::vector<Target> targets;
    SurrogateSet surrogates;  ///< before its codes are changed
    PlacingCase placing;
    SmokeCase smoke;
    EpisodeCase episodes;
    std::optional<ForecastCase> forecast;
    /// If there are any, the job is only to forecast these, and reads no wells.
    std::vector<std::filesystem::path> inventories;
    bool splits_tribal = false;
    bool is_strict = false;
    SmokeSetOptions set_files;
    std::set<Extra> extras;
    NetcdfForm netcdf_form = NetcdfForm::classic;
    std::vector<std::string> warnings;  ///< about the keys

    [[nodiscard]] bool has_wells() const { return !wells.reading.files.empty(); }
    [[nodiscard]] bool is_whole_run() const { return wants_inventory && wants_surrogates; }
};

/// For `run`, `allocate`, `surrogates` or `inventory`. Whatever can be refused without reading the wells is refused
/// here.
Job job_of(const Given& given);
/// For `forecast` with inventories.
Job forecast_job_of(const Setting& settings);

}  // namespace wellgrid
