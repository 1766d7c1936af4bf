#pragma once

#include "tables/gdal.hpp"

namespace wellgrid {

/// Like `members_of`, with the XML, the fixed-width text and the databases that are no GIS layers.
std::vector<Member> data_members_of(const std::filesystem::path& file);

/// The first bytes, as they are stored.
std::string first_bytes(const Member& member, std::size_t count = 1024);
/// 0 where only unpacking would tell.
std::size_t unpacked_size(const Member& member);

}  // namespace wellgrid
