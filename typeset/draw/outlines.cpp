#include "typeset/draw/outlines.hpp"

#include <fmt/core.h>
#include <pango/pangocairo.h>

#include <vector>

#include "typeset/draw/painter.hpp"
#include "typeset/draw/web.hpp"
#include "typeset/graphics/fonts.hpp"

namespace flotilla::typeset {

std::string svg_outline(const TextMark& mark) {
  // It has no bounds. Cairo drops the glyphs that lie outside a surface, even from a path.
  const Surface surface(cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, nullptr));
  const Canvas canvas(cairo_create(surface.get()));
  cairo_set_scaled_font(canvas.get(),
                        pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(mark.font->pango)));
  std::vector<cairo_glyph_t> glyphs;
  double pen = 0;
  for (const Glyph& glyph : mark.glyphs) {
    glyphs.push_back({glyph.id, pen + glyph.x_offset, glyph.y_offset});
    pen += glyph.advance;
  }
  cairo_glyph_path(canvas.get(), glyphs.data(), static_cast<int>(glyphs.size()));
  const Owned<cairo_path_t, cairo_path_destroy> path(cairo_copy_path(canvas.get()));
  std::string steps;
  for (int at = 0; at < path->num_data; at += path->data[at].header.length) {
    const auto [type, length] = path->data[at].header;
    steps += std::string_view("MLCZ")[type];
    for (int k = 1; k < length; ++k) {
      const auto [x, y] = path->data[at + k].point;
      steps += number(mark.origin.x + x * mark.scale) + "," +
               number(mark.origin.y + y * mark.scale) + " ";
    }
  }
  return fmt::format("<path d=\"{}\" fill=\"{}\"/>\n", steps, css_colour(mark.colour));
}

}  // namespace flotilla::typeset
