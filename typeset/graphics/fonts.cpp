#include "typeset/graphics/fonts.hpp"

#include <hb-ot.h>
#include <pango/pangocairo.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <unordered_map>
#include <utility>

#include "formats/text.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using Description = Owned<PangoFontDescription, pango_font_description_free>;
constexpr float pango_unit = 1.0F / PANGO_SCALE;

Face face_of(const TextStyle& style, Face base) {
  return {style.code ? Family::mono : base.family, style.bold || base.bold,
          style.italic != base.italic};
}

bool is_ideographic(int script) {
  return script == G_UNICODE_SCRIPT_HAN || script == G_UNICODE_SCRIPT_HIRAGANA ||
         script == G_UNICODE_SCRIPT_KATAKANA;
}

bool is_alphabetic(int script) {
  return script == G_UNICODE_SCRIPT_LATIN || script == G_UNICODE_SCRIPT_GREEK ||
         script == G_UNICODE_SCRIPT_CYRILLIC;
}

}  // namespace

TextMark mark_of(const std::string& utf8, const Shaped& shaped, const Span& span, std::size_t first,
                 std::size_t end) {
  const std::uint32_t from = shaped.glyphs[first].byte;
  const std::size_t to = end < shaped.glyphs.size() ? shaped.glyphs[end].byte : utf8.size();
  TextMark mark{.font = span.font,
                .utf8 = utf8.substr(from, to - from),
                .glyphs = {shaped.glyphs.begin() + first, shaped.glyphs.begin() + end},
                .right_to_left = span.level % 2 == 1};
  for (Glyph& glyph : mark.glyphs) glyph.byte -= from;
  return mark;
}

struct Fonts::State {
  Owned<PangoFontMap, g_object_unref> map{pango_cairo_font_map_new()};
  Owned<PangoContext, g_object_unref> context{pango_font_map_create_context(map.get())};
  Owned<PangoGlyphString, pango_glyph_string_free> scratch{pango_glyph_string_new()};
  std::string body_family;
  std::map<int, Description> descriptions;
  std::map<PangoFont*, Font> fonts;
  std::vector<Owned<PangoFont, g_object_unref>> held;
  const Font* mathematics = nullptr;
  bool remembers = false;
  std::unordered_map<std::string, Shaped> shapes;
  std::unordered_map<std::string, std::vector<std::size_t>> breaks;
  std::size_t missing = 0;
  char32_t first_missing = 0;

  const PangoFontDescription* describe(Face face) {
    Description& known = descriptions[static_cast<int>(face.family) * 4 + (face.bold ? 2 : 0) +
                                      (face.italic ? 1 : 0)];
    if (known) return known.get();
    const std::array<std::string, 4> families{body_family + ",serif", "Liberation Sans,sans-serif",
                                              "Liberation Mono,monospace",
                                              "Latin Modern Math,math," + body_family};
    known.reset(pango_font_description_new());
    pango_font_description_set_family(known.get(),
                                      families.at(static_cast<int>(face.family)).c_str());
    pango_font_description_set_absolute_size(known.get(), em * PANGO_SCALE);
    if (face.bold) pango_font_description_set_weight(known.get(), PANGO_WEIGHT_BOLD);
    if (face.italic) pango_font_description_set_style(known.get(), PANGO_STYLE_ITALIC);
    return known.get();
  }

  const Font* font_for(PangoFont* pango, Face face) {
    if (pango == nullptr) return nullptr;
    const auto [found, added] = fonts.try_emplace(pango);
    if (added) {
      held.emplace_back(static_cast<PangoFont*>(g_object_ref(pango)));
      const Description own(pango_font_describe(pango));
      found->second = {pango, pango_font_description_get_family(own.get()), face, held.size()};
      hb_font_t* glyphs = pango_font_get_hb_font(pango);
      Glyph& hyphen = found->second.hyphen;
      if (hb_font_get_nominal_glyph(glyphs, '-', &hyphen.id) != 0) {
        hyphen.advance =
            static_cast<float>(hb_font_get_glyph_h_advance(glyphs, hyphen.id)) * pango_unit;
      }
    }
    return &found->second;
  }

  void add_glyphs(const std::string& utf8, const PangoItem& item, std::vector<Glyph>& glyphs) {
    pango_shape_with_flags(utf8.data() + item.offset, item.length, utf8.data(),
                           static_cast<int>(utf8.size()), &item.analysis, scratch.get(),
                           PANGO_SHAPE_NONE);
    const std::size_t first = glyphs.size();
    for (int i = 0; i < scratch->num_glyphs; ++i) {
      const auto& [id, geometry, attributes] = scratch->glyphs[i];
      const bool unknown = (id & PANGO_GLYPH_UNKNOWN_FLAG) != 0;
      if (unknown && missing++ == 0) first_missing = id & ~PANGO_GLYPH_UNKNOWN_FLAG;
      glyphs.push_back({unknown ? 0 : id,
                        static_cast<std::uint32_t>(item.offset + scratch->log_clusters[i]),
                        geometry.width * pango_unit, geometry.x_offset * pango_unit,
                        geometry.y_offset * pango_unit});
    }
    if (item.analysis.level % 2 == 1) std::reverse(glyphs.begin() + first, glyphs.end());
  }
};

Fonts::Fonts(const std::string& body_family, const std::string& language)
    : state_(std::make_unique<State>()) {
  state_->body_family = body_family;
  PangoContext* context = state_->context.get();
  // Widths must not depend on a screen's pixels or on the user's locale.
  const Owned<cairo_font_options_t, cairo_font_options_destroy> options(
      cairo_font_options_create());
  cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options.get());
  pango_context_set_round_glyph_positions(context, FALSE);
  const std::string tag = language.empty() ? "en" : (language == "zh" ? "zh-cn" : language);
  pango_context_set_language(context, pango_language_from_string(tag.c_str()));
}

