#pragma once

#include "netcdf/ioapi_file.hpp"
#include "write/smoke_set.hpp"

// A set's results for other tools than SMOKE.
namespace wellgrid {

/// `<GRID>/emissions.nc` for the year and `emissions_MM.nc` for each month, in the I/O API's conventions.
/// The compressed form has CF's coordinates too.
void write_netcdf(const SmokeSet& set, OutputFolder& output, NetcdfForm form = NetcdfForm::classic);
/// The size of those files in the classic form.
std::uintmax_t netcdf_bytes(const SmokeSet& set);

/// `<GRID>/emissions.tif` with a band a pollutant or, without an inventory, `weights.tif` with a band a surrogate.
void write_geotiff(const SmokeSet& set, OutputFolder& output);

/// `wellgrid.gpkg`: cells, wells, point sources, counties and domains, each with its style for QGIS. `wells` may be
/// null.
void write_geopackage(const SmokeSet& set, const WellSet* wells, const Regions& counties, OutputFolder& output);

/// One value for each occupied cell.
struct CellLayer {
    std::string name;
    std::string unit;
    std::vector<CellWeight> cells;
};
std::vector<CellLayer> pollutant_layers(const SmokeSet& set, std::size_t target);
/// Each surrogate's own weight, without the counties whose gaps were filled.
std::vector<CellLayer> weight_layers(const SmokeSet& set, std::size_t target);

}  // namespace wellgrid
