// Emissions fill few of a grid's cells, so only those are written. netCDF writes a classic file's header, and the
// values go straight to their places behind it; what lies between them is never touched, and reads as zero.
#include "netcdf/ioapi_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <chrono>
#include <fstream>
#include <utility>

#include "files/netcdf_lock.hpp"
#include "netcdf/in_memory.hpp"
#include "netcdf/netcdf_calls.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t chunk_side = 128;  // cells, in the compressed form
constexpr const char* flags_description = "Timestep-valid flags:  (1) YYYYDDD or (2) HHMMSS";
constexpr std::string_view program_name = "WELLGRID";

std::string padded(std::string text, std::size_t width) {
    text.resize(width, ' ');
    return text;
}

std::size_t columns_of(const IoapiHeader& header) { return static_cast<std::size_t>(header.grid.columns); }
std::size_t rows_of(const IoapiHeader& header) { return static_cast<std::size_t>(header.grid.rows); }

/// A step's date and time as the I/O API writes them: YYYYDDD and HHMMSS.
std::array<int, 2> time_of(const IoapiHeader& header, std::size_t step) {
    using namespace std::chrono;
    const int hour = static_cast<int>(step) * header.step_hours;
    const sys_days day{days{header.start.day_number() + hour / 24}};
    const year in_year = year_month_day{day}.year();
    return {int{in_year} * 1000 + static_cast<int>((day - sys_days{in_year / January / 1}).count()) + 1,
            hour % 24 * 10000};
}

/// A fill value of 0 spares writing empty tiles. As an attribute it would have readers mask every zero, so it is taken
/// away again, and only HDF5 keeps it.
void define_tiles(const NetcdfCalls& file, int variable, const IoapiHeader& header) {
    const std::array<std::size_t, 4> tile{1, 1, std::min(rows_of(header), chunk_side),
                                          std::min(columns_of(header), chunk_side)};
    const std::uint32_t zero = 0;
    file.check(nc_def_var_chunking(file.id, variable, NC_CHUNKED, tile.data()));
    file.check(nc_def_var_deflate(file.id, variable, 0, 1, 1));
    file.check(nc_set_var_chunk_cache(file.id, variable, 4 * chunk_side * chunk_side, 1, 1));
    file.check(nc_def_var_fill(file.id, variable, NC_FILL, &zero));
    file.check(nc_del_att(file.id, variable, "_FillValue"));
}

void define_variables(const NetcdfCalls& file, const IoapiHeader& header) {
    const auto dimension = [&](const char* name, std::size_t size) {
        int id = 0;
        file.check(nc_def_dim(file.id, name, size, &id));
        return id;
    };
    const std::array ids{dimension("TSTEP", NC_UNLIMITED),
                         dimension("DATE-TIME", 2),
                         dimension("LAY", 1),
                         dimension("VAR", header.variables.size()),
                         dimension("ROW", rows_of(header)),
                         dimension("COL", columns_of(header))};
    int variable = 0;
    file.check(nc_def_var(file.id, "TFLAG", NC_INT, 3, std::array{ids[0], ids[3], ids[1]}.data(), &variable));
    file.text(variable, "units", "<YYYYDDD,HHMMSS>");
    file.text(variable, "long_name", padded("TFLAG", 16));
    file.text(variable, "var_desc", padded(flags_description, 80));
    for (const auto& [name, units, description, is_integer] : header.variables) {
        const int status = nc_def_var(file.id, name.c_str(), is_integer ? NC_INT : NC_FLOAT, 4,
                                      std::array{ids[0], ids[2], ids[4], ids[5]}.data(), &variable);
        if (status == NC_EBADNAME || status == NC_ENAMEINUSE) {
            throw InputError{Place{file.name}, fmt::format("\"{}\" cannot name a netCDF variable", name),
                             "Rename that pollutant or species."};
        }
        file.check(status);
        if (header.form == NetcdfForm::compressed) { define_tiles(file, variable, header); }
        file.text(variable, "long_name", padded(name, 16));
        file.text(variable, "units", padded(units, 16));
        file.text(variable, "var_desc", padded(description, 80));
    }
}

