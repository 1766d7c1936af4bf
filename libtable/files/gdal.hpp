#pragma once

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <filesystem>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "files/members.hpp"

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
struct CrsCloser {
    void operator()(OGRSpatialReferenceH crs) const { OSRRelease(crs); }
};
using SpatialReference = std::unique_ptr<std::remove_pointer_t<OGRSpatialReferenceH>, CrsCloser>;
using Dataset = std::unique_ptr<void, GdalCloser>;
using Feature = std::unique_ptr<std::remove_pointer_t<OGRFeatureH>, FeatureCloser>;

void register_gdal_drivers();

/// Throws InputError if the file's name is that of a format which this build of GDAL has no driver for.
void require_driver_for(const std::string& name);

/// Tells the job's log of every file that GDAL reads for a dataset. `file` is the one that was named.
void note_files_of(const Dataset& dataset, const std::filesystem::path& file);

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
