#include "typeset/read/images/crop.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "typeset/read/images/image_file.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

std::shared_ptr<const Image> cropped(const Image& image, std::string_view margins) {
  const Surface whole = image.format != ImageFormat::svg ? decode_raster(image, 1) : nullptr;
  if (!whole) return nullptr;
  const std::array sides{cairo_image_surface_get_width(whole.get()),
                         cairo_image_surface_get_height(whole.get())};
  std::array<int, 4> cut{};
  for (std::size_t k = 0; k < cut.size(); ++k) {
    margins = trimmed(margins);
    const double share = std::clamp(take_number(margins).value_or(0) / 100, 0.0, 1.0);
    cut.at(k) = static_cast<int>(std::lround(share * sides.at(k % 2)));
  }
  const int width = sides[0] - cut[0] - cut[2];
  const int height = sides[1] - cut[1] - cut[3];
  if (width <= 0 || height <= 0) return nullptr;
  const Surface part(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height));
  const Canvas canvas(cairo_create(part.get()));
  cairo_set_source_surface(canvas.get(), whole.get(), -cut[0], -cut[1]);
  cairo_paint(canvas.get());
  std::string png;
  if (cairo_surface_write_to_png_stream(part.get(), append_bytes, &png) != CAIRO_STATUS_SUCCESS)
    return nullptr;
  return std::make_shared<Image>(
      Image{.bytes = std::move(png), .width = 1.0 * width, .height = 1.0 * height});
}

}  // namespace flotilla::typeset
