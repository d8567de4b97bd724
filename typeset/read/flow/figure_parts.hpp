#pragma once

#include <string>
#include <vector>

#include "typeset/read/figures/figures.hpp"
#include "typeset/read/flow/flow.hpp"

namespace flotilla::typeset {

/// What may lead to a figure.
struct FigureNames {
  std::vector<std::string> ids;
  std::string chosen_reference;  ///< the id in `data-flotilla-ref`
  unsigned line = 0;
};

/// A figure's panels, captions and styles. Throws InputError for an unknown style.
Figure read_figure(const FigureNodes& nodes, Anchors& anchors, const std::string& file);

FigureNames names_of(const FigureNodes& nodes);

}  // namespace flotilla::typeset
