// The layouts are those of Esri's "Shapefile Technical Description" (1998) and of dBASE III.
#include "geometry/plain_polygons.hpp"

#include <bit>
#include <cstring>
#include <utility>

#include "files/files.hpp"
#include "files/members.hpp"
#include "files/zip.hpp"
#include "geometry/plain_degrees.hpp"
#include "geometry/shapes.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t most_shapefile_bytes = std::size_t{64} << 20U;
constexpr std::uint32_t polygon_type = 5;

/// Thrown at whatever is left to GDAL.
struct NotPlain {};

void require_plain(bool is_so) {
    if (!is_so) { throw NotPlain{}; }
}

std::string_view bytes_at(std::string_view file, std::size_t at, std::size_t count) {
    require_plain(at <= file.size() && count <= file.size() - at);
    return file.substr(at, count);
}

template <typename Number>
std::size_t little_endian_at(std::string_view file, std::size_t at) {
    Number number = 0;
    std::memcpy(&number, bytes_at(file, at, sizeof number).data(), sizeof number);
    return number;
}

/// Offsets and lengths are big-endian, and count words of two bytes.
std::size_t length_at(std::string_view file, std::size_t at) {
    return std::size_t{2} * __builtin_bswap32(static_cast<std::uint32_t>(little_endian_at<std::uint32_t>(file, at)));
}

/// By extension.
std::map<std::string, std::string> shapefile_parts(const std::filesystem::path& file) {
    std::map<std::string, std::string> parts;
    if (file.extension() == ".shp") {
        for (const auto& part : parts_of(file)) {
            const std::size_t size = std::filesystem::file_size(part);
            require_plain(size <= most_shapefile_bytes);
            parts[part.extension()] = first_bytes({part, std::filesystem::absolute(part), size}, size + 1);
        }
        return parts;
    }
    auto members = file.extension() == ".zip" ? unzipped(file, most_shapefile_bytes) : std::nullopt;
    if (!members) { throw NotPlain{}; }
    std::erase_if(*members, [](const auto& member) { return member.first.ends_with(".xml"); });
    for (auto& [name, bytes] : *members) {
        const std::filesystem::path path{name};
        require_plain(
            !path.has_parent_path() && path.stem() == std::filesystem::path{members->begin()->first}.stem() &&
            has(std::array{".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix"}, path.extension()));
        parts[path.extension()] = std::move(bytes);
    }
    return parts;
}

bool is_clockwise(const Path& ring) {
    const double area = signed_area(ring);
    require_plain(area != 0);
    return area < 0;
}

/// Clockwise rings are shells. Each of the others is a hole in the one shell whose box holds it.
Shape polygons_of(std::vector<Path> rings) {
    Shape shape{2};
    std::vector<Path> holes;
    for (Path& ring : rings) {
        (rings.size() == 1 || is_clockwise(ring) ? shape.parts.emplace_back() : holes).push_back(std::move(ring));
    }
    std::vector<Box> shells;
    for (std::size_t i = 0; !holes.empty() && i < shape.parts.size(); ++i) {
        shells.push_back(box_of(shape.parts[i][0]));
    }
    for (Path& hole : holes) {
        const auto holds = [box = box_of(hole)](const Box& shell) {
            return shell.holds(box.low) && shell.holds(box.high);
        };
        require_plain(std::count_if(shells.begin(), shells.end(), holds) == 1);
        shape.parts[std::find_if(shells.begin(), shells.end(), holds) - shells.begin()].push_back(std::move(hole));
    }
    return shape;
}

