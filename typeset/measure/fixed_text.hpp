// Text whose width is known before the search: captions, cells and code.
#pragma once

#include <vector>

#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

class FixedText {
 public:
  /// Blocks keep their own alignment only if `aligned`.
  FixedText(const Workshop& workshop, const std::vector<Block>& blocks, const Type& type,
            bool aligned);

  double least_width() const;
  /// With no line broken.
  double full_width() const;
  /// Each line takes as many words as fit. A block's later lines are indented by `hang`.
  std::vector<Tile> lines(double width, double hang = 0) const;

 private:
  struct Part {
    ShapedText text;
    Align align;
  };
  std::vector<Part> parts_;
};

/// One above the other.
Tile stacked(std::vector<Tile> tiles);

/// Lines of code on a tint, as tiles `width` wide between which a column may break.
std::vector<Tile> set_code(const Workshop& workshop, const std::vector<Block>& lines, double width);

}  // namespace flotilla::typeset
