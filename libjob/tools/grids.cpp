#include <fmt/core.h>

#include <random>
#include "case/grids.hpp"

#include "case/keys.hpp"
#include "exports/gis_file.hpp"
#include "files/companions.hpp"
#include "files/files.hpp"
#include "geometry/shapes.hpp"
#include "summary/text_table.hpp"
#include "tools/answer.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::string cell_size_of(const Grid& grid) {
    const std::string size = plain_number(grid.cell_width) +
                             (grid.cell_height == grid.cell_width ? "" : " x " + plain_number(grid.cell_height));
    return size + (grid.projection.type == Projection::lat_lon ? " deg" : " m");
}

std::string grid_list(const std::vector<Grid>& grids) {
    std::vector<std::vector<std::string>> rows{
        {"Name", "projection", "cell", "columns", "rows", "x origin", "y origin"}};
    for (const Grid& grid : grids) {
        const bool defined = grid.projection.type != Projection::undefined;
        rows.push_back({grid.name, defined ? grid.projection.type_name() : grid.projection.name + " (not defined)",
                        cell_size_of(grid), std::to_string(grid.columns), std::to_string(grid.rows),
                        plain_number(grid.origin.x), plain_number(grid.origin.y)});
    }
    return text_table(rows, 2);
}

std::string grid_description(const Grid& grid) {
    std::array corners{grid.origin, grid.corner(grid.columns, 0), grid.corner(grid.columns, grid.rows),
                       grid.corner(0, grid.rows)};
    const Projector projector{grid};
    projector.to_degrees(corners);
    std::string text = fmt::format("{}: {} columns x {} rows of {}, {}\n  origin {}, {}\n  {}\n", grid.name,
                                   grid.columns, grid.rows, cell_size_of(grid), grid.projection.type_name(),
                                   plain_number(grid.origin.x), plain_number(grid.origin.y), projector.definition());
    constexpr std::array names{"south-west", "south-east", "north-east", "north-west"};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        text += fmt::format("  {} corner: longitude {:.4f}, latitude {:.4f}\n", names.at(i), corners.at(i).x,
                            corners.at(i).y);
    }
    return text + "\nAs a GRIDDESC:\n" + griddesc_text({&grid, 1});
}

/// A format with one layer gets the outline as its first feature, with column and row 0.
void write_cells(const Grid& grid, const fs::path& path, const fs::path& name) {
    GisFile file{path, name};
    const std::vector<std::pair<std::string, GisFile::Type>> columns{
        {"kind", GisFile::Type::text}, {"col", GisFile::Type::integer}, {"row", GisFile::Type::integer}};
    file.begin_layer(file.holds_several_layers() ? "outline" : name.stem().string(), 2, columns);
    file.add(outline_in_degrees(grid), {"outline", std::int64_t{0}, std::int64_t{0}});
    if (file.holds_several_layers()) { file.begin_layer("cells", 2, columns); }
    const Projector projector{grid};
    for (int row = 1; row <= grid.rows; ++row) {
        for (int column = 1; column <= grid.columns; ++column) {
            file.add(cell_in_degrees({column, row}, grid, projector),
                     {"cell", std::int64_t{column}, std::int64_t{row}});
        }
    }
    file.finish();
}

/// The file, and a shapefile's companions, appear only when they are whole.
void export_grid(const Grid& grid, const fs::path& file) {
    constexpr std::int64_t most_exported = 5'000'000;
    if (std::int64_t{grid.columns} * grid.rows > most_exported) {
        throw InputError{fmt::format("{} has more than the limit of 5,000,000 cells for a GIS file", grid.name),
                         "Write a window of it."};
    }
    const fs::path scratch = file.parent_path() / fmt::format(".wellgrid-{:08x}", std::random_device{}());
    std::error_code error;
    if (!fs::create_directories(scratch, error)) {
        throw InputError{Place{file.string()}, "cannot write here: " + error.message(), "Choose another folder."};
    }
    const std::unique_ptr<const fs::path, void (*)(const fs::path*)> cleaner{&scratch, [](const fs::path* folder) {
                                                                                 std::error_code ignored;
                                                                                 fs::remove_all(*folder, ignored);
                                                                             }};
    write_cells(grid, scratch / file.filename(), file);
    for (const auto& part : parts_of(scratch)) { fs::rename(part, file.parent_path() / part.filename()); }
}

Answer grids_answer(const Given& given) {
    const Setting& settings = given.settings;
    const fs::path file = path_of(settings, "output");
    if (given.operands.size() > 1 || (given.operands.empty() && !file.empty())) {
        throw UsageError{"give one grid's name"};
    }
    if (given.operands.empty()) {
        return {grid_list(settings.find("griddesc") == nullptr ? shipped_grids()
                                                               : read_grids(path_of(settings, "griddesc")))};
    }
    const Grid grid = grid_named({.kind = Setting::Kind::scalar, .scalar = given.operands.front()}, settings);
    grid.validate();
    if (!file.empty()) { export_grid(grid, file); }
    return {grid_description(grid) +
            (file.empty() ? "" : fmt::format("\nWrote its outline and cells to {}.\n", file.string()))};
}

}  // namespace

Answer grids(const Request& request, const Session& session) {
    return answer_by(grids_answer, "grids", request, session);
}

}  // namespace wellgrid
