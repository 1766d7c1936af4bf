#include <cairo.h>
#include <fmt/core.h>

#include <set>

#include "exports/gridded_files.hpp"
#include "exports/png_maps.hpp"
#include "geometry/shapes.hpp"
#include "inventories/pollutants.hpp"
#include "machine/memory_limit.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int map_width = 1400;
constexpr int map_height = 1000;
constexpr double margin = 70;
// Viridis, light to dark: it keeps its order in grey and for the colour-blind.
constexpr std::array<unsigned, 7> shades{0xFDE725, 0x90D743, 0x35B779, 0x21918C, 0x31688E, 0x443983, 0x440154};

/// The series ... 0.3, 1, 3, 10 ..., as in the report.
double class_limit(int step) { return (step % 2 == 0 ? 1 : 3) * std::pow(10, std::floor(step / 2.0)); }

/// The value above which each shade is used. The darkest holds the largest value.
std::array<double, shades.size()> class_limits(double largest) {
    int step = static_cast<int>(std::ceil(2 * std::log10(largest))) + 1;
    while (class_limit(step) >= largest) { --step; }
    std::array<double, shades.size()> limits{};
    for (std::size_t i = limits.size() - 1; i > 0; --i) { limits.at(i) = class_limit(step--); }
    return limits;
}

std::string round_number(double value) { return value >= 1 ? with_commas(value) : fmt::format("{:g}", value); }

class MapPicture {
public:
    MapPicture(const Target& target, const CellLayer& layer)
        : m_target{target}, m_grid{target.grid}, m_layer{layer}, m_projector{target.grid} {
        double largest = 0;
        for (const auto& [cell, value] : layer.cells) {
            const Box box = box_of(shape_of(cell));
            m_view.add(box.low);
            m_view.add(box.high);
            largest = std::max(largest, value);
        }
        m_limits = class_limits(largest);
        const Point size{m_view.high.x - m_view.low.x + 8 * m_grid.cell_width,
                         m_view.high.y - m_view.low.y + 8 * m_grid.cell_height};
        m_scale = 0.92 * std::min(map_width / size.x, (map_height - 2 * margin) / size.y);
    }

    bool draw(const Regions& counties, const std::string& title, const std::filesystem::path& file) {
        fill_box(0xFFFFFF, 0, 0, map_width, map_height);
        draw_cells();
        draw_borders(counties);
        if (!m_target.polygons) { trace({2, {{outline_of(m_grid)}}}); }
        stroke(0xB3261E, 2);
        fill_box(0xFFFFFF, 0, 0, map_width, margin);
        fill_box(0xFFFFFF, 0, map_height - margin, map_width, margin);
        write(title, 24, 44, 26);
        draw_legend();
        draw_scale_bar();
        return cairo_surface_write_to_png(m_surface.get(), file.c_str()) == CAIRO_STATUS_SUCCESS;
    }

private:
    [[nodiscard]] cairo_t* cairo() const { return m_context.get(); }

    [[nodiscard]] Shape shape_of(std::uint32_t number) const {
        if (m_target.polygons) { return in_plane(m_target.polygons->shape(number), m_projector); }
        return {2, {{ring_of(box_of(m_grid, m_grid.cell_numbered(number)))}}};
    }

    [[nodiscard]] Point pixel_of(Point p) const {
        return {map_width / 2.0 + (p.x - (m_view.low.x + m_view.high.x) / 2) * m_scale,
                map_height / 2.0 - (p.y - (m_view.low.y + m_view.high.y) / 2) * m_scale};
    }

    [[nodiscard]] bool is_near_view(const Shape& shape) const {
        const Box box = box_of(shape);
        const Point low = pixel_of(box.low);
        const Point high = pixel_of(box.high);
        return high.x >= 0 && low.x <= map_width && low.y >= 0 && high.y <= map_height;
    }

    void line_to(Point p) const { cairo_line_to(cairo(), pixel_of(p).x, pixel_of(p).y); }

    void trace(const Shape& shape) const {
        for_each_path(shape, [&](const Path& ring) {
            cairo_new_sub_path(cairo());
            for (const Point p : ring) { line_to(p); }
            cairo_close_path(cairo());
        });
    }

