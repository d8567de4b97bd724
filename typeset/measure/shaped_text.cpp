#include "typeset/measure/shaped_text.hpp"

#include <glib.h>

#include <algorithm>
#include <utility>

#include "typeset/measure/math/formulas.hpp"
#include "typeset/measure/picture.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

bool Workshop::runs_right_to_left(const Block& block) const {
  if (block.kind == Block::Kind::code_line) return false;
  if (block.direction != Direction::automatic) return block.direction == Direction::right_to_left;
  bool any_letter = false;
  for (std::string_view text = block.text.utf8; !text.empty();) {
    const char32_t c = take_character(text);
    if (g_unichar_isalpha(c) == 0) continue;
    if (is_right_to_left(c) == document.right_to_left) return document.right_to_left;
    any_letter = true;
  }
  return any_letter != document.right_to_left;
}

ShapedText::ShapedText(const Workshop& workshop, const Text& text, const Type& type,
                       bool right_to_left)
    : fonts_(&workshop.fonts),
      least_formula_scale_(workshop.least_formula_scale),
      tallest_(workshop.tallest),
      utf8_(text.utf8),
      type_(type),
      right_to_left_(right_to_left),
      shaped_(workshop.fonts.shape(text, type.face, right_to_left)) {
  for (const Span& span : shaped_.spans) {
    const Run& run = text.runs[span.run];
    looks_.push_back(look_of(workshop, run.style));
    if (!run.picture) continue;
    Tile tile = draw_picture(*run.picture, workshop.fonts);
    shaped_.glyphs[span.first_glyph].advance = static_cast<float>(tile.width);
    looks_.back().scale = std::min(type.size, workshop.tallest / std::max(tile.height, 1.0));
    pictures_.emplace(looks_.size() - 1, std::move(tile));
    if (!run.picture->image && run.picture->formula)
      formulas_[looks_.size() - 1] = run.picture->formula;
  }
  const std::vector<Glyph>& glyphs = shaped_.glyphs;
  const auto is_wide = [&](std::size_t glyph) {
    return g_unichar_iswide(g_utf8_get_char(&utf8_[glyphs[glyph].byte])) != 0;
  };
  std::size_t first = 0;
  std::size_t at = 0;
  for (const std::size_t byte : workshop.fonts.break_points(utf8_)) {
    while (at < glyphs.size() && glyphs[at].byte < byte) ++at;
    if (at == first || at == glyphs.size() || glyphs[at].byte != byte) continue;
    // A note's mark stays with its word.
    if (looks_[span_at(at)].rise != 0 && (!is_space(at - 1) || looks_[span_at(at - 1)].rise != 0))
      continue;
    // A formula may be a part of a word, as its subscript is. Only its own parts are no such thing.
    const auto formula = formulas_.find(span_at(at));
    const bool joined = formula != formulas_.end() ? !formula->second->has("sequel")
                                                   : formulas_.contains(span_at(at - 1));
    if (joined && !is_space(at - 1) && !is_wide(at) && !is_wide(at - 1)) continue;
    words_.push_back(measure(first, at));
    first = at;
  }
  words_.push_back(measure(first, glyphs.size()));
}

ShapedText::Look ShapedText::look_of(const Workshop& workshop, const TextStyle& style) const {
  Look look{.scale = type_.size, .colour = type_.colour, .struck = style.struck};
  if (style.code && type_.face.family != Family::mono) look.scale *= 0.86;
  if (style.script != Script::normal) {
    look.rise = (style.script == Script::super ? 0.34 : -0.16) * em * look.scale;
    look.scale *= 0.66;
  }
  if (style.link < 0) return look;
  const Link& link = workshop.document.links[style.link];
  if (link.figure < 0 && link.address.empty()) return look;
  look.link = style.link;
  if (!link.unmarked) {
    const bool to_figure = link.figure >= 0 && link.figure < first_text_target;
    look.colour = to_figure ? colours::accent : colours::link;
  }
  return look;
}

std::size_t ShapedText::span_at(std::size_t glyph) const {
  return std::ranges::upper_bound(shaped_.spans, glyph, {}, &Span::end_glyph) -
         shaped_.spans.begin();
}

bool ShapedText::is_space(std::size_t glyph) const {
  return utf8_[shaped_.glyphs[glyph].byte] == ' ';
}

bool ShapedText::starts_cluster(std::size_t glyph) const {
  const std::vector<Glyph>& glyphs = shaped_.glyphs;
  return glyph == 0 || glyph == glyphs.size() || glyphs[glyph].byte != glyphs[glyph - 1].byte;
}

