#include "geometry/layer.hpp"

#include <fmt/core.h>

#include "files/gdal.hpp"
#include "geometry/ogr_shapes.hpp"
#include "geometry/reprojector.hpp"
#include "geometry/shapes.hpp"
#include "machine/parallel.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t features_a_batch = 2048;
constexpr std::size_t points_a_batch = 65536;

struct OpenLayer {
    std::vector<Dataset> datasets;
    OGRLayerH layer = nullptr;  ///< null for a table with no geometry
    std::string crs;            ///< its own
};

OpenLayer open_layer(const LayerSource& source) {
    OpenLayer open;
    std::size_t found = 0;
    std::vector<std::string> names;
    for (const Member& member : members_of(source.file)) {
        if (member.is_text) { continue; }
        open.datasets.push_back(open_dataset(member));
        for (int i = 0; i < GDALDatasetGetLayerCount(open.datasets.back().get()); ++i) {
            OGRLayerH candidate = GDALDatasetGetLayer(open.datasets.back().get(), i);
            if (OGR_L_GetGeomType(candidate) == wkbNone) { continue; }
            names.emplace_back(OGR_L_GetName(candidate));
            if (source.layer.empty() || lower(source.layer) == lower(names.back())) {
                ++found;
                open.layer = candidate;
                open.crs = crs_of(candidate);
            }
        }
    }
    if (!names.empty() && found != 1) {
        throw InputError{
            Place{source.file.string()},
            found == 0 ? "it has no layer named " + in_quotes(source.layer) : "it has several layers",
            fmt::format("Name one after the file, as in FILE::{}. Its layers are {}.", names.front(), join(names))};
    }
    return open;
}

void to_degrees(const std::string& crs, Layer& layer) {
    std::vector<double> x;
    std::vector<double> y;
    const auto for_each_point = [&](const auto& use) {
        for (std::size_t i = 0; i < layer.shapes.size(); ++i) {
            for_each_path(layer.shapes[i], [&](Path& path) {
                for (Point& point : path) { use(point, i); }
            });
        }
    };
    const bool converts = !crs.empty() && !is_plain_degrees(crs);
    if (converts) {
        for_each_point([&](Point point, std::size_t) {
            x.push_back(point.x);
            y.push_back(point.y);
        });
        proj_reprojector().to_degrees(crs, x, y);
    }
    std::size_t at = 0;
    for_each_point([&](Point& point, std::size_t feature) {
        const Point degrees = converts ? Point{x[at], y[at]} : point;
        if (!(std::abs(degrees.x) <= 360 && std::abs(degrees.y) <= 90)) {
            throw not_on_earth({layer.name, layer.rows[feature]}, point, crs);
        }
        point = degrees;
        ++at;
    });
    for (Shape& shape : layer.shapes) { join_across_dateline(shape); }
}

struct Field {
    std::string name;
    int index = 0;
    OGRFieldType type = OFTString;

    [[nodiscard]] bool is_double() const { return type == OFTInteger || type == OFTReal; }
    [[nodiscard]] Values::Type values_type() const {
        if (type == OFTDate || type == OFTDateTime) { return Values::Type::date; }
        return is_double() || type == OFTInteger64 ? Values::Type::number : Values::Type::text;
    }
};

std::vector<std::string> field_names(OGRLayerH layer) {
    std::vector<std::string> names;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
        names.emplace_back(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    }
    return names;
}

/// GDAL is told to pass over the others.
std::vector<Field> select_fields(OGRLayerH layer, const std::vector<std::string>& all,
                                 const std::vector<std::string>& wanted) {
    std::vector<Field> fields;
    std::vector<const char*> ignored;
    for (int i = 0; i < static_cast<int>(all.size()); ++i) {
        if (!has(wanted, all[i])) {
            ignored.push_back(all[i].c_str());
        } else if (!has(std::span{all}.first(i), all[i])) {
            fields.push_back({all[i], i, OGR_Fld_GetType(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), i))});
        }
    }
    ignored.push_back(nullptr);
    OGR_L_SetIgnoredFields(layer, ignored.data());
    return fields;
}

