// GeoTIFF and GeoPackage.
#include <fmt/core.h>

#include <numeric>

#include "exports/gis_file.hpp"
#include "exports/gridded_files.hpp"
#include "exports/qgis_styles.hpp"
#include "files/gdal.hpp"
#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using GisColumns = std::vector<std::pair<std::string, GisFile::Type>>;
using GisValues = std::vector<GisFile::Value>;

std::string column_for(std::string_view pollutant) { return pollutant_named(pollutant).smoke_name; }

bool write_band(GDALRasterBandH band, const CellLayer& layer, const Grid& grid) {
    GDALSetDescription(band, layer.name.c_str());
    GDALSetRasterUnitType(band, layer.unit.c_str());
    std::vector<float> values(static_cast<std::size_t>(grid.columns) * static_cast<std::size_t>(grid.rows));
    for (const auto& [number, value] : layer.cells) {
        const Cell cell = grid.cell_numbered(number);
        values[static_cast<std::size_t>(grid.rows - cell.row) * static_cast<std::size_t>(grid.columns) +
               static_cast<std::size_t>(cell.column - 1)] = static_cast<float>(value);
    }
    return GDALRasterIO(band, GF_Write, 0, 0, grid.columns, grid.rows, values.data(), grid.columns, grid.rows,
                        GDT_Float32, 0, 0) == CE_None;
}

/// The sphere has no datum and no shift to one, so a GIS takes its degrees as they are.
bool write_raster(const std::filesystem::path& file, const std::vector<CellLayer>& layers, const Grid& grid) {
    const std::array<const char*, 3> options{"COMPRESS=DEFLATE", "INTERLEAVE=BAND", nullptr};
    Dataset raster{GDALCreate(GDALGetDriverByName("GTiff"), std::filesystem::absolute(file).c_str(), grid.columns,
                              grid.rows, static_cast<int>(layers.size()), GDT_Float32, options.data())};
    const SpatialReference crs{OSRNewSpatialReference(nullptr)};
    std::array<double, 6> transform{grid.origin.x,    grid.cell_width, 0, grid.corner(0, grid.rows).y, 0,
                                    -grid.cell_height};
    bool good = raster && OSRImportFromProj4(crs.get(), Projector{grid}.definition().c_str()) == OGRERR_NONE &&
                GDALSetSpatialRef(raster.get(), crs.get()) == CE_None &&
                GDALSetGeoTransform(raster.get(), transform.data()) == CE_None;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (!good) { break; }
        good = write_band(GDALGetRasterBand(raster.get(), static_cast<int>(i) + 1), layers[i], grid);
    }
    if (raster) { GDALClose(raster.release()); }
    return good && CPLGetLastErrorType() < CE_Failure;
}

void add_cells(GisFile& file, const SmokeSet& set, std::size_t t) {
    const Target& target = set.targets[t];
    auto layers = pollutant_layers(set, t);
    for (auto& layer : weight_layers(set, t)) { layers.push_back(std::move(layer)); }
    GisColumns columns = target.polygons ? GisColumns{{"id", GisFile::Type::text}}
                                         : GisColumns{{"col", GisFile::Type::integer}, {"row", GisFile::Type::integer}};
    std::map<std::uint32_t, std::vector<double>> cells;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        columns.emplace_back(layers[i].name, GisFile::Type::real);
        for (const auto& [cell, value] : layers[i].cells) {
            cells.try_emplace(cell, layers.size()).first->second[i] = value;
        }
    }
    file.begin_layer("cells_" + target.grid.name, 2, columns);
    const auto shown =
        std::find_if(layers.begin(), layers.end(), [](const CellLayer& layer) { return !layer.cells.empty(); });
    if (shown != layers.end()) {
        std::vector<double> values;
        for (const CellWeight& cell : shown->cells) { values.push_back(cell.weight); }
        file.set_style(
            shaded_style(shown->name, shown->unit + (set.has_inventory ? " of " + shown->name : ""), values));
    }
    const Projector projector{target.grid};
    for (const auto& [number, numbers] : cells) {
        const Cell cell = target.polygons ? Cell{} : target.grid.cell_numbered(number);
        GisValues values = target.polygons ? GisValues{target.polygons->id(number)}
                                           : GisValues{std::int64_t{cell.column}, std::int64_t{cell.row}};
        values.insert(values.end(), numbers.begin(), numbers.end());
        file.add(target.polygons ? target.polygons->shape(number) : cell_in_degrees(cell, target.grid, projector),
                 values);
    }
}

