// The glyphs and measures of a font's MATH table, through HarfBuzz.
#pragma once

#include <hb-ot.h>

#include <string>

#include "typeset/graphics/fonts.hpp"
#include "typeset/measure/math/math_box.hpp"

namespace flotilla::typeset {

/// The size in ems, and the colour.
struct Ink {
  double size = 1;
  Colour colour = colours::ink;
};

class MathFont {
 public:
  explicit MathFont(Fonts& fonts);

  /// A length at the size of body text, or else a percentage.
  double constant(hb_ot_math_constant_t name) const;
  double x_height() const;

  /// Other fonts supply the characters that this one lacks.
  MathBox text(const std::string& utf8, Ink ink) const;
  /// The form of a character that is meant for scripts.
  MathBox script_form(const std::string& utf8, Ink ink) const;
  /// The first of a character's forms that is `length` or more in that direction. Past the largest
  /// it is built from parts, if the font has them and `may_build`.
  MathBox stretched(const std::string& utf8, hb_direction_t direction, double length, Ink ink,
                    bool may_build = true) const;

 private:
  /// 0 unless it is one character, which the font has.
  hb_codepoint_t glyph_of(const std::string& utf8) const;
  MathBox box_of(const std::string& utf8, hb_codepoint_t glyph, Ink ink) const;
  std::optional<MathBox> built(const std::string& utf8, hb_direction_t direction, double length,
                               Ink ink) const;

  Fonts& fonts_;
  const Font* font_;
  hb_font_t* tables_;
};

}  // namespace flotilla::typeset
