#include <fmt/core.h>

#include <set>

#include "agpro/codes.hpp"
#include "agpro/surrogate_text.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "geometry/spread.hpp"
#include "inventories/smoke_text.hpp"
#include "places/api_number.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

int projection_type(std::string_view word) {
    const std::map<std::string, int> types{{"LAT-LON", 1}, {"GEOGRAPHIC", 1}, {"LATGRD3", 1}, {"LAMBERT", 2},
                                           {"LAMGRD3", 2}, {"MERCATOR", 3},   {"MERGRD3", 3}, {"STEREOGRAPHIC", 4},
                                           {"STEGRD3", 4}, {"UTM", 5},        {"UTMGRD3", 5}, {"POLAR", 6},
                                           {"POLGRD3", 6}};
    const auto found = types.find(upper(word));
    return found == types.end() ? Projection::undefined : found->second;
}

/// A SRGDESC's rows begin with a country and end with a file name; a surrogate file's hold only numbers.
bool is_srgdesc(const fs::path& file) {
    const std::string start = first_text(file);
    for (const auto line : split(start, '\n')) {
        if (const auto fields = smoke_fields(line); !fields.empty() && !line.starts_with('#')) {
            return !all_digits(fields.front());
        }
    }
    return false;
}

/// The cells' weights, by surrogate code and then by region.
using RowsByCode = std::map<int, std::map<std::string, std::vector<CellWeight>>>;

/// Adds one row to `rows`, or returns false if the fields are not a row of this grid. `polygons` is null for a file of
/// grid cells. If `codes` is empty, the rows of every code are kept.
bool add_row(const std::vector<std::string_view>& fields, const Grid& grid, const std::set<int>& codes,
             StringPool* polygons, RowsByCode& rows) {
    const std::size_t last = polygons != nullptr ? 3 : 4;
    const auto code = whole_number(without_zero_decimals(fields[0]));
    const auto fraction = fields.size() > last ? fortran_number(fields[last]) : std::nullopt;
    if (!code || !fraction || *code > largest_surrogate_code) { return false; }
    const bool has_decimal_comma = fields.size() == last + 2 && all_digits(fields[last]) && all_digits(fields.back());
    if (has_decimal_comma) { return false; }
    if (!codes.empty() && !codes.contains(static_cast<int>(*code))) { return true; }
    std::uint32_t cell = 0;
    if (polygons != nullptr) {
        cell = polygons->add(fields[2]);
    } else {
        const std::int64_t column = whole_number(without_zero_decimals(fields[2])).value_or(-1);
        const std::int64_t row = whole_number(without_zero_decimals(fields[3])).value_or(-1);
        if (column == 0 && row == 0) { return true; }  // such a row holds the share that lies off the grid
        if (column < 1 || row < 1 || column > grid.columns || row > grid.rows) { return false; }
        cell = grid.number_of({static_cast<int>(column), static_cast<int>(row)});
    }
    const auto county = fields[1].size() <= 6 || fields[1].starts_with("000000") ? parse_fips(fields[1]) : std::nullopt;
    if (*fraction > 0) {
        rows[static_cast<int>(*code)][county ? county->text() : std::string{fields[1]}].push_back({cell, *fraction});
    }
    return true;
}

/// Adds a file's rows, and returns its grid.
Grid read_rows(const fs::path& file, const std::set<int>& codes, StringPool& polygons, RowsByCode& rows) {
    std::optional<Grid> grid;
    bool of_polygons = false;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        const auto at = [&] { return Place::at_line(file.string(), number); };
        if (is_surrogate_header(line) && !grid) {
            grid = parse_surrogate_header(line, at());
            of_polygons = is_polygon_header(line);
        } else if (const auto fields = smoke_fields(line); !fields.empty() && !line.starts_with('#')) {
            if (!grid) {
                throw InputError{at(), "no #GRID line stands above the data", "Check that this is a surrogate file."};
            }
            if (!add_row(fields, *grid, codes, of_polygons ? &polygons : nullptr, rows)) {
                throw InputError{at(),
                                 "this is not a row of code, county, column, row and fraction on the header's grid",
                                 "Correct the line; `wellgrid check` says more."};
            }
        }
    });
    if (!grid) {
        throw InputError{Place{file.string()}, "the file has no #GRID line", "Check that this is a surrogate file."};
    }
    return *grid;
}

std::vector<Surrogate> surrogates_of(RowsByCode&& rows) {
    std::vector<Surrogate> surrogates;
    for (auto& [code, regions] : rows) {
        Surrogate& surrogate = surrogates.emplace_back(Surrogate{code});
        for (auto& [id, cells] : regions) {
            merge_cells(cells);
            surrogate.regions.push_back({id, 1, std::move(cells)});
        }
    }
    return surrogates;
}

}  // namespace

