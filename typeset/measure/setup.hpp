#pragma once

#include <flotilla/problem.hpp>
#include <memory>
#include <string>

namespace flotilla::typeset {

class Fonts;

/// The canvas and manner in which a document is measured, in 160ths of an em. The defaults are the
/// set-up of the paper's section 5.
struct Setup {
  Column column{.width = 5280, .height = 0, .gap = 240};  ///< a height of 0 is the tallest figure's
  std::string font = "Liberation Serif";
  int page_columns = 0;       ///< 0 for no pages
  bool spans_columns = true;  ///< a figure may; not if the reader sees one column at a time
  /// Text is spaced as a magazine's and kept for drawing, and heights lie on a coarse grid.
  bool for_drawing = false;
  bool justify = false;
  /// Figures take half a column, one or two, and not their own widths with the paper's styles.
  bool fit_figures_to_columns = false;
  /// A formula that is too wide is set no smaller than this: 7 pt in text of 10.
  double least_formula_scale = 0.7;
  /// To share with other measurings of the same document, or null for fonts of its own.
  std::shared_ptr<Fonts> fonts = nullptr;
  /// The problem gets the rules of placement: ranges, closed stretches, keeps, notes and the rest.
  bool placement = false;
  bool roam = false;  ///< but figures are held only where the author says so
};

}  // namespace flotilla::typeset
