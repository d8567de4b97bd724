#include "typeset/graphics/drawing.hpp"

#include <algorithm>
#include <cmath>

namespace flotilla::typeset {

double TextMark::width() const {
  double sum = 0;
  for (const Glyph& glyph : glyphs) sum += glyph.advance;
  return sum * scale;
}

void Drawing::add(Drawing other, Point at, double scale) {
  const auto moved = [&](Point p) { return Point{at.x + p.x * scale, at.y + p.y * scale}; };
  const auto add_areas = [&](auto& own, auto& others) {
    for (auto& mark : others) {
      const Point corner = moved({mark.area.x, mark.area.y});
      mark.area = {corner.x, corner.y, mark.area.width * scale, mark.area.height * scale};
      own.push_back(std::move(mark));
    }
  };
  add_areas(fills, other.fills);
  add_areas(images, other.images);
  add_areas(targets, other.targets);
  for (StrokeMark& stroke : other.strokes) {
    for (Point& point : stroke.points) point = moved(point);
    stroke.thickness *= scale;
    strokes.push_back(std::move(stroke));
  }
  for (TextMark& text : other.texts) {
    text.origin = moved(text.origin);
    text.scale *= scale;
    texts.push_back(std::move(text));
  }
}

Length round_up(double length, Length step) {
  const double steps = std::ceil(std::clamp<double>(length, 0, limits::length) / step - 1e-6);
  return static_cast<Length>(steps) * step;
}

}  // namespace flotilla::typeset
