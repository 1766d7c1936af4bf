#include <fmt/core.h>

#include "files/files.hpp"
#include "grids/grid_files.hpp"
#include "grids/wrf_domain.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// SMOKE throws the first line away. Where a projection's numbers follow it, that line was forgotten.
bool lacks_first_line(const std::vector<std::string_view>& lines) {
    const auto second = smoke_fields(lines.size() > 1 ? lines[1] : "");
    return !second.empty() && fortran_number(repeated_values(second.front(), 1).front());
}

/// Fortran's list-directed input: a record's values may run over several lines, and the rest of its last is ignored.
class Records {
public:
    Records(std::string_view text, const std::string& file) : m_lines{split(text, '\n')}, m_file{file} {
        m_next = lacks_first_line(m_lines) ? 0 : 1;
    }

    /// Empty at the `' '` that ends a part, and at the end of the file.
    std::string name() {
        const auto fields = next_fields();
        return fields.empty() ? "" : std::string{fields.front()};
    }

    std::vector<std::string_view> values(std::size_t count, const std::string& owner) {
        std::vector<std::string_view> all;
        while (all.size() < count) {
            const bool continues = m_next < m_lines.size() && (all.empty() || !m_lines[m_next].starts_with('\''));
            const auto fields = continues ? next_fields() : std::vector<std::string_view>{};
            if (fields.empty()) {
                throw InputError{place(),
                                 fmt::format("{} has {} of its {} values", in_quotes(owner), all.size(), count),
                                 "A projection has its type and five numbers; a grid has its projection, x, y, width, "
                                 "height, columns, rows and border."};
            }
            for (const auto field : fields) {
                const auto repeated = repeated_values(field, count);
                if (!field.empty()) { all.insert(all.end(), repeated.begin(), repeated.end()); }
            }
        }
        return all;
    }

    [[nodiscard]] double number(std::string_view field) const {
        const auto value = fortran_number(field);
        if (!value) {
            throw InputError{place(), fmt::format("{} is not a number", in_quotes(field)),
                             "Check that this is a GRIDDESC, and that ' ' ends its projections."};
        }
        return *value;
    }

    [[nodiscard]] int count(std::string_view field) const {
        const double value = number(field);
        if (value != std::floor(value) || std::abs(value) > 2e9) {
            throw InputError{place(), fmt::format("{} is not a count", in_quotes(field)), "Give a whole number."};
        }
        return static_cast<int>(value);
    }

    [[nodiscard]] Place place() const { return Place::at_line(m_file, m_next); }

private:
    std::vector<std::string_view> next_fields() {
        while (m_next < m_lines.size()) {
            const std::string_view line = m_lines[m_next++];
            if (auto fields = smoke_fields(line); !fields.empty() && !line.starts_with('#')) { return fields; }
        }
        return {};
    }

    std::vector<std::string_view> m_lines;
    const std::string& m_file;
    std::size_t m_next = 0;
};

/// Two projections of one name, or one whose name SMOKE cannot read, get names of their own.
std::string projection_name(const Projection& projection, const std::vector<Projection>& written) {
    const bool plain = !projection.name.empty() && projection.name.size() <= 16 &&
                       projection.name.find_first_of("'\"! ") == std::string::npos;
    const bool taken = std::any_of(written.begin(), written.end(),
                                   [&](const Projection& other) { return other.name == projection.name; });
    return plain && !taken ? projection.name : fmt::format("PROJECTION_{}", written.size() + 1);
}

}  // namespace

