#include <fmt/core.h>

#include "typeset/draw/glyphs.hpp"
#include "typeset/draw/outlines.hpp"
#include "typeset/draw/output.hpp"
#include "typeset/draw/web.hpp"
#include "typeset/graphics/fonts.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string area_attributes(const Rect& area) {
  return fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", number(area.x), number(area.y),
                     number(area.width), number(area.height));
}

/// Each word has its own place, since not every viewer knows `word-spacing`.
std::string words_of(const TextMark& mark) {
  std::string svg;
  double pen = mark.origin.x + (mark.right_to_left ? mark.width() : 0);
  bool in_word = false;
  for (const Cluster& cluster : clusters_of(mark)) {
    const std::string text =
        mark.utf8.substr(cluster.first_byte, cluster.end_byte - cluster.first_byte);
    if (!in_word)
      svg += fmt::format(R"({}<tspan x="{}">)", svg.empty() ? "" : "</tspan>", number(pen));
    svg += escaped(text);
    in_word = text != " " && text != "\u00a0";
    for (std::size_t i = cluster.first_glyph; i < cluster.end_glyph; ++i) {
      pen += mark.glyphs[i].advance * mark.scale * (mark.right_to_left ? -1 : 1);
    }
  }
  return svg + (mark.ends_in_space ? " " : "") + "</tspan>";
}

std::string text_element(const TextMark& mark, const Document& document) {
  if (mark.only_as_glyphs) return svg_outline(mark);
  std::string svg =
      fmt::format(R"(<text class="f{}" y="{}" font-size="{}" fill="{}")", mark.font->number,
                  number(mark.origin.y), number(mark.scale * em), css_colour(mark.colour));
  if (mark.right_to_left) svg += R"( direction="rtl")";
  if (mark.letter_spacing != 0) {
    svg += fmt::format(R"( letter-spacing="{}")", number(mark.letter_spacing * mark.scale));
  }
  svg += ">" + words_of(mark) + "</text>";
  if (mark.link < 0) return svg + "\n";
  return fmt::format("<a xlink:href=\"{}\">{}</a>\n", href_of(document.links[mark.link]), svg);
}

}  // namespace

Output write_svg(const Tile& sheet, double points_per_unit, const Document& document) {
  const auto [drawing, width, height] = in_pixels(sheet, points_per_unit);
  std::string svg = fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
      R"(width="{0}" height="{1}" viewBox="0 0 {0} {1}" xml:space="preserve">
<title>{2}</title>
<style>
text{{white-space:pre;font-variant-ligatures:none;text-rendering:geometricPrecision}}
{3}</style>
)",
      number(width), number(height), escaped(document.title), font_styles(drawing));
  svg += svg_fills(drawing);
  for (const ImageMark& mark : drawing.images) {
    svg += fmt::format("<image {} preserveAspectRatio=\"none\" xlink:href=\"{}\"/>\n",
                       area_attributes(mark.area), data_address(*mark.image));
  }
  for (const TargetMark& mark : drawing.targets) {
    svg += fmt::format("<rect id=\"{}\" {} fill=\"none\"/>\n", figure_id(mark.figure),
                       area_attributes(mark.area));
  }
  svg += svg_strokes(drawing);
  for (const TextMark& mark : drawing.texts) svg += text_element(mark, document);
  return {svg + "</svg>\n"};
}

}  // namespace flotilla::typeset