using GridPlanes = std::vector<std::pair<const Grid*, Projector>>;

GridPlanes planes_of(const SmokeSet& set) {
    GridPlanes planes;
    for (const auto& target : set.targets) {
        if (!target.polygons) { planes.emplace_back(&target.grid, Projector{target.grid}); }
    }
    return planes;
}

/// Adds two fields for each grid: the column and the row of the cell in which a feature lies.
GisColumns with_cell_columns(GisColumns columns, const GridPlanes& planes) {
    for (const auto& [grid, projector] : planes) {
        columns.insert(columns.end(),
                       {{"col_" + grid->name, GisFile::Type::integer}, {"row_" + grid->name, GisFile::Type::integer}});
    }
    return columns;
}

GisValues with_cells(GisValues values, std::optional<Point> degrees, const GridPlanes& planes) {
    for (const auto& [grid, projector] : planes) {
        std::array point{degrees.value_or(Point{})};
        projector.to_plane(point);
        const auto cell = degrees ? grid->cell_at(point[0]) : std::nullopt;
        for (const int number : {cell.value_or(Cell{}).column, cell.value_or(Cell{}).row}) {
            values.push_back(cell ? GisFile::Value{std::int64_t{number}} : GisFile::Value{});
        }
    }
    return values;
}

void add_wells(GisFile& file, const SmokeSet& set, const WellSet& wells) {
    using enum GisFile::Type;
    GisColumns columns{{"id", text},      {"county", text},  {"type", text},      {"status", text},
                       {"oil_bbl", real}, {"gas_mcf", real}, {"water_bbl", real}, {"spuds", integer}};
    const GridPlanes planes = planes_of(set);
    file.begin_layer("wells", 0, with_cell_columns(std::move(columns), planes));
    const auto category = [](WellType type) {
        return std::pair{std::string{name_of(type)}, fmt::format("{} wells", name_of(type))};
    };
    // QGIS uses the category with a blank value for every type that is not listed.
    file.set_style(marker_style(
        "type", {category(WellType::oil), category(WellType::gas), category(WellType::cbm), {"", "other wells"}},
        false));
    constexpr std::array statuses{"no usable position", "in its county", "just outside its county", "position mended"};
    for (std::size_t i = 0; i < wells.wells.size(); ++i) {
        const Well& well = wells.wells[i];
        GisValues values{wells.id_of(i),
                         well.county ? well.county.text() : "",
                         std::string{name_of(well.type)},
                         well.county ? statuses.at(static_cast<std::size_t>(well.location)) : "no county",
                         well.produced.oil,
                         well.produced.gas,
                         well.produced.water,
                         std::int64_t{well.spuds}};
        const Point position{well.lon, well.lat};
        values = with_cells(std::move(values), well.located() ? std::optional{position} : std::nullopt, planes);
        file.add(
            well.lon != 0 && std::abs(well.lon) <= 180 && std::abs(well.lat) <= 90 ? Shape{0, {{{position}}}} : Shape{},
            values);
    }
}

void add_points(GisFile& file, const SmokeSet& set) {
    using enum GisFile::Type;
    GisColumns columns{{"county", text}, {"scc", text}, {"pollutant", text}, {"tons", real}, {"elevated", integer}};
    const GridPlanes planes = planes_of(set);
    file.begin_layer("point_sources", 0, with_cell_columns(std::move(columns), planes));
    file.set_style(marker_style("elevated", {{"0", "low stacks"}, {"1", "elevated stacks"}}, true));
    for (const auto& [emission, lon, lat, elevated, months, days] : set.points) {
        GisValues values{emission.county.text(), emission.scc, emission.pollutant, emission.tons,
                         std::int64_t{elevated ? 1 : 0}};
        file.add({0, {{{{lon, lat}}}}}, with_cells(std::move(values), Point{lon, lat}, planes));
    }
}

