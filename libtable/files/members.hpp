#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace wellgrid {

/// A file, or a member of an archive or folder.
struct Member {
    std::string name;            ///< for messages
    std::string gdal_path;       ///< what GDAL opens
    std::size_t most_bytes = 0;  ///< the limit on its unpacked size
    bool is_text = false;        ///< delimited text, which GDAL is not asked to read
    bool is_one_of_many = false;
    bool is_copy = false;  ///< `gdal_path` is a temporary copy or is only glanced at, and so is no input
    /// In an archive or folder, its name does not end like a table's. If it is an archive, it was not looked into.
    bool is_unusual = false;

    /// Otherwise only GDAL can open it.
    [[nodiscard]] bool is_plain_file() const { return !gdal_path.starts_with("/vsi"); }
    /// One of the files in this zip.
    [[nodiscard]] Member entry(const std::string& path) const;
};

/// What `file` holds that could be a table or a layer. Companions of shapefiles and macOS's decoys are left out.
std::vector<Member> members_of(const std::filesystem::path& file);
/// Like `members_of`, with the XML, the fixed-width text and the databases that are no GIS layers, and the unusual
/// files.
std::vector<Member> data_members_of(const std::filesystem::path& file);

/// The names of a zip's files, in order.
std::vector<std::string> names_in_zip(const Member& zip);
/// Whether a zip with these files is an Excel workbook.
bool is_excel_listing(const std::vector<std::string>& names);

/// Tells the job's log that the file on disk which holds this member is being read.
void note_opened(const Member& member);

/// The first bytes, as they are stored.
std::string first_bytes(const Member& member, std::size_t count = 1024);
/// By its first bytes: neither markup nor binary.
bool is_plain_text(const Member& member);
/// 0 where only unpacking would tell, or there is no such file.
std::size_t unpacked_size(const Member& member);

}  // namespace wellgrid
