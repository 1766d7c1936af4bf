#include "exports/gis_file.hpp"

#include <fmt/core.h>
#include <fstream>

#include "files/gdal.hpp"
#include "geometry/shapes.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

const char* driver_for(const std::filesystem::path& file) {
    const std::map<std::string, const char*> drivers{{".gpkg", "GPKG"},      {".geojson", "GeoJSON"},
                                                     {".json", "GeoJSON"},   {".shp", "ESRI Shapefile"},
                                                     {".fgb", "FlatGeobuf"}, {".kml", "KML"}};
    const auto found = drivers.find(lower(file.extension().string()));
    if (found == drivers.end()) {
        throw InputError{Place{file.string()}, "its extension names no GIS format",
                         "End it with .gpkg, .geojson, .shp, .fgb or .kml."};
    }
    return found->second;
}

/// The caller owns the result.
OGRGeometryH ogr_geometry_of(const Shape& shape) {
    if (shape.dimension == 0) {
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, shape.parts[0][0][0].x, shape.parts[0][0][0].y);
        return point;
    }
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiPolygon);
    for (const auto& part : shape.parts) {
        OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
        for (const Path& path : part) {
            OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
            OGR_G_SetPoints(ring, static_cast<int>(path.size()), &path[0].x, sizeof(Point), &path[0].y, sizeof(Point),
                            nullptr, 0);
            OGR_G_AddGeometryDirectly(polygon, ring);
        }
        OGR_G_AddGeometryDirectly(all, polygon);
    }
    return all;
}

/// GDAL's writers of text do not report a full disk.
bool is_cut_short(const std::filesystem::path& file, const std::string& driver) {
    if (driver != "GeoJSON" && driver != "KML") { return false; }
    const std::string ending = driver == "KML" ? "</kml>\n" : "\n]\n}\n";
    std::string last(ending.size(), ' ');
    std::ifstream{file, std::ios::binary}.seekg(-std::ssize(last), std::ios::end).read(last.data(), std::ssize(last));
    return last != ending;
}

}  // namespace

struct GisFile::State {
    GdalScope scope;
    std::string name;
    std::string driver;
    std::filesystem::path file;
    Dataset dataset;
    OGRLayerH layer = nullptr;
    std::vector<std::pair<std::string, std::string>> styles;  // by layer

    void check(bool succeeded) const {
        if (!succeeded) {
            throw InputError{Place{name}, fmt::format("cannot write here ({})", CPLGetLastErrorMsg()),
                             "Check the folder and its free space."};
        }
    }
};

