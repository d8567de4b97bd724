#pragma once

#include <flotilla/problem.hpp>
#include <span>
#include <vector>

#include "typeset/measure/setup.hpp"
#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

struct SetFigure {
  Float box;  ///< with margins, and as yet no `ref`
  Tile content;
  std::vector<int> figures;  ///< those that it shows, in `Document::figures`
  Place reference;
  const Wishes* wishes = nullptr;  ///< null for what must open the document
  std::vector<Tile> other_sizes;   ///< one for each of `box.sizes`
};

/// Chooses the size and styles of one of the document's figures, and draws its panels and captions.
SetFigure set_figure(const Workshop& workshop, int number, const Setup& setup,
                     bool may_be_narrow = true);

inline constexpr std::size_t most_in_gallery = 12;

/// Rows of small figures as one float. It takes the first two at least, and as many more as fill
/// rows that are not too tall together.
SetFigure set_gallery(const Workshop& workshop, std::span<const int> numbers, const Setup& setup);

/// The problem's `min_line_width`.
Length least_line_width(const Setup& setup);

}  // namespace flotilla::typeset
