// Text to glyphs, by Pango: font fallback, bidirectional levels, shaping and line-break points.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/graphics/drawing.hpp"

using PangoFont = struct _PangoFont;

namespace flotilla::typeset {

enum class Family : std::uint8_t { body, sans, mono, math };

struct Face {
  Family family = Family::body;
  bool bold = false;
  bool italic = false;
};

/// It lives as long as the `Fonts` that found it.
struct Font {
  PangoFont* pango = nullptr;
  std::string name;
  Face face;  ///< what it was first found for
  std::size_t number = 0;
  Glyph hyphen;  ///< with no advance if the font has none
};

/// Glyphs of one font, direction and run.
struct Span {
  std::size_t first_glyph = 0;
  std::size_t end_glyph = 0;
  std::size_t run = 0;
  const Font* font = nullptr;
  int level = 0;  ///< odd for right to left
  bool ideographic = false;
  bool separable = false;  ///< its letters do not join, so they may be spaced out
};

/// In the order of reading. A picture's run gives one glyph with no advance.
struct Shaped {
  std::vector<Glyph> glyphs;
  std::vector<Span> spans;
};

/// The glyphs from `first` to `end`, which lie within `span`, with their text.
TextMark mark_of(const std::string& utf8, const Shaped& shaped, const Span& span, std::size_t first,
                 std::size_t end);

/// For one thread at a time.
class Fonts {
 public:
  Fonts(const std::string& body_family, const std::string& language);
  ~Fonts();

  /// From now on each text is shaped only once, for a document that is measured several times.
  void remember_texts();

  Shaped shape(const Text& text, Face base, bool right_to_left);
  /// The font of formulas. It is null only if there is no font at all.
  const Font* for_mathematics();
  /// The bytes before which Unicode's rules allow a line to break, in order.
  std::vector<std::size_t> break_points(const std::string& utf8) const;
  /// About a family that is not installed, and characters that no font has.
  std::vector<std::string> warnings();

 private:
  Shaped shape_afresh(const Text& text, Face base, bool right_to_left);
  std::vector<std::size_t> break_afresh(const std::string& utf8) const;

  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace flotilla::typeset
