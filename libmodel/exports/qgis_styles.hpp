#pragma once

#include <string>
#include <vector>

// Styles in QGIS's QML, which it applies when it opens a GeoPackage's layer.
namespace wellgrid {

/// Polygons in five shades by a column's positive `values`, at round numbers. `unit` goes into the legend.
std::string shaded_style(const std::string& column, const std::string& unit, const std::vector<double>& values);
/// Unfilled polygons, labelled by a column.
std::string outline_style(const std::string& label_column, bool is_bold);
/// Points, by the value of a column: each category is that value and its text in the legend.
std::string marker_style(const std::string& column, const std::vector<std::pair<std::string, std::string>>& categories,
                         bool are_large);

}  // namespace wellgrid