Word ShapedText::measure(std::size_t first, std::size_t end) const {
  Word word{.first_glyph = first, .end_of_ink = end, .height = static_cast<double>(type_.line)};
  while (word.end_of_ink > first && is_space(word.end_of_ink - 1)) --word.end_of_ink;
  for (std::size_t glyph = first, span = span_at(first); glyph < end; ++glyph) {
    if (glyph == shaped_.spans[span].end_glyph) ++span;
    const double scale = looks_[span].scale;
    (glyph < word.end_of_ink ? word.width : word.space) += shaped_.glyphs[glyph].advance * scale;
    if (const auto picture = pictures_.find(span); picture != pictures_.end()) {
      // Few letters fill their line, so a formula may reach into the lines above and below.
      const double height = picture->second.height * scale;
      const bool solid = !picture->second.drawing.images.empty();
      if (height > type_.line * (solid ? 1 : 1.45))
        word.height = std::max(word.height, height + (solid ? 0.2 * em : 0));
    }
  }
  return word;
}

void ShapedText::break_formulas(double width) {
  for (const auto& [span, formula] : formulas_) {
    Tile& tile = pictures_.at(span);
    const double scale = looks_[span].scale;
    if (tile.width * scale <= width) continue;
    tile = draw_formula(*formula, *fonts_,
                        {width / scale, std::min(1.0, least_formula_scale_ / scale)});
    shaped_.glyphs[shaped_.spans[span].first_glyph].advance = static_cast<float>(tile.width);
    looks_[span].scale = std::min(scale, tallest_ / std::max(tile.height, 1.0));
  }
}

void ShapedText::confine(double width) {
  break_formulas(width);
  for (const auto& [span, tile] : pictures_) {
    looks_[span].scale = std::min(looks_[span].scale, width / std::max(tile.width, 1.0));
  }
  std::vector<Word> cut;
  for (std::size_t k = 0; k < words_.size(); ++k) {
    const Word& word = words_[k];
    if (word.width <= width) {
      cut.push_back(word);
      continue;
    }
    std::size_t first = word.first_glyph;
    double taken = 0;
    for (std::size_t glyph = first; glyph < word.end_of_ink; ++glyph) {
      const double advance = shaped_.glyphs[glyph].advance * looks_[span_at(glyph)].scale;
      if (taken + advance > width && glyph > first && starts_cluster(glyph)) {
        cut.push_back(measure(std::exchange(first, glyph), glyph));
        taken = 0;
      }
      taken += advance;
    }
    cut.push_back(
        measure(first, k + 1 < words_.size() ? words_[k + 1].first_glyph : shaped_.glyphs.size()));
  }
  words_ = std::move(cut);
}

std::vector<std::size_t> ShapedText::hyphenate(const Hyphenator& hyphenator) {
  const std::vector<Glyph>& glyphs = shaped_.glyphs;
  const auto byte_of = [&](std::size_t glyph) -> std::size_t {
    return glyph < glyphs.size() ? glyphs[glyph].byte : utf8_.size();
  };
  std::vector<Word> cut;
  std::vector<std::size_t> firsts;
  for (std::size_t k = 0; k < words_.size(); ++k) {
    const Word& word = words_[k];
    firsts.push_back(cut.size());
    const std::size_t start = byte_of(word.first_glyph);
    const auto text = std::string_view(utf8_).substr(start, byte_of(word.end_of_ink) - start);
    const bool whole = k == 0 || words_[k - 1].space > 0;
    std::size_t first = word.first_glyph;
    for (const std::size_t point : hyphenator.points(whole ? text : "")) {
      std::size_t glyph = first;
      while (byte_of(glyph) < start + point) ++glyph;
      const std::size_t span = span_at(glyph - 1);
      const Font* font = shaped_.spans[span].font;
      if (byte_of(glyph) != start + point || font == nullptr || font->hyphen.advance == 0 ||
          font->face.family == Family::mono || !shaped_.spans[span].separable) {
        continue;
      }
      cut.push_back(measure(std::exchange(first, glyph), glyph));
      cut.back().hyphen = font->hyphen.advance * looks_[span].scale;
    }
    const std::size_t end = k + 1 < words_.size() ? words_[k + 1].first_glyph : glyphs.size();
    cut.push_back(first == word.first_glyph ? word : measure(first, end));
  }
  firsts.push_back(cut.size());
  words_ = std::move(cut);
  return firsts;
}

std::size_t ShapedText::word_at(std::size_t byte) const {
  const auto after = std::partition_point(words_.begin() + 1, words_.end(), [&](const Word& word) {
    return shaped_.glyphs[word.first_glyph].byte <= byte;
  });
  return after - words_.begin() - 1;
}

double ShapedText::width_of(std::size_t first, std::size_t count) const {
  double width = 0;
  for (std::size_t k = first; k < first + count; ++k) {
    width += words_[k].width + (k + 1 < first + count ? words_[k].space : 0);
  }
  return width;
}

double ShapedText::widest_word() const {
  double widest = 0;
  for (const Word& word : words_) {
    const bool tall = word.height > type_.line;
    widest = std::max(widest, tall ? std::min(word.width, 5.0 * em) : word.width);
  }
  return widest;
}

}  // namespace flotilla::typeset