std::vector<Grid> parse_griddesc(std::string_view text, const std::string& file) {
    Records records{text, file};
    std::vector<Projection> projections;
    for (std::string name = records.name(); !name.empty(); name = records.name()) {
        const auto v = records.values(6, name);
        projections.push_back({name, records.count(v[0]), records.number(v[1]), records.number(v[2]),
                               records.number(v[3]), records.number(v[4]), records.number(v[5])});
    }
    std::vector<Grid> grids;
    for (std::string name = records.name(); !name.empty(); name = records.name()) {
        const Place at = records.place();
        const auto v = records.values(8, name);
        const auto projection = std::find_if(projections.begin(), projections.end(),
                                             [&](const Projection& known) { return known.name == v[0]; });
        grids.push_back({name,
                         projection == projections.end() ? Projection{std::string{v[0]}} : *projection,
                         {records.number(v[1]), records.number(v[2])},
                         records.number(v[3]),
                         records.number(v[4]),
                         records.count(v[5]),
                         records.count(v[6]),
                         records.count(v[7]),
                         usual_earth_radius,
                         at});
    }
    if (grids.empty()) {
        throw InputError{Place{file}, "the file defines no grid",
                         "A GRIDDESC has a first line, projections, a line ' ', then grids."};
    }
    return grids;
}

std::vector<Grid> read_grids(const std::filesystem::path& file) {
    require_file(file);
    if (is_netcdf(file)) { return {read_netcdf_grid(file)}; }
    if (auto grid = read_camx_grid(file)) { return {std::move(*grid)}; }
    const std::string text = read_text(file);
    return is_wps_namelist(text) ? parse_wps_namelist(text, file.string()) : parse_griddesc(text, file.string());
}

std::vector<Grid> read_grids_as_smoke(const std::filesystem::path& file) {
    const std::string text = read_text(file);
    const auto lines = split(text, '\n');
    if (lacks_first_line(lines)) {
        throw InputError{Place::at_line(file.string(), 1), "SMOKE throws the first line away, and a name stands in it",
                         "Put a line ' ' above it."};
    }
    auto grids = parse_griddesc(text, file.string());
    for (std::size_t i = 1; i < grids.back().defined_at.row; ++i) {
        if (lines[i].starts_with('#') || lines[i].starts_with('!')) {
            throw InputError{Place::at_line(file.string(), i + 1),
                             "a comment line among the projections and grids stops SMOKE",
                             "Move it to the end of another line, after a !."};
        }
    }
    return grids;
}

std::vector<std::string_view> repeated_values(std::string_view field, std::size_t most) {
    const std::size_t star = field.find('*');
    const auto times = star < field.size() ? whole_number(field.substr(0, star)).value_or(0) : 0;
    if (times == 0) { return {field}; }
    return {std::min(most, static_cast<std::size_t>(times)), field.substr(star + 1)};
}

double as_written(float value) { return fortran_number(fmt::format("{}", value)).value_or(value); }

std::string grid_number(double value) {
    std::string text = fmt::format("{:.15g}", std::abs(value) < 1e-9 ? 0.0 : value);
    if (text.size() > 19) { text = fmt::format("{:.12g}", value); }
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string griddesc_text(std::span<const Grid> grids) {
    std::vector<Projection> written;
    std::vector<std::string> own_names;
    std::string projections;
    std::string lines;
    for (const Grid& grid : grids) {
        const Projection& p = grid.projection;
        std::size_t at = 0;
        while (at < written.size() && !(own_names[at] == p.name && written[at].same_numbers(p))) { ++at; }
        if (at == written.size()) {
            Projection named = p;
            named.name = projection_name(p, written);
            written.push_back(named);
            own_names.push_back(p.name);
            projections +=
                fmt::format("'{}'\n{} {} {} {} {} {}\n", named.name, p.type, grid_number(p.alpha), grid_number(p.beta),
                            grid_number(p.gamma), grid_number(p.x_center), grid_number(p.y_center));
        }
        lines += fmt::format("'{}'\n'{}' {} {} {} {} {} {} {}\n", grid.name, written[at].name,
                             grid_number(grid.origin.x), grid_number(grid.origin.y), grid_number(grid.cell_width),
                             grid_number(grid.cell_height), grid.columns, grid.rows, grid.border);
    }
    if (written.size() > 32 || grids.size() > 256) {
        throw InputError{"SMOKE reads at most 32 projections and 256 grids from one GRIDDESC",
                         "Split the grids over several runs."};
    }
    return "' '\n" + projections + "' '\n" + lines + "' '\n";
}

}  // namespace wellgrid
