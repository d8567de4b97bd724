// Fractions, radicals, scripts and limits: sections 3.3 and 3.4 of MathML Core.
#include <algorithm>
#include <array>

#include "typeset/measure/math/math_setter.hpp"

namespace flotilla::typeset {
namespace {

/// A subscript and a superscript, one above the other. Either may be missing.
struct ScriptPair {
  std::optional<MathBox> below;
  std::optional<MathBox> above;
};

double width_of(const std::optional<MathBox>& box) { return box ? box->width : 0; }

Operator operator_in(const Formula& element, const MathStyle& style) {
  const Formula* core = core_operator(element);
  return core != nullptr ? operator_of(*core, style.sign.place) : Operator{};
}

/// A letter or a number, perhaps under an accent. TeX sets its scripts at the usual heights.
bool is_plain_symbol(const Formula& element) {
  if (element.is("mi mn mtext")) return true;
  const bool is_accent = element.is("mover") && element.attribute("accent") == "true";
  const bool is_wrapper = element.is("mrow mstyle") && element.parts.size() == 1;
  return (is_accent || is_wrapper) && !element.parts.empty() && is_plain_symbol(element.parts[0]);
}

}  // namespace

MathBox MathSetter::fraction(const Formula& element, const MathStyle& style) const {
  const auto pick = [&](hb_ot_math_constant_t in_display, hb_ot_math_constant_t in_text) {
    return constant(style.display ? in_display : in_text, style);
  };
  MathBox above = set(element.parts[0], smaller(style, style.display ? 0 : 1, false));
  MathBox below = set(element.parts[1], smaller(style, style.display ? 0 : 1, true));
  const double axis = constant(HB_OT_MATH_CONSTANT_AXIS_HEIGHT, style);
  const double bar = length(element.attribute("linethickness"), style,
                            constant(HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS, style));
  double up = 0;
  double down = 0;
  if (bar > 0) {
    up = std::max(pick(HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP,
                       HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_SHIFT_UP),
                  axis + bar / 2 + above.descent +
                      pick(HB_OT_MATH_CONSTANT_FRACTION_NUM_DISPLAY_STYLE_GAP_MIN,
                           HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_GAP_MIN));
    down = std::max(pick(HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN,
                         HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_SHIFT_DOWN),
                    bar / 2 - axis + below.ascent +
                        pick(HB_OT_MATH_CONSTANT_FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN,
                             HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_GAP_MIN));
  } else {
    up = pick(HB_OT_MATH_CONSTANT_STACK_TOP_DISPLAY_STYLE_SHIFT_UP,
              HB_OT_MATH_CONSTANT_STACK_TOP_SHIFT_UP);
    down = pick(HB_OT_MATH_CONSTANT_STACK_BOTTOM_DISPLAY_STYLE_SHIFT_DOWN,
                HB_OT_MATH_CONSTANT_STACK_BOTTOM_SHIFT_DOWN);
    const double lacking =
        pick(HB_OT_MATH_CONSTANT_STACK_DISPLAY_STYLE_GAP_MIN, HB_OT_MATH_CONSTANT_STACK_GAP_MIN) -
        (up - above.descent + down - below.ascent);
    up += std::max(0.0, lacking / 2);
    down += std::max(0.0, lacking / 2);
  }
  const double width = std::max(above.width, below.width);
  MathBox box{.width = width + 2 * units_per_pixel};
  const Point upper{(box.width - above.width) / 2, -up};
  const Point lower{(box.width - below.width) / 2, down};
  box.add(std::move(above), upper);
  box.add(std::move(below), lower);
  if (bar > 0) {
    box.drawing.strokes.push_back(
        {{{units_per_pixel, -axis}, {units_per_pixel + width, -axis}}, bar, style.ink.colour});
  }
  return box;
}

MathBox MathSetter::radical(const Formula& element, const MathStyle& style) const {
  MathStyle within = style;
  within.cramped = true;
  within.sign = {};
  const bool indexed = element.tag == "mroot";
  MathBox base = indexed ? set(element.parts[0], within) : row(element, within);
  const double bar = constant(HB_OT_MATH_CONSTANT_RADICAL_RULE_THICKNESS, style);
  const double gap = constant(style.display ? HB_OT_MATH_CONSTANT_RADICAL_DISPLAY_STYLE_VERTICAL_GAP
                                            : HB_OT_MATH_CONSTANT_RADICAL_VERTICAL_GAP,
                              style);
  const double needed = base.height() + gap + bar;
  MathBox surd = font_.stretched("√", HB_DIRECTION_BTT, needed, style.ink);
  // The sign comes in few sizes, and what it has to spare may be shared between its two ends.
  const double spare = is_compact_ ? std::max(0.0, surd.height() - needed) : 0;
  const double top = base.ascent + gap + bar + spare / 2;
  surd.lower(surd.ascent - top);
  MathBox box{.ascent = top + constant(HB_OT_MATH_CONSTANT_RADICAL_EXTRA_ASCENDER, style),
              .descent = std::max(base.descent, surd.descent)};
  double x = 0;
  if (indexed) {
    MathBox index = set(element.parts[1], smaller(style, 2, true));
    const double share =
        font_.constant(HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT) / 100;
    const Point at{std::max(0.0, constant(HB_OT_MATH_CONSTANT_RADICAL_KERN_BEFORE_DEGREE, style)),
                   box.descent - share * box.height() - index.descent};
    x = at.x +
        std::max(0.0, index.width + constant(HB_OT_MATH_CONSTANT_RADICAL_KERN_AFTER_DEGREE, style));
    box.add(std::move(index), at);
  }
  const double left = x + surd.width;
  box.drawing.strokes.push_back(
      {{{left - bar / 4, bar / 2 - top}, {left + base.width, bar / 2 - top}},
       bar,
       style.ink.colour});
  box.add(std::move(surd), {x, 0});
  box.add(std::move(base), {left, 0});
  return box;
}

MathBox MathSetter::scripts(const Formula& element, const MathStyle& style) const {
  MathBox base = set(element.parts[0], style);
  std::array<std::vector<ScriptPair>, 2> sides;  // after the base, and before it
  std::size_t side = 0;
  bool above = element.is("msup mover");
  for (std::size_t k = 1; k < element.parts.size(); ++k, above = !above) {
    const Formula& part = element.parts[k];
    if (part.tag == "mprescripts") {
      side = 1;
      above = true;
      continue;
    }
    std::vector<ScriptPair>& pairs = sides.at(side);
    if (!above || pairs.empty()) pairs.emplace_back();
    (above ? pairs.back().above : pairs.back().below) = set(part, smaller(style, 1, !above));
  }

  const auto value = [&](hb_ot_math_constant_t name) { return constant(name, style); };
  const bool is_plain = is_compact_ && is_plain_symbol(element.parts[0]);
  const double top = is_plain ? 0 : base.ascent;
  const double bottom = is_plain ? -endless : base.descent;
  double up = 0;
  double down = 0;
  for (const auto& pairs : sides) {
    for (const auto& [sub, super] : pairs) {
      double drop = !sub
                        ? 0
                        : std::max({value(HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN),
                                    bottom + value(HB_OT_MATH_CONSTANT_SUBSCRIPT_BASELINE_DROP_MIN),
                                    sub->ascent - value(HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX)});
      double rise =
          !super ? 0
                 : std::max({value(style.cramped ? HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP_CRAMPED
                                                 : HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP),
                             top - value(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX),
                             super->descent + value(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MIN)});
      if (sub && super) {
        const double foot = rise - super->descent;
        const double lacking = std::max(
            0.0, value(HB_OT_MATH_CONSTANT_SUB_SUPERSCRIPT_GAP_MIN) - (foot + drop - sub->ascent));
        const double lift = std::clamp(
            value(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT) - foot, 0.0, lacking);
        rise += lift;
        drop += lacking - lift;
      }
      up = std::max(up, rise);
      down = std::max(down, drop);
    }
  }

  const double space = value(HB_OT_MATH_CONSTANT_SPACE_AFTER_SCRIPT);
  MathBox box;
  for (auto& [sub, super] : sides[1]) {
    const double right = box.width + space + std::max(width_of(sub), width_of(super));
    const Point lower{right - width_of(sub), down};
    const Point upper{right - width_of(super), -up};
    if (sub) box.add(std::move(*sub), lower);
    if (super) box.add(std::move(*super), upper);
  }
  // A large operator's width includes its lean, and a letter's does not.
  const bool large = operator_in(element.parts[0], style).large;
  double lean = base.italic_correction;
  box.add(std::move(base), {box.width, 0});
  for (auto& [sub, super] : sides[0]) {
    const double left = box.width;
    if (sub) box.add(std::move(*sub), {left - (large ? lean : 0), down});
    if (super) box.add(std::move(*super), {left + (large ? 0 : lean), -up});
    box.width += space;
    lean = 0;
  }
  return box;
}

MathBox MathSetter::limits(const Formula& element, const MathStyle& style) const {
  const Operator on_base = operator_in(element.parts[0], style);
  if (on_base.movable_limits && !style.display) return scripts(element, style);
  const bool accent = element.attribute("accent") == "true";
  const bool accent_below = element.attribute("accentunder") == "true";
  const auto is_above = [&](std::size_t k) { return k == 2 || (k == 1 && element.tag == "mover"); };

  // Signs that stretch are set last, to the width of the widest of the others.
  std::vector<MathBox> boxes(element.parts.size());
  double widest = style.sign.width.value_or(0);
  for (const bool stretching : {false, true}) {
    for (std::size_t k = 0; k < boxes.size(); ++k) {
      MathStyle own = style;
      if (k > 0) {
        const Formula* core = core_operator(element.parts[k]);
        const bool brace = core != nullptr && among(core->text, "⏞ ⏟ ⎴ ⎵ ⏜ ⏝");
        own = smaller(style, (is_above(k) ? accent : accent_below) || brace ? 0 : 1, !is_above(k));
        own.sign.place = Form::postfix;
      }
      own.cramped = own.cramped || (k == 0 && accent);
      const Operator properties = operator_in(element.parts[k], own);
      if ((properties.stretchy && properties.horizontal) != stretching) continue;
      if (stretching) own.sign.width = widest;
      boxes[k] = set(element.parts[k], own);
      if (!stretching) widest = std::max(widest, boxes[k].width);
    }
  }

  const auto value = [&](hb_ot_math_constant_t name) { return constant(name, style); };
  const MathBox& base = boxes[0];
  const bool stretched = on_base.stretchy && on_base.horizontal;
  std::vector<Point> places(boxes.size());  // of their left ends, from the base's
  double extra_above = 0;
  double extra_below = 0;
  for (std::size_t k = 1; k < boxes.size(); ++k) {
    const MathBox& script = boxes[k];
    const double lean = on_base.large ? base.italic_correction / 2 : 0;
    const double centred = (base.width - script.width) / 2;
    if (is_above(k) && accent && script.descent < -value(HB_OT_MATH_CONSTANT_AXIS_HEIGHT)) {
      // A combining accent is drawn at the height for a small letter.
      places[k] = {
          base.accent_at.value_or(base.width / 2) - script.accent_at.value_or(script.width / 2),
          -std::max(0.0, base.ascent - value(HB_OT_MATH_CONSTANT_ACCENT_BASE_HEIGHT))};
    } else if (is_above(k)) {
      double rise = script.descent + value(HB_OT_MATH_CONSTANT_OVERBAR_VERTICAL_GAP);
      if (on_base.large || stretched) {
        rise = std::max(
            script.descent + value(stretched ? HB_OT_MATH_CONSTANT_STRETCH_STACK_GAP_ABOVE_MIN
                                             : HB_OT_MATH_CONSTANT_UPPER_LIMIT_GAP_MIN),
            value(stretched ? HB_OT_MATH_CONSTANT_STRETCH_STACK_TOP_SHIFT_UP
                            : HB_OT_MATH_CONSTANT_UPPER_LIMIT_BASELINE_RISE_MIN));
      } else {
        extra_above = value(HB_OT_MATH_CONSTANT_OVERBAR_EXTRA_ASCENDER);
      }
      places[k] = {centred + lean, -base.ascent - rise};
    } else {
      double drop = script.ascent + value(HB_OT_MATH_CONSTANT_UNDERBAR_VERTICAL_GAP);
      if (on_base.large || stretched) {
        drop = std::max(
            script.ascent + value(stretched ? HB_OT_MATH_CONSTANT_STRETCH_STACK_GAP_BELOW_MIN
                                            : HB_OT_MATH_CONSTANT_LOWER_LIMIT_GAP_MIN),
            value(stretched ? HB_OT_MATH_CONSTANT_STRETCH_STACK_BOTTOM_SHIFT_DOWN
                            : HB_OT_MATH_CONSTANT_LOWER_LIMIT_BASELINE_DROP_MIN));
      } else {
        extra_below = value(HB_OT_MATH_CONSTANT_UNDERBAR_EXTRA_DESCENDER);
      }
      places[k] = {
          script.width > 0 ? centred - lean : base.width / 2 - script.accent_at.value_or(0),
          base.descent + drop};
    }
  }
  // An accent may hang out over its neighbours.
  const auto takes_room = [&](std::size_t k) {
    return !(is_above(k) ? accent : k > 0 && accent_below);
  };
  double left = 0;
  for (std::size_t k = 1; k < boxes.size(); ++k)
    left = std::min(left, takes_room(k) ? places[k].x : 0);
  MathBox box;
  if (accent && boxes.size() == 2) box.italic_correction = base.italic_correction;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (!takes_room(k)) boxes[k].width = -endless;
    box.add(std::move(boxes[k]), {places[k].x - left, places[k].y});
  }
  box.ascent += extra_above;
  box.descent += extra_below;
  return box;
}

}  // namespace flotilla::typeset
