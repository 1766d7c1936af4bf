#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Writes a zip whose members fit in memory, by minizip and libdeflate, which is faster than zlib.
namespace wellgrid {

std::string deflated(std::string_view bytes);
/// The reverse, for bytes that this process deflated and whose `size` it knows.
std::string inflated(std::string_view packed, std::size_t size);

struct ZipMember {
    std::string name;
    std::string bytes;
};

/// The same members give the same bytes. False if the file cannot be written.
[[nodiscard]] bool write_zip(const std::filesystem::path& file, const std::vector<ZipMember>& members);

}  // namespace wellgrid
