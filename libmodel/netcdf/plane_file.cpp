// Emissions fill few of a grid's cells, so only those are written. netCDF writes a classic file's header, and the
// values go straight to their places behind it; what lies between them is never touched, and reads as zero.
#include "netcdf/plane_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cmath>
#include <fstream>
#include <utility>

#include "files/netcdf_lock.hpp"
#include "netcdf/in_memory.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t chunk_side = 128;     // cells, in the compressed form
constexpr std::uint32_t widest_gap = 4096;  // cells; a narrower one costs less to write than to skip
constexpr std::string_view program_name = "WELLGRID";

/// One number for each of a plane's dimensions. A plane of two has no rows, and one of four has a single layer.
std::vector<std::size_t> along(int dimensions, std::array<std::size_t, 4> step_layer_row_column) {
    const auto [step, layer, row, column] = step_layer_row_column;
    if (dimensions == 2) { return {step, column}; }
    return dimensions == 3 ? std::vector{step, row, column} : std::vector{step, layer, row, column};
}

int dimensions_of(const NetcdfCalls& file, int variable) {
    int dimensions = 0;
    file.check(nc_inq_varndims(file.id, variable, &dimensions));
    return dimensions;
}

/// A fill value of 0 spares writing empty tiles. As an attribute it would have readers mask every zero, so it is taken
/// away again, and only HDF5 keeps it.
void define_tiles(const NetcdfCalls& file, int variable, const PlaneLayout& layout) {
    const auto tile = along(dimensions_of(file, variable),
                            {1, 1, std::min(layout.rows, chunk_side), std::min(layout.columns, chunk_side)});
    const std::uint32_t zero = 0;
    file.check(nc_def_var_chunking(file.id, variable, NC_CHUNKED, tile.data()));
    file.check(nc_def_var_deflate(file.id, variable, 0, 1, 1));
    file.check(nc_set_var_chunk_cache(file.id, variable, 4 * chunk_side * chunk_side, 1, 1));
    file.check(nc_def_var_fill(file.id, variable, NC_FILL, &zero));
    file.check(nc_del_att(file.id, variable, "_FillValue"));
}

void put_clocks(const NetcdfCalls& file, const PlaneLayout& layout) {
    for (std::size_t clock = 0; clock < layout.clocks.size(); ++clock) {
        const int variable = static_cast<int>(clock);
        std::vector<int> ids(static_cast<std::size_t>(dimensions_of(file, variable)));
        file.check(nc_inq_vardimid(file.id, variable, ids.data()));
        std::vector<std::size_t> start(ids.size());
        std::vector<std::size_t> count(ids.size(), 1);
        for (std::size_t i = 1; i < ids.size(); ++i) { file.check(nc_inq_dimlen(file.id, ids[i], &count[i])); }
        for (; start[0] < layout.steps; ++start[0]) {
            file.check(
                nc_put_vara_int(file.id, variable, start.data(), count.data(), layout.clocks[clock](start[0]).data()));
        }
    }
}

bool fills_with_zero(const NetcdfCalls& file, const PlaneLayout& layout) {
    int never_fills = 1;
    std::uint32_t fill = 1;
    return nc_inq_var_fill(file.id, static_cast<int>(layout.clocks.size()), &never_fills, &fill) == NC_NOERR &&
           never_fills == 0 && fill == 0;
}

std::uint32_t big_endian(std::uint32_t word) {
    return std::endian::native == std::endian::big ? word : __builtin_bswap32(word);
}

