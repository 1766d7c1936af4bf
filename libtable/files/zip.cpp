#include "files/zip.hpp"

#include <libdeflate.h>
#include <minizip/zip.h>

#include <memory>
#include <stdexcept>

#include "machine/parallel.hpp"

namespace wellgrid {
namespace {

constexpr int deflate_level = 1;  // the quickest

template <typename Handle, auto Close>
using Owned = std::unique_ptr<Handle, decltype([](Handle* handle) { Close(handle); })>;

std::uint32_t checksum_of(std::string_view bytes) { return libdeflate_crc32(0, bytes.data(), bytes.size()); }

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

std::string deflated(std::string_view bytes) {
    const Owned<libdeflate_compressor, libdeflate_free_compressor> deflater{libdeflate_alloc_compressor(deflate_level)};
    if (!deflater) { throw std::bad_alloc{}; }
    const std::size_t most = libdeflate_deflate_compress_bound(deflater.get(), bytes.size());
    const auto room = std::make_unique_for_overwrite<char[]>(most);  // NOLINT(*-avoid-c-arrays): most is never touched
    return {room.get(), libdeflate_deflate_compress(deflater.get(), bytes.data(), bytes.size(), room.get(), most)};
}

std::string inflated(std::string_view packed, std::size_t size) {
    const Owned<libdeflate_decompressor, libdeflate_free_decompressor> inflater{libdeflate_alloc_decompressor()};
    if (!inflater) { throw std::bad_alloc{}; }
    std::string bytes(size, '\0');
    if (libdeflate_deflate_decompress(inflater.get(), packed.data(), packed.size(), bytes.data(), size, nullptr) !=
        LIBDEFLATE_SUCCESS) {
        throw std::logic_error{"text that was deflated in memory does not inflate to its size"};
    }
    return bytes;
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
