#pragma once

#include <filesystem>
#include <span>

#include "files/output_folder.hpp"
#include "wellgrid/grid.hpp"
#include "wellgrid/values.hpp"

// netCDF files in the I/O API's conventions, of one layer.
namespace wellgrid {

enum class NetcdfForm {
    classic,    ///< 64-bit offsets, which any build of CMAQ reads
    compressed  ///< netCDF-4
};

struct IoapiVariable {
    std::string name;
    std::string units;
    std::string description;
    bool is_integer = false;
};

struct IoapiHeader {
    Grid grid;  ///< a file of stacks has one column, and a row for each
    Date start;
    int step_hours = 1;
    std::size_t steps = 1;
    std::vector<IoapiVariable> variables;
    std::vector<std::string> description;  ///< FILEDESC's lines of 80 characters; a longer one runs on
    std::string history = {};
    int vertical_type = -1;
    float model_top = 0;
    NetcdfForm form = NetcdfForm::classic;
    bool with_coordinates = false;  ///< adds CF coordinates, by which other tools place the grid; compressed only

    /// The file's size in the classic form, without its header.
    [[nodiscard]] std::uintmax_t bytes() const;
};

/// A file being written. Cells that are given no value hold 0. Several threads may each write one. A
/// compressed file is held in memory until it is closed.
class IoapiFile {
public:
    /// Failures are InputErrors that name `shown_name`.
    IoapiFile(const std::filesystem::path& file, std::string shown_name, IoapiHeader header);
    IoapiFile(const IoapiFile&) = delete;
    IoapiFile& operator=(const IoapiFile&) = delete;
    ~IoapiFile();

    /// Call it once for each step and variable. `positions` are those of `plane_position`, in ascending order.
    void put(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
             std::span<const float> values);
    void close();

private:
    void put_classic(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
                     std::span<const float> values);
    void put_compressed(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
                        std::span<const float> values);

    std::filesystem::path m_path;
    std::string m_name;
    IoapiHeader m_header;
    Descriptor m_file;
    int m_id = -1;                   ///< netCDF's identifier, while it has the file open
    bool m_fills_with_zero = false;  ///< compressed: a tile that is never written reads as zeros
    std::uintmax_t m_first_record = 0;
    std::vector<std::uint32_t> m_run;
};

/// Gives the attribute FILEDESC of a file whose steps are all there, and nothing for any other file.
std::optional<std::string> description_if_whole(const std::filesystem::path& file, const IoapiHeader& expected);
/// Whether that is a netCDF file which another program wrote.
bool is_foreign_netcdf(const std::filesystem::path& file);

/// What to say before writing files that hold this many bytes in the classic form; blank if nothing.
std::string size_warning(std::uintmax_t bytes, NetcdfForm form);

}  // namespace wellgrid