/// How far the reading of a layer has come.
struct Progress {
    std::size_t features = 0;
    bool at_end = false;  ///< asked again, some drivers would start anew
};

/// `batch` comes with no features, and is left so at the layer's end.
Layer next_batch(OGRLayerH layer, const std::vector<Field>& fields, Progress& progress, Layer batch) {
    const GdalScope scope;
    std::vector<LayerColumn*> columns;
    for (const Field& field : fields) { columns.push_back(&(batch.columns[field.name] = {field.values_type()})); }
    for (std::size_t points = 0; batch.shapes.size() < features_a_batch && points < points_a_batch;) {
        const Feature feature = progress.at_end ? nullptr : next_feature(layer, batch.name);
        progress.at_end = !feature;
        if (!feature) { break; }
        batch.shapes.push_back(shape_from_ogr(OGR_F_GetGeometryRef(feature.get())));
        batch.rows.push_back(++progress.features + 1);
        for_each_path(batch.shapes.back(), [&](const Path& path) { points += path.size(); });
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const int index = fields[i].index;
            if (!fields[i].is_double()) {
                columns[i]->texts.emplace_back(trim(field_text(feature.get(), index)));
            } else if (OGR_F_IsFieldSetAndNotNull(feature.get(), index) == 0) {
                columns[i]->numbers.push_back(NAN);
            } else {
                columns[i]->numbers.push_back(OGR_F_GetFieldAsDouble(feature.get(), index));
            }
        }
    }
    return batch;
}

void stream_features(OGRLayerH layer, const std::string& name, const ChooseColumns& choose, const UseBatch& work,
                     const UseBatch& consume) {
    const Layer empty{name, field_names(layer)};
    const auto fields = select_fields(layer, empty.all_columns, choose(empty.all_columns));
    std::vector<Layer> batches(pipeline_slots());
    Progress progress;
    run_pipeline(
        [&](std::size_t slot) {
            batches[slot] = next_batch(layer, fields, progress, empty);
            return !batches[slot].shapes.empty();
        },
        [&](std::size_t slot) { work(batches[slot], slot); }, [&](std::size_t slot) { consume(batches[slot], slot); });
}

Shape shape_in_row(const NamedTable::Record& row, bool by_wkt) {
    if (!by_wkt) {
        const auto x = row.maybe_number("x");
        const auto y = row.maybe_number("y");
        return x && y ? Shape{0, {{{{*x, *y}}}}} : Shape{};
    }
    auto shape = shape_from_wkt(row.text("wkt"));
    if (!shape) { row.fail("wkt", "this is not WKT", "Write it like POINT (-103.5 47.8)."); }
    return std::move(*shape);
}

/// A table hands its rows out at its own pace, so they are gathered for all the slots and then worked on.
void stream_rows(const std::filesystem::path& file, const ChooseColumns& choose, const UseBatch& work,
                 const UseBatch& consume) {
    const std::vector<std::string> wkt{"wkt|geometry|geom"};
    const auto tables = open_tables(file);
    const bool by_wkt =
        std::any_of(tables.begin(), tables.end(), [&](const Table& table) { return NamedTable::fits(table, wkt); });
    const NamedTable table{
        file, by_wkt ? wkt : std::vector<std::string>{"x|lon|longitude|long|easting", "y|lat|latitude|northing"}};
    Layer empty{file.string(), table.header()};
    for (const auto& name : choose(empty.all_columns)) { empty.columns[name]; }
    std::vector<Layer> batches;
    const auto flush = [&] {
        std::size_t next = 0;
        std::vector<std::size_t> in_slot(pipeline_slots());
        run_pipeline([&](std::size_t slot) { return (in_slot[slot] = next++) < batches.size(); },
                     [&](std::size_t slot) { work(batches[in_slot[slot]], slot); },
                     [&](std::size_t slot) { consume(batches[in_slot[slot]], slot); });
        batches.clear();
    };
    table.for_each([&](const NamedTable::Record& row) {
        if (batches.empty() || batches.back().shapes.size() == features_a_batch) {
            if (batches.size() == pipeline_slots()) { flush(); }
            batches.push_back(empty);
        }
        batches.back().shapes.push_back(shape_in_row(row, by_wkt));
        batches.back().rows.push_back(row.place().row);
        for (auto& [name, column] : batches.back().columns) { column.texts.push_back(row.with_decimal_point(name)); }
    });
    flush();
}

}  // namespace

