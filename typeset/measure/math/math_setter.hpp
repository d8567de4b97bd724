// A formula's elements as boxes, by the rules of MathML Core. Rows and tokens are in rows.cpp,
// whatever stacks its parts in scripts.cpp, and tables in tables.cpp.
#pragma once

#include <limits>
#include <string>
#include <vector>

#include "typeset/measure/math/math_font.hpp"
#include "typeset/measure/math/operators.hpp"

namespace flotilla::typeset {

inline constexpr double endless = std::numeric_limits<double>::infinity();

/// What an element passes on to its parts.
struct MathStyle {
  bool display = false;
  bool cramped = false;  ///< superscripts are raised less
  int depth = 0;         ///< in scripts
  Ink ink;
  double room = endless;   ///< a row that is wider is broken into lines
  bool desperate = false;  ///< and may be broken anywhere, not only at an operator

  /// Only an embellished operator passes these on, to its `mo`.
  struct Sign {
    Form place = Form::infix;
    std::optional<std::pair<double, double>> reach;  ///< the ascent and descent to stretch to
    std::optional<double> width;
  } sign;
};

/// A row's element, after the row has been laid out flat.
struct MathPiece {
  MathBox box;
  double space_before = 0;
  double space_after = 0;
  double break_cost = endless;  ///< of ending a line before it; below 0, one must end
};

struct MathLine {
  MathBox box;
  std::string label;
};

class MathSetter {
 public:
  /// A compact formula has its scripts and roots where TeX puts them, which is nearer the baseline.
  explicit MathSetter(Fonts& fonts, bool is_compact = false)
      : font_(fonts), is_compact_(is_compact) {}

  MathBox set(const Formula& element, MathStyle style) const;
  /// All of a formula, as lines of one width between which a column may end.
  std::vector<MathLine> lines(const Formula& math, MathStyle style) const;
  /// One above the other, with their middle on the axis if there are several.
  MathBox stack(std::vector<MathLine> lines, const MathStyle& style) const;

 private:
  MathStyle style_within(const Formula& element, MathStyle style) const;
  /// For a script, a numerator or the like, so many sizes smaller.
  MathStyle smaller(MathStyle style, int steps, bool cramped) const;
  double constant(hb_ot_math_constant_t name, const MathStyle& style) const {
    return font_.constant(name) * style.ink.size;
  }
  /// A bare number or a percentage is so many times `usual`.
  double length(std::string_view text, const MathStyle& style, double usual) const;

  MathBox sign(const Formula& element, const MathStyle& style) const;
  std::vector<MathPiece> pieces(const Formula& row, const MathStyle& style) const;
  std::vector<MathPiece> pieces_of_part(const Formula& part, const MathStyle& style) const;
  std::vector<MathLine> row_lines(const Formula& row, const MathStyle& style) const;
  MathBox row(const Formula& element, const MathStyle& style) const;
  MathBox padded(const Formula& element, const MathStyle& style) const;
  MathBox enclosed(const Formula& element, const MathStyle& style) const;

  MathBox fraction(const Formula& element, const MathStyle& style) const;
  MathBox radical(const Formula& element, const MathStyle& style) const;
  MathBox scripts(const Formula& element, const MathStyle& style) const;
  MathBox limits(const Formula& element, const MathStyle& style) const;

  std::vector<MathLine> table_lines(const Formula& table, const MathStyle& style) const;

  MathFont font_;
  bool is_compact_;
};

/// The pieces as lines no wider than the style's room, if that can be. All but the first are
/// indented.
std::vector<MathLine> break_into_lines(std::vector<MathPiece> pieces, const MathStyle& style);

}  // namespace flotilla::typeset
