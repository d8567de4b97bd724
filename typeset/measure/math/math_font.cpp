#include "typeset/measure/math/math_font.hpp"

#include <pango/pango.h>

#include <array>
#include <cmath>

#include "typeset/support/owned.hpp"

namespace flotilla::typeset {
namespace {

constexpr double per_position = 1.0 / PANGO_SCALE;
constexpr double most_repeats = 200;
/// A font's sizes fall just short of TeX's round ones: `\big` asks for 1.2 em, and means 1.195.
constexpr double near_enough = 0.99;

/// A box around the ink of the marks, which follow one another.
MathBox box_around(std::vector<TextMark> marks, Ink ink) {
  MathBox box;
  std::optional<std::pair<double, double>> reach;
  for (TextMark& mark : marks) {
    for (const Glyph& glyph : mark.glyphs) {
      hb_glyph_extents_t extents{};
      hb_font_get_glyph_extents(pango_font_get_hb_font(mark.font->pango), glyph.id, &extents);
      if (extents.height == 0) continue;
      const double top = extents.y_bearing * per_position - glyph.y_offset;
      const double foot = -top - extents.height * per_position;
      reach = reach ? std::pair(std::max(reach->first, top), std::max(reach->second, foot))
                    : std::pair(top, foot);
    }
    mark.scale = ink.size;
    mark.colour = ink.colour;
    mark.origin.x = box.width;
    box.width += mark.width();
  }
  box.ascent = reach ? reach->first * ink.size : 0;
  box.descent = reach ? reach->second * ink.size : 0;
  box.drawing.texts = std::move(marks);
  return box;
}

}  // namespace

MathFont::MathFont(Fonts& fonts)
    : fonts_(fonts),
      font_(fonts.for_mathematics()),
      tables_(font_ != nullptr ? pango_font_get_hb_font(font_->pango) : hb_font_get_empty()) {}

double MathFont::constant(hb_ot_math_constant_t name) const {
  const bool percentage = name == HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN ||
                          name == HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN ||
                          name == HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT;
  if (hb_ot_math_has_data(hb_font_get_face(tables_)) != 0) {
    return hb_ot_math_get_constant(tables_, name) * (percentage ? 1 : per_position);
  }
  // `Fonts` warns of such a font. These keep a formula legible in it.
  switch (name) {
    case HB_OT_MATH_CONSTANT_AXIS_HEIGHT:
    case HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN:
    case HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MIN:
    case HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX:
    case HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX:
      return 0.25 * em;
    default:
      return percentage ? 65 : 0.05 * em;
  }
}

double MathFont::x_height() const {
  hb_position_t height = 0;
  hb_ot_metrics_get_position_with_fallback(tables_, HB_OT_METRICS_TAG_X_HEIGHT, &height);
  return height * per_position;
}

hb_codepoint_t MathFont::glyph_of(const std::string& utf8) const {
  std::string_view rest = utf8;
  hb_codepoint_t glyph = 0;
  if (!rest.empty()) hb_font_get_nominal_glyph(tables_, take_character(rest), &glyph);
  return rest.empty() ? glyph : 0;
}

MathBox MathFont::box_of(const std::string& utf8, hb_codepoint_t glyph, Ink ink) const {
  const auto advance =
      static_cast<float>(hb_font_get_glyph_h_advance(tables_, glyph) * per_position);
  TextMark mark{.font = font_, .utf8 = utf8, .glyphs = {{.id = glyph, .advance = advance}}};
  mark.only_as_glyphs = glyph != glyph_of(utf8) || advance == 0;
  MathBox box = box_around({std::move(mark)}, ink);
  const double scale = per_position * ink.size;
  box.italic_correction = hb_ot_math_get_glyph_italics_correction(tables_, glyph) * scale;
  box.accent_at = hb_ot_math_get_glyph_top_accent_attachment(tables_, glyph) * scale;
  if (advance == 0) {
    // A combining accent lies to the left of its origin, and not all have their middle recorded.
    hb_glyph_extents_t extents{};
    hb_font_get_glyph_extents(tables_, glyph, &extents);
    box.accent_at = (extents.x_bearing + extents.width / 2.0) * scale;
  }
  return box;
}

MathBox MathFont::text(const std::string& utf8, Ink ink) const {
  const bool invisible = utf8.size() == 3 && utf8 >= "\u2061" && utf8 <= "\u2064";
  if (utf8.empty() || invisible) return {};
  if (const hb_codepoint_t glyph = glyph_of(utf8)) return box_of(utf8, glyph, ink);
  const Shaped shaped = fonts_.shape({utf8, {{.end = utf8.size()}}}, {Family::math}, false);
  std::vector<TextMark> marks;
  for (const Span& span : shaped.spans) {
    if (span.font == nullptr) continue;
    marks.push_back(mark_of(utf8, shaped, span, span.first_glyph, span.end_glyph));
  }
  return box_around(std::move(marks), ink);
}

MathBox MathFont::script_form(const std::string& utf8, Ink ink) const {
  if (glyph_of(utf8) == 0) return text(utf8, ink);
  const Owned<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
  hb_buffer_add_utf8(buffer.get(), utf8.c_str(), -1, 0, -1);
  hb_buffer_set_direction(buffer.get(), HB_DIRECTION_LTR);
  hb_buffer_set_script(buffer.get(), HB_SCRIPT_MATH);
  const hb_feature_t feature{HB_TAG('s', 's', 't', 'y'), 1, 0, HB_FEATURE_GLOBAL_END};
  hb_shape(tables_, buffer.get(), &feature, 1);
  return box_of(utf8, hb_buffer_get_glyph_infos(buffer.get(), nullptr)->codepoint, ink);
}

MathBox MathFont::stretched(const std::string& utf8, hb_direction_t direction, double length,
                            Ink ink, bool may_build) const {
  hb_codepoint_t glyph = glyph_of(utf8);
  if (glyph == 0) return text(utf8, ink);
  std::array<hb_ot_math_glyph_variant_t, 32> variants{};
  unsigned count = variants.size();
  hb_ot_math_get_glyph_variants(tables_, glyph, direction, 0, &count, variants.data());
  for (unsigned k = 0; k < count; ++k) {
    glyph = variants.at(k).glyph;
    if (variants.at(k).advance * per_position * ink.size >= near_enough * length)
      return box_of(utf8, glyph, ink);
  }
  std::optional<MathBox> box = may_build ? built(utf8, direction, length, ink) : std::nullopt;
  return box ? std::move(*box) : box_of(utf8, glyph, ink);
}

/// Section 5.3.1 of MathML Core: the fewest repeats of the extenders, and then the most overlap.
std::optional<MathBox> MathFont::built(const std::string& utf8, hb_direction_t direction,
                                       double length, Ink ink) const {
  std::vector<hb_ot_math_glyph_part_t> parts(16);
  unsigned count = parts.size();
  hb_ot_math_get_glyph_assembly(tables_, glyph_of(utf8), direction, 0, &count, parts.data(),
                                nullptr);
  parts.resize(count);
  const double wanted = length / ink.size / per_position;
  const double least_overlap = hb_ot_math_get_min_connector_overlap(tables_, direction);
  const auto extends = [](const auto& part) { return part.flags != 0; };
  double fixed = least_overlap;
  double growth = 0;
  for (const auto& part : parts)
    (extends(part) ? growth : fixed) += part.full_advance - least_overlap;
  if (growth <= 0) return std::nullopt;
  const double repeats = std::clamp(std::ceil((wanted - fixed) / growth), 0.0, most_repeats);
  std::vector<hb_ot_math_glyph_part_t> used;
  for (const auto& part : parts) {
    used.insert(used.end(), extends(part) ? static_cast<std::size_t>(repeats) : 1, part);
  }
  if (used.size() < 2) return std::nullopt;
  double overlap = least_overlap + (fixed + repeats * growth - wanted) / (used.size() - 1.0);
  for (std::size_t k = 1; k < used.size(); ++k) {
    overlap = std::min<double>(
        overlap, std::min(used[k - 1].end_connector_length, used[k].start_connector_length));
  }
  overlap = std::max(overlap, least_overlap);

  TextMark mark{.font = font_, .utf8 = utf8};
  mark.only_as_glyphs = true;
  const bool upright = HB_DIRECTION_IS_VERTICAL(direction);
  double along = 0;
  double width = 0;
  for (const auto& part : used) {
    const auto offset = static_cast<float>(along * per_position);
    mark.glyphs.push_back({part.glyph, 0, 0, upright ? 0 : offset, upright ? -offset : 0});
    width = std::max<double>(width, upright ? hb_font_get_glyph_h_advance(tables_, part.glyph)
                                            : along + part.full_advance);
    along += part.full_advance - overlap;
  }
  mark.glyphs.back().advance = static_cast<float>(width * per_position);
  return box_around({std::move(mark)}, ink);
}

}  // namespace flotilla::typeset
