#include "typeset/draw/web.hpp"

#include <cairo-svg.h>
#include <fmt/core.h>
#include <hb-subset.h>
#include <pango/pango.h>

#include <array>
#include <map>

#include "typeset/draw/painter.hpp"
#include "typeset/graphics/fonts.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using Blob = Owned<hb_blob_t, hb_blob_destroy>;
using Subset = Owned<hb_subset_input_t, hb_subset_input_destroy>;

std::string base64_address(std::string_view type, std::string_view bytes) {
  return fmt::format("data:{};base64,{}", type, base64(bytes));
}

std::string_view bytes_of(const Blob& blob) {
  unsigned length = 0;
  const char* data = hb_blob_get_data(blob.get(), &length);
  return {data, length};
}

/// A font's licence may say so in the `fsType` field of its OS/2 table.
bool forbids_embedding(hb_face_t* face) {
  const Blob table(hb_face_reference_table(face, HB_TAG('O', 'S', '/', '2')));
  return bytes_of(table).size() > 9 && (bytes_of(table)[9] & 0xf) == 2;
}

std::string font_style(const Font& font, const Subset& subset) {
  const std::string face = fmt::format("font-weight:{};font-style:{}", font.face.bold ? 700 : 400,
                                       font.face.italic ? "italic" : "normal");
  std::string name = font.name;
  std::erase_if(name, [](char c) { return !g_ascii_isalnum(c) && c != ' ' && c != '-'; });
  constexpr std::array generic{"serif", "sans-serif", "monospace", "math"};
  std::string css = fmt::format(".f{0}{{font-family:f{0},'{1}',{2};{3}}}\n", font.number, name,
                                generic.at(static_cast<int>(font.face.family)), face);
  hb_face_t* whole = hb_font_get_face(pango_font_get_hb_font(font.pango));
  if (forbids_embedding(whole)) return css;
  const Owned<hb_face_t, hb_face_destroy> part(hb_subset_or_fail(whole, subset.get()));
  if (!part) return css;
  const Blob file(hb_face_reference_blob(part.get()));
  return css + fmt::format("@font-face{{font-family:f{};{};src:url({})}}\n", font.number, face,
                           base64_address("font/otf", bytes_of(file)));
}

}  // namespace

Tile in_pixels(const Tile& sheet, double points_per_unit) {
  const double scale = points_per_unit * 96 / 72;
  Tile tile{.width = sheet.width * scale, .height = sheet.height * scale};
  tile.drawing.add(sheet.drawing, {}, scale);
  return tile;
}

std::string number(double value) {
  std::string text = fmt::format("{:.2f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string css_colour(Colour colour) { return fmt::format("#{:06x}", colour); }

std::string figure_id(int figure) {
  return figure < first_text_target ? fmt::format("figure-{}", figure + 1)
                                    : fmt::format("place-{}", figure - first_text_target + 1);
}

std::string base64(std::string_view bytes) {
  const Owned<gchar, g_free> text(
      g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
  return text.get();
}

std::string html_text_of(const TextMark& mark) {
  return mark.utf8.substr(0, mark.utf8.size() - (mark.ends_in_hyphen ? 1 : 0)) +
         (mark.ends_in_space ? " " : "");
}

std::string address_of(const Link& link) {
  return link.figure >= 0 ? "#" + figure_id(link.figure) : link.address;
}

std::string href_of(const Link& link) { return escaped(address_of(link)); }

std::string data_address(const Image& image) {
  constexpr std::array types{"image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml"};
  const char* type = types.at(static_cast<int>(image.format));
  if (image.format != ImageFormat::svg) return base64_address(type, image.bytes);
  std::string redrawn;
  const Surface surface(
      cairo_svg_surface_create_for_stream(append_bytes, &redrawn, image.width, image.height));
  render_svg(image, Canvas(cairo_create(surface.get())).get(), image.width, image.height);
  cairo_surface_finish(surface.get());
  return base64_address(type, redrawn);
}

std::string font_styles(const Drawing& drawing) {
  std::map<std::size_t, std::pair<const Font*, Subset>> used;
  for (const TextMark& mark : drawing.texts) {
    auto& [font, subset] = used[mark.font->number];
    if (!subset) {
      font = mark.font;
      subset.reset(hb_subset_input_create_or_fail());
      hb_subset_input_set_flags(subset.get(), HB_SUBSET_FLAGS_NO_HINTING);
    }
    hb_set_t* characters = hb_subset_input_unicode_set(subset.get());
    hb_set_add(characters, ' ');
    hb_set_add(characters, '-');  // a live page may break any word
    for (std::string_view text = mark.utf8; !text.empty();) {
      gunichar c = take_character(text);
      hb_set_add(characters, c);
      if (mark.right_to_left && g_unichar_get_mirror_char(c, &c) != 0) hb_set_add(characters, c);
    }
  }
  std::string css;
  for (const auto& [_, entry] : used) css += font_style(*entry.first, entry.second);
  return css;
}

std::string svg_fills(const Drawing& drawing) {
  std::string svg;
  for (const auto& [area, colour] : drawing.fills) {
    svg += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"{}\"/>\n",
                       number(area.x), number(area.y), number(area.width), number(area.height),
                       css_colour(colour));
  }
  return svg;
}

std::string svg_strokes(const Drawing& drawing) {
  std::string svg = "<g fill=\"none\" stroke-linejoin=\"round\">\n";
  for (const StrokeMark& stroke : drawing.strokes) {
    svg += "<polyline points=\"";
    for (const Point& point : stroke.points) svg += number(point.x) + "," + number(point.y) + " ";
    svg += fmt::format("\" stroke=\"{}\" stroke-width=\"{}\"/>\n", css_colour(stroke.colour),
                       number(stroke.thickness));
  }
  return svg + "</g>\n";
}

}  // namespace flotilla::typeset
