#pragma once

#include <flotilla/problem.hpp>

#include "typeset/measure/setup.hpp"
#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

struct SetFigure {
  Float box;  ///< with margins, and as yet no `ref`
  Tile content;
};

/// Chooses the figure's size and styles, and draws its panels and captions. One that is `paired`
/// takes half a column, which leaves too little for a line, and is given no styles.
SetFigure set_figure(const Workshop& workshop, const Figure& figure, const Setup& setup,
                     bool paired = false);

/// The problem's `min_line_width`.
Length least_line_width(const Setup& setup);

}  // namespace flotilla::typeset
