#include "typeset/measure/passage.hpp"

#include <algorithm>
#include <cmath>

#include "spacing.hpp"

namespace flotilla::typeset {
namespace {

Length whole(double length) { return static_cast<Length>(std::lround(length)); }

/// If all `values` are the same, empties them and gives that value, and otherwise gives `usual`.
Length fold(std::vector<Length>& values, Length usual) {
  if (std::ranges::all_of(values, [&](Length value) { return value == values.front(); })) {
    usual = values.front();
    values.clear();
  }
  return usual;
}

}  // namespace

Passage::Passage(const Workshop& workshop, const Block& block, const Manner& manner,
                 const Setup& setup)
    : text_(std::in_place, workshop, block.text, manner.type, workshop.runs_right_to_left(block)),
      hang_(std::min(block.depth * spacing::indent_step, 0.3 * manner.least_room)),
      first_indent_(manner.first_indent),
      bar_below_(manner.bar_below),
      drop_(manner.drop),
      align_(block.align),
      justify_(setup.justify && block.kind == Block::Kind::paragraph && block.depth == 0 &&
               !block.small && !block.caption && !block.is_contents_entry &&
               block.align == Align::start),
      quoted_(block.quoted) {
  if (!block.marker.empty()) {
    Type type = manner.type;
    type.colour = colours::accent;
    marker_.emplace(workshop, Text{block.marker, {{.end = block.marker.size()}}}, type,
                    text_->right_to_left());
    const double wanted = marker_->width_of(0, marker_->words().size()) + spacing::after_marker;
    first_indent_ = std::max(0.0, wanted - std::min(hang_, spacing::indent_step));
  }
  paragraph_.heading = block.kind == Block::Kind::heading;
  if (paragraph_.heading) heading_level_ = block.level;
  measure_words(manner, setup, setup.for_drawing ? workshop.line / 2 : 20);
}

void Passage::measure_words(const Manner& manner, const Setup& setup, Length grid) {
  // The model indents only a first line. Words that are declared wider than they are leave room
  // for the indent in every line.
  const double inflation = setup.for_drawing ? manner.least_room / (manner.least_room - hang_) : 1;
  first_indent_ = std::min(first_indent_, setup.column.width / 4.0);
  paragraph_.indent = whole(setup.for_drawing ? first_indent_ * inflation : first_indent_ + hang_);
  text_->confine((setup.column.width - paragraph_.indent - 1) / inflation);
  const double space_share = inflation * (justify_ ? tightest_space : 1);
  for (const Word& word : text_->words()) {
    paragraph_.widths.push_back(whole(word.width * inflation));
    paragraph_.spaces.push_back(whole(word.space * space_share));
    const bool tall = word.height > manner.type.line;
    paragraph_.heights.push_back(tall ? round_up(word.height, grid) : manner.type.line);
  }
  const Length usual_space = whole(0.25 * em * manner.type.size * space_share);
  // No line counts the space after a paragraph's last word.
  paragraph_.spaces.back() = paragraph_.spaces.size() > 1 ? paragraph_.spaces.front() : usual_space;
  paragraph_.space = fold(paragraph_.spaces, usual_space);
  paragraph_.height = fold(paragraph_.heights, manner.type.line);
}

Passage::Passage(std::vector<Tile> rows, Tile header)
    : rows_(std::move(rows)), header_(std::move(header)) {
  paragraph_.repeated_header = whole(header_.height);
  for (const Tile& row : rows_) {
    paragraph_.widths.push_back(whole(row.width));
    paragraph_.heights.push_back(whole(row.height));
  }
  paragraph_.height = fold(paragraph_.heights, paragraph_.heights.front());
}

std::optional<Passage> Passage::hyphenated(const Hyphenator& hyphenator, std::span<Slot> slots,
                                           std::span<std::size_t> references) const {
  if (!text_ || !justify_ || slots.size() < 2 || text_->right_to_left()) return std::nullopt;
  Passage cut = *this;
  const std::vector<std::size_t> firsts = cut.text_->hyphenate(hyphenator);
  std::vector<Piece> pieces;
  // In whole units, as a live page has them, so that both choose alike where a line only just fits.
  for (std::size_t k = 0; k < text_->words().size(); ++k) {
    double left = std::round(text_->words()[k].width);
    for (std::size_t s = firsts[k]; s < firsts[k + 1]; ++s) {
      const Word& syllable = cut.text_->words()[s];
      const double width = s + 1 < firsts[k + 1] ? std::round(syllable.width) : left;
      pieces.push_back({width, std::round(syllable.space), syllable.hyphen, syllable.height});
      left -= width;
    }
  }
  for (Slot& slot : slots) slot.end = firsts[slot.end];
  for (std::size_t& word : references) {
    word = firsts[word];
    const auto slot = std::ranges::upper_bound(slots, word, {}, &Slot::end);
    pieces[word].line = static_cast<int>(slot - slots.begin());
  }
  slots.front().width -= first_indent_;
  break_lines(pieces, slots);
  return cut;
}

Drawing Passage::draw_line(std::size_t first, std::size_t count, double width,
                           double height) const {
  Drawing line;
  if (!text_) {
    const Tile& row = rows_[first];
    const double above = height > row.height + 1 ? header_.height : 0;
    const double scale = std::min(1.0, height / (above + row.height));
    if (above > 0) line.add(header_.drawing, {(width - row.width) / 2, 0}, scale);
    line.add(row.drawing, {(width - row.width) / 2, above * scale}, scale);
    return line;
  }
  const double indent = first == 0 ? first_indent_ : 0;
  // In less room than was foreseen, the hanging indent gives way.
  const double spare =
      width - indent - text_->width_of(first, count) + spacing::space_squeeze * (count - 1.0);
  const double hang = std::clamp(spare, 0.0, hang_);
  const auto left_of = [&](double start, double length) {
    return text_->right_to_left() ? width - start - length : start;
  };
  const bool last = first + count == text_->words().size();
  if (quoted_ && hang > spacing::least_quote_indent) {
    const double length = height + 2 + (last ? bar_below_ : 0);
    line.fills.push_back({{left_of(spacing::quote_bar_inset, spacing::quote_bar_width), 0,
                           spacing::quote_bar_width, length},
                          colours::rule});
  }
  if (marker_ && first == 0) {
    const double start = std::max(0.0, hang - spacing::indent_step);
    const double room = hang + indent - start - spacing::after_marker;
    line.add(marker_->draw_line(0, marker_->words().size(), {room, height, Align::end}),
             {left_of(start, room), 0});
  }
  const double room = width - hang - indent;
  line.add(text_->draw_line(first, count, {room, height, align_, justify_ && !last}),
           {left_of(hang + indent, room), drop_});
  return line;
}

double Passage::share_before(std::size_t word, std::size_t first, std::size_t count,
                             double width) const {
  if (!text_) return 0.5;
  const double start = hang_ + (first == 0 ? first_indent_ : 0);
  const bool stretched = justify_ && first + count < text_->words().size();
  const double stretch =
      stretched ? (width - start) / std::max(1.0, text_->width_of(first, count)) : 1;
  const double middle = text_->width_of(first, word - first + 1) - text_->words()[word].width / 2;
  const double share = std::min(1.0, (start + middle * stretch) / width);
  return text_->right_to_left() ? 1 - share : share;
}

}  // namespace flotilla::typeset
