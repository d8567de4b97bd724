// A list of marks, from which every output format is written. Lengths are in the problem's unit,
// and y runs down.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

struct Font;

/// The size of body text, and the size at which every font is measured.
inline constexpr Length em = 160;
/// How far the baseline lies below the middle of a line of body text.
inline constexpr double baseline_drop = 0.3 * em;
inline constexpr double units_per_pixel = em / pixels_per_em;

/// 0xRRGGBB.
using Colour = std::uint32_t;
namespace colours {
inline constexpr Colour ink = 0x1a1a1a;
inline constexpr Colour muted = 0x50555c;
inline constexpr Colour accent = 0x9c2f1f;
inline constexpr Colour link = 0x1d4a78;
inline constexpr Colour rule = 0xc5c8cc;
inline constexpr Colour tint = 0xf1f0ec;
inline constexpr Colour paper = 0xffffff;
}  // namespace colours

struct Point {
  double x = 0;
  double y = 0;
};

struct Rect {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

struct Glyph {
  std::uint32_t id = 0;
  std::uint32_t byte = 0;  ///< where its cluster starts in the text
  float advance = 0;
  float x_offset = 0;
  float y_offset = 0;
};

/// Text of one font and direction on one line. The glyphs are in the order of reading. Their
/// lengths, and the spacings, are for a size of `em`; the advances include the spacings.
struct TextMark {
  const Font* font = nullptr;
  std::string utf8;
  std::vector<Glyph> glyphs;
  Point origin;  ///< the left end of the baseline
  double scale = 1;
  double word_spacing = 0;
  double letter_spacing = 0;
  bool right_to_left = false;
  bool ends_in_space = false;   ///< the line was broken at a space after it
  bool ends_in_hyphen = false;  ///< which was added, and is the last glyph and byte
  Colour colour = colours::ink;
  int link = -1;
  bool only_as_glyphs = false;  ///< its text would give others, as for a bracket that has grown

  double width() const;
};

struct FillMark {
  Rect area;
  Colour colour = colours::ink;
};

struct StrokeMark {
  std::vector<Point> points;
  double thickness = 0;
  Colour colour = colours::ink;
};

struct ImageMark {
  Rect area;
  std::shared_ptr<const Image> image;
  std::string description;
};

/// Where links lead. `figure` is as in Link.
struct TargetMark {
  Rect area;
  int figure = 0;
};

/// Painted in the order of its members.
struct Drawing {
  std::vector<FillMark> fills;
  std::vector<ImageMark> images;
  std::vector<StrokeMark> strokes;
  std::vector<TextMark> texts;
  std::vector<TargetMark> targets;

  /// Adds `other`, scaled about its origin and then moved to `at`.
  void add(Drawing other, Point at, double scale = 1);
};

/// A drawing from the origin down and to the right.
struct Tile {
  Drawing drawing;
  double width = 0;
  double height = 0;
};

/// The least multiple of `step` that is `length` or more.
Length round_up(double length, Length step);

}  // namespace flotilla::typeset
