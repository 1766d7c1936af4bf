#pragma once

#include <gdal.h>
#include <ogr_api.h>

#include <filesystem>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

// The one door to GDAL for users' files.
namespace wellgrid {

/// While one lives, GDAL on this thread prints nothing, reaches no network and writes nothing beside an input.
class GdalScope {
public:
    GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;
    ~GdalScope();

private:
    std::vector<std::string> m_earlier_options;
};

struct GdalCloser {
    void operator()(void* dataset) const;
};
struct FeatureCloser {
    void operator()(OGRFeatureH feature) const { OGR_F_Destroy(feature); }
};
using Dataset = std::unique_ptr<void, GdalCloser>;
using Feature = std::unique_ptr<std::remove_pointer_t<OGRFeatureH>, FeatureCloser>;

/// A file, or a member of an archive or folder.
struct Member {
    std::string name;            ///< for messages
    std::string gdal_path;       ///< what GDAL opens
    std::size_t most_bytes = 0;  ///< the limit on its unpacked size
    bool is_text = false;        ///< delimited text, which GDAL is not asked to read
    bool is_one_of_many = false;
};

/// What `file` holds that could be a table or a layer. Companions of shapefiles and macOS's decoys are left out.
std::vector<Member> members_of(const std::filesystem::path& file);

void register_gdal_drivers();

/// Opens with the drivers of plain file formats only: none that follows a reference to another source.
Dataset open_dataset(const Member& member);

/// The next feature, or null at the end. Throws InputError where the file is damaged.
Feature next_feature(OGRLayerH layer, const std::string& name);

/// A field's value as valid UTF-8; blank for null.
std::string field_text(OGRFeatureH feature, int field);

/// WKT; empty if the layer states no coordinate system.
std::string crs_of(OGRLayerH layer);
std::string crs_text(OGRSpatialReferenceH crs);

}  // namespace wellgrid
