#include "typeset/measure/flow.hpp"

#include "typeset/measure/passage.hpp"
#include "typeset/measure/picture.hpp"

namespace flotilla::typeset {

std::vector<FlowRun> ShapedText::flow_runs() const {
  std::vector<FlowRun> runs;
  const auto byte_of = [&](std::size_t span) -> std::size_t {
    if (span == shaped_.spans.size()) return utf8_.size();
    return span == 0 ? 0 : shaped_.glyphs[shaped_.spans[span].first_glyph].byte;
  };
  for (std::size_t k = 0; k < shaped_.spans.size(); ++k) {
    const Span& span = shaped_.spans[k];
    const Look& look = looks_[k];
    const auto picture = pictures_.find(k);
    runs.push_back({{.font = span.font,
                     .utf8 = utf8_.substr(byte_of(k), byte_of(k + 1) - byte_of(k)),
                     .origin = {0, baseline_drop * type_.size - look.rise},
                     .scale = look.scale,
                     .right_to_left = span.level % 2 == 1,
                     .colour = look.colour,
                     .link = look.link},
                    span.separable,
                    span.ideographic,
                    look.struck,
                    picture == pictures_.end() ? nullptr : &picture->second});
  }
  return runs;
}

std::vector<FlowWord> ShapedText::flow_words(const Hyphenator* hyphenator) const {
  std::optional<ShapedText> cut;
  std::vector<std::size_t> firsts;
  if (hyphenator != nullptr) firsts = cut.emplace(*this).hyphenate(*hyphenator);
  const auto end_of = [&](const std::vector<Word>& words, std::size_t k) -> std::size_t {
    return k + 1 < words.size() ? shaped_.glyphs[words[k + 1].first_glyph].byte : utf8_.size();
  };
  std::vector<FlowWord> words;
  for (std::size_t k = 0; k < words_.size(); ++k) {
    words.push_back({end_of(words_, k), words_[k].width, words_[k].space});
    if (!cut) continue;
    for (std::size_t s = firsts[k]; s + 1 < firsts[k + 1]; ++s) {
      words.back().syllables.push_back({end_of(cut->words_, s), cut->words_[s].width});
    }
  }
  return words;
}

FlowFrame Passage::flow_frame() const {
  return {hang_,         first_indent_, bar_below_, drop_,
          align_,        justify_,      quoted_,    text_ && text_->right_to_left(),
          heading_level_};
}

}  // namespace flotilla::typeset
