#pragma once

#include "files/members.hpp"

namespace wellgrid {

/// GDAL's name for the inside of a zip.
std::string zip_folder(const std::string& gdal_path);

/// Throws InputError for what GDAL would pass over or call by the wrong name: two members of one name, a member that is
/// packed in a way that it lacks, and a stored member whose checksum is wrong. GDAL checks those of deflated members.
void require_sound_members(const Member& zip);

}  // namespace wellgrid
