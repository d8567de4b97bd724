#include "typeset/measure/math/formulas.hpp"

#include <algorithm>

#include "typeset/measure/math/math_setter.hpp"

namespace flotilla::typeset {
namespace {

/// So little shrinking is less noticed than a break.
constexpr double slight_shrinking = 0.9;
/// Past this, a formula in a line may touch the line above or below.
constexpr double roomy_inline_height = 1.65 * em;
constexpr double before_label = 0.6 * em;

struct FittedLines {
  std::vector<MathLine> lines;
  double scale = 1;
};

FittedLines fit_lines(const Formula& formula, const MathSetter& setter, FormulaRoom room) {
  struct Attempt {
    double room;
    double least_scale;
    bool desperate = false;
  };
  const double slight = std::max(room.least_scale, slight_shrinking);
  const double most = room.width / room.least_scale;
  FittedLines fitted;
  for (const Attempt attempt : {Attempt{endless, slight},
                                {room.width, slight},
                                {(room.width + most) / 2, (1 + room.least_scale) / 2 - 0.05},
                                {most, room.least_scale},
                                {most, 0, true}}) {
    fitted.lines = setter.lines(formula, {.room = attempt.room, .desperate = attempt.desperate});
    double widest = 1;
    for (const MathLine& line : fitted.lines) widest = std::max(widest, line.box.width);
    fitted.scale = std::min(1.0, room.width / widest);
    if (fitted.scale >= std::max(attempt.least_scale, room.least_scale) - 1e-9) break;
  }
  return fitted;
}

Tile draw_label(const std::string& label, Fonts& fonts) {
  Tile tile;
  const Shaped shaped = fonts.shape({label, {{.end = label.size()}}}, {}, false);
  for (const Span& span : shaped.spans) {
    if (span.font == nullptr) continue;
    TextMark& mark = tile.drawing.texts.emplace_back(
        mark_of(label, shaped, span, span.first_glyph, span.end_glyph));
    mark.origin.x = tile.width;
    tile.width += mark.width();
  }
  return tile;
}

/// The room that the widest of its numbers takes.
double room_for_labels(const Formula& element, Fonts& fonts) {
  const std::string label(element.attribute("label"));
  double room = label.empty() ? 0 : draw_label(label, fonts).width + before_label;
  for (const Formula& part : element.parts) {
    if (part.is("mtable mtr")) room = std::max(room, room_for_labels(part, fonts));
  }
  return room;
}

Tile draw_with(const MathSetter& setter, const Formula& formula, Fonts& fonts, FormulaRoom room) {
  const double labels = std::min(room_for_labels(formula, fonts), room.width / 2);
  room.width -= labels;
  auto [lines, scale] = fit_lines(formula, setter, room);
  for (MathLine& line : lines) {
    if (line.label.empty()) continue;
    line.box.drawing.add(draw_label(line.label, fonts).drawing,
                         {line.box.width + before_label / scale, 0}, 1 / scale);
  }
  MathBox box = setter.stack(std::move(lines), {});
  // The last letter must not lean into the text after it.
  const double lean = formula.has("sequel") ? 0 : box.italic_correction;
  Tile tile{.width = std::min(room.width, (box.width + lean) * scale) + labels};
  double baseline = box.ascent * scale + 0.1 * em;
  tile.height = baseline + box.descent * scale + 0.1 * em;
  if (formula.attribute("display") != "block") {
    tile.height =
        2 * std::max(box.ascent * scale - baseline_drop, box.descent * scale + baseline_drop);
    baseline = tile.height / 2 + baseline_drop;
  }
  tile.drawing.add(std::move(box.drawing), {0, baseline}, scale);
  return tile;
}

}  // namespace

Tile draw_formula(const Formula& formula, Fonts& fonts, FormulaRoom room) {
  Tile tile = draw_with(MathSetter(fonts), formula, fonts, room);
  if (tile.height <= roomy_inline_height || formula.attribute("display") == "block") return tile;
  return draw_with(MathSetter(fonts, true), formula, fonts, room);
}

const Formula* displayed_formula(const Block& block) {
  const Picture* picture = block.text.runs.size() == 1 ? block.text.runs[0].picture.get() : nullptr;
  if (picture == nullptr || picture->image || !picture->formula || !block.marker.empty())
    return nullptr;
  return picture->formula->attribute("display") == "block" ? picture->formula.get() : nullptr;
}

std::vector<Tile> set_display(const Formula& formula, Fonts& fonts, FormulaRoom room, Length step) {
  const double labels = std::min(room_for_labels(formula, fonts), room.width / 2);
  auto [lines, scale] =
      fit_lines(formula, MathSetter(fonts), {room.width - labels, room.least_scale});
  // One line with no number asks for no more than its width, and so may stand beside a figure.
  if (lines.size() == 1 && labels == 0)
    room.width = std::clamp(lines[0].box.width * scale, 1.0, room.width);
  std::vector<Tile> tiles;
  for (auto& [box, label] : lines) {
    const double width = box.width * scale;
    const double ascent = std::max(box.ascent * scale, 0.75 * em);
    const double height = ascent + std::max(box.descent * scale, 0.25 * em);
    Tile& tile =
        tiles.emplace_back(Tile{.width = room.width, .height = 1.0 * round_up(height, step)});
    const double baseline = (tile.height - height) / 2 + ascent;
    const double left = std::min((room.width - width) / 2, room.width - labels - width);
    tile.drawing.add(std::move(box.drawing), {left, baseline}, scale);
    if (label.empty()) continue;
    Tile number = draw_label(label, fonts);
    const double fit = std::min(1.0, labels / std::max(number.width, 1.0));
    tile.drawing.add(std::move(number.drawing), {room.width - number.width * fit, baseline}, fit);
  }
  return tiles;
}

}  // namespace flotilla::typeset
