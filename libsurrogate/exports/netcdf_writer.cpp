// Gridded emissions as the I/O API would write them. Its time steps must be equal, so each month has its own file.
#include <fmt/core.h>
#include <netcdf.h>

#include <utility>

#include "exports/gridded_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

class IoapiFile {
public:
    IoapiFile(const std::filesystem::path& file, std::string name) : m_name{std::move(name)} {
        check(nc_create(std::filesystem::absolute(file).c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &m_id));
    }
    IoapiFile(const IoapiFile&) = delete;
    IoapiFile& operator=(const IoapiFile&) = delete;
    ~IoapiFile() {
        if (m_id >= 0) { nc_abort(m_id); }
    }

    void write(const SmokeSet& set, std::size_t target, int month) {
        const Grid& grid = set.targets[target].grid;
        const auto codes = set.pollutants();
        const Date start{static_cast<std::int16_t>(set.year), static_cast<std::uint8_t>(month)};
        const int date = set.year * 1000 + start.day_number() - Date{start.year}.day_number() + 1;
        const std::string names = define_variables(grid, codes, month == 0 ? "tons/yr" : "tons/month");
        define_times(date, 24 * (month == 0 ? days_in_year(set.year) : days_in_month(set.year, month)));
        define_grid(grid, static_cast<int>(codes.size()));
        text(NC_GLOBAL, "VAR-LIST", names, names.size());
        text(NC_GLOBAL, "FILEDESC",
             fmt::format("{:<80}{:<80}{}",
                         "Oil and gas emissions of " + start.text() + ", nonpoint and point, in short tons",
                         "IOAPI_ISPH=" + ioapi_sphere(grid.earth_radius), smoke_comment(set.description, 400)),
             std::size_t{60} * 80);
        text(NC_GLOBAL, "HISTORY", "", 0);
        check(nc_enddef(m_id));
        for (std::size_t v = 0; v < codes.size(); ++v) {
            put_values(grid, v, date, gridded_tons(set, target, codes[v], month));
        }
        check(nc_close(std::exchange(m_id, -1)));
    }

private:
    void check(int status) const {
        if (status != NC_NOERR) {
            throw InputError{Place{m_name}, fmt::format("cannot write here: {}", nc_strerror(status)),
                             "Check the folder's free space."};
        }
    }

    void text(int variable, const char* name, std::string value, std::size_t width) const {
        value.resize(width, ' ');
        check(nc_put_att_text(m_id, variable, name, width, value.data()));
    }

    void integers(std::initializer_list<std::pair<const char*, int>> values) const {
        for (const auto& [name, value] : values) { check(nc_put_att_int(m_id, NC_GLOBAL, name, NC_INT, 1, &value)); }
    }

    [[nodiscard]] std::string define_variables(const Grid& grid, const std::vector<std::string>& codes,
                                               const char* unit) const {
        const auto dimension = [&](const char* name, std::size_t size) {
            int id = 0;
            check(nc_def_dim(m_id, name, size, &id));
            return id;
        };
        const std::array ids{dimension("TSTEP", NC_UNLIMITED),
                             dimension("DATE-TIME", 2),
                             dimension("LAY", 1),
                             dimension("VAR", codes.size()),
                             dimension("ROW", static_cast<std::size_t>(grid.rows)),
                             dimension("COL", static_cast<std::size_t>(grid.columns))};
        int variable = 0;
        check(nc_def_var(m_id, "TFLAG", NC_INT, 3, std::array{ids[0], ids[3], ids[1]}.data(), &variable));
        text(variable, "units", "<YYYYDDD,HHMMSS>", 16);
        text(variable, "long_name", "TFLAG", 16);
        text(variable, "var_desc", "Timestep-valid flags:  (1) YYYYDDD or (2) HHMMSS", 80);
        std::string names;
        for (const auto& code : codes) {
            const Pollutant pollutant = pollutant_named(code);
            std::string name = pollutant.smoke_name;
            if (contains(names, fmt::format("{:<16}", name))) { name += fmt::format("_{}", variable); }
            check(nc_def_var(m_id, name.c_str(), NC_FLOAT, 4, std::array{ids[0], ids[2], ids[4], ids[5]}.data(),
                             &variable));
            text(variable, "long_name", name, 16);
            text(variable, "units", unit, 16);
            text(variable, "var_desc", fmt::format("Emissions of {} (FF10 code {})", pollutant.name, code), 80);
            names += fmt::format("{:<16}", name);
        }
        return names;
    }

