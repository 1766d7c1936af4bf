#pragma once

#include "hourly/plan.hpp"
#include "netcdf/plane_file.hpp"

// The files that each model reads for a day. All are written from the same hourly rates.
namespace wellgrid {

/// What a format needs to know besides the plan.
struct FileSettings {
    NetcdfForm form = NetcdfForm::classic;
    std::string mark;  ///< a line of the description, by which a rerun knows a day that it need not write again
};

/// One of a day's files. Its functions refer to the plan, and throw Cancelled if the job is asked to stop.
struct ModelFile {
    std::string prefix;
    std::function<PlaneLayout(int day)> layout;  ///< empty if these emissions need no such file
    std::function<void(PlaneFile& file, int day)> put;
    const EmissionLayer* layer = nullptr;  ///< whose rates it holds, if any
};

// Each gives its files in the order in which they take their names, with `emis` last.
std::vector<ModelFile> cmaq_files(const HourlyPlan& plan, const FileSettings& settings);
std::vector<ModelFile> camx_files(const HourlyPlan& plan, const FileSettings& settings);
std::vector<ModelFile> hemco_files(const HourlyPlan& plan, const FileSettings& settings);

/// Throws InputError unless CAMx has such a grid, and returns any warnings.
std::vector<std::string> require_camx_grid(const Grid& grid);
/// Throws InputError unless HEMCO can take the plan's grid and hours.
void require_hemco_grid(const HourlyPlan& plan);

/// The lines for HEMCO_Config.rc by which it reads the days in `folder`.
std::string hemco_configuration(const HourlyPlan& plan, const std::filesystem::path& folder);

/// Gives a file the layer's rates in its first hours. Each is multiplied by its species' factor and its position's;
/// with no factors, by 1.
void put_rates(PlaneFile& file, const HourlyPlan& plan, const EmissionLayer& layer, int day, std::size_t hours,
               std::span<const double> by_species = {}, std::span<const double> by_position = {});

}  // namespace wellgrid
