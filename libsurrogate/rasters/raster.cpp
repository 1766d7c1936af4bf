#include "rasters/raster.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "files/limits.hpp"
#include "files/netcdf_lock.hpp"
#include "files/zip_directory.hpp"
#include "geometry/reprojector.hpp"
#include "rasters/netcdf_rules.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

/// Plain file formats only: none that follows a reference to another source.
constexpr std::array<const char*, 6> raster_drivers{"GTiff", "HFA", "AAIGrid", "netCDF", "EHdr", nullptr};

/// A .aux.xml beside a raster may hold its no-data value or its CRS. Reading it writes nothing.
struct RasterScope {
    GdalScope scope;
    RasterScope() { CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", "YES"); }
};

[[noreturn]] void refuse_damaged_raster(const std::string& name) {
    throw InputError{Place{name}, fmt::format("the raster is damaged ({})", CPLGetLastErrorMsg()),
                     "Download or export it again."};
}

bool has_raster_extension(const fs::path& name) {
    return has(std::array{".tif", ".tiff", ".img", ".bil", ".flt", ".nc"}, lower(name.extension().string()));
}

/// GDAL's names for the rasters in a .gz, or in a .zip that has no shapefile.
std::vector<std::string> packed_rasters(const fs::path& file) {
    const std::string path = fs::absolute(file).string();
    if (lower(path).ends_with(".gz") && has_raster_extension(file.stem())) { return {"/vsigzip/" + path}; }
    if (!lower(path).ends_with(".zip")) { return {}; }
    const std::string folder = zip_folder(path);
    const std::unique_ptr<char*, void (*)(char**)> list{VSIReadDirRecursive(folder.c_str()), &CSLDestroy};
    std::vector<std::string> rasters;
    for (const std::string_view entry : std::span{list.get(), static_cast<std::size_t>(CSLCount(list.get()))}) {
        if (lower(entry).ends_with(".shp") || contains(lower(entry), ".gdb/")) { return {}; }
        if (has_raster_extension(entry) && !contains(entry, "__MACOSX")) {
            rasters.push_back(fmt::format("{}/{}", folder, entry));
        }
    }
    return rasters;
}

Dataset open_raster(const LayerSource& source) {
    const auto packed = packed_rasters(source.file);
    if (packed.size() > 1) {
        throw InputError{Place{source.file.string()}, "it holds several rasters", "Unpack it, and name one."};
    }
    const std::string file = packed.empty() ? fs::absolute(source.file).string() : packed.front();
    const auto open = [](const std::string& name) {
        return Dataset{GDALOpenEx(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR,
                                  raster_drivers.data(), nullptr, nullptr)};
    };
    const bool by_variable = !source.layer.empty() && !all_digits(source.layer);
    Dataset dataset = open(by_variable ? fmt::format("NETCDF:\"{}\":{}", file, source.layer) : file);
    if (!dataset) { require_driver_for(packed.empty() ? source.file.string() : file); }
    if (!dataset && by_variable) {
        throw InputError{Place{source.file.string()}, "it has no variable " + in_quotes(source.layer),
                         "After :: give a netCDF variable, or the number of a band."};
    }
    if (!dataset) { refuse_damaged_raster(source.file.string()); }
    note_files_of(dataset, source.file);
    return dataset;
}

GDALRasterBandH band_in(const Dataset& dataset, const LayerSource& source) {
    const int bands = GDALGetRasterCount(dataset.get());
    const bool with_alpha =
        bands == 2 && GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset.get(), 2)) == GCI_AlphaBand;
    const std::int64_t band = whole_number(source.layer).value_or(bands == 1 || with_alpha ? 1 : 0);
    if (band < 1 || band > bands) {
        throw InputError{Place{source.file.string()},
                         bands == 0 ? "it has no single variable to weigh" : "it has " + counted(bands, "band"),
                         bands == 0 ? "Name one after the file, as in FILE::population."
                                    : "Name one after the file, as in FILE::1, or copy it out with gdal_translate -b."};
    }
    return GDALGetRasterBand(dataset.get(), static_cast<int>(band));
}