Fonts::~Fonts() = default;

void Fonts::remember_texts() { state_->remembers = true; }

Shaped Fonts::shape(const Text& text, Face base, bool right_to_left) {
  if (!state_->remembers) return shape_afresh(text, base, right_to_left);
  std::string key = right_to_left ? "<" : ">";
  for (const Run& run : text.runs) {
    const auto [family, bold, italic] = face_of(run.style, base);
    key += std::to_string(run.end) + (run.picture ? 'P' : static_cast<char>('A' + int(family)));
    key += static_cast<char>('a' + (bold ? 2 : 0) + (italic ? 1 : 0));
  }
  const auto [entry, is_new] = state_->shapes.try_emplace(key + ' ' + text.utf8);
  if (is_new) entry->second = shape_afresh(text, base, right_to_left);
  return entry->second;
}

std::vector<std::size_t> Fonts::break_points(const std::string& utf8) const {
  if (!state_->remembers) return break_afresh(utf8);
  const auto [entry, is_new] = state_->breaks.try_emplace(utf8);
  if (is_new) entry->second = break_afresh(utf8);
  return entry->second;
}

Shaped Fonts::shape_afresh(const Text& text, Face base, bool right_to_left) {
  const Owned<PangoAttrList, pango_attr_list_unref> attributes(pango_attr_list_new());
  // Ligatures would spoil spaced-out letters, and searching the output.
  pango_attr_list_insert(attributes.get(), pango_attr_font_features_new("liga=0,clig=0"));
  std::size_t begin = 0;
  for (const Run& run : text.runs) {
    PangoAttribute* font = pango_attr_font_desc_new(state_->describe(face_of(run.style, base)));
    font->start_index = std::exchange(begin, run.end);
    font->end_index = run.end;
    pango_attr_list_insert(attributes.get(), font);
  }
  const Owned<GList, g_list_free> items(pango_itemize_with_base_dir(
      state_->context.get(), right_to_left ? PANGO_DIRECTION_RTL : PANGO_DIRECTION_LTR,
      text.utf8.data(), 0, static_cast<int>(text.utf8.size()), attributes.get(), nullptr));
  Shaped shaped;
  shaped.glyphs.reserve(text.utf8.size());
  std::size_t run = 0;
  for (const GList* link = items.get(); link != nullptr; link = link->next) {
    const Owned<PangoItem, pango_item_free> item(static_cast<PangoItem*>(link->data));
    const auto offset = static_cast<std::uint32_t>(item->offset);
    while (text.runs[run].end <= offset) ++run;
    const PangoAnalysis& analysis = item->analysis;
    Span span{.first_glyph = shaped.glyphs.size(),
              .run = run,
              .font = state_->font_for(analysis.font, face_of(text.runs[run].style, base)),
              .level = analysis.level,
              .ideographic = is_ideographic(analysis.script),
              .separable = is_alphabetic(analysis.script) && analysis.level % 2 == 0};
    if (text.runs[run].picture) {
      shaped.glyphs.push_back({.byte = offset});
    } else {
      state_->add_glyphs(text.utf8, *item, shaped.glyphs);
    }
    span.end_glyph = shaped.glyphs.size();
    if (span.end_glyph > span.first_glyph) shaped.spans.push_back(span);
  }
  return shaped;
}

const Font* Fonts::for_mathematics() {
  if (state_->mathematics != nullptr) return state_->mathematics;
  const Owned<PangoFont, g_object_unref> font(
      pango_context_load_font(state_->context.get(), state_->describe({Family::math})));
  return state_->mathematics = state_->font_for(font.get(), {Family::math});
}

std::vector<std::size_t> Fonts::break_afresh(const std::string& utf8) const {
  std::vector<PangoLogAttr> attributes(g_utf8_strlen(utf8.c_str(), -1) + 1);
  pango_get_log_attrs(utf8.c_str(), static_cast<int>(utf8.size()), -1,
                      pango_context_get_language(state_->context.get()), attributes.data(),
                      static_cast<int>(attributes.size()));
  std::vector<std::size_t> points;
  const PangoLogAttr* attribute = attributes.data();
  for (std::string_view rest = utf8; !rest.empty(); take_character(rest), ++attribute) {
    if (attribute->is_line_break != 0) points.push_back(utf8.size() - rest.size());
  }
  return points;
}

std::vector<std::string> Fonts::warnings() {
  std::vector<std::string> result;
  const Owned<PangoFont, g_object_unref> body(
      pango_context_load_font(state_->context.get(), state_->describe({})));
  const std::string wanted = lower_case(state_->body_family);
  const std::string found = body ? state_->font_for(body.get(), {})->name : "no font";
  if (lower_case(found) != wanted && !among(wanted, "serif sans sans-serif monospace")) {
    result.push_back("the font '" + formats::printable(state_->body_family) +
                     "' is not installed, so " + found + " is used");
  }
  if (const Font* math = state_->mathematics;
      math != nullptr &&
      hb_ot_math_has_data(hb_font_get_face(pango_font_get_hb_font(math->pango))) == 0) {
    result.emplace_back(
        "no font for mathematics is installed, so formulas are rough; install fonts-lmodern");
  }
  if (state_->missing > 0) {
    std::array<char, 16> code{};
    std::snprintf(code.data(), code.size(), "U+%04X", static_cast<unsigned>(state_->first_missing));
    result.push_back("no installed font has " + std::to_string(state_->missing) +
                     " of the characters, such as " + code.data() +
                     "; fonts-noto-core and fonts-noto-cjk have most scripts");
  }
  return result;
}

}  // namespace flotilla::typeset
