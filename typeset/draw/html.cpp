#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "typeset/draw/outlines.hpp"
#include "typeset/draw/output.hpp"
#include "typeset/draw/web.hpp"
#include "typeset/graphics/fonts.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

// A line's own font has no size, so its baseline is at the middle of its height in any browser.
constexpr std::string_view page_style = R"(
body{margin:0;background:#fff;color:#1a1a1a}
[dir=rtl] div{overflow-x:auto}
main{position:relative;-webkit-text-size-adjust:none;text-size-adjust:none}
main>*{position:absolute;margin:0}
main>svg{left:0;top:0;pointer-events:none}
p{white-space:pre;font-size:0;unicode-bidi:bidi-override;font-variant-ligatures:none;
  font-kerning:normal;
  text-rendering:geometricPrecision;text-spacing-trim:space-all;text-autospace:no-autospace}
p>*{line-height:0;position:relative}
.h::after{content:"-"}
a{color:inherit;text-decoration:none}
a:hover,a:focus{text-decoration:underline}
figure{scroll-margin:0 20vw;pointer-events:none}
figure:target{outline:2px solid #9c2f1f}
)";

std::string area_style(const Rect& area) {
  return fmt::format("left:{}px;top:{}px;width:{}px;height:{}px", number(area.x), number(area.y),
                     number(area.width), number(area.height));
}

/// How far after the end of `before`, in the direction of reading, `mark` begins.
double gap_between(const TextMark& before, const TextMark& mark) {
  return mark.right_to_left ? before.origin.x - mark.origin.x - mark.width()
                            : mark.origin.x - before.origin.x - before.width();
}

bool continues_line(const TextMark& before, const TextMark& mark) {
  const double size = std::max(before.scale, mark.scale) * em;
  const double gap = gap_between(before, mark);
  return !before.ends_in_space && before.right_to_left == mark.right_to_left && gap > -0.5 &&
         gap < size && std::abs(mark.origin.y - before.origin.y) < 0.5 * size;
}

std::string span_of(const TextMark& mark, double gap, double drop, const Document& document) {
  std::string style = "font-size:" + number(mark.scale * em) + "px";
  const auto add_length = [&](std::string_view property, double pixels) {
    if (number(pixels) != "0") style += fmt::format(";{}:{}px", property, number(pixels));
  };
  add_length("word-spacing", mark.word_spacing * mark.scale);
  add_length("letter-spacing", mark.letter_spacing * mark.scale);
  add_length("margin-inline-start", gap);
  add_length("top", drop);
  if (mark.colour != colours::ink) style += ";color:" + css_colour(mark.colour);
  const bool link = mark.link >= 0;
  return fmt::format(R"(<{0}{1} class="f{2}{5}" style="{3}">{4}</{0}>)", link ? "a" : "span",
                     link ? " href=\"" + href_of(document.links[mark.link]) + "\"" : "",
                     mark.font->number, style, escaped(html_text_of(mark)),
                     mark.ends_in_hyphen ? " h" : "");
}

std::string line_of(std::span<const TextMark> marks, double page_width, const Document& document) {
  const TextMark& first = marks.front();
  const TextMark& largest = *std::ranges::max_element(marks, {}, &TextMark::scale);
  const double half_height = std::round(0.6 * largest.scale * em);
  const double start =
      first.right_to_left ? page_width - first.origin.x - first.width() : first.origin.x;
  std::string html =
      fmt::format(R"(<p {}:{}px;top:{}px;line-height:{}px">)",
                  first.right_to_left ? R"(dir="rtl" style="right)" : R"(style="left)",
                  number(start), number(largest.origin.y - half_height), number(2 * half_height));
  for (std::size_t k = 0; k < marks.size(); ++k) {
    html += span_of(marks[k], k > 0 ? gap_between(marks[k - 1], marks[k]) : 0,
                    marks[k].origin.y - largest.origin.y, document);
  }
  return html + (marks.back().ends_in_hyphen ? "</p>" : "</p>\n");
}

}  // namespace

Output write_html(const Tile& sheet, double points_per_unit, const Document& document,
                  const HtmlAdditions& additions) {
  const auto [drawing, width, height] = in_pixels(sheet, points_per_unit);
  std::string html = fmt::format(
      R"(<!DOCTYPE html>
<html lang="{}" dir="{}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" )"
      R"(content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'{}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style id="fixed-style">{}</style>
<style>{}</style>
{}</head>
<body>
<div>
<main dir="ltr" style="width:{}px;height:{}px">
)",
      escaped(document.language), document.right_to_left ? "rtl" : "ltr", additions.policy,
      escaped(document.title), page_style, font_styles(drawing), additions.head, number(width),
      number(height));
  const std::string layer = fmt::format("<svg width=\"{}\" height=\"{}\" aria-hidden=\"true\">\n",
                                        number(width), number(height));
  html += layer + svg_fills(drawing) + "</svg>\n";
  for (const ImageMark& mark : drawing.images) {
    html += fmt::format("<img style=\"{}\" alt=\"{}\" src=\"{}\">\n", area_style(mark.area),
                        escaped(mark.description), data_address(*mark.image));
  }
  for (const TargetMark& mark : drawing.targets) {
    html += fmt::format("<{0} id=\"{1}\" style=\"{2}\"></{0}>\n",
                        mark.figure < first_text_target ? "figure" : "i", figure_id(mark.figure),
                        area_style(mark.area));
  }
  html += layer + svg_strokes(drawing);
  std::vector<TextMark> texts;
  for (const TextMark& mark : drawing.texts) {
    if (mark.only_as_glyphs) {
      html += svg_outline(mark);
    } else {
      texts.push_back(mark);
    }
  }
  html += "</svg>\n";
  for (std::span<const TextMark> rest = texts; !rest.empty();) {
    std::size_t count = 1;
    while (count < rest.size() && continues_line(rest[count - 1], rest[count])) ++count;
    html += line_of(rest.first(count), width, document);
    rest = rest.subspan(count);
  }
  return {html + "</main>\n</div>\n" + additions.body + "</body>\n</html>\n"};
}

}  // namespace flotilla::typeset
