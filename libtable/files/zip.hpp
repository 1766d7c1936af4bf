#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Zips whose members fit in memory, by minizip and libdeflate, which is faster than zlib.
namespace wellgrid {

/// A small zip's members by name. Nothing if it unpacks to more than `most_bytes`, or is in any way unusual or damaged:
/// `members_of` then reads it, or says what is wrong.
std::optional<std::map<std::string, std::string>> unzipped(const std::filesystem::path& file, std::size_t most_bytes);

struct ZipMember {
    std::string name;
    std::string bytes;
};

/// The same members give the same bytes. False if the file cannot be written.
[[nodiscard]] bool write_zip(const std::filesystem::path& file, const std::vector<ZipMember>& members);

}  // namespace wellgrid
