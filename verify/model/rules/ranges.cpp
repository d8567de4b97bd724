#include "verify/model/rules/ranges.hpp"

#include <algorithm>

namespace flotilla::verify {
namespace {

/// For each count of words, the greatest up to it that is a sure place.
std::vector<std::int32_t> sure_places(const Problem& problem) {
  std::vector<std::int32_t> sure{0};
  for (const Paragraph& paragraph : problem.paragraphs) {
    const bool open_after = !paragraph.no_float_after || &paragraph == &problem.paragraphs.back();
    for (std::size_t k = 1; k <= paragraph.widths.size(); ++k) {
      const bool is_sure =
          open_after && (k == paragraph.widths.size() || !paragraph.no_float_within);
      sure.push_back(is_sure ? static_cast<std::int32_t>(sure.size()) : sure.back());
    }
  }
  return sure;
}

}  // namespace

Ranges::Ranges(const Problem& problem, const Text& text) {
  const std::vector<std::int32_t> sure = sure_places(problem);
  const std::int32_t floats = std::ssize(problem.floats);
  std::vector<std::int32_t> due(sure.size(), 0);
  std::vector<std::int32_t> allowed(sure.size(), floats);
  for (std::int32_t index = 0; index < floats; ++index) {
    const Float& each = problem.floats[index];
    if (each.latest) due[sure[*each.latest]] = index + 1;
    if (each.earliest > 0) allowed[each.earliest - 1] = std::min(allowed[each.earliest - 1], index);
  }
  for (std::size_t k = 1, back = sure.size() - 1; k < sure.size(); ++k, --back) {
    due[k] = std::max(due[k], due[k - 1]);
    allowed[back - 1] = std::min(allowed[back - 1], allowed[back]);
  }

  for (std::int32_t slot = 0; slot < text.end(); ++slot) {
    const Passage& passage = text.passage_at(slot);
    const std::int32_t word = text.number(slot);
    const bool closed = slot > passage.begin
                            ? passage.paragraph->no_float_within
                            : passage.paragraph_index > 0 && passage.paragraph[-1].no_float_after;
    slots_.push_back({due[word], allowed[word], closed});
  }
  slots_.push_back({due.back(), floats, false});
}

}  // namespace flotilla::verify
