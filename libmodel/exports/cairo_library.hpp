#pragma once

#include <cairo.h>

#include "machine/on_demand.hpp"

// Every function of cairo's that is called.
namespace wellgrid {

extern const SharedLibrary cairo_library;

WELLGRID_ON_DEMAND(cairo_library, cairo_close_path);
WELLGRID_ON_DEMAND(cairo_library, cairo_create);
WELLGRID_ON_DEMAND(cairo_library, cairo_destroy);
WELLGRID_ON_DEMAND(cairo_library, cairo_fill);
WELLGRID_ON_DEMAND(cairo_library, cairo_image_surface_create);
WELLGRID_ON_DEMAND(cairo_library, cairo_line_to);
WELLGRID_ON_DEMAND(cairo_library, cairo_move_to);
WELLGRID_ON_DEMAND(cairo_library, cairo_new_path);
WELLGRID_ON_DEMAND(cairo_library, cairo_new_sub_path);
WELLGRID_ON_DEMAND(cairo_library, cairo_rectangle);
WELLGRID_ON_DEMAND(cairo_library, cairo_set_antialias);
WELLGRID_ON_DEMAND(cairo_library, cairo_set_fill_rule);
WELLGRID_ON_DEMAND(cairo_library, cairo_set_font_size);
WELLGRID_ON_DEMAND(cairo_library, cairo_set_line_width);
WELLGRID_ON_DEMAND(cairo_library, cairo_set_source_rgb);
WELLGRID_ON_DEMAND(cairo_library, cairo_show_text);
WELLGRID_ON_DEMAND(cairo_library, cairo_stroke);
WELLGRID_ON_DEMAND(cairo_library, cairo_surface_destroy);
WELLGRID_ON_DEMAND(cairo_library, cairo_surface_write_to_png);

}  // namespace wellgrid
