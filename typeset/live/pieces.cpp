#include "typeset/live/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "typeset/draw/outlines.hpp"
#include "typeset/draw/web.hpp"
#include "typeset/live/partings.hpp"

namespace flotilla::typeset {
namespace {

using formats::json_tuple;
using formats::RawJson;

/// A ratio is written as so many parts in this.
constexpr std::int64_t ratio_parts = 10'000;

std::int64_t nearest(double length) { return std::llround(length); }
RawJson fine(double length) { return {number(length)}; }

template <class Value>
RawJson raw(const Value& value) {
  return {formats::to_json(value)};
}

/// The page sets a mark without its last space, which in text from right to left is at the origin.
double left_of_ink(const TextMark& mark) {
  if (!mark.right_to_left || mark.ends_in_space || !mark.utf8.ends_with(' ') || mark.glyphs.empty())
    return mark.origin.x;
  return mark.origin.x + std::ranges::max(mark.glyphs, {}, &Glyph::byte).advance * mark.scale;
}

}  // namespace

std::size_t DistinctValues::number_of(RawJson value) {
  const auto [entry, is_new] = numbers_.try_emplace(value.text, list_.size());
  if (is_new) list_.push_back(std::move(value));
  return entry->second;
}

PieceWriter::PieceWriter(const Document& document, const FixedContents& fixed, bool hyphenate)
    : document_(document), fixed_(fixed) {
  if (hyphenate && !hyphenator_.emplace(document)) hyphenator_.reset();
}

/// Two values: how far after the last find it starts in the fixed text and its length, or itself.
RawJson PieceWriter::text_json(const std::string& text) {
  const std::optional<std::size_t> found = fixed_.find(text, cursor_);
  if (!found) return {formats::to_json(text) + ",0"};
  const std::int64_t skip = fixed_.utf16_offset(*found) - fixed_.utf16_offset(cursor_.value_or(0));
  cursor_ = *found + text.size();
  return {fmt::format("{},{}", skip, utf16_length(text))};
}

/// 0 for none, or which of the fixed layout's links from 1, or an address.
RawJson PieceWriter::link_json(int link) const {
  if (link < 0) return {"0"};
  const std::optional<std::size_t> known = fixed_.link(link);
  return known ? raw(*known + 1) : raw(address_of(document_.links[link]));
}

std::size_t PieceWriter::look_of(const FlowRun& run) {
  const TextMark& mark = run.mark;
  const Font* font = mark.font;
  return looks_.number_of(
      json_tuple(font != nullptr ? font->number : 0, fine(mark.scale * em), css_colour(mark.colour),
                 fine(mark.origin.y), fine(font != nullptr ? font->hyphen.advance * mark.scale : 0),
                 mark.right_to_left, run.separable, run.ideographic, run.struck));
}

std::size_t PieceWriter::svg_of(const std::string& markup) { return svgs_.number_of(raw(markup)); }

RawJson PieceWriter::tile_json(const Tile& tile) {
  const Drawing& drawing = tile.drawing;
  Drawing shapes;
  shapes.add(drawing, {}, 1 / units_per_pixel);
  std::string over = drawing.strokes.empty() ? "" : svg_strokes(shapes);
  for (const TextMark& mark : shapes.texts) over += mark.only_as_glyphs ? svg_outline(mark) : "";

  std::vector<RawJson> texts;
  std::int64_t y = 0;
  const TextMark* before = nullptr;
  for (const TextMark& mark : drawing.texts) {
    if (mark.only_as_glyphs) continue;
    const FlowRun run{{.font = mark.font,
                       .scale = mark.scale,
                       .right_to_left = mark.right_to_left,
                       .colour = mark.colour}};
    const std::int64_t drop = nearest(mark.origin.y) - std::exchange(y, nearest(mark.origin.y));
    const std::string parting(before != nullptr ? parting_between(*before, mark, tile) : "");
    before = &mark;
    texts.push_back(json_tuple(text_json(html_text_of(mark)), look_of(run), link_json(mark.link),
                               nearest(left_of_ink(mark)), drop,
                               fine(mark.word_spacing * mark.scale),
                               fine(mark.letter_spacing * mark.scale), parting));
  }
  const auto area_json = [](const Rect& area) {
    return json_tuple(nearest(area.x), nearest(area.y), nearest(area.width), nearest(area.height));
  };
  std::vector<RawJson> images;
  for (const ImageMark& mark : drawing.images) {
    const std::optional<std::size_t> known = fixed_.image(mark);
    images.push_back(
        json_tuple(area_json(mark.area),
                   known ? raw(*known) : json_tuple(data_address(*mark.image), mark.description)));
  }
  std::vector<RawJson> targets;
  targets.reserve(drawing.targets.size());
  for (const TargetMark& mark : drawing.targets) {
    targets.push_back(json_tuple(area_json(mark.area), figure_id(mark.figure)));
  }
  return json_tuple(nearest(tile.width), nearest(tile.height), svg_of(svg_fills(shapes)),
                    svg_of(over), texts, images, targets);
}

std::size_t PieceWriter::add_tiles(std::span<const Tile> tiles) {
  cursor_.reset();
  std::vector<RawJson> list;
  for (const Tile& tile : tiles) list.push_back(tile_json(tile));
  return tiles_.number_of(raw(list));
}

/// A word is [length, width, space, and a length and a width for each syllable but the last]. It is
/// 0 if it runs to the next space, and measures as it did when last seen in the same size.
RawJson PieceWriter::words_json(const std::vector<FlowWord>& words, std::string_view text,
                                std::size_t size) {
  std::vector<RawJson> list;
  std::size_t start = 0;
  for (const FlowWord& word : words) {
    const std::string_view own = text.substr(start, word.end_byte - start);
    const std::size_t space = own.find(' ');
    const bool to_next_space =
        space == std::string_view::npos ? word.end_byte == text.size() : space + 1 == own.size();
    std::string measures = fmt::format("[{},{},{}", to_next_space ? 0 : utf16_length(own),
                                       nearest(word.width), nearest(word.space));
    for (const auto& [end_byte, width] : word.syllables) {
      measures +=
          fmt::format(",{},{}", utf16_length(text.substr(start, end_byte - start)), nearest(width));
      start = end_byte;
    }
    measures += ']';
    start = word.end_byte;
    const bool known =
        to_next_space &&
        std::exchange(last_measures_[fmt::format("{} {}", size, own)], measures) == measures;
    list.push_back({known ? "0" : std::move(measures)});
  }
  return raw(list);
}

std::size_t PieceWriter::add_text(const ShapedText& text, bool hyphenate) {
  std::vector<RawJson> runs;
  std::string utf8;
  const std::vector<FlowRun> flow = text.flow_runs();
  std::vector<std::size_t> pictures;
  for (const FlowRun& run : flow) {
    if (run.picture != nullptr) pictures.push_back(add_tiles({run.picture, 1}));
  }
  cursor_.reset();
  auto picture = pictures.begin();
  for (const FlowRun& run : flow) {
    utf8 += run.mark.utf8;
    runs.push_back(json_tuple(text_json(run.mark.utf8), look_of(run), link_json(run.mark.link),
                              run.picture != nullptr ? *picture++ + 1 : 0));
  }
  const RawJson runs_json = raw(runs);
  // Words are cut only where they are too wide, so their count tells two editions' texts apart.
  const auto [entry, is_new] =
      text_numbers_.try_emplace(fmt::format("{} {} {} {}", runs_json.text, text.words().size(),
                                            nearest(text.widest_word()), hyphenate),
                                texts_.size());
  if (is_new) {
    const auto size = static_cast<std::size_t>(flow.empty() ? 0 : nearest(flow[0].mark.scale * em));
    const std::vector<FlowWord> words =
        text.flow_words(hyphenate && hyphenator_ ? &*hyphenator_ : nullptr);
    texts_.push_back(json_tuple(size, runs_json, words_json(words, utf8, size)));
  }
  return entry->second;
}

std::size_t PieceWriter::add_passage(const Passage& passage, Paragraph& paragraph, bool is_code) {
  formats::JsonObject out;
  if (passage.text() == nullptr) {
    out.add("rows", add_tiles(passage.rows())).add_if_set("code", is_code);
    if (paragraph.repeated_header > 0) out.add("header", add_tiles({&passage.header(), 1}));
    return passages_.number_of(out.json());
  }
  const FlowFrame frame = passage.flow_frame();
  const std::vector<Word>& words = passage.text()->words();
  // The problem's words are wider than they are drawn, all by one ratio, under a hanging indent.
  double declared = 0;
  double drawn = 0;
  for (std::size_t k = 0; k < words.size(); ++k) {
    declared += paragraph.widths[k];
    drawn += static_cast<double>(nearest(words[k].width));
  }
  const std::int64_t ratio = drawn > 0 ? nearest(declared / drawn * ratio_parts) : ratio_parts;
  for (std::size_t k = 0; k < words.size(); ++k) {
    paragraph.widths[k] -=
        static_cast<Length>((nearest(words[k].width) * ratio + ratio_parts / 2) / ratio_parts);
  }
  out.add("text", add_text(*passage.text(), frame.justify && !frame.right_to_left));
  if (passage.marker() != nullptr) out.add("marker", add_text(*passage.marker(), false));
  out.add_if(ratio != ratio_parts, "ratio", ratio)
      .add_if_set("hang", nearest(frame.hang))
      .add_if_set("indent", nearest(frame.first_indent))
      .add_if_set("bar", nearest(frame.bar_below))
      .add_if_set("drop", nearest(frame.drop))
      .add_if(frame.align != Align::start, "align", frame.align == Align::centre ? 0.5 : 1.0)
      .add_if_set("justify", frame.justify)
      .add_if_set("quoted", frame.quoted)
      .add_if_set("rtl", frame.right_to_left)
      .add_if_set("level", frame.heading_level);
  return passages_.number_of(out.json());
}

void PieceWriter::write_lists(formats::JsonObject& out) const {
  out.add("looks", looks_.list()).add("svgs", svgs_.list()).add("tiles", tiles_.list());
  out.add("texts", texts_).add("passages", passages_.list());
  out.add("hyphenates", hyphenator_.has_value());
}

}  // namespace flotilla::typeset
