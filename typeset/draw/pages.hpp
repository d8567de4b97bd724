// A layout drawn on pages, or on one strip that scrolls sideways.
#pragma once

#include <flotilla/layout.hpp>
#include <string>
#include <vector>

#include "typeset/measure/galley.hpp"

namespace flotilla::typeset {

/// What surrounds the columns, in the problem's unit.
struct Margins {
  double margin = 0;
  double head = 0;   ///< between the top margin and the columns, for the title
  double width = 0;  ///< of a page; 0 to fit the columns
  double height = 0;
  double points_per_unit = 0;
};

struct Bookmark {
  std::string title;
  int level = 0;
  std::size_t page = 0;
  Point at;
};

struct Pages {
  std::vector<Drawing> pages;
  double width = 0;
  double height = 0;
  double points_per_unit = 0;
  std::vector<Bookmark> bookmarks;
};

struct Finish {
  bool hyphenate = false;
  bool debug = false;  ///< outline each line's room and float's box, and tie floats to references
};

Pages draw_pages(const Document& document, const Galley& galley, const Layout& layout,
                 const Margins& margins, Finish finish);

/// All the pages as one, in rows of `across` on a grey ground. A single page stays as it is.
Tile side_by_side(Pages pages, std::size_t across, bool right_to_left);

}  // namespace flotilla::typeset