void refuse_oversized(GDALRasterBandH band, const std::string& name) {
    const double pixels = 1.0 * GDALGetRasterBandXSize(band) * GDALGetRasterBandYSize(band);
    if (pixels > limits::raster_pixels) {
        throw InputError{Place{name},
                         fmt::format("it has {} pixels, and the limit is {}", with_commas(pixels),
                                     with_commas(limits::raster_pixels)),
                         "Cut it to the domain with gdal_translate -projwin, or coarsen it with gdalwarp -tr."};
    }
    int width = 0;
    int height = 0;
    GDALGetBlockSize(band, &width, &height);
    if (1.0 * width * height > limits::raster_block_pixels) {
        throw InputError{
            Place{name},
            fmt::format("it is stored in blocks of {} by {} pixels, which are too large to read", width, height),
            "Store it in tiles, with gdal_translate -co TILED=YES."};
    }
}

double no_data_of(GDALRasterBandH band) {
    int has_one = 0;
    const double value = GDALGetRasterNoDataValue(band, &has_one);
    if (has_one == 0 || GDALGetRasterDataType(band) != GDT_Float32) { return has_one == 0 ? NAN : value; }
    // It is kept as text, often with fewer digits than would give the pixels' own number.
    constexpr double largest = std::numeric_limits<float>::max();
    if (std::isinf(value)) { return value; }
    return std::abs(value) > largest * (1 - 1e-5) ? std::copysign(largest, value) : static_cast<float>(value);
}

}  // namespace

bool is_raster(const fs::path& file) {
    require_file(file);
    if (has_raster_extension(file)) { return true; }
    register_gdal_drivers();
    const GdalScope scope;
    if (!packed_rasters(file).empty()) { return true; }
    constexpr std::array<const char*, 4> known_by_content{"GTiff", "HFA", "AAIGrid", nullptr};
    return GDALIdentifyDriverEx(fs::absolute(file).c_str(), GDAL_OF_RASTER, known_by_content.data(), nullptr) !=
           nullptr;
}

Raster::Raster(const LayerSource& source) : m_name{source.file.string()} {
    register_gdal_drivers();
    const RasterScope scope;
    const auto lock = netcdf_lock();
    Dataset dataset = open_raster(source);  // if this fails, it is closed under the lock
    m_is_netcdf = GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get())) == std::string_view{"netCDF"};
    m_band = band_in(dataset, source);
    refuse_oversized(m_band, m_name);
    if (const char* variable = m_is_netcdf ? GDALGetMetadataItem(m_band, "NETCDF_VARNAME", nullptr) : nullptr) {
        m_missing = follow_cf_conventions(m_name, variable);
    }
    for (double& value : m_missing) {
        const bool is_float =
            GDALGetRasterDataType(m_band) == GDT_Float32 && std::abs(value) <= std::numeric_limits<float>::max();
        value = is_float ? static_cast<float>(value) : value;
    }
    if (GDALGetGeoTransform(dataset.get(), m_transform.data()) != CE_None) {
        throw InputError{Place{m_name}, "the raster does not say where it lies",
                         "Keep its world file beside it, or export it as a GeoTIFF with gdalwarp."};
    }
    const GDALDataType type = GDALGetRasterDataType(m_band);
    m_type = type == GDT_Byte || type == GDT_UInt16 || type == GDT_Int16 ? type : GDT_Float64;
    const char* pixel_type = GDALGetMetadataItem(m_band, "PIXELTYPE", "IMAGE_STRUCTURE");
    m_signed_bytes = pixel_type != nullptr && std::string_view{pixel_type} == "SIGNEDBYTE";
    m_has_mask = (GDALGetMaskFlags(m_band) & (GMF_ALL_VALID | GMF_NODATA)) == 0;
    m_no_data = no_data_of(m_band);
    m_scale = GDALGetRasterScale(m_band, nullptr);
    m_offset = GDALGetRasterOffset(m_band, nullptr);
    m_crs = crs_to_use(source, crs_text(GDALGetSpatialRef(dataset.get())));
    const Point size{1.0 * GDALGetRasterBandXSize(m_band), 1.0 * GDALGetRasterBandYSize(m_band)};
    for (const Point pixel : {Point{0.5, 0.5}, Point{size.x - 0.5, size.y - 0.5}}) {
        const Point own = in_own_crs(pixel);
        if ((m_crs.empty() || proj_reprojector().is_geographic(m_crs)) &&
            !(std::abs(own.x) <= 361 && std::abs(own.y) <= 91)) {
            throw not_on_earth({m_name}, own, m_crs);
        }
    }
    m_dataset = std::move(dataset);
}

Raster::~Raster() {
    const auto lock = netcdf_lock();
    m_dataset.reset();
}

