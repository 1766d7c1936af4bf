#pragma once

#include <string>
#include <string_view>

#include "files/gdal.hpp"

// A look into PROJ's database takes longer than reading the counties, so the usual case goes without one.
namespace wellgrid {

/// NAD83 or WGS 84 degrees, which need no conversion.
bool is_plain_degrees(std::string_view crs);

/// A small shapefile in plain degrees, copied into memory without its .prj, which GDAL would look up.
class PlainShapefile {
public:
    explicit PlainShapefile(const Member& member);
    PlainShapefile(const PlainShapefile&) = delete;
    PlainShapefile& operator=(const PlainShapefile&) = delete;
    ~PlainShapefile();

    /// The copy; for any other kind of file, the file itself.
    [[nodiscard]] const Member& member() const { return m_member; }
    [[nodiscard]] bool is_copy() const { return !m_folder.empty() && m_member.gdal_path.starts_with(m_folder); }

private:
    Member m_member;
    std::string m_folder;
};

}  // namespace wellgrid
