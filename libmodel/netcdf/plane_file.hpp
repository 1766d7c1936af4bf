#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

#include "files/output_folder.hpp"
#include "netcdf/netcdf_calls.hpp"

// netCDF files that hold, for each time step, a plane of mostly zeros for each of some variables.
namespace wellgrid {

enum class NetcdfForm {
    classic,    ///< 64-bit offsets, which any build of a model reads
    compressed  ///< netCDF-4
};

/// What a model's format says of one file. The first dimension is the steps. The first variables are the clocks, which
/// hold whole numbers for each step; then come the planes, and last any variables that have no steps.
struct PlaneLayout {
    std::size_t steps = 1;
    std::size_t rows = 1;
    std::size_t columns = 1;
    NetcdfForm form = NetcdfForm::classic;
    std::vector<bool> planes;  ///< for each, whether it holds whole numbers
    std::vector<std::function<std::vector<int>(std::size_t step)>> clocks;
    /// The text of the first clock's last attribute, by which its entry in the header is found.
    std::string last_attribute;
    /// Defines the dimensions, variables and attributes. It uses `define_plane` and `define_program`.
    std::function<void(const NetcdfCalls&, const PlaneLayout&)> define;
    std::function<void(const NetcdfCalls&)> put_fixed;  ///< may be empty

    /// Of all the steps, in the classic form.
    [[nodiscard]] std::uintmax_t bytes() const;
    /// The least room that one plane with values at these positions takes on a disk that keeps no stretch of zeros.
    [[nodiscard]] std::uintmax_t least_bytes(std::span<const std::uint32_t> positions) const;
};

/// Returns the variable's number. `dimensions` are the steps, and end with the columns.
int define_plane(const NetcdfCalls& file, const PlaneLayout& layout, const std::string& name,
                 const std::vector<int>& dimensions, bool is_integer = false);
/// Says that wellgrid wrote the file.
void define_program(const NetcdfCalls& file);
/// Each line has 80 characters, and a longer one runs on.
void define_description(const NetcdfCalls& file, const std::vector<std::string>& lines);
/// Filled up with spaces, or cut.
std::string padded(std::string text, std::size_t width);

/// A file being written. Cells that are given no value hold 0. Several threads may each write one. A
/// compressed file is held in memory until it is closed.
class PlaneFile {
public:
    /// Failures are InputErrors that name `shown_name`.
    PlaneFile(const std::filesystem::path& file, std::string shown_name, PlaneLayout layout);
    PlaneFile(const PlaneFile&) = delete;
    PlaneFile& operator=(const PlaneFile&) = delete;
    ~PlaneFile();

    /// Call it once for each step and plane. `positions` are those of `plane_position`, in ascending order.
    void put(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
             std::span<const float> values);
    void close();

private:
    void put_classic(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
                     std::span<const float> values);
    void put_compressed(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
                        std::span<const float> values);

    std::filesystem::path m_path;
    std::string m_name;
    PlaneLayout m_layout;
    Descriptor m_file;
    int m_id = -1;                     ///< netCDF's identifier, while it has the file open
    bool m_fills_with_zero = false;    ///< compressed: a tile that is never written reads as zeros
    std::uintmax_t m_first_plane = 0;  ///< classic: where it begins
    std::uintmax_t m_step_bytes = 0;
    std::vector<std::uint32_t> m_run;
};

/// Gives the description of a file whose steps are all there, and nothing for any other file.
std::optional<std::string> description_if_whole(const std::filesystem::path& file, const PlaneLayout& expected);
/// Whether that is a netCDF file which another program wrote.
bool is_foreign_netcdf(const std::filesystem::path& file);

/// What to say before writing files that hold this many bytes in the classic form; blank if nothing.
std::string size_warning(std::uintmax_t bytes, NetcdfForm form);

}  // namespace wellgrid
