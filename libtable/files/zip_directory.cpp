#include "files/zip_directory.hpp"

#include <fmt/core.h>
#include <libdeflate.h>
#include <minizip/unzip.h>

#include <map>

#include "files/decoder.hpp"
#include "files/gdal.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

struct ZipEntry {
    std::string name;
    unz_file_info64 info{};
};

/// Minizip reads through GDAL's files, so that a zip may lie in another.
zlib_filefunc64_def through_gdal() {
    zlib_filefunc64_def calls{};
    calls.zopen64_file = [](voidpf, const void* path, int) -> voidpf {
        return VSIFOpenL(static_cast<const char*>(path), "rb");
    };
    calls.zread_file = [](voidpf, voidpf file, void* into, uLong size) -> uLong {
        return VSIFReadL(into, 1, size, static_cast<VSILFILE*>(file));
    };
    calls.ztell64_file = [](voidpf, voidpf file) -> ZPOS64_T { return VSIFTellL(static_cast<VSILFILE*>(file)); };
    calls.zseek64_file = [](voidpf, voidpf file, ZPOS64_T offset, int origin) -> long {
        const int whence = origin == ZLIB_FILEFUNC_SEEK_END ? SEEK_END : SEEK_SET;
        const ZPOS64_T start = origin == ZLIB_FILEFUNC_SEEK_CUR ? VSIFTellL(static_cast<VSILFILE*>(file)) : 0;
        return VSIFSeekL(static_cast<VSILFILE*>(file), start + offset, whence);
    };
    calls.zclose_file = [](voidpf, voidpf file) { return VSIFCloseL(static_cast<VSILFILE*>(file)); };
    calls.zerror_file = [](voidpf, voidpf) { return 0; };
    return calls;
}

/// Empty if the directory cannot be read, which listing the zip reports.
std::vector<ZipEntry> entries_of(const Member& zip) {
    const GdalScope scope;
    zlib_filefunc64_def calls = through_gdal();
    const std::unique_ptr<void, int (*)(unzFile)> file{unzOpen2_64(zip.gdal_path.c_str(), &calls), &unzClose};
    std::vector<ZipEntry> entries;
    if (!file) { return entries; }
    std::string name(4096, '\0');
    for (int status = unzGoToFirstFile(file.get()); status == UNZ_OK; status = unzGoToNextFile(file.get())) {
        unz_file_info64 info{};
        if (unzGetCurrentFileInfo64(file.get(), &info, name.data(), name.size(), nullptr, 0, nullptr, 0) != UNZ_OK) {
            break;
        }
        entries.push_back({name.substr(0, info.size_filename), info});
    }
    return entries;
}

bool gdal_opens(const Member& member) {
    const GdalScope scope;
    VSILFILE* file = VSIFOpenL(member.gdal_path.c_str(), "rb");
    return file != nullptr && VSIFCloseL(file) == 0;
}

std::uint32_t checksum_of_member(const Member& member) {
    std::uint32_t checksum = 0;
    std::string bytes(std::size_t{1} << 16U, '\0');
    const auto source = open_bytes(member);
    while (const std::size_t got = source->read(bytes.data(), bytes.size())) {
        checksum = libdeflate_crc32(checksum, bytes.data(), got);
    }
    return checksum;
}

/// The numbers are those of PKWARE's APPNOTE, section 4.4.5.
std::string method_named(unsigned long method) {
    const std::map<unsigned long, std::string> names{{9, "Deflate64"},  {12, "bzip2"}, {14, "LZMA"},
                                                     {93, "Zstandard"}, {95, "xz"},    {98, "PPMd"}};
    return names.contains(method) ? names.at(method) : fmt::format("method {}", method);
}

void require_readable(const Member& zip, const ZipEntry& entry) {
    constexpr unsigned long stored = 0;
    const Place at{zip.name + "/" + entry.name};
    const unsigned long method = entry.info.compression_method;
    if ((entry.info.flag & 1U) != 0) {
        throw InputError{at, "it has a password", "Unpack the zip, and give its files."};
    }
    if (method == Z_DEFLATED) { return; }
    const Member member = zip.entry(entry.name);
    if (method != stored && !gdal_opens(member)) {
        throw InputError{at, fmt::format("its compression is {}, which this GDAL cannot unpack", method_named(method)),
                         "The zip may well be sound. Unpack it with unzip or 7z, and give its files."};
    }
    // GDAL recodes a name that is not UTF-8, and such a member is not found under its own.
    if (method == stored && gdal_opens(member) && checksum_of_member(member) != entry.info.crc) {
        throw InputError{at, "the file is damaged: its checksum is not the one that the zip states",
                         "Download it again."};
    }
}

}  // namespace

std::string zip_folder(const std::string& gdal_path) {
    int depth = 0;
    bool is_balanced = true;
    for (const char c : gdal_path) {
        depth += c == '{' ? 1 : (c == '}' ? -1 : 0);
        is_balanced = is_balanced && depth >= 0;
    }
    // Without the braces, GDAL finds the end of the zip's name by its extension.
    return is_balanced && depth == 0 ? "/vsizip/{" + gdal_path + "}" : "/vsizip/" + gdal_path;
}

Member Member::entry(const std::string& path) const { return {name, zip_folder(gdal_path) + "/" + path, most_bytes}; }

void require_sound_members(const Member& zip) {
    std::map<std::string, unsigned long> checksums;
    for (const ZipEntry& entry : entries_of(zip)) {
        if (entry.name.ends_with('/')) { continue; }
        if (checksums.try_emplace(entry.name, entry.info.crc).first->second != entry.info.crc) {
            throw InputError{Place{zip.name},
                             fmt::format("it holds two different files named {}", in_quotes(entry.name)),
                             "Unpack it with unzip -B, which keeps both, and name those that you need."};
        }
        require_readable(zip, entry);
    }
}

}  // namespace wellgrid
