#pragma once

#include <flotilla/problem.hpp>

#include "typeset/measure/setup.hpp"
#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

struct SetFigure {
  Float box;  ///< with margins, and as yet no `ref`
  Tile content;
};

/// Chooses the figure's size and styles, and draws its panels and captions.
SetFigure set_figure(const Workshop& workshop, const Figure& figure, const Setup& setup);

}  // namespace flotilla::typeset
