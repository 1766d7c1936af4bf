#pragma once

#include <string>
#include <vector>

namespace wellgrid {

/// Reads what the CF conventions say of a netCDF variable, and GDAL passes over. Throws InputError if the file is cut
/// short, if x comes before y, or if an axis is unevenly spaced. Returns the variable's missing values.
/// The caller holds the netCDF lock.
std::vector<double> follow_cf_conventions(const std::string& file, const std::string& variable);

}  // namespace wellgrid
