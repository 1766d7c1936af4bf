#include "netcdf/in_memory.hpp"

#include <hdf5.h>

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace wellgrid {
namespace {

/// The end of the name under which HDF5 knows the file. netCDF may respell the folders that come before it.
std::string memory_name(const std::filesystem::path& file) {
    return fmt::format("in-memory-{:016x}", std::filesystem::hash_value(std::filesystem::absolute(file)));
}

/// A hold on one of HDF5's open files, which keeps it in memory after netCDF has closed it.
class HeldFile {
public:
    explicit HeldFile(std::string_view name_ending) {
        std::vector<hid_t> ids(
            static_cast<std::size_t>(std::max<ssize_t>(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_FILE), 1)), -1);
        H5Fget_obj_ids(H5F_OBJ_ALL, H5F_OBJ_FILE, ids.size(), ids.data());
        for (const hid_t id : ids) {
            std::string name(static_cast<std::size_t>(std::max<ssize_t>(H5Fget_name(id, nullptr, 0), 0)), '\0');
            H5Fget_name(id, name.data(), name.size() + 1);
            if (name.ends_with(name_ending) && H5Iinc_ref(id) > 0) {
                m_id = id;
                return;
            }
        }
    }
    HeldFile(const HeldFile&) = delete;
    HeldFile& operator=(const HeldFile&) = delete;
    ~HeldFile() {
        if (m_id >= 0) { H5Fclose(m_id); }
    }

    /// Empty if the file was not found, or HDF5 fails.
    [[nodiscard]] std::vector<std::byte> bytes() const {
        if (m_id < 0 || H5Fflush(m_id, H5F_SCOPE_LOCAL) < 0) { return {}; }
        std::vector<std::byte> image(
            static_cast<std::size_t>(std::max<ssize_t>(H5Fget_file_image(m_id, nullptr, 0), 0)));
        if (H5Fget_file_image(m_id, image.data(), image.size()) < 0) { return {}; }
        return image;
    }

private:
    hid_t m_id = -1;
};

/// The checksum that HDF5's format prescribes: Bob Jenkins's hash "lookup3", with a seed of 0.
std::uint32_t lookup3(std::span<const std::byte> bytes) {
    std::array<std::uint32_t, 3> state{};
    state.fill(0xDEADBEEF + static_cast<std::uint32_t>(bytes.size()));
    const auto word = [&](std::size_t i) -> std::uint32_t& { return state.at(i % 3); };
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        word(i / 4) += std::to_integer<std::uint32_t>(bytes[i]) << (i % 4 * 8);
        if (i % 12 < 11 || i + 1 == bytes.size()) { continue; }
        std::size_t turn = 0;  // the words are mixed after each block of 12 bytes but the last
        for (const int bits : {4, 6, 8, 16, 19, 4}) {
            word(turn) = (word(turn) - word(turn + 2)) ^ std::rotl(word(turn + 2), bits);
            word(turn + 2) += word(turn + 1);
            ++turn;
        }
    }
    std::size_t turn = 2;
    for (const int bits : {14, 11, 25, 16, 4, 14, 24}) {
        word(turn) = (word(turn) ^ word(turn + 2)) - std::rotl(word(turn + 2), bits);
        ++turn;
    }
    return state[2];
}

/// H5Fget_file_image clears the flag in the file's first block that says "open for writing". HDF5 1.10 then leaves that
/// block's checksum as it was, and would refuse to read the file. The block is the "superblock" of HDF5's File Format
/// Specification: from its version 2, 12 bytes and four addresses are followed by their checksum.
void renew_superblock_checksum(std::span<std::byte> image) {
    const int version = std::to_integer<int>(image[8]);
    if (version != 2 && version != 3) { return; }
    const std::size_t summed = 12 + 4 * std::to_integer<std::size_t>(image[9]);
    const std::uint32_t checksum = lookup3(image.first(summed));
    for (std::size_t i = 0; i < 4; ++i) { image[summed + i] = static_cast<std::byte>(checksum >> (8 * i)); }
}

}  // namespace

int create_in_memory(const std::filesystem::path& file, int* id) {
    // The libraries try to read the path that they are given, and nc_abort removes it. No path below a file can exist.
    const std::filesystem::path nowhere = std::filesystem::absolute(file) / memory_name(file);
    return nc_create(nowhere.c_str(), NC_NETCDF4 | NC_CLASSIC_MODEL | NC_DISKLESS, id);
}

std::vector<std::byte> close_in_memory(const std::filesystem::path& file, const NetcdfCalls& calls) {
    const HeldFile held{memory_name(file)};
    calls.check(nc_close(calls.id));
    std::vector<std::byte> image = held.bytes();
    calls.check(image.empty() ? NC_EHDFERR : NC_NOERR);
    renew_superblock_checksum(image);
    return image;
}

}  // namespace wellgrid
