// Pages as the bytes of a file.
#pragma once

#include <string>
#include <vector>

#include "typeset/draw/pages.hpp"

namespace flotilla::typeset {

struct Output {
  std::string bytes;
  std::vector<std::string> warnings;
};

/// With links, bookmarks and no date, so that the same pages give the same bytes.
Output write_pdf(const Pages& pages, const Document& document);

/// At `dpi`, or less if the picture would be too large.
Output write_png(const Tile& sheet, double points_per_unit, double dpi);

/// What makes a page live: more of its security policy, and markup for the ends of its two parts.
struct HtmlAdditions {
  std::string policy;
  std::string head;
  std::string body;
};

/// Both hold their images and the glyphs that they use of each font.
Output write_svg(const Tile& sheet, double points_per_unit, const Document& document);
Output write_html(const Tile& sheet, double points_per_unit, const Document& document,
                  const HtmlAdditions& additions = {});

}  // namespace flotilla::typeset
