#include "typeset/measure/picture.hpp"

#include <algorithm>

#include "typeset/measure/math/formulas.hpp"

namespace flotilla::typeset {
namespace {

/// A tint, with two hills in a frame.
Drawing draw_placeholder(double width, double height) {
  Drawing drawing{.fills = {{{0, 0, width, height}, 0xe6e8ea}}};
  constexpr Colour grey = 0xb4b9bf;
  Drawing sign{.strokes = {{{{-4, -3}, {4, -3}, {4, 3}, {-4, 3}, {-4, -3}}, 0.25, grey},
                           {{{-4, 2}, {-1.5, -1}, {0.5, 1.2}, {2, 0}, {4, 2}}, 0.25, grey}}};
  drawing.add(std::move(sign), {width / 2, height / 2},
              std::min({0.3 * em, width / 16, height / 12}));
  return drawing;
}

}  // namespace

Tile draw_picture(const Picture& picture, Fonts& fonts) {
  Tile tile{.width = picture.width * units_per_pixel, .height = picture.height * units_per_pixel};
  if (picture.image) {
    tile.drawing.images = {{{0, 0, tile.width, tile.height}, picture.image, picture.description}};
  } else if (picture.formula) {
    return draw_formula(*picture.formula, fonts);
  } else {
    tile.drawing = draw_placeholder(tile.width, tile.height);
  }
  return tile;
}

}  // namespace flotilla::typeset
