#include "geometry/plain_degrees.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include "machine/gdal_library.hpp"

namespace wellgrid {
namespace {

constexpr vsi_l_offset largest_copy = 32 << 20;
/// Within one read from a zip, GDAL's time grows with the square of the length.
constexpr vsi_l_offset read_bytes = 32 << 10;

/// Returns the copy's bytes, which GDAL owns; none if the file cannot be read whole.
std::string_view copy_to_memory(const std::string& from, const std::string& to) {
    const vsi_l_offset size = unpacked_size({from, from});
    VSILFILE* source = size == 0 || size > largest_copy ? nullptr : VSIFOpenL(from.c_str(), "rb");
    if (source == nullptr) { return {}; }
    void* bytes = VSIMalloc(size);
    bool whole = bytes != nullptr;
    for (vsi_l_offset at = 0; whole && at < size; at += read_bytes) {
        const std::size_t wanted = std::min(read_bytes, size - at);
        whole = VSIFReadL(static_cast<char*>(bytes) + at, 1, wanted, source) == wanted;
    }
    VSIFCloseL(source);
    VSIFCloseL(VSIFileFromMemBuffer(to.c_str(), static_cast<GByte*>(bytes), whole ? size : 0, TRUE));
    return whole ? std::string_view{static_cast<const char*>(bytes), size} : std::string_view{};
}

}  // namespace

bool is_plain_degrees(std::string_view crs) {
    if (crs.find("DERIVINGCONVERSION") != std::string_view::npos) { return false; }
    return crs == "EPSG:4269" || crs == "EPSG:4326" || crs.starts_with("GEOGCRS[\"NAD83\"") ||
           crs.starts_with("GEOGCRS[\"WGS 84\"") || crs.starts_with("GEOGCS[\"GCS_North_American_1983\"") ||
           crs.starts_with("GEOGCS[\"GCS_WGS_1984\"");
}

PlainShapefile::PlainShapefile(const Member& member) : m_member{member} {
    if (!member.gdal_path.ends_with(".shp")) { return; }
    static std::atomic<int> copies = 0;
    m_folder = fmt::format("/vsimem/wellgrid-{}", ++copies);
    const std::string from = member.gdal_path.substr(0, member.gdal_path.size() - 4);
    const std::string to = m_folder + from.substr(from.rfind('/'));
    const auto copied = [&](const char* extension) {
        return !copy_to_memory(from + extension, to + extension).empty();
    };
    if (is_plain_degrees(copy_to_memory(from + ".prj", to + ".txt")) && copied(".shp") && copied(".shx") &&
        copied(".dbf")) {
        copied(".cpg");
        m_member.gdal_path = to + ".shp";
    }
}

PlainShapefile::~PlainShapefile() {
    if (!m_folder.empty()) { VSIRmdirRecursive(m_folder.c_str()); }
}

}  // namespace wellgrid
