#include "typeset/read/images/svg_labels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// In pixels. The size is a browser's, less a little for a font that may be wider.
constexpr double font_size = 14;
constexpr double letter_width = 0.48 * font_size;
constexpr double line_height = 1.3 * font_size;

double length_in(std::string_view attributes, std::string_view name) {
  static const Pattern attribute(R"(\s(\w++)\s*=\s*["']([^"'%]*+)["'])");
  double length = 0;
  attribute.for_each(attributes, [&](const Match& match) {
    std::string_view value = match.group(2);
    if (match.group(1) == name) length = take_number(value).value_or(0);
  });
  return length;
}

/// Still escaped as XML.
std::vector<std::string> lines_of(std::string_view html, double width) {
  static const Pattern unseen(R"((?s)<style.*?(?:</style>|\z)|&nbsp;|[ \t\r\n]++)");
  static const Pattern line_end(R"(<(?:\w+:)?br\b[^<>]*+>|</(?:\w+:)?(?:p|div|li|tr)>)");
  static const Pattern tag("<[^<>]*+>");
  const std::string text = tag.replace(line_end.replace(unseen.replace(html, " "), "\n"), "");
  std::vector<std::string> lines;
  for (const std::string_view paragraph : split(text, "\n")) {
    const std::size_t first = lines.size();
    for (const std::string_view word : split(paragraph)) {
      if (lines.size() == first ||
          (width > 0 &&
           letter_width * static_cast<double>(lines.back().size() + word.size()) > width)) {
        lines.emplace_back(word);
      } else {
        lines.back().append(" ").append(word);
      }
    }
  }
  return lines;
}

}  // namespace

std::string with_labels_as_text(std::string_view svg) {
  // One with an alternative after it is in a <switch>, and needs only to go.
  static const Pattern label(
      R"((?s)<foreignObject\b([^<>]*?)(?:/>|>(.*?)(?:</foreignObject>|\z))(?=(\s*+<(?:text|image)\b[^<]*+(?:</text>)?\s*+</switch>)?))");
  return label.replace(svg, [](const Match& match) {
    const auto length = [&](std::string_view name) { return length_in(match.group(1), name); };
    const std::vector<std::string> lines =
        lines_of(match.group(3).empty() ? match.group(2) : "", length("width"));
    const double height = line_height * static_cast<double>(lines.size());
    double y = length("y") + std::max(0.0, length("height") - height) / 2 + font_size;
    std::string texts;
    for (const std::string& line : lines) {
      texts += fmt::format(
          R"(<text x="{}" y="{}" style="font:{}px sans-serif;text-anchor:{};fill:#222;stroke:none">{}</text>)",
          length("x") + length("width") / 2, y, font_size, length("width") > 0 ? "middle" : "start",
          line);
      y += line_height;
    }
    return texts.empty() ? texts : "<g>" + texts + "</g>";
  });
}

}  // namespace flotilla::typeset
