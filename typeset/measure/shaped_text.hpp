// A block's text as glyphs, cut into the model's words. Any run of words can be drawn as a line.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "typeset/graphics/drawing.hpp"
#include "typeset/graphics/fonts.hpp"
#include "typeset/measure/flow.hpp"
#include "typeset/measure/hyphenator.hpp"

namespace flotilla::typeset {

/// What all the text of one document is set with.
struct Workshop {
  Fonts& fonts;
  const Document& document;
  Length line = 0;     ///< the height of a line of body text
  Length tallest = 0;  ///< that a picture within text may be
  double least_formula_scale = 0.7;

  /// The block's own direction, or else the document's, unless it has no letter that runs so.
  bool runs_right_to_left(const Block& block) const;
};

struct Type {
  Face face;
  double size = 1;  ///< in ems
  Length line = 0;
  Colour colour = colours::ink;
};

struct Word {
  std::size_t first_glyph = 0;
  std::size_t end_of_ink = 0;  ///< its spaces run from here to the next word
  double width = 0;
  double space = 0;
  double height = 0;  ///< the type's line, or more for a picture
  double hyphen = 0;  ///< the width of one, if this is a syllable that the next one continues
};

struct LineFrame {
  double width = 0;
  double height = 0;
  Align align = Align::start;
  bool justify = false;  ///< a line that is too long is squeezed in any case
};

class ShapedText {
 public:
  ShapedText(const Workshop& workshop, const Text& text, const Type& type, bool right_to_left);

  /// Shrinks pictures and cuts words so that none is wider than `width`.
  void confine(double width);

  /// Cuts words into syllables, and gives the first syllable of each word, and then their count.
  std::vector<std::size_t> hyphenate(const Hyphenator& hyphenator);

  const std::vector<Word>& words() const { return words_; }
  bool right_to_left() const { return right_to_left_; }
  std::size_t word_at(std::size_t byte) const;
  /// With the spaces between them.
  double width_of(std::size_t first, std::size_t count) const;
  /// The least width that `confine` could meet without cutting a word. Pictures count for little.
  double widest_word() const;

  Drawing draw_line(std::size_t first, std::size_t count, const LineFrame& frame) const;

  std::vector<FlowRun> flow_runs() const;
  /// With syllables if there is a `hyphenator`.
  std::vector<FlowWord> flow_words(const Hyphenator* hyphenator) const;

 private:
  struct Look {
    double scale = 1;
    double rise = 0;
    Colour colour = colours::ink;
    int link = -1;
    bool struck = false;
  };
  struct Spacing {
    double word = 0;
    double letter = 0;
    bool ideographs = false;  ///< which letters take it: ideographs, or else alphabets'
  };

  Look look_of(const Workshop& workshop, const TextStyle& style) const;
  std::size_t span_at(std::size_t glyph) const;
  bool is_space(std::size_t glyph) const;
  bool starts_cluster(std::size_t glyph) const;
  Word measure(std::size_t first, std::size_t end) const;
  Spacing spacing_for(std::size_t first, std::size_t end, double slack) const;
  Tile draw_span(std::size_t span, std::size_t first, std::size_t end,
                 const Spacing& spacing) const;

  void break_formulas(double width);

  Fonts* fonts_;
  double least_formula_scale_;
  double tallest_;
  std::string utf8_;
  Type type_;
  bool right_to_left_;
  Shaped shaped_;
  std::vector<Look> looks_;                                         ///< one for each span
  std::map<std::size_t, Tile> pictures_;                            ///< by span
  std::map<std::size_t, std::shared_ptr<const Formula>> formulas_;  ///< those of them that are
  std::vector<Word> words_;
};

}  // namespace flotilla::typeset