std::vector<PixelRange> Raster::ranges() const {
    constexpr int most_bytes = 4 << 20;
    constexpr int usual_side = 1024;
    const int columns = GDALGetRasterBandXSize(m_band);
    const int rows = GDALGetRasterBandYSize(m_band);
    int width = 0;
    int height = 0;
    GDALGetBlockSize(m_band, &width, &height);
    width *= std::max(1, usual_side / width);
    height *= std::max(1, std::min(usual_side, most_bytes / GDALGetDataTypeSizeBytes(m_type) / width) / height);
    std::vector<PixelRange> all;
    for (int row = 0; row < rows; row += std::min(height, rows - row)) {
        for (int column = 0; column < columns; column += std::min(width, columns - column)) {
            all.push_back({column, row, std::min(width, columns - column), std::min(height, rows - row)});
        }
    }
    return all;
}

RasterBlock Raster::read(const PixelRange& range) const {
    const RasterScope scope;
    const auto lock = m_is_netcdf ? netcdf_lock() : std::unique_lock<std::recursive_mutex>{};
    const auto read_into = [&](auto& pixels, GDALRasterBandH band, GDALDataType type) {
        pixels.resize(static_cast<std::size_t>(range.columns) * static_cast<std::size_t>(range.rows));
        if (GDALRasterIO(band, GF_Read, range.column, range.row, range.columns, range.rows, pixels.data(),
                         range.columns, range.rows, type, 0, 0) != CE_None) {
            refuse_damaged_raster(m_name);
        }
    };
    RasterBlock block{range};
    if (m_type == GDT_Float64) { block.stored = std::vector<double>{}; }
    if (m_type == GDT_UInt16 || m_type == GDT_Int16) { block.stored = std::vector<std::uint16_t>{}; }
    std::visit([&](auto& pixels) { read_into(pixels, m_band, m_type); }, block.stored);
    // No block is read twice, so GDAL's cache would only grow.
    if (m_has_mask) {
        read_into(block.mask, GDALGetMaskBand(m_band), GDT_Byte);
        GDALFlushRasterCache(GDALGetMaskBand(m_band));
    }
    for (int band = 1; band <= GDALGetRasterCount(m_dataset.get()); ++band) {
        GDALFlushRasterCache(GDALGetRasterBand(m_dataset.get(), band));
    }
    return block;
}

std::vector<double> Raster::possible_values() const {
    const int count = m_type == GDT_Float64 ? 0 : (m_type == GDT_Byte ? 1 << 8 : 1 << 16);
    const bool is_signed = m_type == GDT_Int16 || m_signed_bytes;
    std::vector<double> values;
    for (int bits = 0; bits < count; ++bits) {
        values.push_back(bits == m_no_data ? NAN : value_of(is_signed && bits >= count / 2 ? bits - count : bits));
    }
    return values;
}

std::vector<Point> Raster::points_beyond_edge() const {
    constexpr int points_a_side = 500;
    const Point size{1.0 * GDALGetRasterBandXSize(m_band), 1.0 * GDALGetRasterBandYSize(m_band)};
    // A raster that was clipped to other outlines of the same counties leaves out slivers, which do not count.
    const Point margin{std::max(0.5, size.x / 200), std::max(0.5, size.y / 200)};
    std::vector<Point> points;
    for (int i = 0; i < points_a_side; ++i) {
        const double along = (i + 0.5) / points_a_side;
        points.insert(points.end(), {{along * size.x, -margin.y},
                                     {along * size.x, size.y + margin.y},
                                     {-margin.x, along * size.y},
                                     {size.x + margin.x, along * size.y}});
    }
    to_degrees(points);
    std::erase_if(points, [](Point point) { return !(std::abs(point.x) <= 180); });
    return points;
}

Point Raster::in_own_crs(Point pixel) const {
    return {m_transform[0] + pixel.x * m_transform[1] + pixel.y * m_transform[2],
            m_transform[3] + pixel.x * m_transform[4] + pixel.y * m_transform[5]};
}

void Raster::to_degrees(std::span<Point> points) const {
    std::vector<double> x(points.size());
    std::vector<double> y(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Point own = in_own_crs(points[i]);
        x[i] = own.x;
        y[i] = own.y;
    }
    if (!m_crs.empty()) { proj_reprojector().to_degrees(m_crs, x, y); }
    // A row of pixels that is centred on a pole reaches beyond it.
    for (std::size_t i = 0; i < points.size(); ++i) { points[i] = {x[i], std::clamp(y[i], -90.0, 90.0)}; }
}

}  // namespace wellgrid
