#include "files/gdal.hpp"

#include <fmt/core.h>

#include <array>
#include <mutex>
#include <optional>
#include <span>

#include "files/companions.hpp"
#include "files/decoder.hpp"
#include "files/input_log.hpp"
#include "files/temporary_folder.hpp"
#include "machine/memory_limit.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 13> scope_options{{
    {"USE_OSR_FIND_MATCHES", "NO"},  // a search for a layer's EPSG code is slow, and of no use here
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"CPL_VSIL_GZIP_SAVE_INFO", "NO"},  // GDAL would take a later job's file of the same name for this one
    {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"},
    {"GDAL_PAM_ENABLED", "NO"},
    {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
    {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
    {"GML_SAVE_RESOLVED_TO", ""},
    {"OGR_SQLITE_LIST_VIRTUAL_OGR", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"OGR_XLS_HEADERS", "DISABLE"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
}};

constexpr std::array<const char*, 20> file_drivers{
    "ESRI Shapefile", "GPKG",       "OpenFileGDB", "GeoJSON", "GeoJSONSeq",   "TopoJSON",
    "ESRIJSON",       "FlatGeobuf", "XLS",         "ODS",     "MapInfo File", "KML",
    "LIBKML",         "GML",        "GPX",         "DXF",     "SQLite",       "AVCE00",
    "Parquet",        nullptr};

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* /*user_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("wellgrid does not use the network");
    return result;
}

/// A count of four bytes in the header of a shapefile's companion; empty if there is no such file.
std::optional<std::uint32_t> count_in_header(const std::string& stem, const char* extension, std::size_t at,
                                             bool big_endian) {
    for (const std::string& spelling : {std::string{extension}, upper(extension)}) {
        const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file{VSIFOpenL((stem + spelling).c_str(), "rb"),
                                                                 &VSIFCloseL};
        std::array<unsigned char, 32> header{};
        if (!file || VSIFReadL(header.data(), header.size(), 1, file.get()) != 1) { continue; }
        std::uint32_t count = 0;
        for (std::size_t i = 0; i < 4; ++i) { count = count << 8U | header.at(at + (big_endian ? i : 3 - i)); }
        return count;
    }
    return std::nullopt;
}

/// GDAL would read as many features as both have, and say nothing.
void refuse_uneven_shapefile(const Member& member) {
    if (!lower(member.gdal_path).ends_with(".shp")) { return; }
    const std::string stem = member.gdal_path.substr(0, member.gdal_path.size() - 4);
    const auto index_words = count_in_header(stem, ".shx", 24, true);  // 50 for the header, and 4 a shape
    const auto records = count_in_header(stem, ".dbf", 4, false);
    if (index_words && *index_words >= 50 && records && (*index_words - 50) / 4 != *records) {
        throw InputError{Place{member.name},
                         fmt::format("the .shp and the .dbf disagree: {}, but {}",
                                     counted((*index_words - 50) / 4, "shape"), counted(*records, "record")),
                         "They are of different versions of the layer, or one is damaged. Export it again."};
    }
}

/// A GeoPackage that is open, or whose editor died, has its last edits in a -wal file.
bool has_pending_edits(const Member& member) {
    std::error_code absent;
    const std::filesystem::path edits = beside_target(member.gdal_path, "-wal");
    return member.is_plain_file() && std::filesystem::is_regular_file(edits, absent) &&
           std::filesystem::file_size(edits, absent) > 0;
}

/// Copies a database and its -wal file into `folder`, and returns the copy's path.
std::string copy_with_edits(const Member& member, const TemporaryFolder& folder) {
    std::string copy = folder.path() / std::filesystem::path{member.gdal_path}.filename();
    for (const char* ending : {"", "-wal"}) {
        std::error_code failed;
        if (folder.path().empty() ||
            !std::filesystem::copy_file(beside_target(member.gdal_path, ending), copy + ending, failed)) {
            throw InputError{Place{member.name}, "the file cannot be copied to the temporary folder",
                             "Open it once in a GIS and close it, or set TMPDIR to a folder with room."};
        }
    }
    return copy;
}

}  // namespace

GdalScope::GdalScope() {
    for (const auto& [name, value] : scope_options) {
        m_earlier_options.emplace_back(CPLGetThreadLocalConfigOption(name, ""));
        CPLSetThreadLocalConfigOption(name, value);
    }
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
    CPLErrorReset();
}

GdalScope::~GdalScope() {
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
    for (std::size_t i = 0; i < scope_options.size(); ++i) {
        const std::string& earlier = m_earlier_options[i];
        CPLSetThreadLocalConfigOption(scope_options.at(i).first, earlier.empty() ? nullptr : earlier.c_str());
    }
}

void GdalCloser::operator()(void* dataset) const {
    const GdalScope scope;
    GDALClose(dataset);
}

void register_gdal_drivers() {
    require_room_for_libraries();
    static std::once_flag once;
    std::call_once(once, GDALAllRegister);
}

void note_files_of(const Dataset& dataset, const std::filesystem::path& file) {
    namespace fs = std::filesystem;
    InputLog* log = current_job().inputs;
    if (log == nullptr) { return; }
    for (const fs::path& part : parts_of(file)) { log->note_opened(part, part == file ? fs::path{} : file); }
    const std::unique_ptr<char*, void (*)(char**)> opened{GDALGetFileList(dataset.get()), &CSLDestroy};
    for (const char* name : std::span{opened.get(), static_cast<std::size_t>(CSLCount(opened.get()))}) {
        const fs::path beside = file.parent_path() / fs::path{name}.filename();
        std::error_code not_on_disk;
        if (beside != file && fs::is_regular_file(name, not_on_disk) && fs::equivalent(beside, name, not_on_disk)) {
            log->note_opened(beside, file);
        }
    }
}

void require_driver_for(const std::string& name) {
    struct Format {
        const char* extension;
        const char* driver;
        const char* in_place;
    };
    constexpr std::array<Format, 7> optional_formats{{{".xls", "XLS", "XLSX or CSV"},
                                                      {".ods", "ODS", "XLSX or CSV"},
                                                      {".nc", "netCDF", "a GeoTIFF"},
                                                      {".gpkg", "GPKG", "a shapefile"},
                                                      {".sqlite", "SQLite", "CSV"},
                                                      {".gdb", "OpenFileGDB", "a GeoPackage"},
                                                      {".fgb", "FlatGeobuf", "a GeoPackage"}}};
    for (const auto& [extension, driver, in_place] : optional_formats) {
        if (!lower(name).ends_with(extension) || GDALGetDriverByName(driver) != nullptr) { continue; }
        throw InputError{Place{name}, fmt::format("it needs GDAL's {} driver, which this installation lacks", driver),
                         fmt::format("Install that driver, or save the file as {}.", in_place)};
    }
}

Dataset open_dataset(const Member& member) {
    register_gdal_drivers();
    const std::array<const char*, 2> options{"WRITE_GFS=NO", nullptr};
    // GDAL would write pending edits into the user's file when it closes it. An open copy needs no name on disk.
    std::optional<TemporaryFolder> folder;
    const std::string path = has_pending_edits(member) ? copy_with_edits(member, folder.emplace()) : member.gdal_path;
    CPLErrorReset();
    Dataset dataset{
        GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, file_drivers.data(), options.data(), nullptr)};
    if (!dataset) {
        require_driver_for(member.name);
        const std::string reason = CPLGetLastErrorType() == CE_Failure ? CPLGetLastErrorMsg() : "";
        throw InputError{Place{member.name},
                         "the file is damaged, or is not a table, a workbook or a GIS layer" +
                             (reason.empty() ? "" : " (" + reason + ")"),
                         "Give CSV, XLSX, XLS, ODS, a shapefile with its .dbf and .shx, GeoPackage or GeoJSON. Files "
                         "that point to other sources, such as VRT, are not followed."};
    }
    if (member.is_plain_file() && !member.is_copy) { note_files_of(dataset, member.name); }
    refuse_uneven_shapefile(member);
    return dataset;
}

Feature next_feature(OGRLayerH layer, const std::string& name) {
    CPLErrorReset();
    Feature feature{OGR_L_GetNextFeature(layer)};
    if (CPLGetLastErrorType() >= CE_Failure) {
        throw InputError{Place{name}, fmt::format("the file is damaged ({})", CPLGetLastErrorMsg()),
                         "Download or export it again."};
    }
    return feature;
}

std::string field_text(OGRFeatureH feature, int field) {
    if (OGR_F_IsFieldSetAndNotNull(feature, field) == 0) { return {}; }
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTReal) {
        return fmt::format("{}", OGR_F_GetFieldAsDouble(feature, field));
    }
    std::string text = OGR_F_GetFieldAsString(feature, field);
    repair_utf8(text, 0);
    return text;
}

std::string crs_of(OGRLayerH layer) { return crs_text(OGR_L_GetSpatialRef(layer)); }

std::string crs_text(OGRSpatialReferenceH crs) {
    if (crs == nullptr || OSRIsLocal(crs) != 0) { return {}; }
    // GeoPackage stores "no coordinate system" as a system of this name.
    if (const char* name = OSRGetName(crs); name != nullptr && lower(name).starts_with("undefined")) { return {}; }
    char* wkt = nullptr;
    const std::array<const char*, 2> options{"FORMAT=WKT2", nullptr};
    OSRExportToWktEx(crs, &wkt, options.data());
    const std::unique_ptr<char, void (*)(void*)> owned{wkt, &VSIFree};
    return wkt == nullptr ? "" : wkt;
}

}  // namespace wellgrid