/// The dates of creation are the data's own, so that the same inputs give the same bytes.
void define_attributes(const NetcdfCalls& file, const IoapiHeader& header) {
    const Grid& grid = header.grid;
    const Projection& p = grid.projection;
    const int date = time_of(header, 0)[0];
    file.text(NC_GLOBAL, "IOAPI_VERSION", padded("ioapi-3.2 conventions, written by wellgrid", 80));
    file.text(NC_GLOBAL, "EXEC_ID", padded("????????????????", 80));
    for (const auto& [name, value] : {std::pair{"FTYPE", 1},
                                      {"CDATE", date},
                                      {"CTIME", 0},
                                      {"WDATE", date},
                                      {"WTIME", 0},
                                      {"SDATE", date},
                                      {"STIME", 0},
                                      {"TSTEP", header.step_hours * 10000},
                                      {"NTHIK", grid.border},
                                      {"NCOLS", grid.columns},
                                      {"NROWS", grid.rows},
                                      {"NLAYS", 1},
                                      {"NVARS", static_cast<int>(header.variables.size())},
                                      {"GDTYP", p.type}}) {
        file.check(nc_put_att_int(file.id, NC_GLOBAL, name, NC_INT, 1, &value));
    }
    for (const auto& [name, value] : {std::pair{"P_ALP", p.alpha},
                                      {"P_BET", p.beta},
                                      {"P_GAM", p.gamma},
                                      {"XCENT", p.x_center},
                                      {"YCENT", p.y_center},
                                      {"XORIG", grid.origin.x},
                                      {"YORIG", grid.origin.y},
                                      {"XCELL", grid.cell_width},
                                      {"YCELL", grid.cell_height}}) {
        file.numbers(NC_GLOBAL, name, {value});
    }
    file.check(nc_put_att_int(file.id, NC_GLOBAL, "VGTYP", NC_INT, 1, &header.vertical_type));
    file.check(nc_put_att_float(file.id, NC_GLOBAL, "VGTOP", NC_FLOAT, 1, &header.model_top));
    file.check(nc_put_att_float(file.id, NC_GLOBAL, "VGLVLS", NC_FLOAT, 2, std::array<float, 2>{}.data()));
    file.text(NC_GLOBAL, "GDNAM", padded(grid.name, 16));
    file.text(NC_GLOBAL, "UPNAM", padded(std::string{program_name}, 16));
    std::string names;
    for (const IoapiVariable& variable : header.variables) { names += padded(variable.name, 16); }
    file.text(NC_GLOBAL, "VAR-LIST", names);
    std::string description;
    for (const std::string& line : header.description) {
        description += padded(line, std::max<std::size_t>(80, line.size()));
    }
    file.text(NC_GLOBAL, "FILEDESC", padded(description, std::size_t{60} * 80));
    file.text(NC_GLOBAL, "HISTORY", header.history);
}

void put_times(const NetcdfCalls& file, const IoapiHeader& header) {
    for (std::size_t step = 0; step < header.steps; ++step) {
        const std::vector flags(header.variables.size(), time_of(header, step));
        file.check(nc_put_vara_int(file.id, 0, std::array<std::size_t, 3>{step, 0, 0}.data(),
                                   std::array<std::size_t, 3>{1, flags.size(), 2}.data(), flags.front().data()));
    }
}

bool fills_with_zero(const NetcdfCalls& file) {
    int never_fills = 1;
    std::uint32_t fill = 1;
    return nc_inq_var_fill(file.id, 1, &never_fills, &fill) == NC_NOERR && never_fills == 0 && fill == 0;
}

std::uint32_t big_endian(std::uint32_t word) {
    return std::endian::native == std::endian::big ? word : __builtin_bswap32(word);
}

