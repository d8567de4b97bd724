#include "typeset/read/images/image_file.hpp"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <librsvg/rsvg.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "typeset/read/images/svg_copies.hpp"
#include "typeset/read/images/svg_labels.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using Pixbuf = Owned<GdkPixbuf, g_object_unref>;
using Svg = Owned<RsvgHandle, g_object_unref>;

const guint8* data_of(const Image& image) {
  return reinterpret_cast<const guint8*>(image.bytes.data());
}

ImageFormat format_of(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return ImageFormat::png;
  if (bytes.starts_with("\xff\xd8")) return ImageFormat::jpeg;
  if (bytes.starts_with("GIF8")) return ImageFormat::gif;
  if (bytes.starts_with("RIFF") && bytes.size() > 12 && bytes.substr(8, 4) == "WEBP") {
    return ImageFormat::webp;
  }
  if (contains(bytes.substr(0, 8192), "<svg")) return ImageFormat::svg;
  throw ImageError("not PNG, JPEG, GIF, SVG, WebP or PDF");
}

Svg open_svg(const Image& image) {
  // With no base address, librsvg loads nothing but `data:` addresses.
  Svg svg(rsvg_handle_new_from_data(data_of(image), image.bytes.size(), nullptr));
  if (svg) rsvg_handle_set_dpi(svg.get(), 96);
  return svg;
}

/// 0 for a percentage.
double fixed_pixels(RsvgLength length) {
  constexpr std::array per_unit{0.0, 1.0, 16.0, 8.0, 96.0, 96 / 2.54, 96 / 25.4, 96 / 72.0, 16.0};
  return length.unit < per_unit.size() ? length.length * per_unit.at(length.unit) : 0;
}

void read_svg_size(Image& image) {
  const Svg svg = open_svg(image);
  if (!svg) return;
  if (rsvg_handle_get_intrinsic_size_in_pixels(svg.get(), &image.width, &image.height) != 0) return;
  gboolean has_box = 0;
  RsvgRectangle box{};
  RsvgLength width{};
  RsvgLength height{};
  rsvg_handle_get_intrinsic_dimensions(svg.get(), nullptr, &width, nullptr, &height, &has_box,
                                       &box);
  const double across = fixed_pixels(width);
  const double down = fixed_pixels(height);
  // As browsers have it.
  if (has_box == 0) box = {0, 0, across > 0 ? across : 300, down > 0 ? down : 150};
  const double scale = across > 0 ? across / box.width : (down > 0 ? down / box.height : 1);
  image.width = box.width * scale;
  image.height = box.height * scale;
  image.sized = across > 0 || down > 0 || has_box == 0;
}

struct Request {
  double scale = 0;  ///< 0 stops the loader once it knows the size
  int width = 0;
  int height = 0;
};

int scaled(double side, double scale) { return std::max(1, static_cast<int>(side * scale)); }

void on_size(GdkPixbufLoader* loader, int width, int height, gpointer data) {
  auto& request = *static_cast<Request*>(data);
  request.width = width;
  request.height = height;
  if (request.scale == 0) {
    gdk_pixbuf_loader_set_size(loader, 0, 0);
  } else if (request.scale < 1) {
    gdk_pixbuf_loader_set_size(loader, scaled(width, request.scale), scaled(height, request.scale));
  }
}

Pixbuf load_pixbuf(const Image& image, Request& request) {
  const char* type = image.format == ImageFormat::png    ? "png"
                     : image.format == ImageFormat::jpeg ? "jpeg"
                                                         : "gif";
  const Owned<GdkPixbufLoader, g_object_unref> loader(
      gdk_pixbuf_loader_new_with_type(type, nullptr));
  if (!loader) return nullptr;
  g_signal_connect(loader.get(), "size-prepared", G_CALLBACK(on_size), &request);
  bool sound = true;
  constexpr std::size_t chunk = 16384;
  for (std::size_t at = 0; sound && at < image.bytes.size(); at += chunk) {
    if (request.scale == 0 && request.width > 0) break;
    sound = gdk_pixbuf_loader_write(loader.get(), data_of(image) + at,
                                    std::min(chunk, image.bytes.size() - at), nullptr) != 0;
  }
  sound = gdk_pixbuf_loader_close(loader.get(), nullptr) != 0 && sound;
  if (!sound || request.scale == 0) return nullptr;
  GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader.get());
  return Pixbuf(pixbuf != nullptr ? g_object_ref(pixbuf) : nullptr);
}