GisFile::GisFile(const std::filesystem::path& file, const std::filesystem::path& format_of)
    : m_state{std::make_unique<State>()} {
    register_gdal_drivers();
    m_state->name = format_of.string();
    m_state->file = file;
    m_state->driver = driver_for(format_of);
    // A GeoPackage records when it was made, and the same inputs must give the same bytes.
    CPLSetThreadLocalConfigOption("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z");
    m_state->dataset.reset(GDALCreate(GDALGetDriverByName(m_state->driver.c_str()),
                                      std::filesystem::absolute(file).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    m_state->check(m_state->dataset != nullptr);
    if (holds_several_layers()) {
        m_state->check(GDALDatasetStartTransaction(m_state->dataset.get(), 0) == OGRERR_NONE);
    }
}

GisFile::~GisFile() {
    m_state->dataset.reset();
    CPLSetThreadLocalConfigOption("OGR_CURRENT_DATE", nullptr);
}

bool GisFile::holds_several_layers() const { return m_state->driver == "GPKG"; }

void GisFile::begin_layer(const std::string& name, int dimension,
                          const std::vector<std::pair<std::string, Type>>& columns) {
    const SpatialReference crs{OSRNewSpatialReference(nullptr)};
    OSRImportFromEPSG(crs.get(), m_state->driver == "GeoJSON" || m_state->driver == "KML" ? 4326 : 4269);
    OSRSetAxisMappingStrategy(crs.get(), OAMS_TRADITIONAL_GIS_ORDER);
    m_state->layer = GDALDatasetCreateLayer(m_state->dataset.get(), name.c_str(), crs.get(),
                                            dimension == 0 ? wkbPoint : wkbMultiPolygon, nullptr);
    m_state->check(m_state->layer != nullptr);
    add_columns(columns);
}

void GisFile::add_columns(const std::vector<std::pair<std::string, Type>>& columns) {
    for (const auto& [column, type] : columns) {
        const std::unique_ptr<std::remove_pointer_t<OGRFieldDefnH>, void (*)(OGRFieldDefnH)> field{
            OGR_Fld_Create(column.c_str(),
                           type == Type::text ? OFTString : (type == Type::integer ? OFTInteger64 : OFTReal)),
            &OGR_Fld_Destroy};
        m_state->check(OGR_L_CreateField(m_state->layer, field.get(), 1) == OGRERR_NONE);
    }
}

void GisFile::add(const Shape& degrees, const std::vector<Value>& values) {
    const Feature feature{OGR_F_Create(OGR_L_GetLayerDefn(m_state->layer))};
    int field = 0;
    for (const Value& value : values) {
        if (const auto* text = std::get_if<std::string>(&value)) {
            OGR_F_SetFieldString(feature.get(), field, text->c_str());
        }
        if (const auto* integer = std::get_if<std::int64_t>(&value)) {
            OGR_F_SetFieldInteger64(feature.get(), field, *integer);
        }
        if (const auto* real = std::get_if<double>(&value)) { OGR_F_SetFieldDouble(feature.get(), field, *real); }
        ++field;
    }
    if (!degrees.parts.empty()) { OGR_F_SetGeometryDirectly(feature.get(), ogr_geometry_of(degrees)); }
    m_state->check(OGR_L_CreateFeature(m_state->layer, feature.get()) == OGRERR_NONE);
}

void GisFile::set_style(std::string qml) {
    m_state->styles.emplace_back(OGR_L_GetName(m_state->layer), std::move(qml));
}

/// Writes the table in which QGIS looks for a layer's default style.
void GisFile::write_styles() {
    m_state->layer = GDALDatasetCreateLayer(m_state->dataset.get(), "layer_styles", nullptr, wkbNone,
                                            std::array<const char*, 2>{"FID=id", nullptr}.data());
    m_state->check(m_state->layer != nullptr);
    using enum Type;
    add_columns({{"f_table_catalog", text},
                 {"f_table_schema", text},
                 {"f_table_name", text},
                 {"f_geometry_column", text},
                 {"styleName", text},
                 {"styleQML", text},
                 {"styleSLD", text},
                 {"useAsDefault", integer},
                 {"description", text},
                 {"owner", text},
                 {"ui", text},
                 {"update_time", text}});
    for (const auto& [layer, qml] : m_state->styles) {
        add({}, {"", "", layer, "geom", layer, qml, "", std::int64_t{1}, "", ""});
    }
}

void GisFile::finish() {
    if (holds_several_layers() && !m_state->styles.empty()) { write_styles(); }
    if (holds_several_layers()) { m_state->check(GDALDatasetCommitTransaction(m_state->dataset.get()) == OGRERR_NONE); }
    CPLErrorReset();
    GDALClose(m_state->dataset.release());
    m_state->check(CPLGetLastErrorType() < CE_Failure && !is_cut_short(m_state->file, m_state->driver));
}

Shape cell_in_degrees(Cell cell, const Grid& grid, const Projector& projector) {
    const double east = cell.column;
    const double north = cell.row;
    Path ring{grid.corner(east - 1, north - 1), grid.corner(east, north - 1), grid.corner(east, north),
              grid.corner(east - 1, north), grid.corner(east - 1, north - 1)};
    projector.to_degrees(ring);
    return {2, {{ring}}};
}

Shape outline_in_degrees(const Grid& grid) {
    Path ring = outline_of(grid);
    Projector{grid}.to_degrees(ring);
    return {2, {{ring}}};
}

}  // namespace wellgrid