    /// The dates of creation are the data's own, so that the same inputs give the same bytes.
    void define_times(int date, int hours) const {
        text(NC_GLOBAL, "IOAPI_VERSION", "ioapi-3.2 conventions, written by wellgrid", 80);
        text(NC_GLOBAL, "EXEC_ID", "????????????????", 80);
        integers({{"FTYPE", 1},
                  {"CDATE", date},
                  {"CTIME", 0},
                  {"WDATE", date},
                  {"WTIME", 0},
                  {"SDATE", date},
                  {"STIME", 0},
                  {"TSTEP", hours * 10000}});
    }

    void define_grid(const Grid& grid, int variables) const {
        const Projection& p = grid.projection;
        integers({{"NTHIK", grid.border},
                  {"NCOLS", grid.columns},
                  {"NROWS", grid.rows},
                  {"NLAYS", 1},
                  {"NVARS", variables},
                  {"GDTYP", p.type}});
        for (const auto& [name, value] : {std::pair{"P_ALP", p.alpha},
                                          {"P_BET", p.beta},
                                          {"P_GAM", p.gamma},
                                          {"XCENT", p.x_center},
                                          {"YCENT", p.y_center},
                                          {"XORIG", grid.origin.x},
                                          {"YORIG", grid.origin.y},
                                          {"XCELL", grid.cell_width},
                                          {"YCELL", grid.cell_height}}) {
            check(nc_put_att_double(m_id, NC_GLOBAL, name, NC_DOUBLE, 1, &value));
        }
        integers({{"VGTYP", -1}});
        const std::array<float, 2> zeros{};
        check(nc_put_att_float(m_id, NC_GLOBAL, "VGTOP", NC_FLOAT, 1, zeros.data()));
        check(nc_put_att_float(m_id, NC_GLOBAL, "VGLVLS", NC_FLOAT, 2, zeros.data()));
        text(NC_GLOBAL, "GDNAM", grid.name, 16);
        text(NC_GLOBAL, "UPNAM", "WELLGRID", 16);
    }

    void put_values(const Grid& grid, std::size_t variable, int date, const std::vector<CellWeight>& cells) const {
        check(nc_put_vara_int(m_id, 0, std::array<std::size_t, 3>{0, variable, 0}.data(),
                              std::array<std::size_t, 3>{1, 1, 2}.data(), std::array{date, 0}.data()));
        const std::array<std::size_t, 4> size{1, 1, static_cast<std::size_t>(grid.rows),
                                              static_cast<std::size_t>(grid.columns)};
        std::vector<float> values(size[2] * size[3]);
        for (const auto& [number, tons] : cells) {
            const Cell cell = grid.cell_numbered(number);
            values[static_cast<std::size_t>(cell.row - 1) * size[3] + static_cast<std::size_t>(cell.column - 1)] =
                static_cast<float>(tons);
        }
        check(nc_put_vara_float(m_id, static_cast<int>(variable) + 1, std::array<std::size_t, 4>{}.data(), size.data(),
                                values.data()));
    }

    std::string m_name;
    int m_id = -1;
};

}  // namespace

void write_netcdf(const SmokeSet& set, OutputFolder& output) {
    for (std::size_t t = 0; t < set.targets.size() && !set.pollutants().empty(); ++t) {
        for (int month = 0; month <= 12 && !set.targets[t].polygons; ++month) {
            const std::string name = fmt::format("{}{}/emissions{}.nc", set.folder, set.targets[t].grid.name,
                                                 month == 0 ? "" : fmt::format("_{:02}", month));
            IoapiFile{output.stage(name), (output.path() / name).string()}.write(set, t, month);
        }
    }
}

}  // namespace wellgrid