/// Walks a JPEG's segments to its frame header, which counts its components.
bool is_cmyk(const Image& image) {
  const guint8* data = data_of(image);
  for (std::size_t at = 2; at + 9 < image.bytes.size();
       at += 2 + data[at + 2] * 256 + data[at + 3]) {
    if (data[at + 1] >= 0xc0 && data[at + 1] <= 0xc2) return data[at + 9] == 4;
  }
  return false;
}

void read_orientation(Image& image) {
  image.plain = !is_cmyk(image);
  if (!contains(std::string_view(image.bytes).substr(0, 4096), "Exif")) return;
  Request request{.scale = 0.01};
  const Pixbuf pixbuf = load_pixbuf(image, request);
  const char* orientation = pixbuf ? gdk_pixbuf_get_option(pixbuf.get(), "orientation") : nullptr;
  if (orientation == nullptr) return;
  image.plain = image.plain && orientation[0] <= '1';
  if (orientation[0] >= '5') std::swap(image.width, image.height);
}

/// The loader passes over a PNG's eXIf chunk, which holds a TIFF directory.
int png_orientation(std::string_view png) {
  const auto number = [](std::string_view bytes, std::size_t at, std::size_t size,
                         bool big_endian) {
    std::size_t value = 0;
    for (std::size_t k = 0; k < size && at + size <= bytes.size(); ++k) {
      value = value << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? k : size - 1 - k)]);
    }
    return value;
  };
  for (std::size_t at = 8; at + 12 <= png.size(); at += 12 + number(png, at, 4, true)) {
    if (png.substr(at + 4, 4) != "eXIf") continue;
    const std::string_view tiff = png.substr(at + 8, number(png, at, 4, true));
    const bool big = tiff.starts_with("MM");
    const std::size_t directory = number(tiff, 4, 4, big);
    for (std::size_t k = 0; k < number(tiff, directory, 2, big); ++k) {
      const std::size_t value = number(tiff, directory + 12 * k + 10, 2, big);
      if (number(tiff, directory + 12 * k + 2, 2, big) == 0x112 && value <= 8)
        return static_cast<int>(value);
    }
    break;
  }
  return 1;
}

void read_raster_size(Image& image) {
  Request request;
  if (image.format == ImageFormat::webp) {
    WebPGetInfo(data_of(image), image.bytes.size(), &request.width, &request.height);
  } else {
    load_pixbuf(image, request);
  }
  image.width = request.width;
  image.height = request.height;
  if (image.width * image.height > max_image_pixels ||
      std::max(request.width, request.height) > max_image_side) {
    throw ImageError("past the limit of " + std::to_string(std::lround(max_image_pixels / 1e6)) +
                     " million pixels, or " + std::to_string(max_image_side) + " to a side");
  }
  if (image.format == ImageFormat::jpeg) read_orientation(image);
  if (image.format == ImageFormat::png) image.orientation = png_orientation(image.bytes);
  if (image.orientation >= 5) std::swap(image.width, image.height);
}

Pixbuf first_frame(const Image& image) {
  const WebPData data{data_of(image), image.bytes.size()};
  const Owned<WebPAnimDecoder, WebPAnimDecoderDelete> decoder(WebPAnimDecoderNew(&data, nullptr));
  WebPAnimInfo info{};
  guint8* rgba = nullptr;
  int time = 0;
  if (!decoder || WebPAnimDecoderGetInfo(decoder.get(), &info) == 0 ||
      WebPAnimDecoderGetNext(decoder.get(), &rgba, &time) == 0) {
    return nullptr;
  }
  const auto width = static_cast<int>(info.canvas_width);
  const Pixbuf view(gdk_pixbuf_new_from_data(rgba, GDK_COLORSPACE_RGB, TRUE, 8, width,
                                             static_cast<int>(info.canvas_height), 4 * width,
                                             nullptr, nullptr));
  return Pixbuf(gdk_pixbuf_copy(view.get()));
}

