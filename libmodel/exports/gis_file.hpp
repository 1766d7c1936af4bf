#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// Writes vector layers in NAD83 degrees. A GIS would shift the sphere's own coordinates by some 20 km, or not, as it
/// pleases; degrees land in the same place in all of them.
class GisFile {
public:
    enum class Type { text, integer, real };
    using Value = std::variant<std::monostate, std::string, std::int64_t, double>;

    /// The format goes by `format_of`'s extension: .gpkg, .geojson, .json, .shp, .fgb or .kml.
    GisFile(const std::filesystem::path& file, const std::filesystem::path& format_of);
    GisFile(const GisFile&) = delete;
    GisFile& operator=(const GisFile&) = delete;
    ~GisFile();

    [[nodiscard]] bool holds_several_layers() const;
    void begin_layer(const std::string& name, int dimension, const std::vector<std::pair<std::string, Type>>& columns);
    void add(const Shape& degrees, const std::vector<Value>& values);
    /// The current layer's style, in QGIS's QML. Only a GeoPackage keeps it.
    void set_style(std::string qml);
    void finish();

private:
    void add_columns(const std::vector<std::pair<std::string, Type>>& columns);
    void write_styles();

    struct State;
    std::unique_ptr<State> m_state;
};

Shape cell_in_degrees(Cell cell, const Grid& grid, const Projector& projector);
Shape outline_in_degrees(const Grid& grid);

}  // namespace wellgrid
