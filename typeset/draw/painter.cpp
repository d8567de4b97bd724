#include "typeset/draw/painter.hpp"

#include <pango/pangocairo.h>

#include <algorithm>

#include "typeset/draw/glyphs.hpp"
#include "typeset/graphics/fonts.hpp"

namespace flotilla::typeset {

void Painter::paint(const Drawing& drawing) {
  const auto fill = [&](const Rect& area, Colour colour) {
    set_colour(colour);
    cairo_rectangle(canvas_, area.x, area.y, area.width, area.height);
    cairo_fill(canvas_);
  };
  for (const FillMark& mark : drawing.fills) fill(mark.area, mark.colour);
  for (const ImageMark& mark : drawing.images) {
    if (mark.area.width < 0.1 || mark.area.height < 0.1 || paint_image(mark)) continue;
    damaged_.insert(mark.image.get());
    fill(mark.area, colours::tint);
  }
  cairo_set_line_join(canvas_, CAIRO_LINE_JOIN_ROUND);
  for (const StrokeMark& mark : drawing.strokes) {
    set_colour(mark.colour);
    cairo_set_line_width(canvas_, mark.thickness);
    for (const Point& point : mark.points) cairo_line_to(canvas_, point.x, point.y);
    cairo_stroke(canvas_);
  }
  for (const TextMark& mark : drawing.texts) paint_text(mark);
}

void Painter::set_colour(Colour colour) {
  const auto part = [&](int shift) { return (colour >> shift & 0xff) / 255.0; };
  cairo_set_source_rgb(canvas_, part(16), part(8), part(0));
}

void Painter::paint_text(const TextMark& mark) {
  if (mark.scale < 0.01) return;  // a font of no size is an error to Cairo
  std::string text;
  std::vector<cairo_glyph_t> glyphs;
  std::vector<cairo_text_cluster_t> clusters;
  double pen = mark.right_to_left ? mark.width() / mark.scale : 0;
  for (const Cluster& cluster : clusters_of(mark)) {
    const std::size_t before = glyphs.size();
    for (std::size_t i = cluster.first_glyph; i < cluster.end_glyph; ++i) {
      const Glyph& glyph = mark.glyphs[i];
      if (mark.right_to_left) pen -= glyph.advance;
      if (glyph.id != PANGO_GLYPH_EMPTY) {
        glyphs.push_back({glyph.id, pen + glyph.x_offset, glyph.y_offset});
      }
      if (!mark.right_to_left) pen += glyph.advance;
    }
    if (glyphs.size() == before) continue;
    const std::size_t bytes = cluster.end_byte - cluster.first_byte;
    text.append(mark.utf8, cluster.first_byte, bytes);
    clusters.push_back({static_cast<int>(bytes), static_cast<int>(glyphs.size() - before)});
  }
  if (glyphs.empty()) return;
  if (mark.right_to_left) std::ranges::reverse(glyphs);
  cairo_save(canvas_);
  set_colour(mark.colour);
  cairo_translate(canvas_, mark.origin.x, mark.origin.y);
  cairo_scale(canvas_, mark.scale, mark.scale);
  cairo_set_scaled_font(canvas_,
                        pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(mark.font->pango)));
  if (to_pdf() || mark.font->name.ends_with("Emoji")) {
    cairo_show_text_glyphs(
        canvas_, text.data(), static_cast<int>(text.size()), glyphs.data(),
        static_cast<int>(glyphs.size()), clusters.data(), static_cast<int>(clusters.size()),
        mark.right_to_left ? CAIRO_TEXT_CLUSTER_FLAG_BACKWARD : cairo_text_cluster_flags_t{});
  } else {
    // Shown as glyphs, letters would snap to whole pixels and be unevenly spaced.
    cairo_glyph_path(canvas_, glyphs.data(), static_cast<int>(glyphs.size()));
    cairo_fill(canvas_);
  }
  cairo_restore(canvas_);
}

bool Painter::to_pdf() const {
  return cairo_surface_get_type(cairo_get_target(canvas_)) == CAIRO_SURFACE_TYPE_PDF;
}

Surface Painter::surface_for(const Image& image, double scale) const {
  if (!to_pdf() || image.format != ImageFormat::jpeg || !image.plain) {
    return decode_raster(image, scale);
  }
  // A PDF holds the JPEG file itself. Cairo never reads these pixels, so they take no memory.
  if (!decode_raster(image, 0.01)) return nullptr;
  Surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(image.width),
                                             static_cast<int>(image.height)));
  cairo_surface_set_mime_data(surface.get(), CAIRO_MIME_TYPE_JPEG,
                              reinterpret_cast<const unsigned char*>(image.bytes.data()),
                              image.bytes.size(), nullptr, nullptr);
  return surface;
}

bool Painter::paint_image(const ImageMark& mark) {
  const Image& image = *mark.image;
  const Rect& area = mark.area;
  cairo_save(canvas_);
  cairo_translate(canvas_, area.x, area.y);
  cairo_rectangle(canvas_, 0, 0, area.width, area.height);
  cairo_clip(canvas_);
  bool painted = false;
  if (image.format == ImageFormat::svg) {
    painted = render_svg(image, canvas_, area.width, area.height);
  } else {
    const double wanted = area.width * pixels_per_unit_ / image.width;
    const double scale = wanted < 0.7 ? wanted : 1;
    Surface& surface = surfaces_[{&image, scale}];
    if (!surface) surface = surface_for(image, scale);
    painted = surface && cairo_surface_status(surface.get()) == CAIRO_STATUS_SUCCESS;
    if (painted) {
      cairo_scale(canvas_, area.width / cairo_image_surface_get_width(surface.get()),
                  area.height / cairo_image_surface_get_height(surface.get()));
      cairo_set_source_surface(canvas_, surface.get(), 0, 0);
      // Padding keeps the edges crisp. In a PDF it would copy the pixels and lose the JPEG file.
      if (!to_pdf()) cairo_pattern_set_extend(cairo_get_source(canvas_), CAIRO_EXTEND_PAD);
      cairo_paint(canvas_);
    }
  }
  cairo_restore(canvas_);
  return painted;
}

}  // namespace flotilla::typeset