    void draw_cells() const {
        const bool are_wide = m_grid.cell_width * m_scale > 2;  // with sharp edges, a narrower cell could vanish
        cairo_set_antialias(cairo(), are_wide ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
        cairo_set_fill_rule(cairo(), CAIRO_FILL_RULE_EVEN_ODD);
        for (const auto& [cell, value] : m_layer.cells) {
            trace(shape_of(cell));
            const auto* above = std::lower_bound(m_limits.begin(), m_limits.end(), value);
            set_colour(shades.at(static_cast<std::size_t>(above - m_limits.begin()) - 1));
            cairo_fill(cairo());
        }
        cairo_set_antialias(cairo(), CAIRO_ANTIALIAS_DEFAULT);
    }

    /// An edge that two counties of one state share is no state line.
    void draw_borders(const Regions& regions) const {
        std::set<std::pair<std::string, std::array<double, 4>>> state_edges;
        for (std::size_t i = 0; i < regions.size(); ++i) {
            const Shape shape = in_plane(regions.shape(i), m_projector);
            if (shape.parts.empty() || !is_near_view(shape)) { continue; }
            trace(shape);
            const std::string state = regions.are_counties() ? regions.id(i).substr(0, 2) : "";
            for_each_path(shape, [&](const Path& ring) {
                for (std::size_t p = 1; p < ring.size(); ++p) {
                    const auto [edge, is_new] = state_edges.emplace(
                        state, std::min(std::array{ring[p].x, ring[p].y, ring[p - 1].x, ring[p - 1].y},
                                        std::array{ring[p - 1].x, ring[p - 1].y, ring[p].x, ring[p].y}));
                    if (!is_new) { state_edges.erase(edge); }
                }
            });
        }
        stroke(0x8A949E, 0.6);
        for (const auto& [state, edge] : state_edges) {
            cairo_new_sub_path(cairo());
            line_to({edge[0], edge[1]});
            line_to({edge[2], edge[3]});
        }
        stroke(0x3C4854, 1.4);
    }

    void set_colour(unsigned rgb) const {
        cairo_set_source_rgb(cairo(), (rgb >> 16U) / 255.0, (rgb >> 8U & 255U) / 255.0, (rgb & 255U) / 255.0);
    }

    void stroke(unsigned rgb, double width) const {
        set_colour(rgb);
        cairo_set_line_width(cairo(), width);
        cairo_stroke(cairo());
    }

    void fill_box(unsigned rgb, double x, double y, double width, double height) const {
        set_colour(rgb);
        cairo_rectangle(cairo(), x, y, width, height);
        cairo_fill(cairo());
    }

    void write(const std::string& text, double x, double y, double size) const {
        set_colour(0x1B2733);
        cairo_set_font_size(cairo(), size);
        cairo_move_to(cairo(), x, y);
        cairo_show_text(cairo(), text.c_str());
        cairo_new_path(cairo());
    }

    void draw_legend() const {
        constexpr double step = 140;
        for (std::size_t i = 0; i < shades.size(); ++i) {
            const double x = 24 + step * static_cast<double>(i);
            fill_box(shades.at(i), x, map_height - margin + 12, step, 20);
            write("> " + round_number(m_limits.at(i)), x, map_height - 14, 17);
        }
        write(m_layer.unit == "tons/yr" ? "short tons a year in a cell" : "weight in a cell", 44 + step * shades.size(),
              map_height - margin + 29, 18);
    }

    void draw_scale_bar() const {
        if (m_grid.projection.type == Projection::lat_lon) { return; }
        const double km = class_limit(static_cast<int>(std::floor(2 * std::log10(0.2 / m_scale))));
        const double length = 1000 * km * m_scale;
        fill_box(0x1B2733, map_width - 24 - length, 48, length, 4);
        write(round_number(km) + " km", map_width - 24 - length, 40, 15);
    }

    const Target& m_target;
    const Grid& m_grid;
    const CellLayer& m_layer;
    Projector m_projector;
    Box m_view;
    double m_scale = 1;
    std::array<double, shades.size()> m_limits{};
    std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> m_surface{
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, map_width, map_height), &cairo_surface_destroy};
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> m_context{cairo_create(m_surface.get()), &cairo_destroy};
};

/// What people call the pollutant that SMOKE calls `smoke_name`.
std::string everyday_name(const std::string& smoke_name) {
    for (const auto& pollutant : known_pollutants()) {
        if (pollutant.smoke_name == smoke_name) { return pollutant.name; }
    }
    return smoke_name;
}

}  // namespace

void write_png_maps(const SmokeSet& set, const Regions& counties, OutputFolder& output) {
    require_room_for_libraries();
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        auto layers = set.has_inventory ? pollutant_layers(set, t) : weight_layers(set, t);
        if (set.has_inventory) { layers.resize(std::min<std::size_t>(layers.size(), 5)); }
        for (auto& layer : layers) {
            std::erase_if(layer.cells, [](const CellWeight& cell) { return !(cell.weight > 0); });
            if (layer.cells.empty()) { continue; }
            const std::string& grid = set.targets[t].grid.name;
            const std::string name = fmt::format("{}{}/{}.png", set.folder, grid, layer.name);
            const std::string title = set.has_inventory ? fmt::format("Oil and gas emissions of {} in {}, on {}",
                                                                      everyday_name(layer.name), set.year, grid)
                                                        : fmt::format("{}, on {}", layer.unit, grid);
            if (!MapPicture{set.targets[t], layer}.draw(counties, title, output.stage(name))) {
                throw InputError{Place{(output.path() / name).string()}, "cannot write here",
                                 "Check the folder's free space."};
            }
        }
    }
}

}  // namespace wellgrid
