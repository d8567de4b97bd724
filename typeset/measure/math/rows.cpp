#include <pango/pango.h>

#include <algorithm>
#include <cmath>

#include "typeset/measure/math/math_setter.hpp"
#include "typeset/read/html/css.hpp"

namespace flotilla::typeset {
namespace {

/// What a break costs before a relation, before another operator, and for each bracket around it.
constexpr double at_relation = 0;
constexpr double at_operator = 1;
constexpr double in_brackets = 2;
constexpr double anywhere = 30;

std::optional<Colour> colour_named(std::string_view name) {
  PangoColor colour{};
  if (name.empty() || pango_color_parse(&colour, std::string(name).c_str()) == 0) return {};
  return Colour{colour.red} >> 8 << 16 | Colour{colour.green} >> 8 << 8 | Colour{colour.blue} >> 8;
}

/// A text that is too long for a line, as words or at worst as characters.
std::vector<std::string> fragments_of(std::string_view text, bool characters) {
  std::vector<std::string> fragments(1);
  while (!text.empty()) {
    const char32_t c = take_character(text);
    fragments.back() += utf8_of(c);
    if ((characters || c == ' ' || c == 0xa0) && !text.empty()) fragments.emplace_back();
  }
  return fragments;
}

/// Follows a row from left to right, and prices a break before each of its elements.
class BreakPricer {
 public:
  double before(const Formula& part, const Formula* core, double space_before) {
    const std::string_view text = core != nullptr ? std::string_view(core->text) : "";
    const bool closes = among(text, ") ] } ⟩ ⌋ ⌉");
    double cost = closes || part.tag == "mspace" || among(text, ", . ;") ? endless : anywhere;
    if (after_gap_ && cost == anywhere) cost = at_operator;
    if (space_before > 0.1 * em && core->attribute("form") != "prefix" && after_operand_) {
      cost = space_before > 0.25 * em ? at_relation : at_operator;
    }
    cost += brackets_ * in_brackets;
    brackets_ = std::max(0, brackets_ + int{among(text, "( [ { ⟨ ⌊ ⌈")} - int{closes});
    after_gap_ = among(text, ", ;") || part.tag == "mspace";
    after_operand_ = core == nullptr || closes || among(text, "| ‖ !");
    return part.attribute("linebreak") == "newline" ? -1 : cost;
  }

