#include <cairo-pdf.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <stdexcept>

#include "typeset/draw/output.hpp"
#include "typeset/draw/painter.hpp"
#include "typeset/draw/pdf_navigation.hpp"

namespace flotilla::typeset {
namespace {

constexpr double pdf_image_dpi = 300;
constexpr double max_png_pixels = 64e6;
constexpr double max_png_side = 32'000;

void require_success(cairo_status_t status) {
  if (status == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();
  if (status != CAIRO_STATUS_SUCCESS) {
    throw std::runtime_error(std::string("Cairo failed: ") + cairo_status_to_string(status));
  }
}

void warn_of_damage(const Painter& painter, Output& output) {
  if (painter.damaged_images() == 0) return;
  output.warnings.push_back(
      "placeholders stand for images: " + std::to_string(painter.damaged_images()) + " damaged");
}

}  // namespace

Output write_pdf(const Pages& pages, const Document& document) {
  Output output;
  const double scale = pages.points_per_unit;
  const Surface surface(cairo_pdf_surface_create_for_stream(
      append_bytes, &output.bytes, pages.width * scale, pages.height * scale));
  const Canvas canvas(cairo_create(surface.get()));
  Painter painter(canvas.get(), scale * pdf_image_dpi / 72);
  for (const Drawing& page : pages.pages) {
    cairo_save(canvas.get());
    cairo_scale(canvas.get(), scale, scale);
    painter.paint(page);
    cairo_restore(canvas.get());
    cairo_show_page(canvas.get());
    painter.release_images();
  }
  require_success(cairo_status(canvas.get()));
  cairo_surface_finish(surface.get());
  require_success(cairo_surface_status(surface.get()));
  output.bytes = with_navigation(output.bytes, pages, document);
  warn_of_damage(painter, output);
  return output;
}

Output write_png(const Tile& sheet, double points_per_unit, double dpi) {
  Output output;
  const double wanted = points_per_unit * dpi / 72;
  const double scale = std::min({wanted, max_png_side / std::max(sheet.width, sheet.height),
                                 std::sqrt(max_png_pixels / (sheet.width * sheet.height))});
  if (scale < wanted) {
    output.warnings.push_back("the picture would be too large, so it is drawn at " +
                              std::to_string(std::lround(dpi * scale / wanted)) + " dpi");
  }
  const auto pixels = [&](double units) {
    return std::max(1, static_cast<int>(std::lround(units * scale)));
  };
  const Surface surface(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, pixels(sheet.width), pixels(sheet.height)));
  const Canvas canvas(cairo_create(surface.get()));
  cairo_set_source_rgb(canvas.get(), 1, 1, 1);
  cairo_paint(canvas.get());
  cairo_scale(canvas.get(), scale, scale);
  Painter painter(canvas.get(), scale);
  painter.paint(sheet.drawing);
  require_success(cairo_status(canvas.get()));
  require_success(cairo_surface_write_to_png_stream(surface.get(), append_bytes, &output.bytes));
  warn_of_damage(painter, output);
  return output;
}

}  // namespace flotilla::typeset
