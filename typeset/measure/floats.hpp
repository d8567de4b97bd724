// Which figures float together, and to which place in the text each float refers.
#pragma once

#include <vector>

#include "typeset/measure/figure.hpp"

namespace flotilla::typeset {

/// Places as distances along the document's text, in bytes.
class TextRuler {
 public:
  explicit TextRuler(const std::vector<Block>& blocks);
  [[nodiscard]] std::size_t at(Place place) const;

 private:
  std::vector<std::size_t> starts_;
};

/// In the order of their references, which the model needs. Each is one figure, unless figures are
/// fitted to columns: then narrow ones that are referred to together share a float.
std::vector<SetFigure> set_floats(const Workshop& workshop, const Setup& setup);

}  // namespace flotilla::typeset
