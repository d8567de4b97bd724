// PNG, JPEG, GIF, WebP and SVG, known by their contents and not by their names.
#pragma once

#include <cairo.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "typeset/document/document.hpp"
#include "typeset/support/owned.hpp"

namespace flotilla::typeset {

/// `what()` completes "the image is ...".
class ImageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Surface = Owned<cairo_surface_t, cairo_surface_destroy>;
using Canvas = Owned<cairo_t, cairo_destroy>;

/// For Cairo's streams: `bytes` is a std::string.
cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned int length);

/// Reads the format and size. Throws ImageError, also past the limits on size.
std::shared_ptr<const Image> read_image(std::string bytes);

/// The pixels of an image that is not SVG, upright, and reduced by `scale` if that is below 1.
/// Null if the file is damaged.
Surface decode_raster(const Image& image, double scale);

/// Draws an SVG image from the origin. It runs no script and loads no other file.
bool render_svg(const Image& image, cairo_t* canvas, double width, double height);

}  // namespace flotilla::typeset
