#include <cairo-pdf.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "typeset/draw/output.hpp"
#include "typeset/draw/painter.hpp"
#include "typeset/draw/web.hpp"

namespace flotilla::typeset {
namespace {

constexpr double pdf_image_dpi = 300;
constexpr double max_png_pixels = 64e6;
constexpr double max_png_side = 32'000;

void require_success(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw std::runtime_error(std::string("Cairo failed: ") + cairo_status_to_string(status));
  }
}

void warn_of_damage(const Painter& painter, Output& output) {
  if (painter.damaged_images() == 0) return;
  output.warnings.push_back(
      "placeholders stand for images: " + std::to_string(painter.damaged_images()) + " damaged");
}

/// Whole points, since Cairo reads a decimal point as the locale has it.
std::string points(double units, const Pages& pages) {
  return std::to_string(std::lround(units * pages.points_per_unit));
}

void add_tag(cairo_t* canvas, const char* tag, const std::string& attributes) {
  cairo_tag_begin(canvas, tag, attributes.c_str());
  cairo_tag_end(canvas, tag);
}

void add_links(cairo_t* canvas, const Drawing& page, const Pages& pages, const Document& document) {
  for (const TargetMark& target : page.targets) {
    add_tag(canvas, CAIRO_TAG_DEST,
            "name='" + figure_id(target.figure) + "' x=" + points(target.area.x, pages) +
                " y=" + points(target.area.y, pages));
  }
  for (const TextMark& text : page.texts) {
    if (text.link < 0) continue;
    const Link& link = document.links[text.link];
    const double size = text.scale * em;
    // An address has had its quotes and backslashes escaped.
    add_tag(canvas, CAIRO_TAG_LINK,
            "rect=[" + points(text.origin.x, pages) + " " + points(text.origin.y - size, pages) +
                " " + points(text.width(), pages) + " " + points(1.25 * size, pages) + "] " +
                (link.figure >= 0 ? "dest='" + figure_id(link.figure) + "'"
                                  : "uri='" + link.address + "'"));
  }
}

void add_bookmarks(cairo_surface_t* surface, const Pages& pages) {
  std::vector<std::pair<int, int>> open{{0, CAIRO_PDF_OUTLINE_ROOT}};  // level and id
  for (const Bookmark& mark : pages.bookmarks) {
    while (open.back().first >= mark.level) open.pop_back();
    const std::string place = "page=" + std::to_string(mark.page + 1) + " pos=[" +
                              points(mark.at.x, pages) + " " + points(mark.at.y, pages) + "]";
    open.emplace_back(mark.level,
                      cairo_pdf_surface_add_outline(surface, open.back().second, mark.title.c_str(),
                                                    place.c_str(), cairo_pdf_outline_flags_t{}));
  }
}

}  // namespace

Output write_pdf(const Pages& pages, const Document& document) {
  Output output;
  const double scale = pages.points_per_unit;
  const Surface surface(cairo_pdf_surface_create_for_stream(
      append_bytes, &output.bytes, pages.width * scale, pages.height * scale));
  if (!document.title.empty()) {
    cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_TITLE, document.title.c_str());
  }
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATOR, "Flotilla");
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  const Canvas canvas(cairo_create(surface.get()));
  Painter painter(canvas.get(), scale * pdf_image_dpi / 72);
  for (const Drawing& page : pages.pages) {
    cairo_save(canvas.get());
    cairo_scale(canvas.get(), scale, scale);
    painter.paint(page);
    cairo_restore(canvas.get());
    add_links(canvas.get(), page, pages, document);
    cairo_show_page(canvas.get());
    painter.release_images();
  }
  add_bookmarks(surface.get(), pages);
  require_success(cairo_status(canvas.get()));
  cairo_surface_finish(surface.get());
  require_success(cairo_surface_status(surface.get()));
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