/// A county's tons of each pollutant and, for each grid, the share of them all that is on it and that is gap-filled.
void add_counties(GisFile& file, const SmokeSet& set, const Regions& counties) {
    const auto& pollutants = set.pollutants;
    GisColumns columns{{"county", GisFile::Type::text}, {"name", GisFile::Type::text}};
    for (const auto& pollutant : pollutants) { columns.emplace_back(column_for(pollutant), GisFile::Type::real); }
    for (const auto& target : set.targets) {
        columns.insert(columns.end(), {{"on_" + target.grid.name, GisFile::Type::real},
                                       {"filled_" + target.grid.name, GisFile::Type::real}});
    }
    std::map<Fips, std::vector<double>> sums;
    const auto add = [&](const auto& source,
                         const std::function<std::pair<double, double>(std::size_t)>& on_and_filled) {
        auto& values = sums.try_emplace(source.county, columns.size() - 2).first->second;
        values[static_cast<std::size_t>(std::find(pollutants.begin(), pollutants.end(), source.pollutant) -
                                        pollutants.begin())] += source.tons;
        for (std::size_t t = 0; t < set.targets.size(); ++t) {
            values[pollutants.size() + 2 * t] += on_and_filled(t).first;
            values[pollutants.size() + 2 * t + 1] += on_and_filled(t).second;
        }
    };
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        add(set.sources[i], [&](std::size_t t) {
            return std::pair{set.ledger_entry(t, i).on_grid, set.ledger_entry(t, i).gap_filled};
        });
    }
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        add(set.points[i].emission, [&](std::size_t t) {
            return std::pair{set.point_cells[t][i] ? set.points[i].emission.tons : 0, 0.0};
        });
    }
    file.begin_layer("counties", 2, columns);
    file.set_style(outline_style("name", false));
    for (const auto& [county, numbers] : sums) {
        const double all =
            std::accumulate(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(pollutants.size()), 0.0);
        GisValues values{county.text(), county_name(county)};
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            values.emplace_back(i < pollutants.size() || all == 0 ? numbers[i] : numbers[i] / all);
        }
        const auto region = counties.region_of(county);
        file.add(region ? counties.shape(*region) : Shape{}, values);
    }
}

}  // namespace

std::vector<CellLayer> pollutant_layers(const SmokeSet& set, std::size_t target) {
    std::vector<CellLayer> layers;
    for (const auto& pollutant : set.pollutants) {
        layers.push_back({column_for(pollutant), "tons/yr", gridded_tons(set, target, pollutant)});
    }
    return layers;
}

std::vector<CellLayer> weight_layers(const SmokeSet& set, std::size_t target) {
    std::vector<CellLayer> layers;
    for (const auto& surrogate : set.surrogates[target].filled) {
        const std::string name = fmt::format("weight_{}", surrogate.code);
        if (layers.empty() || layers.back().name != name) { layers.push_back({name, surrogate.name}); }
        for (const auto& region : surrogate.regions) {
            if (region.filled_from == 0) {
                layers.back().cells.insert(layers.back().cells.end(), region.cells.begin(), region.cells.end());
            }
        }
        merge_cells(layers.back().cells);
    }
    return layers;
}

void write_geotiff(const SmokeSet& set, OutputFolder& output) {
    register_gdal_drivers();
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        const auto layers = set.has_inventory ? pollutant_layers(set, t) : weight_layers(set, t);
        if (set.targets[t].polygons || layers.empty()) { continue; }
        const GdalScope scope;
        const std::string name = fmt::format("{}{}/{}.tif", set.folder, set.targets[t].grid.name,
                                             set.has_inventory ? "emissions" : "weights");
        if (!write_raster(output.stage(name), layers, set.targets[t].grid)) {
            throw InputError{Place{(output.path() / name).string()},
                             fmt::format("cannot write here ({})", CPLGetLastErrorMsg()),
                             "Check the folder's free space."};
        }
    }
}

void write_geopackage(const SmokeSet& set, const WellSet* wells, const Regions& counties, OutputFolder& output) {
    const std::string name = set.folder + "wellgrid.gpkg";
    GisFile file{output.stage(name), output.path() / name};
    for (std::size_t t = 0; t < set.targets.size(); ++t) { add_cells(file, set, t); }
    if (wells != nullptr) { add_wells(file, set, *wells); }
    if (!set.points.empty()) { add_points(file, set); }
    if (set.has_inventory) { add_counties(file, set, counties); }
    file.begin_layer("domains", 2, {{"grid", GisFile::Type::text}});
    file.set_style(outline_style("grid", true));
    for (const auto& target : set.targets) {
        if (!target.polygons) { file.add(outline_in_degrees(target.grid), {target.grid.name}); }
    }
    file.finish();
}

}  // namespace wellgrid