Grid parse_surrogate_header(std::string_view line, const Place& at) {
    const auto fields = smoke_fields(line);
    const auto number = [&](std::size_t i) {
        const auto value = fortran_number(fields[i]);
        if (!value || std::abs(*value) > 2e9) {
            throw InputError{at, fmt::format("{} in the header is not a number", in_quotes(fields[i])),
                             "Correct the header."};
        }
        return *value;
    };
    if (fields.size() != 16) {
        throw InputError{at, fmt::format("the header has {} fields, not 16", fields.size()),
                         "Write #GRID, the name, x, y, width, height, columns, rows, border, the projection, its unit "
                         "and its five numbers."};
    }
    const Projection projection{
        std::string{fields[9]}, projection_type(fields[9]), number(11), number(12), number(13), number(14), number(15)};
    Grid grid{std::string{fields[1]},
              projection,
              {number(2), number(3)},
              number(4),
              number(5),
              static_cast<int>(number(6)),
              static_cast<int>(number(7)),
              static_cast<int>(number(8)),
              usual_earth_radius,
              at};
    if (std::int64_t{grid.columns} * grid.rows > Grid::most_cells) {
        throw InputError{at, "the grid has more than the limit of 2,000,000,000 cells", "Correct the header."};
    }
    return grid;
}

std::optional<Cell> offset_between(const Grid& grid, const Grid& other) {
    constexpr double tolerance = 0.001;  // the tolerance that SMOKE uses
    Projection projection = other.projection;
    const auto is_mercator = [](int type) {
        return type == Projection::mercator || type == Projection::equatorial_mercator;
    };
    // A header has the one word MERCATOR for both types of Mercator projection.
    if (is_mercator(projection.type) && is_mercator(grid.projection.type)) { projection.type = grid.projection.type; }
    const double east = grid.cell_width > 0 ? (other.origin.x - grid.origin.x) / grid.cell_width : 0;
    const double north = grid.cell_height > 0 ? (other.origin.y - grid.origin.y) / grid.cell_height : 0;
    // On a grid in degrees, SMOKE's tolerance would be 100 m a cell, so it is scaled down for small cell sizes.
    const auto differ = [&](double a, double b) { return std::abs(a - b) > tolerance * std::min(1.0, a / 10); };
    const auto whole = [&](double cells) {
        return std::abs(cells - std::round(cells)) <= tolerance && std::abs(cells) < 1e9;
    };
    if (!grid.projection.same_numbers(projection, tolerance) || differ(grid.cell_width, other.cell_width) ||
        differ(grid.cell_height, other.cell_height) || !whole(east) || !whole(north)) {
        return std::nullopt;
    }
    return Cell{static_cast<int>(std::lround(east)), static_cast<int>(std::lround(north))};
}

Srgdesc read_srgdesc(const fs::path& file) {
    Srgdesc result;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        const Place at = Place::at_line(file.string(), number);
        const auto fields = smoke_fields(line);
        if (is_surrogate_header(line) && fields.size() == 16) { result.grid = parse_surrogate_header(line, at); }
        if (fields.empty() || line.starts_with('#')) { return; }
        const auto code = fields.size() == 4 ? whole_number(fields[1]) : std::nullopt;
        if (!code || *code > largest_surrogate_code) {
            throw InputError{at, "this is not a row of country, code, description and file",
                             R"(Write it like USA,685,"Gas production",AGPRO, with the description in quotes.)"};
        }
        fs::path path = file.parent_path() / fields[3];
        if (const fs::path beside = file.parent_path() / path.filename(); !is_input_there(path) && fs::exists(beside)) {
            path = beside;
        }
        result.entries.push_back({std::string{fields[0]}, static_cast<int>(*code), std::string{fields[2]}, path, at});
    });
    return result;
}

SurrogateFile read_surrogates(const fs::path& file) {
    return read_listed_surrogates(is_srgdesc(file) ? read_srgdesc(file).entries
                                                   : std::vector{SrgdescEntry{.file = file}});
}

SurrogateFile read_listed_surrogates(std::span<const SrgdescEntry> entries) {
    std::map<fs::path, std::set<int>> files;
    for (const auto& entry : entries) {
        std::set<int>& codes = files[entry.file];
        if (entry.code != 0) { codes.insert(entry.code); }
    }
    SurrogateFile result;
    StringPool polygons;
    RowsByCode rows;
    for (const auto& [path, codes] : files) {
        const Grid grid = read_rows(path, codes, polygons, rows);
        if (!result.grid.name.empty() &&
            (offset_between(result.grid, grid) != Cell{} || grid.rows != result.grid.rows)) {
            throw InputError{grid.defined_at, "its grid is not that of the files before it", "List files of one grid."};
        }
        result.grid = grid;
    }
    for (std::uint32_t i = 0; i < polygons.size(); ++i) { result.polygons.emplace_back(polygons[i]); }
    result.surrogates = surrogates_of(std::move(rows));
    return result;
}

bool is_polygon_header(std::string_view line) { return upper(line.substr(0, 8)) == "#POLYGON"; }

bool is_surrogate_header(std::string_view line) {
    return upper(line.substr(0, 5)) == "#GRID" || is_polygon_header(line);
}

bool is_same_header(const Grid& a, const Grid& b) {
    return upper(a.name) == upper(b.name) && offset_between(a, b) == Cell{} && a.columns == b.columns &&
           a.rows == b.rows;
}

}  // namespace wellgrid