Pixbuf decode_webp(const Image& image, double scale) {
  WebPDecoderConfig config;
  if (WebPInitDecoderConfig(&config) == 0) return nullptr;
  config.options.use_scaling = scale < 1 ? 1 : 0;
  config.options.scaled_width = scaled(image.width, scale);
  config.options.scaled_height = scaled(image.height, scale);
  config.output.colorspace = MODE_RGBA;
  if (WebPDecode(data_of(image), image.bytes.size(), &config) != VP8_STATUS_OK) {
    return config.input.has_animation != 0 ? first_frame(image) : nullptr;
  }
  const WebPRGBABuffer& buffer = config.output.u.RGBA;
  const Pixbuf view(gdk_pixbuf_new_from_data(buffer.rgba, GDK_COLORSPACE_RGB, TRUE, 8,
                                             config.output.width, config.output.height,
                                             buffer.stride, nullptr, nullptr));
  Pixbuf copy(gdk_pixbuf_copy(view.get()));
  WebPFreeDecBuffer(&config.output);
  return copy;
}

/// Cairo wants native words with the colours multiplied by alpha.
Surface surface_of(const GdkPixbuf* pixbuf) {
  const int width = gdk_pixbuf_get_width(pixbuf);
  const int height = gdk_pixbuf_get_height(pixbuf);
  const int channels = gdk_pixbuf_get_n_channels(pixbuf);
  Surface surface(cairo_image_surface_create(
      channels == 4 ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24, width, height));
  unsigned char* target = cairo_image_surface_get_data(surface.get());
  if (target == nullptr) return nullptr;
  const guint8* row = gdk_pixbuf_read_pixels(pixbuf);
  for (int y = 0; y < height; ++y, row += gdk_pixbuf_get_rowstride(pixbuf)) {
    for (const guint8* in = row; in < row + width * channels; in += channels, target += 4) {
      const std::uint32_t alpha = channels == 4 ? in[3] : 255;
      const std::uint32_t pixel =
          alpha << 24 | in[0] * alpha / 255 << 16 | in[1] * alpha / 255 << 8 | in[2] * alpha / 255;
      std::memcpy(target, &pixel, 4);
    }
  }
  cairo_surface_mark_dirty(surface.get());
  return surface;
}

}  // namespace

std::shared_ptr<const Image> read_image(std::string bytes) {
  auto image = std::make_shared<Image>();
  image->format = format_of(bytes);
  image->bytes = std::move(bytes);
  if (image->format == ImageFormat::svg) {
    if (contains(image->bytes, "<foreignObject")) image->bytes = with_labels_as_text(image->bytes);
    refuse_too_many_copies(image->bytes);
    read_svg_size(*image);
  } else {
    read_raster_size(*image);
  }
  if (!(image->width > 1e-3 && image->height > 1e-3 && image->width + image->height < 1e9)) {
    throw ImageError("damaged");
  }
  return image;
}

Surface decode_raster(const Image& image, double scale) {
  // The loader gives what it has of a PNG that was cut short, and no error.
  if (image.format == ImageFormat::png && image.bytes.rfind("IEND") == std::string::npos) {
    return nullptr;
  }
  Request request{.scale = scale};
  const Pixbuf pixbuf =
      image.format == ImageFormat::webp ? decode_webp(image, scale) : load_pixbuf(image, request);
  if (!pixbuf) return nullptr;
  if (image.orientation > 1)
    gdk_pixbuf_set_option(pixbuf.get(), "orientation", std::to_string(image.orientation).c_str());
  const Pixbuf upright(gdk_pixbuf_apply_embedded_orientation(pixbuf.get()));
  return upright ? surface_of(upright.get()) : nullptr;
}

bool render_svg(const Image& image, cairo_t* canvas, double width, double height) {
  const Svg svg = open_svg(image);
  const RsvgRectangle viewport{0, 0, image.width, image.height};
  cairo_save(canvas);
  cairo_scale(canvas, width / image.width, height / image.height);
  const bool drawn = svg && rsvg_handle_render_document(svg.get(), canvas, &viewport, nullptr) != 0;
  cairo_restore(canvas);
  cairo_new_path(canvas);  // text leaves a current point, which the next stroke would start from
  return drawn;
}

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned int length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

}  // namespace flotilla::typeset