Shape shape_in_record(std::string_view record) {
    if (little_endian_at<std::uint32_t>(record, 0) == 0) { return {}; }
    const std::size_t rings = little_endian_at<std::uint32_t>(record, 36);
    const std::size_t points = little_endian_at<std::uint32_t>(record, 40);
    const std::string_view coordinates = bytes_at(record, 44 + 4 * rings, points * sizeof(Point));
    const auto start_of = [&](std::size_t ring) {
        return ring < rings ? little_endian_at<std::uint32_t>(record, 44 + 4 * ring) : points;
    };
    require_plain(little_endian_at<std::uint32_t>(record, 0) == polygon_type && rings > 0 && start_of(0) == 0);
    std::vector<Path> paths;
    for (std::size_t ring = 0; ring < rings; ++ring) {
        require_plain(start_of(ring) + 4 <= start_of(ring + 1) && start_of(ring + 1) <= points);
        Path& path = paths.emplace_back(start_of(ring + 1) - start_of(ring));
        std::memcpy(path.data(), &coordinates[start_of(ring) * sizeof(Point)], path.size() * sizeof(Point));
        require_plain(path.front() == path.back());
    }
    return polygons_of(std::move(paths));
}

std::string ascii_text(std::string_view bytes) {
    require_plain(std::all_of(bytes.begin(), bytes.end(), [](char c) { return c >= ' ' && c <= '~'; }));
    return std::string{trim(bytes)};
}

void add_columns(std::string_view dbf, const ChooseColumns& choose, Layer& layer) {
    const std::size_t first_record = little_endian_at<std::uint16_t>(dbf, 8);
    const std::size_t record_size = little_endian_at<std::uint16_t>(dbf, 10);
    std::vector<std::size_t> starts{1};  // after the mark of a deleted record
    std::string types;
    for (std::size_t at = 32; at + 32 < first_record && bytes_at(dbf, at, 1) != "\r"; at += 32) {
        const std::string_view name = bytes_at(dbf, at, 11);
        layer.all_columns.push_back(ascii_text(name.substr(0, name.find('\0'))));
        types += bytes_at(dbf, at + 11, 1);
        starts.push_back(starts.back() + little_endian_at<std::uint8_t>(dbf, at + 16));
    }
    require_plain(starts.back() == record_size && little_endian_at<std::uint32_t>(dbf, 4) == layer.shapes.size());
    const std::string_view records = bytes_at(dbf, first_record, record_size * layer.shapes.size());
    for (std::size_t at = 0; at < records.size(); at += record_size) { require_plain(records[at] == ' '); }
    for (const std::string& name : choose(layer.all_columns)) {
        const auto& all = layer.all_columns;
        const auto field = static_cast<std::size_t>(std::find(all.begin(), all.end(), name) - all.begin());
        require_plain(field < types.size() && types[field] == 'C');
        LayerColumn& column = layer.columns[name] = {Values::Type::text};
        for (std::size_t at = 0; at < records.size(); at += record_size) {
            column.texts.push_back(ascii_text(records.substr(at + starts[field], starts[field + 1] - starts[field])));
        }
    }
}

}  // namespace

std::optional<Layer> read_plain_polygons(const LayerSource& source, const ChooseColumns& choose) {
    require_file(source.file);
    try {
        require_plain(std::endian::native == std::endian::little && source.layer.empty() && source.crs.empty() &&
                      std::filesystem::is_regular_file(source.file));
        auto parts = shapefile_parts(source.file);
        const std::string_view shapes = parts[".shp"];
        const std::string_view index = parts[".shx"];
        require_plain(is_plain_degrees(parts[".prj"]) && little_endian_at<std::uint32_t>(shapes, 32) == polygon_type &&
                      length_at(index, 24) == index.size());
        Layer layer{source.file.string()};
        std::size_t end = 100;  // of the header, in both files
        for (std::size_t at = end; at < index.size(); at += 8) {
            const std::size_t start = length_at(index, at);
            const std::size_t length = length_at(index, at + 4);
            require_plain(start >= std::exchange(end, start + 8 + length) && length_at(shapes, start + 4) == length);
            layer.shapes.push_back(shape_in_record(bytes_at(shapes, start + 8, length)));
            layer.rows.push_back(layer.shapes.size() + 1);
        }
        add_columns(parts[".dbf"], choose, layer);
        return layer;
    } catch (const NotPlain&) { return std::nullopt; }
}

}  // namespace wellgrid