 private:
  int brackets_ = 0;
  bool after_gap_ = false;
  bool after_operand_ = false;
};

}  // namespace

double MathSetter::length(std::string_view text, const MathStyle& style, double usual) const {
  static const std::vector<std::string_view> named =
      split("veryverythin verythin thin medium thick verythick veryverythick");
  const double size = em * style.ink.size;
  if (text.ends_with("mathspace")) {
    const bool negative = text.starts_with("negative");
    text = text.substr(negative ? 8 : 0, text.size() - (negative ? 17 : 9));
    return (std::ranges::find(named, text) - named.begin() + 1) * size / (negative ? -18 : 18);
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> number = take_number(text);
  if (!number) return usual;
  double unit = usual;
  if (text == "%") unit = usual / 100;
  if (const auto fixed = text.empty() ? std::nullopt : pixels("1" + std::string(text))) {
    unit = *fixed * units_per_pixel;
  }
  if (text == "em" || text == "mu") unit = text == "em" ? size : size / 18;
  if (text == "ex") unit = font_.x_height() * style.ink.size;
  return std::clamp(*number * unit, -100.0 * em, 100.0 * em);
}

MathStyle MathSetter::smaller(MathStyle style, int steps, bool cramped) const {
  const auto scale = [&](int depth) {
    if (depth == 0) return 1.0;
    return font_.constant(depth == 1 ? HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN
                                     : HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN) /
           100;
  };
  // As in TeX, nothing is smaller than a script's script.
  const int depth = std::clamp(style.depth + steps, 0, 2);
  style.ink.size *= scale(depth) / scale(style.depth);
  style.depth = depth;
  style.display = false;
  style.cramped = style.cramped || cramped;
  style.sign = {};
  return style;
}

MathStyle MathSetter::style_within(const Formula& element, MathStyle style) const {
  if (element.tag == "mtable") style.display = false;
  if (element.attributes.empty()) return style;
  std::string_view level = element.attribute("scriptlevel");
  const bool relative = level.starts_with('+') || level.starts_with('-');
  if (level.starts_with('+')) level.remove_prefix(1);
  if (const std::optional<double> number = take_number(level)) {
    const int steps = static_cast<int>(std::clamp(*number, -9.0, 9.0));
    const MathStyle scaled = smaller(style, relative ? steps : steps - style.depth, false);
    style.ink = scaled.ink;
    style.depth = scaled.depth;
  }
  if (element.tag == "math") style.display = element.attribute("display") == "block";
  if (element.has("displaystyle")) style.display = element.attribute("displaystyle") == "true";
  const double size = length(element.attribute("mathsize"), style, em * style.ink.size);
  style.ink.size = std::clamp(size / em, 0.2, 4.0);
  style.ink.colour = colour_named(element.attribute("mathcolor")).value_or(style.ink.colour);
  return style;
}

MathBox MathSetter::set(const Formula& element, MathStyle style) const {
  style = style_within(element, style);
  MathBox box;
  if (element.tag == "mo") {
    box = sign(element, style);
  } else if (element.tag == "mspace") {
    box.width = length(element.attribute("width"), style, 0);
    box.ascent = length(element.attribute("height"), style, 0);
    box.descent = length(element.attribute("depth"), style, 0);
  } else if (element.is("mi mn mtext ms")) {
    box = font_.text(element.text, style.ink);
    if (box.width > style.room) box = row({.parts = {element}}, style);
  } else if (element.tag == "mfrac") {
    box = fraction(element, style);
  } else if (element.is("msqrt mroot")) {
    box = radical(element, style);
  } else if (element.is("msub msup msubsup mmultiscripts") && !element.parts.empty()) {
    box = scripts(element, style);
  } else if (element.is("munder mover munderover")) {
    box = limits(element, style);
  } else if (element.tag == "mtable") {
    box = stack(table_lines(element, style), style);
    box.lower(box.height() / 2 - constant(HB_OT_MATH_CONSTANT_AXIS_HEIGHT, style) - box.descent);
  } else if (element.tag == "mpadded") {
    box = padded(element, style);
  } else {
    box = element.tag == "menclose" ? enclosed(element, style) : row(element, style);
  }
  if (element.tag == "mphantom") box.drawing = {};
  if (const auto ground = colour_named(element.attribute("mathbackground"))) {
    box.drawing.fills.insert(box.drawing.fills.begin(),
                             {{0, -box.ascent, box.width, box.height()}, *ground});
  }
  return box;
}

MathBox MathSetter::sign(const Formula& element, const MathStyle& style) const {
  const Operator properties = operator_of(element, style.sign.place);
  const double axis = constant(HB_OT_MATH_CONSTANT_AXIS_HEIGHT, style);
  const auto limited = [&](double size, double own) {
    const double least =
        element.has("minsize") ? length(element.attribute("minsize"), style, own) : 0;
    size = std::max(size, least);
    return element.has("maxsize") && element.attribute("maxsize") != "infinity"
               ? std::min(size, std::max(least, length(element.attribute("maxsize"), style, own)))
               : size;
  };
  // A prime's usual glyph is raised already, and would be lost above a superscript.
  MathBox box = style.depth > 0 && among(element.text, "′ ″ ‴")
                    ? font_.script_form(element.text, style.ink)
                    : font_.text(element.text, style.ink);
  if (properties.stretchy && properties.horizontal) {
    const double width = limited(style.sign.width.value_or(0), box.width);
    return width > 0 ? font_.stretched(element.text, HB_DIRECTION_LTR, width, style.ink) : box;
  }
  if (properties.stretchy && (style.sign.reach || element.has("minsize"))) {
    auto [ascent, descent] = style.sign.reach.value_or(std::pair(axis, -axis));
    if (properties.symmetric) {
      const double half = std::max(ascent - axis, descent + axis);
      ascent = half + axis;
      descent = half - axis;
    }
    const double height = limited(ascent + descent, box.height());
    box = font_.stretched(element.text, HB_DIRECTION_BTT, height, style.ink);
    box.lower((box.ascent - box.descent - ascent + descent) / 2);
  } else if (properties.large && style.display) {
    const double height = constant(HB_OT_MATH_CONSTANT_DISPLAY_OPERATOR_MIN_HEIGHT, style);
    box = font_.stretched(element.text, HB_DIRECTION_BTT, height, style.ink, false);
    box.lower((box.ascent - box.descent) / 2 - axis);
  }
  return box;
}

/// A row within a row gives its own pieces, so that a line may end within it.
std::vector<MathPiece> MathSetter::pieces_of_part(const Formula& part,
                                                  const MathStyle& style) const {
  std::vector<MathPiece> found;
  if (part.is("mrow mstyle mtd") && !part.parts.empty() && !part.has("mathbackground")) {
    return pieces(part, style_within(part, style));
  }
  if (style.room != endless && part.is("mi mn mtext ms")) {
    const Ink ink = style_within(part, style).ink;
    for (const std::string& word : fragments_of(part.text, false)) {
      MathBox box = font_.text(word, ink);
      if (box.width < style.room / 2) {
        found.push_back({.box = std::move(box), .break_cost = 2 * at_operator});
        continue;
      }
      for (const std::string& letter : fragments_of(word, true)) {
        found.push_back({.box = font_.text(letter, ink), .break_cost = 2 * anywhere});
      }
    }
    return found;
  }
  MathStyle within = style;
  within.room = std::max(style.room - 2.5 * em * style.ink.size, 3.0 * em);
  found.push_back({set(part, within)});
  return found;
}

std::vector<MathPiece> MathSetter::pieces(const Formula& row, const MathStyle& style) const {
  struct Part {
    const Formula* core = nullptr;
    MathStyle style;
    Operator properties;
    std::vector<MathPiece> pieces;
  };
  const bool embellished = core_operator(row) != nullptr;
  const auto first = std::ranges::find_if_not(row.parts, is_space_like);
  const auto last = std::find_if_not(row.parts.rbegin(), row.parts.rend(), is_space_like);
  std::vector<Part> parts;
  std::pair<double, double> reach;
  for (const Formula& element : row.parts) {
    Part& part = parts.emplace_back(Part{core_operator(element), style});
    if (!embellished || part.core == nullptr) part.style.sign = {};
    if (part.core != nullptr) {
      if (!embellished && &*first != &*last) {
        if (&element == &*first) part.style.sign.place = Form::prefix;
        if (&element == &*last) part.style.sign.place = Form::postfix;
      }
      part.properties = operator_of(*part.core, part.style.sign.place);
    }
    if (!embellished && part.properties.stretchy && !part.properties.horizontal) continue;
    part.pieces = pieces_of_part(element, part.style);
    for (const MathPiece& piece : part.pieces) {
      reach = {std::max(reach.first, piece.box.ascent), std::max(reach.second, piece.box.descent)};
    }
  }

  std::vector<MathPiece> all;
  BreakPricer pricer;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    auto& [core, own_style, properties, own] = parts[k];
    own_style.sign.reach = reach;
    if (own.empty()) own = pieces_of_part(row.parts[k], own_style);
    if (core != nullptr && !embellished) {
      const double step = em * style.ink.size / 18;
      own.front().space_before +=
          length(core->attribute("lspace"), style, properties.space_before * step);
      own.back().space_after +=
          length(core->attribute("rspace"), style, properties.space_after * step);
    }
    const bool fenced = row.parts[k].parts.size() > 2 && row.parts[k].parts[0].has("fence");
    for (MathPiece& piece : own)
      piece.break_cost += fenced && piece.break_cost >= 0 ? at_operator : 0;
    own.front().break_cost = pricer.before(
        row.parts[k], core, core != nullptr ? own.front().space_before / style.ink.size : 0);
    std::ranges::move(own, std::back_inserter(all));
  }
  return all;
}

std::vector<MathLine> MathSetter::row_lines(const Formula& row, const MathStyle& style) const {
  std::vector<MathPiece> all = pieces(row, style);
  for (MathPiece& piece : all) {
    if (!style.desperate && piece.break_cost >= anywhere) piece.break_cost = endless;
  }
  return break_into_lines(std::move(all), style);
}

MathBox MathSetter::row(const Formula& element, const MathStyle& style) const {
  return stack(row_lines(element, style), style);
}

std::vector<MathLine> MathSetter::lines(const Formula& math, MathStyle style) const {
  style = style_within(math, style);
  const bool table = math.parts.size() == 1 && math.parts[0].tag == "mtable" &&
                     math.parts[0].parts.size() > 1 && style.display;
  std::vector<MathLine> all = table ? table_lines(math.parts[0], style_within(math.parts[0], style))
                                    : row_lines(math, style);
  if (math.has("label"))
    all[table ? (all.size() - 1) / 2 : all.size() - 1].label = math.attribute("label");
  return all;
}

MathBox MathSetter::stack(std::vector<MathLine> lines, const MathStyle& style) const {
  if (lines.size() == 1) return std::move(lines[0].box);
  MathBox box;
  for (MathLine& line : lines) {
    const double baseline = box.descent + line.box.ascent;
    box.add(std::move(line.box), {0, baseline});
  }
  box.lower(-box.descent / 2 - constant(HB_OT_MATH_CONSTANT_AXIS_HEIGHT, style));
  return box;
}

MathBox MathSetter::padded(const Formula& element, const MathStyle& style) const {
  MathBox inner = row(element, style);
  const auto size = [&](std::string_view name, double own) {
    const std::string_view text = element.attribute(name);
    const bool relative = text.starts_with('+') || text.starts_with('-');
    return std::max(0.0, length(text, style, own) + (relative ? own : 0));
  };
  const auto offset = [&](std::string_view name) {
    return element.has(name) ? length(element.attribute(name), style, inner.width) : 0;
  };
  MathBox box{.width = size("width", inner.width),
              .ascent = size("height", inner.ascent),
              .descent = size("depth", inner.descent)};
  box.drawing.add(std::move(inner.drawing), {offset("lspace"), -offset("voffset")});
  return box;
}

MathBox MathSetter::enclosed(const Formula& element, const MathStyle& style) const {
  const std::string_view notation =
      element.has("notation") ? element.attribute("notation") : "longdiv";
  const auto says = [&](std::string_view words) {
    return std::ranges::any_of(split(notation), [&](auto word) { return among(word, words); });
  };
  const bool boxed = says("box roundedbox circle");
  const bool left = boxed || says("left longdiv madruwb");
  const bool right = boxed || says("right actuarial");
  const bool top = boxed || says("top longdiv actuarial radical");
  const bool bottom = boxed || says("bottom madruwb");
  const double margin = 0.25 * em * style.ink.size;
  MathBox box;
  box.add(row(element, style), {left ? margin : 0, 0});
  box.width += right ? margin : 0;
  box.ascent += top ? margin : 0;
  box.descent += bottom ? margin : 0;
  const auto draw = [&](bool wanted, Point from, Point to) {
    const double thickness = constant(HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS, style);
    if (wanted) box.drawing.strokes.push_back({{from, to}, thickness, style.ink.colour});
  };
  const double middle = (box.descent - box.ascent) / 2;
  draw(left, {0, -box.ascent}, {0, box.descent});
  draw(right, {box.width, -box.ascent}, {box.width, box.descent});
  draw(top, {0, -box.ascent}, {box.width, -box.ascent});
  draw(bottom, {0, box.descent}, {box.width, box.descent});
  draw(says("updiagonalstrike updiagonalarrow"), {0, box.descent}, {box.width, -box.ascent});
  draw(says("downdiagonalstrike"), {0, -box.ascent}, {box.width, box.descent});
  draw(says("horizontalstrike"), {0, middle}, {box.width, middle});
  draw(says("verticalstrike"), {box.width / 2, -box.ascent}, {box.width / 2, box.descent});
  return box;
}

}  // namespace flotilla::typeset
