#include "typeset/measure/picture.hpp"

#include <algorithm>

#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr double axis = 0.27 * em;  ///< the height of a minus sign, and of a fraction's bar
constexpr double bar = 0.045 * em;

/// A drawing whose origin is the left end of its baseline.
struct MathBox {
  Drawing drawing;
  double width = 0;
  double ascent = 0;
  double descent = 0;

  void add(MathBox part, Point at, double scale = 1) {
    width = std::max(width, at.x + part.width * scale);
    ascent = std::max(ascent, part.ascent * scale - at.y);
    descent = std::max(descent, part.descent * scale + at.y);
    drawing.add(std::move(part.drawing), at, scale);
  }
};

class MathSetter {
 public:
  explicit MathSetter(Fonts& fonts) : fonts_(fonts) {}

  MathBox set(const Formula& formula) {
    switch (formula.kind) {
      case Formula::Kind::row:
        return row(formula.parts);
      case Formula::Kind::fraction:
        return fraction(set(formula.parts[0]), set(formula.parts[1]));
      case Formula::Kind::root:
        return root(set(formula.parts[0]));
      case Formula::Kind::scripts:
        return scripts(formula.parts);
      case Formula::Kind::lines:
        return lines(formula.parts);
      default:
        return token(formula);
    }
  }

 private:
  MathBox token(const Formula& formula) {
    if (formula.text.empty()) return {};
    const bool italic = formula.kind == Formula::Kind::variable;
    const Text text{formula.text, {{.end = formula.text.size()}}};
    const Shaped shaped = fonts_.shape(text, {.italic = italic}, false);
    MathBox box{.ascent = 0.68 * em, .descent = 0.18 * em};
    for (const Span& span : shaped.spans) {
      if (span.font == nullptr) continue;
      TextMark mark = mark_of(text.utf8, shaped, span, span.first_glyph, span.end_glyph);
      mark.origin.x = box.width;
      box.width += mark.width();
      box.drawing.texts.push_back(std::move(mark));
    }
    if (italic) box.width += 0.04 * em;
    return box;
  }

  MathBox row(const std::vector<Formula>& parts) {
    MathBox box;
    bool after_operand = false;
    std::vector<MathBox> boxes;
    boxes.reserve(parts.size());
    for (const Formula& part : parts) boxes.push_back(set(part));
    stretch_brackets(parts, boxes);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const Formula& part = parts[k];
      const bool sign = part.kind == Formula::Kind::spaced;
      const double room = sign && after_operand ? 0.22 * em : 0;
      box.add(std::move(boxes[k]), {box.width + room, 0});
      box.width += room;
      after_operand = !sign && box.width > 0 && part.text != "(";
    }
    return box;
  }

  /// Brackets grow with what they enclose. One that is never closed encloses the rest.
  static void stretch_brackets(const std::vector<Formula>& parts, std::vector<MathBox>& boxes) {
    std::vector<std::size_t> open;
    const auto close = [&](std::size_t end) {
      double reach = 0;
      for (std::size_t k = open.back() + 1; k < end; ++k) {
        reach = std::max({reach, boxes[k].ascent - axis, boxes[k].descent + axis});
      }
      const double scale = std::min(reach / (0.5 * em), 2.6);
      for (const std::size_t k : {open.back(), end}) {
        if (k == boxes.size() || scale < 1.5) continue;
        MathBox grown;
        grown.add(std::move(boxes[k]), {0, (scale - 1) * 0.25 * em}, scale);
        boxes[k] = std::move(grown);
      }
      open.pop_back();
    };
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (among(parts[k].text, "( [ {") && open.size() < 8) open.push_back(k);
      if (among(parts[k].text, ") ] }") && !open.empty()) close(k);
    }
    while (!open.empty()) close(parts.size());
  }

  static MathBox fraction(MathBox above, MathBox below) {
    constexpr double scale = 0.88;
    constexpr double clearance = 0.1 * em;
    const double width = std::max(above.width, below.width) * scale + 2 * clearance;
    const Point upper{(width - above.width * scale) / 2, -axis - clearance - above.descent * scale};
    const Point lower{(width - below.width * scale) / 2, -axis + clearance + below.ascent * scale};
    MathBox box{.width = width};
    box.add(std::move(above), upper, scale);
    box.add(std::move(below), lower, scale);
    box.drawing.strokes.push_back({{{clearance / 2, -axis}, {width - clearance / 2, -axis}}, bar});
    return box;
  }

  static MathBox root(MathBox radicand) {
    constexpr double sign = 0.55 * em;
    MathBox box;
    box.add(std::move(radicand), {sign + bar, 0});
    box.ascent += 0.12 * em;
    box.drawing.strokes.push_back({{{0.05 * em, -0.2 * em},
                                    {0.15 * em, -0.28 * em},
                                    {0.3 * em, box.descent},
                                    {sign, -box.ascent},
                                    {box.width, -box.ascent}},
                                   bar});
    return box;
  }

  MathBox scripts(const std::vector<Formula>& parts) {
    constexpr double scale = 0.7;
    MathBox box = set(parts[0]);
    const Point lower{box.width, std::max(0.2 * em, box.descent)};
    const Point upper{box.width, -std::max(0.38 * em, box.ascent - 0.3 * em)};
    if (MathBox sub = set(parts[1]); sub.width > 0) box.add(std::move(sub), lower, scale);
    if (MathBox super = set(parts[2]); super.width > 0) box.add(std::move(super), upper, scale);
    return box;
  }

  MathBox lines(const std::vector<Formula>& parts) {
    MathBox stack;
    for (const Formula& part : parts) {
      MathBox line = set(part);
      const double baseline = stack.descent + line.ascent + (stack.width > 0 ? 0.3 * em : 0);
      stack.add(std::move(line), {0, baseline});
    }
    MathBox centred;
    const double top = -axis - stack.descent / 2;
    centred.add(std::move(stack), {0, top});
    return centred;
  }

  Fonts& fonts_;
};

/// In the room of its image, if it stands for one.
Tile draw_formula(const Formula& formula, Tile room, Fonts& fonts) {
  MathBox box = MathSetter(fonts).set(formula);
  if (room.width == 0 || (box.width > 0 && box.width < room.width)) room.width = box.width;
  const double scale = box.width > 0 ? room.width / box.width : 1;
  const double reach =
      std::max(box.ascent * scale - baseline_drop, box.descent * scale + baseline_drop);
  room.height = std::max(room.height, 2 * reach);
  const Point origin{(room.width - box.width * scale) / 2, room.height / 2 + baseline_drop};
  room.drawing.add(std::move(box.drawing), origin, scale);
  return room;
}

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
  } else if (picture.formula && (picture.width == 0 || !picture.formula->parts.empty())) {
    return draw_formula(*picture.formula, std::move(tile), fonts);
  } else {
    tile.drawing = draw_placeholder(tile.width, tile.height);
  }
  return tile;
}

}  // namespace flotilla::typeset
