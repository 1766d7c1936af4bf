#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wellgrid/grid.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {

using Path = std::vector<Point>;

/// Points, lines or polygons.
struct Shape {
    int dimension = 0;
    /// A polygon is its closed shell and then its holes; a line is one path; a point is a path of one.
    std::vector<std::vector<Path>> parts;
};

/// A GIS layer, or a table with coordinate columns or a WKT column.
struct LayerSource {
    std::filesystem::path file;
    std::string layer;        ///< needed only where the file has several
    std::string crs;          ///< replaces the layer's own; needed where it has none and is not in degrees
    std::string crs_if_none;  ///< taken only where the layer states none
    friend bool operator==(const LayerSource&, const LayerSource&) = default;
};

/// Brings any CRS to NAD83 degrees through PROJ. WGS84 and spheres are taken as NAD83; other datums are shifted.
const Reprojector& proj_reprojector();

/// Polygons with identifiers: counties, tracts, tribal areas. Features that share an identifier are one region.
class Regions final : public CountyMap {
public:
    /// `shapes` are in degrees, one for each of `ids`. Regions are numbered in the order of their identifiers.
    Regions(std::vector<std::string> ids, std::vector<Shape> shapes, std::string source = {});
    /// In place of a column: all the polygons are one region.
    static constexpr const char* whole_layer = "*";
    /// With no `id_column`, a column with a usual name such as GEOID or FIPS is taken.
    static std::shared_ptr<const Regions> read(const LayerSource& source, const std::string& id_column = {},
                                               const std::string& where = {});
    /// The shipped US counties.
    static LayerSource us_counties();
    ~Regions() override;

    [[nodiscard]] std::size_t size() const { return m_ids.size(); }
    [[nodiscard]] const std::string& id(std::size_t region) const { return m_ids[region]; }
    [[nodiscard]] const Shape& shape(std::size_t region) const { return m_shapes[region]; }
    [[nodiscard]] const std::string& source() const { return m_source; }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const;
    /// A point on a shared border belongs to one region only.
    [[nodiscard]] std::optional<std::size_t> region_at(Point degrees) const;
    /// Those whose bounding boxes meet the shape's, in order.
    [[nodiscard]] std::vector<std::size_t> regions_near(const Shape& degrees) const;
    /// Whether the identifiers are county codes. They then have five digits.
    [[nodiscard]] bool are_counties() const { return !m_counties.empty(); }

    [[nodiscard]] Fips county_at(double lon, double lat) const override;
    void counties_at(std::span<const double> lon, std::span<const double> lat, std::span<Fips> into) const override;
    [[nodiscard]] bool has_outline(Fips county) const override { return region_of(county).has_value(); }
    [[nodiscard]] double km_outside(Fips county, double lon, double lat) const override;
    [[nodiscard]] std::optional<std::size_t> region_of(Fips county) const;

private:
    std::vector<std::string> m_ids;
    std::vector<Shape> m_shapes;
    std::vector<Fips> m_counties;
    std::string m_source;
    std::unique_ptr<class PolygonIndex> m_index;
};

}  // namespace wellgrid
