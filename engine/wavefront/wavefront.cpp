#include "engine/wavefront/wavefront.hpp"

namespace flotilla::engine {

// Partial layouts that broke their lines differently meet again where a paragraph ends, so that is
// where looking for equal ones pays. A long paragraph is cut too, or equal ones would run far
// apart.
Buffer<std::int32_t> cut_into_blocks(const Document& document, Stretch stretch, Bundling bundling,
                                     Budget& budget) {
  // A partial layout that steps alone joins a bundle at a block's end, so those come sooner where
  // bundles are large: on pages, and in segments, with their wide margins.
  const bool has_large_bundles = document.problem.rules.page_columns > 0 || stretch.from > 0;
  const int most_lines = bundling == Bundling::off ? 8 : has_large_bundles ? 3 : 4;
  constexpr int least_lines = 2;
  const Text& text = document.text;
  Buffer<std::int32_t> ends(budget);
  if (document.problem.rules.fewer_words > 0) {
    // Every line branches, so nothing is gained by running ahead.
    for (std::int32_t end = stretch.from + 3; end < stretch.to; end += 3) ends.push_back(end);
  } else {
    int lines = 0;
    for (std::int32_t word = stretch.from; word < stretch.to;) {
      const bool ends_paragraph = text[word].full_line.end == text[word].passage_end;
      word = ends_paragraph ? text.passage_of(word).following : text[word].full_line.end;
      if (++lines >= (ends_paragraph ? least_lines : most_lines)) {
        ends.push_back(word);
        lines = 0;
      }
    }
  }
  if (ends.empty() || ends.back() != stretch.to) ends.push_back(stretch.to);
  return ends;
}

}  // namespace flotilla::engine
