#include "files/zip.hpp"

#include <libdeflate.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <array>
#include <fstream>
#include <memory>

#include "files/limits.hpp"
#include "machine/parallel.hpp"

namespace wellgrid {
namespace {

constexpr int stored_method = 0;
constexpr int deflate_level = 1;  // the quickest

template <typename Handle, auto Close>
using Owned = std::unique_ptr<Handle, decltype([](Handle* handle) { Close(handle); })>;

std::uint32_t checksum_of(std::string_view bytes) { return libdeflate_crc32(0, bytes.data(), bytes.size()); }

/// The packed bytes are read from `file`, since minizip would copy them one at a time.
std::optional<std::string> current_member(unzFile zip, const unz_file_info64& info, std::ifstream& file) {
    int method = 0;
    std::string packed(info.compressed_size, '\0');
    if (unzOpenCurrentFile2(zip, &method, nullptr, 1) != UNZ_OK ||
        !file.seekg(static_cast<std::streamoff>(unzGetCurrentFileZStreamPos64(zip)))
             .read(packed.data(), std::ssize(packed))) {
        return std::nullopt;
    }
    if (method == stored_method) { return packed; }
    const Owned<libdeflate_decompressor, libdeflate_free_decompressor> inflater{libdeflate_alloc_decompressor()};
    std::string bytes(info.uncompressed_size, '\0');
    const bool is_whole =
        inflater && libdeflate_deflate_decompress(inflater.get(), packed.data(), packed.size(), bytes.data(),
                                                  bytes.size(), nullptr) == LIBDEFLATE_SUCCESS;
    return is_whole ? std::optional{std::move(bytes)} : std::nullopt;
}

std::string deflated(std::string_view bytes) {
    const Owned<libdeflate_compressor, libdeflate_free_compressor> deflater{libdeflate_alloc_compressor(deflate_level)};
    if (!deflater) { throw std::bad_alloc{}; }
    const std::size_t most = libdeflate_deflate_compress_bound(deflater.get(), bytes.size());
    const auto room = std::make_unique_for_overwrite<char[]>(most);  // NOLINT(*-avoid-c-arrays): most is never touched
    return {room.get(), libdeflate_deflate_compress(deflater.get(), bytes.data(), bytes.size(), room.get(), most)};
}

bool add_member(zipFile zip, const ZipMember& member, const std::string& packed) {
    zip_fileinfo info{};
    info.tmz_date.tm_mday = 1;
    info.tmz_date.tm_year = 1980;
    return member.bytes.size() < UINT32_MAX &&
           zipOpenNewFileInZip2(zip, member.name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                Z_DEFAULT_COMPRESSION, 1) == ZIP_OK &&
           zipWriteInFileInZip(zip, packed.data(), static_cast<unsigned>(packed.size())) == ZIP_OK &&
           zipCloseFileInZipRaw(zip, member.bytes.size(), checksum_of(member.bytes)) == ZIP_OK;
}

}  // namespace

std::optional<std::map<std::string, std::string>> unzipped(const std::filesystem::path& file, std::size_t most_bytes) {
    const Owned<void, unzClose> zip{unzOpen64(file.c_str())};
    std::ifstream stream{file, std::ios::binary};
    std::map<std::string, std::string> members;
    int status = zip ? unzGoToFirstFile(zip.get()) : UNZ_BADZIPFILE;
    for (; status == UNZ_OK; status = unzGoToNextFile(zip.get())) {
        unz_file_info64 info{};
        std::array<char, 1024> name{};
        if (unzGetCurrentFileInfo64(zip.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK ||
            std::max(info.uncompressed_size, info.compressed_size) > most_bytes ||
            members.size() == limits::archive_members) {
            return std::nullopt;
        }
        most_bytes -= std::max(info.uncompressed_size, info.compressed_size);
        auto bytes = current_member(zip.get(), info, stream);
        if (!bytes || checksum_of(*bytes) != info.crc || !members.try_emplace(name.data(), std::move(*bytes)).second) {
            return std::nullopt;
        }
    }
    return status == UNZ_END_OF_LIST_OF_FILE ? std::optional{std::move(members)} : std::nullopt;
}

bool write_zip(const std::filesystem::path& file, const std::vector<ZipMember>& members) {
    std::vector<std::string> packed(members.size());
    parallel_for(members.size(), [&](std::size_t i) { packed[i] = deflated(members[i].bytes); });
    zipFile zip = zipOpen64(file.c_str(), APPEND_STATUS_CREATE);
    bool is_written = zip != nullptr;
    for (std::size_t i = 0; is_written && i < members.size(); ++i) {
        is_written = add_member(zip, members[i], packed[i]);
    }
    return zip != nullptr && zipClose(zip, nullptr) == ZIP_OK && is_written;
}

}  // namespace wellgrid