/// Where a classic file's steps begin; 0 if it is not such a file. In the header, the last attribute of TFLAG is
/// followed by its type and size, of 4 bytes each, and that offset, of 8.
std::uintmax_t first_record_of(const fs::path& file) {
    std::string header(std::size_t{1} << 16U, '\0');
    std::ifstream{file, std::ios::binary}.read(header.data(), static_cast<std::streamsize>(header.size()));
    const std::size_t attribute = header.rfind(padded(flags_description, 80), header.size() - 96);
    if (attribute == std::string::npos) { return 0; }
    std::uintmax_t offset = 0;
    for (const char byte : header.substr(attribute + 88, 8)) {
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

/// Gives a classic file that has only its header its steps, with their times and otherwise zeros.
void add_steps(const Descriptor& file, std::uintmax_t first_record, const IoapiHeader& header,
               const std::string& name) {
    for (const std::uintmax_t size : {first_record, first_record + header.bytes()}) {
        NetcdfCalls{-1, name}.check(ftruncate(file.number(), static_cast<off_t>(size)) == 0 ? NC_NOERR : errno);
    }
    constexpr std::uintmax_t count_of_steps = 4;  // where the header holds the number of steps
    write_at(file, count_of_steps, std::array{big_endian(static_cast<std::uint32_t>(header.steps))}, name);
    std::vector<std::uint32_t> flags(2 * header.variables.size());
    for (std::size_t step = 0; step < header.steps; ++step) {
        const auto time = time_of(header, step);
        for (std::size_t i = 0; i < flags.size(); ++i) {
            flags[i] = big_endian(static_cast<std::uint32_t>(time.at(i % 2)));
        }
        write_at(file, first_record + step * (header.bytes() / header.steps), flags, name);
    }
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

std::uintmax_t IoapiHeader::bytes() const {
    return steps * variables.size() * (8 + 4 * rows_of(*this) * columns_of(*this));
}

IoapiFile::IoapiFile(const fs::path& file, std::string shown_name, IoapiHeader header)
    : m_path{fs::absolute(file)}, m_name{std::move(shown_name)}, m_header{std::move(header)} {
    const bool is_classic = m_header.form == NetcdfForm::classic;
    if (!is_classic) { m_file = open_to_write(m_path, O_CREAT | O_TRUNC, m_name); }
    const auto lock = netcdf_lock();
    NetcdfCalls calls{-1, m_name};
    calls.check(is_classic ? nc_create(m_path.c_str(), NC_64BIT_OFFSET, &calls.id)
                           : create_in_memory(m_path, &calls.id));
    try {
        define_variables(calls, m_header);
        define_attributes(calls, m_header);
        if (m_header.with_coordinates) {
            define_coordinates(calls, m_header.grid, static_cast<int>(m_header.variables.size()));
        }
        calls.check(nc_enddef(calls.id));
        if (m_header.with_coordinates) { put_coordinates(calls, m_header.grid); }
        if (!is_classic) { put_times(calls, m_header); }
    } catch (...) {
        nc_abort(calls.id);
        throw;
    }
    if (!is_classic) {
        m_id = calls.id;
        m_fills_with_zero = fills_with_zero(calls);
        return;
    }
    calls.check(nc_close(calls.id));
    m_first_record = first_record_of(file);
    calls.check(m_first_record > 0 ? NC_NOERR : NC_ENOTNC);
    m_file = open_to_write(m_path, 0, m_name);
    add_steps(m_file, m_first_record, m_header, m_name);
}

IoapiFile::~IoapiFile() {
    if (m_id < 0) { return; }
    const auto lock = netcdf_lock();
    nc_abort(m_id);
}

void IoapiFile::put(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
                    std::span<const float> values) {
    if (m_header.form == NetcdfForm::classic) {
        put_classic(step, variable, positions, values);
    } else {
        put_compressed(step, variable, positions, values);
    }
}

void IoapiFile::put_classic(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
                            std::span<const float> values) {
    constexpr std::uint32_t widest_gap = 4096;  // cells; a narrower one costs less to write than to skip
    const std::uintmax_t plane = m_first_record + step * (m_header.bytes() / m_header.steps) +
                                 8 * m_header.variables.size() +
                                 variable * 4 * rows_of(m_header) * columns_of(m_header);
    const bool is_integer = m_header.variables[variable].is_integer;
    if (std::all_of(values.begin(), values.end(), [](float value) { return value == 0; })) { return; }
    for (std::size_t first = 0, end = 0; first < positions.size(); first = end) {
        for (end = first + 1; end < positions.size() && positions[end] - positions[end - 1] <= widest_gap;) { ++end; }
        m_run.assign(positions[end - 1] - positions[first] + 1, 0);
        for (std::size_t i = first; i < end; ++i) {
            m_run[positions[i] - positions[first]] =
                big_endian(is_integer ? static_cast<std::uint32_t>(std::lround(values[i]))
                                      : std::bit_cast<std::uint32_t>(values[i]));
        }
        write_at(m_file, plane + std::uintmax_t{4} * positions[first], m_run, m_name);
    }
}

void IoapiFile::put_compressed(std::size_t step, std::size_t variable, std::span<const std::uint32_t> positions,
                               std::span<const float> values) {
    const std::size_t columns = columns_of(m_header);
    const std::size_t across = (columns + chunk_side - 1) / chunk_side;
    std::vector<std::vector<float>> tiles(across);  // the tiles of one band of rows; one with only zeros is empty
    for (std::size_t south = 0, next = 0; south < rows_of(m_header); south += chunk_side) {
        const std::size_t height = std::min(chunk_side, rows_of(m_header) - south);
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
            NetcdfCalls{m_id, m_name}.check(
                nc_put_vara_float(m_id, static_cast<int>(variable) + 1,
                                  std::array<std::size_t, 4>{step, 0, south, tile * chunk_side}.data(),
                                  std::array<std::size_t, 4>{1, 1, height, width_of(tile)}.data(), tiles[tile].data()));
            tiles[tile].clear();
        }
    }
}

void IoapiFile::close() {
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

std::optional<std::string> description_if_whole(const fs::path& file, const IoapiHeader& expected) {
    const Opened found = look_into(file);
    const bool is_whole =
        found.steps == expected.steps &&
        (expected.form != NetcdfForm::classic || fs::file_size(file) == first_record_of(file) + expected.bytes());
    return is_whole ? std::optional{found.description} : std::nullopt;
}

bool is_foreign_netcdf(const fs::path& file) {
    const Opened found = look_into(file);
    return found.steps > 0 && !found.program.empty() && !found.program.starts_with(program_name);
}

std::string size_warning(std::uintmax_t bytes, NetcdfForm form) {
    if (form != NetcdfForm::classic || bytes < 1'000'000'000) { return {}; }
    return fmt::format("the netCDF files will hold {:.1f} GB, mostly zeros. {} writes far smaller netCDF-4.",
                       static_cast<double>(bytes) / 1e9, setting_on("compress"));
}

}  // namespace wellgrid
