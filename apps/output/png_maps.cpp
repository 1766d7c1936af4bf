#include <cairo.h>
#include <fmt/core.h>

#include "output/outputs.hpp"
#include "support/gridded_files.hpp"
#include "support/shapes.hpp"
#include "support/text.hpp"

namespace wellgrid {
namespace {

constexpr int map_width = 1400;
constexpr int map_height = 1000;
constexpr double margin = 70;
// Viridis, light to dark: it keeps its order in grey and for the colour-blind.
constexpr std::array<unsigned, 7> shades{0xFDE725, 0x90D743, 0x35B779, 0x21918C, 0x31688E, 0x443983, 0x440154};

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
        m_top = std::ceil(2 * std::log10(largest));
        const Point size{m_view.high.x - m_view.low.x + 8 * m_grid.cell_width,
                         m_view.high.y - m_view.low.y + 8 * m_grid.cell_height};
        m_scale = 0.92 * std::min(map_width / size.x, (map_height - 2 * margin) / size.y);
    }

    bool draw(const Regions& counties, const std::string& title, const std::filesystem::path& file) {
        fill_box(0xFFFFFF, 0, 0, map_width, map_height);
        for (const auto& [cell, value] : m_layer.cells) {
            trace(shape_of(cell));
            set_colour(shades.at(
                static_cast<std::size_t>(std::clamp(std::ceil(2 * std::log10(value)) - m_top + 6, 0.0, 6.0))));
            cairo_fill(cairo());
        }
        for (std::size_t i = 0; i < counties.size(); ++i) { trace(in_plane(counties.shape(i), m_projector)); }
        stroke(0x8A949E, 0.6);
        if (!m_target.polygons) { trace({2, {{outline_of(m_grid)}}}); }
        stroke(0xB3261E, 2);
        fill_box(0xFFFFFF, 0, 0, map_width, margin);
        fill_box(0xFFFFFF, 0, map_height - margin, map_width, margin);
        write(title, 24, 44, 26);
        draw_legend();
        return cairo_surface_write_to_png(m_surface.get(), file.c_str()) == CAIRO_STATUS_SUCCESS;
    }

private:
    [[nodiscard]] cairo_t* cairo() const { return m_context.get(); }

    [[nodiscard]] Shape shape_of(std::uint32_t number) const {
        if (m_target.polygons) { return in_plane(m_target.polygons->shape(number), m_projector); }
        const Cell cell = m_grid.cell_numbered(number);
        return {2,
                {{{m_grid.corner(cell.column - 1, cell.row - 1), m_grid.corner(cell.column, cell.row - 1),
                   m_grid.corner(cell.column, cell.row), m_grid.corner(cell.column - 1, cell.row)}}}};
    }

    void trace(const Shape& shape) const {
        const Point middle{(m_view.low.x + m_view.high.x) / 2, (m_view.low.y + m_view.high.y) / 2};
        const Point reach{map_width / m_scale, map_height / m_scale};
        if (!box_of(shape).meets(
                {{middle.x - reach.x, middle.y - reach.y}, {middle.x + reach.x, middle.y + reach.y}})) {
            return;
        }
        for_each_path(shape, [&](const Path& ring) {
            cairo_new_sub_path(cairo());
            for (const Point p : ring) {
                cairo_line_to(cairo(), map_width / 2.0 + (p.x - middle.x) * m_scale,
                              map_height / 2.0 - (p.y - middle.y) * m_scale);
            }
            cairo_close_path(cairo());
        });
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

    /// The classes are half a power of ten wide.
    void draw_legend() const {
        constexpr double step = 130;
        for (std::size_t i = 0; i < shades.size(); ++i) {
            const double x = 24 + step * static_cast<double>(i);
            fill_box(shades.at(i), x, map_height - margin + 12, step, 20);
            write(i == 0 ? "above 0" : tons_text(std::pow(10, (m_top - 7 + static_cast<double>(i)) / 2)), x,
                  map_height - 14, 17);
        }
        write(m_layer.unit == "tons/yr" ? "short tons a year in a cell" : "weight in a cell", 44 + step * shades.size(),
              map_height - margin + 29, 18);
    }

    const Target& m_target;
    const Grid& m_grid;
    const CellLayer& m_layer;
    Projector m_projector;
    Box m_view;
    double m_scale = 1;
    double m_top = 0;
    std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> m_surface{
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, map_width, map_height), &cairo_surface_destroy};
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> m_context{cairo_create(m_surface.get()), &cairo_destroy};
};

}  // namespace

void write_png_maps(const SmokeSet& set, const Regions& counties, OutputFolder& output) {
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        auto layers = set.has_inventory ? pollutant_layers(set, t) : weight_layers(set, t);
        if (set.has_inventory) { layers.resize(std::min<std::size_t>(layers.size(), 5)); }
        for (auto& layer : layers) {
            std::erase_if(layer.cells, [](const CellWeight& cell) { return !(cell.weight > 0); });
            if (layer.cells.empty()) { continue; }
            const std::string& grid = set.targets[t].grid.name;
            const std::string name = fmt::format("{}{}/{}.png", set.folder, grid, layer.name);
            const std::string title = set.has_inventory ? fmt::format("{}, {}, on {}", layer.name, set.year, grid)
                                                        : fmt::format("{}, on {}", layer.unit, grid);
            if (!MapPicture{set.targets[t], layer}.draw(counties, title, output.stage(name))) {
                throw InputError{Place{(output.path() / name).string()}, "cannot write here",
                                 "Check the folder's free space."};
            }
        }
    }
}

}  // namespace wellgrid