/// Where a classic file's steps begin; 0 if it is not such a file. In the header, the last attribute of the first clock
/// is filled up to a multiple of 4 bytes, and followed by its type and size, of 4 bytes each, and that offset, of 8.
std::uintmax_t first_record_of(const fs::path& file, const PlaneLayout& layout) {
    std::string header(std::size_t{1} << 16U, '\0');
    std::ifstream{file, std::ios::binary}.read(header.data(), static_cast<std::streamsize>(header.size()));
    const std::size_t before_offset = (layout.last_attribute.size() + 3) / 4 * 4 + 8;
    const std::size_t attribute = header.rfind(layout.last_attribute, header.size() - before_offset - 8);
    if (attribute == std::string::npos) { return 0; }
    std::uintmax_t offset = 0;
    for (const char byte : header.substr(attribute + before_offset, 8)) {
        offset = offset << 8U | static_cast<unsigned char>(byte);
    }
    return offset;
}

Descriptor open_to_write(const fs::path& file, int more_flags, const std::string& name) {
    Descriptor opened{open(file.c_str(), O_WRONLY | O_CLOEXEC | more_flags, 0666)};
    NetcdfCalls{-1, name}.check(opened.number() < 0 ? errno : NC_NOERR);
    return opened;
}

/// `values` is any array or vector, whose bytes are written as they are.
template <typename Values>
void write_at(const Descriptor& file, std::uintmax_t offset, const Values& values, const std::string& name) {
    for (std::span<const std::byte> bytes = std::as_bytes(std::span{values}); !bytes.empty();) {
        const ssize_t written = pwrite(file.number(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
        if (written < 0 && errno == EINTR) { continue; }
        NetcdfCalls{-1, name}.check(written < 0 ? errno : NC_NOERR);
        bytes = bytes.subspan(static_cast<std::size_t>(written));
        offset += static_cast<std::size_t>(written);
    }
}

/// The clocks' values in one step, as a classic file has them.
std::vector<std::uint32_t> clock_words(const PlaneLayout& layout, std::size_t step) {
    std::vector<std::uint32_t> words;
    for (const auto& clock : layout.clocks) {
        for (const int value : clock(step)) { words.push_back(big_endian(static_cast<std::uint32_t>(value))); }
    }
    return words;
}

/// Gives a classic file that has no steps yet all of them, with their clocks and otherwise zeros.
void add_steps(const Descriptor& file, std::uintmax_t first_record, const PlaneLayout& layout,
               const std::string& name) {
    for (const std::uintmax_t size : {first_record, first_record + layout.bytes()}) {
        NetcdfCalls{-1, name}.check(ftruncate(file.number(), static_cast<off_t>(size)) == 0 ? NC_NOERR : errno);
    }
    constexpr std::uintmax_t count_of_steps = 4;  // where the header holds the number of steps
    write_at(file, count_of_steps, std::array{big_endian(static_cast<std::uint32_t>(layout.steps))}, name);
    const std::uintmax_t step_bytes = layout.bytes() / layout.steps;
    for (std::size_t step = 0; step < layout.steps; ++step) {
        write_at(file, first_record + step * step_bytes, clock_words(layout, step), name);
    }
}

/// The end of the run of positions that is written at once.
std::size_t end_of_run(std::span<const std::uint32_t> positions, std::size_t first) {
    std::size_t end = first + 1;
    while (end < positions.size() && positions[end] - positions[end - 1] <= widest_gap) { ++end; }
    return end;
}

struct Opened {
    std::string program;
    std::string description;
    std::size_t steps = 0;
};

Opened look_into(const fs::path& file) {
    const auto lock = netcdf_lock();
    int id = 0;
    if (!fs::is_regular_file(file) || nc_open(fs::absolute(file).c_str(), NC_NOWRITE, &id) != NC_NOERR) { return {}; }
    const auto text = [&](const char* name) {
        std::size_t size = 0;
        std::string value(nc_inq_attlen(id, NC_GLOBAL, name, &size) == NC_NOERR ? size : 0, ' ');
        return nc_get_att_text(id, NC_GLOBAL, name, value.data()) == NC_NOERR ? value : "";
    };
    Opened found{text("UPNAM"), text("FILEDESC")};
    const bool has_steps = nc_inq_dimlen(id, 0, &found.steps) == NC_NOERR;
    return nc_close(id) == NC_NOERR && has_steps ? found : Opened{};
}

}  // namespace

std::string padded(std::string text, std::size_t width) {
    text.resize(width, ' ');
    return text;
}

std::uintmax_t PlaneLayout::bytes() const {
    return 4 * steps * (clock_words(*this, 0).size() + planes.size() * rows * columns);
}

std::uintmax_t PlaneLayout::least_bytes(std::span<const std::uint32_t> positions) const {
    if (form == NetcdfForm::compressed) { return 2 * positions.size(); }  // no float's digits are packed into less
    std::uintmax_t cells = 0;
    for (std::size_t first = 0, end = 0; first < positions.size(); first = end) {
        end = end_of_run(positions, first);
        cells += positions[end - 1] - positions[first] + 1;
    }
    return 4 * cells;
}

int define_plane(const NetcdfCalls& file, const PlaneLayout& layout, const std::string& name,
                 const std::vector<int>& dimensions, bool is_integer) {
    const int variable = file.variable(name, is_integer ? NC_INT : NC_FLOAT, dimensions);
    if (layout.form == NetcdfForm::compressed) { define_tiles(file, variable, layout); }
    return variable;
}

void define_program(const NetcdfCalls& file) { file.text(NC_GLOBAL, "UPNAM", padded(std::string{program_name}, 16)); }

void define_description(const NetcdfCalls& file, const std::vector<std::string>& lines) {
    std::string description;
    for (const std::string& line : lines) { description += padded(line, std::max<std::size_t>(80, line.size())); }
    file.text(NC_GLOBAL, "FILEDESC", padded(description, std::size_t{60} * 80));
}

PlaneFile::PlaneFile(const fs::path& file, std::string shown_name, PlaneLayout layout)
    : m_path{fs::absolute(file)}, m_name{std::move(shown_name)}, m_layout{std::move(layout)} {
    const bool is_classic = m_layout.form == NetcdfForm::classic;
    if (!is_classic) { m_file = open_to_write(m_path, O_CREAT | O_TRUNC, m_name); }
    const auto lock = netcdf_lock();
    NetcdfCalls calls{-1, m_name};
    calls.check(is_classic ? nc_create(m_path.c_str(), NC_64BIT_OFFSET, &calls.id)
                           : create_in_memory(m_path, &calls.id));
    try {
        m_layout.define(calls, m_layout);
        calls.check(nc_enddef(calls.id));
        if (m_layout.put_fixed) { m_layout.put_fixed(calls); }
        if (!is_classic) { put_clocks(calls, m_layout); }
    } catch (...) {
        nc_abort(calls.id);
        throw;
    }
    if (!is_classic) {
        m_id = calls.id;
        m_fills_with_zero = fills_with_zero(calls, m_layout);
        return;
    }
    calls.check(nc_close(calls.id));
    const std::uintmax_t first_record = first_record_of(file, m_layout);
    calls.check(first_record > 0 ? NC_NOERR : NC_ENOTNC);
    m_file = open_to_write(m_path, 0, m_name);
    add_steps(m_file, first_record, m_layout, m_name);
    m_first_plane = first_record + 4 * clock_words(m_layout, 0).size();
    m_step_bytes = m_layout.bytes() / m_layout.steps;
}

PlaneFile::~PlaneFile() {
    if (m_id < 0) { return; }
    const auto lock = netcdf_lock();
    nc_abort(m_id);
}

void PlaneFile::put(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
                    std::span<const float> values) {
    if (m_layout.form == NetcdfForm::classic) {
        put_classic(step, plane, positions, values);
    } else {
        put_compressed(step, plane, positions, values);
    }
}

void PlaneFile::put_classic(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
                            std::span<const float> values) {
    const std::uintmax_t start = m_first_plane + step * m_step_bytes + plane * 4 * m_layout.rows * m_layout.columns;
    const bool is_integer = m_layout.planes[plane];
    if (std::all_of(values.begin(), values.end(), [](float value) { return value == 0; })) { return; }
    for (std::size_t first = 0, end = 0; first < positions.size(); first = end) {
        end = end_of_run(positions, first);
        m_run.assign(positions[end - 1] - positions[first] + 1, 0);
        for (std::size_t i = first; i < end; ++i) {
            m_run[positions[i] - positions[first]] =
                big_endian(is_integer ? static_cast<std::uint32_t>(std::lround(values[i]))
                                      : std::bit_cast<std::uint32_t>(values[i]));
        }
        write_at(m_file, start + std::uintmax_t{4} * positions[first], m_run, m_name);
    }
}

void PlaneFile::put_compressed(std::size_t step, std::size_t plane, std::span<const std::uint32_t> positions,
                               std::span<const float> values) {
    const std::size_t columns = m_layout.columns;
    const std::size_t across = (columns + chunk_side - 1) / chunk_side;
    std::vector<std::vector<float>> tiles(across);  // the tiles of one band of rows; one with only zeros is empty
    for (std::size_t south = 0, next = 0; south < m_layout.rows; south += chunk_side) {
        const std::size_t height = std::min(chunk_side, m_layout.rows - south);
        const auto width_of = [&](std::size_t tile) { return std::min(chunk_side, columns - tile * chunk_side); };
        for (; next < positions.size() && positions[next] / columns < south + height; ++next) {
            if (values[next] == 0) { continue; }
            const std::size_t tile = positions[next] % columns / chunk_side;
            tiles[tile].resize(height * width_of(tile));
            tiles[tile][(positions[next] / columns - south) * width_of(tile) + positions[next] % columns % chunk_side] =
                values[next];
        }
        for (std::size_t tile = 0; tile < across; ++tile) {
            // The first tile is always written, since that is what gives the variable this step.
            if (tiles[tile].empty() && m_fills_with_zero && south + tile > 0) { continue; }
            tiles[tile].resize(height * width_of(tile));
            const auto lock = netcdf_lock();
            const NetcdfCalls calls{m_id, m_name};
            const auto variable = static_cast<int>(m_layout.clocks.size() + plane);
            const int dimensions = dimensions_of(calls, variable);
            calls.check(nc_put_vara_float(m_id, variable, along(dimensions, {step, 0, south, tile * chunk_side}).data(),
                                          along(dimensions, {1, 1, height, width_of(tile)}).data(),
                                          tiles[tile].data()));
            tiles[tile].clear();
        }
    }
}

void PlaneFile::close() {
    if (m_id >= 0) {
        auto lock = netcdf_lock();
        const std::vector<std::byte> bytes = close_in_memory(m_path, {std::exchange(m_id, -1), m_name});
        lock.unlock();
        write_at(m_file, 0, bytes, m_name);
    }
    // A network file system reports a full disk no sooner than when a descriptor is closed.
    NetcdfCalls{-1, m_name}.check(::close(dup(m_file.number())) == 0 ? NC_NOERR : errno);
    m_file = Descriptor{};
}

std::optional<std::string> description_if_whole(const fs::path& file, const PlaneLayout& expected) {
    const Opened found = look_into(file);
    std::error_code is_gone;  // another job may be replacing it
    const bool is_whole = found.steps == expected.steps &&
                          (expected.form != NetcdfForm::classic ||
                           fs::file_size(file, is_gone) == first_record_of(file, expected) + expected.bytes());
    return is_whole ? std::optional{found.description} : std::nullopt;
}

bool is_foreign_netcdf(const fs::path& file) {
    const Opened found = look_into(file);
    return found.steps > 0 && !found.program.starts_with(program_name);
}

std::string size_warning(std::uintmax_t bytes, NetcdfForm form) {
    if (form != NetcdfForm::classic || bytes < 1'000'000'000) { return {}; }
    return fmt::format("the netCDF files will hold {:.1f} GB, mostly zeros. {} writes far smaller netCDF-4.",
                       static_cast<double>(bytes) / 1e9, setting_on("compress"));
}

}  // namespace wellgrid