void stream_layer(const LayerSource& source, const ChooseColumns& choose, const UseBatch& work,
                  const UseBatch& consume) {
    const GdalScope scope;
    const OpenLayer open = open_layer(source);
    const std::string crs = crs_to_use(source, open.crs);
    const auto work_in_degrees = [&](Layer& batch, std::size_t slot) {
        to_degrees(crs, batch);
        work(batch, slot);
    };
    if (open.layer == nullptr) { return stream_rows(source.file, choose, work_in_degrees, consume); }
    stream_features(open.layer, source.file.string(), choose, work_in_degrees, consume);
}

Layer read_layer(const LayerSource& source, const ChooseColumns& choose) {
    Layer layer{source.file.string()};
    const auto append = [](auto& more, auto& to) { std::move(more.begin(), more.end(), std::back_inserter(to)); };
    stream_layer(
        source,
        [&](const std::vector<std::string>& columns) {
            layer.all_columns = columns;
            auto wanted = choose(columns);
            for (const auto& name : wanted) { layer.columns[name]; }
            return wanted;
        },
        [](Layer&, std::size_t) {},
        [&](Layer& batch, std::size_t) {
            append(batch.shapes, layer.shapes);
            append(batch.rows, layer.rows);
            for (auto& [name, column] : batch.columns) {
                layer.columns[name].type = column.type;
                append(column.numbers, layer.columns[name].numbers);
                append(column.texts, layer.columns[name].texts);
            }
        });
    return layer;
}

double degrees_between_crss(const LayerSource& source) {
    const GdalScope scope;
    const OpenLayer open = open_layer(source);
    const Feature first = open.crs.empty() ? nullptr : next_feature(open.layer, source.file.string());
    const Shape shape = first ? shape_from_ogr(OGR_F_GetGeometryRef(first.get())) : Shape{};
    if (shape.parts.empty() || source.crs_if_none.empty()) { return 0; }
    const auto by = [&](const std::string& crs) {
        Point point = shape.parts[0][0][0];
        proj_reprojector().to_degrees(crs, {&point.x, 1}, {&point.y, 1});
        return point;
    };
    const Point stated = by(open.crs);
    const Point assumed = by(source.crs_if_none);
    return std::hypot(stated.x - assumed.x, stated.y - assumed.y);
}

std::string column_named(std::string_view name, const std::vector<std::string>& columns, const std::string& layer) {
    if (has(columns, name)) { return std::string{name}; }
    const auto found = std::find_if(columns.begin(), columns.end(),
                                    [&](const std::string& column) { return lower(column) == lower(name); });
    if (found == columns.end()) {
        throw InputError{Place{layer}, fmt::format("it has no column {}", in_quotes(name)), suggestion(name, columns)};
    }
    return *found;
}

bool has_column(const std::vector<std::string>& columns, std::string_view name) {
    return std::any_of(columns.begin(), columns.end(),
                       [&](const std::string& column) { return lower(column) == lower(name); });
}

Values Layer::values_of(std::string_view column) const {
    const LayerColumn& cells = columns.at(column_named(column, all_columns, name));
    Values values{cells.numbers, {cells.texts.begin(), cells.texts.end()}, cells.type};
    for (const std::string& cell : cells.texts) { values.numbers.push_back(parse_number(cell).value_or(NAN)); }
    return values;
}

}  // namespace wellgrid
