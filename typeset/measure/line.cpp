// Drawing one line of a ShapedText: justification, and the order of mixed directions.
#include <fribidi.h>

#include <algorithm>
#include <new>
#include <numeric>

#include "spacing.hpp"
#include "typeset/measure/picture.hpp"
#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {
namespace {

bool takes_word_spacing(std::string_view text) {
  return text.starts_with(' ') || text.starts_with("\u00a0");
}

/// The indices of a line's runs from left to right, given their embedding levels.
std::vector<FriBidiStrIndex> visual_order(const std::vector<int>& levels) {
  std::vector<FriBidiStrIndex> order(levels.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<FriBidiLevel> embedding(levels.begin(), levels.end());
  // Each counts as a letter, since a line's last space is already left out.
  const std::vector<FriBidiCharType> types(levels.size(), FRIBIDI_TYPE_LTR);
  if (fribidi_reorder_line(0, types.data(), static_cast<FriBidiStrIndex>(levels.size()), 0,
                           FRIBIDI_PAR_LTR, embedding.data(), nullptr, order.data()) == 0) {
    throw std::bad_alloc();
  }
  return order;
}

void add_hyphen(Tile& tile) {
  TextMark& mark = tile.drawing.texts.back();
  mark.glyphs.push_back(mark.font->hyphen);
  mark.glyphs.back().byte = static_cast<std::uint32_t>(mark.utf8.size());
  mark.utf8 += '-';
  mark.ends_in_hyphen = true;
  tile.width = mark.width();
}

}  // namespace

// Spaces grow by `easy_word_spacing` before letters part. Past the most, a line is better left
// short.
ShapedText::Spacing ShapedText::spacing_for(std::size_t first, std::size_t end,
                                            double slack) const {
  double spaces = 0;
  double letters = 0;
  double ideographs = 0;
  for (std::size_t glyph = first, k = span_at(first); glyph < end; ++glyph) {
    if (glyph == shaped_.spans[k].end_glyph) ++k;
    if (!starts_cluster(glyph + 1) || pictures_.contains(k)) continue;
    spaces +=
        takes_word_spacing(std::string_view(utf8_).substr(shaped_.glyphs[glyph].byte)) ? 1 : 0;
    letters += shaped_.spans[k].separable ? 1 : 0;
    ideographs += shaped_.spans[k].ideographic ? 1 : 0;
  }
  Spacing spacing{.ideographs = ideographs > 0};
  if (spacing.ideographs) {
    spacing.letter = std::min(slack / ideographs, spacing::max_ideograph_spacing);
    slack -= spacing.letter * ideographs;
  } else if (letters > 0) {
    spacing.letter = std::clamp((slack - spaces * spacing::easy_word_spacing) / letters, 0.0,
                                spacing::max_letter_spacing);
    slack -= spacing.letter * letters;
  }
  spacing.word = spaces > 0 ? slack / spaces : 0;
  const bool filled = spaces > 0 ? spacing.word <= spacing::max_word_spacing : slack < 1;
  return filled ? spacing : Spacing{};
}

/// The tile's origin is on the middle of the line.
Tile ShapedText::draw_span(std::size_t k, std::size_t first, std::size_t end,
                           const Spacing& spacing) const {
  const Span& span = shaped_.spans[k];
  const Look& look = looks_[k];
  Tile tile;
  if (const auto found = pictures_.find(k); found != pictures_.end()) {
    tile.width = found->second.width * look.scale;
    tile.drawing.add(found->second.drawing, {0, -found->second.height * look.scale / 2},
                     look.scale);
    return tile;
  }
  TextMark mark = mark_of(utf8_, shaped_, span, first, end);
  mark.scale = look.scale;
  mark.colour = look.colour;
  mark.link = look.link;
  mark.origin.y = baseline_drop * type_.size - look.rise;
  mark.word_spacing = spacing.word / look.scale;
  if (spacing.ideographs ? span.ideographic : span.separable) {
    mark.letter_spacing = spacing.letter / look.scale;
  }
  for (std::size_t i = 0; i < mark.glyphs.size(); ++i) {
    if (!starts_cluster(first + i + 1)) continue;
    const bool space = takes_word_spacing(std::string_view(mark.utf8).substr(mark.glyphs[i].byte));
    mark.glyphs[i].advance += mark.letter_spacing + (space ? mark.word_spacing : 0);
  }
  tile.width = mark.width();
  if (look.struck) {
    const double y = mark.origin.y - 0.26 * em * look.scale;
    tile.drawing.strokes.push_back({{{0, y}, {tile.width, y}}, 0.05 * em, look.colour});
  }
  if (span.font != nullptr) tile.drawing.texts.push_back(std::move(mark));
  return tile;
}

Drawing ShapedText::draw_line(std::size_t first_word, std::size_t count,
                              const LineFrame& frame) const {
  const Word& last = words_[first_word + count - 1];
  const std::size_t first = words_[first_word].first_glyph;
  const std::size_t end = last.end_of_ink;
  if (first == end) return {};
  const double slack = frame.width - width_of(first_word, count) - last.hyphen;
  const Spacing spacing = frame.justify || slack < 0 ? spacing_for(first, end, slack) : Spacing{};

  std::vector<Tile> tiles;
  std::vector<int> levels;
  double spare = frame.width;
  for (std::size_t k = span_at(first); k <= span_at(end - 1); ++k) {
    const Span& span = shaped_.spans[k];
    tiles.push_back(
        draw_span(k, std::max(first, span.first_glyph), std::min(end, span.end_glyph), spacing));
    levels.push_back(span.level);
    spare -= tiles.back().width;
  }
  if (last.hyphen > 0) {
    add_hyphen(tiles.back());
    spare -= last.hyphen;
  }
  const bool flush_right = (frame.align == Align::end) != right_to_left_;
  double x = frame.align == Align::centre ? spare / 2 : (flush_right ? spare : 0);
  std::vector<double> lefts(tiles.size());
  for (const std::size_t k : visual_order(levels)) {
    lefts[k] = x;
    x += tiles[k].width;
  }
  Drawing line;
  for (std::size_t k = 0; k < tiles.size(); ++k) {
    line.add(std::move(tiles[k].drawing), {lefts[k], frame.height / 2});
  }
  if (!line.texts.empty()) {
    line.texts.back().ends_in_space = last.space > 0 || &last == &words_.back();
  }
  return line;
}

}  // namespace flotilla::typeset
