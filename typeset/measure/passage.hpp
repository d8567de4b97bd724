// One paragraph of the problem, with what it takes to draw any line of it.
#pragma once

#include <cstddef>
#include <flotilla/problem.hpp>
#include <optional>
#include <vector>

#include "typeset/measure/line_breaks.hpp"
#include "typeset/measure/setup.hpp"
#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

/// How a block of running text is set.
struct Manner {
  Type type;
  Length first_indent = 0;
  /// The least room that its lines are likely to get, for which a hanging indent must allow.
  Length least_room = 0;
  Length bar_below = 0;  ///< how far a quotation's bar runs on, to meet that of its next paragraph
  Length drop = 0;       ///< into the space after it, so that a heading is nearer to its text
};

class Passage {
 public:
  /// Text that flows into whatever room its lines get.
  Passage(const Workshop& workshop, const Block& block, const Manner& manner, const Setup& setup);
  /// Rows, lines of code or a rule. Each is one word, and is centred in its line.
  /// A `header` is repeated above a row that follows a column break.
  explicit Passage(std::vector<Tile> rows, Tile header = {});

  const Paragraph& paragraph() const { return paragraph_; }
  std::size_t word_at(std::size_t byte) const { return text_ ? text_->word_at(byte) : 0; }
  /// The same text in syllables, broken anew within the same lines, if it is justified. `slots` and
  /// `references`, which stay on their lines, then count in syllables.
  std::optional<Passage> hyphenated(const Hyphenator& hyphenator, std::span<Slot> slots,
                                    std::span<std::size_t> references) const;
  Drawing draw_line(std::size_t first, std::size_t count, double width, double height) const;
  /// About where in that line the middle of `word` is, from 0 at its left to 1 at its right.
  double share_before(std::size_t word, std::size_t first, std::size_t count, double width) const;

  /// Either text, perhaps with a marker, or rows.
  const ShapedText* text() const { return text_ ? &*text_ : nullptr; }
  const ShapedText* marker() const { return marker_ ? &*marker_ : nullptr; }
  const std::vector<Tile>& rows() const { return rows_; }
  const Tile& header() const { return header_; }
  FlowFrame flow_frame() const;

 private:
  void measure_words(const Manner& manner, const Setup& setup, Length grid);

  Paragraph paragraph_;
  std::vector<Tile> rows_;
  Tile header_;
  std::optional<ShapedText> text_;
  std::optional<ShapedText> marker_;
  double hang_ = 0;
  double first_indent_ = 0;
  double bar_below_ = 0;
  double drop_ = 0;
  Align align_ = Align::start;
  bool justify_ = false;
  bool quoted_ = false;
  int heading_level_ = 0;
};

}  // namespace flotilla::typeset
