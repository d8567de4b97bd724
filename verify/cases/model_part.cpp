#include "verify/cases/model_part.hpp"

#include <algorithm>

namespace flotilla::verify {
namespace {

/// Narrows each float to the column, and leaves it those of its styles that are allowed. One that
/// has none of them gets them all.
void confine_floats(Problem& problem, const std::vector<Style>& allowed) {
  for (Float& each : problem.floats) {
    each.width = std::min(each.width, problem.column.width);
    for (FloatSize& size : each.sizes) size.width = std::min(size.width, problem.column.width);
    for (std::ptrdiff_t index = std::ssize(each.styles) - 1; index >= 0; --index) {
      if (std::ranges::count(allowed, each.styles[index]) > 0) continue;
      each.styles.erase(each.styles.begin() + index);
      if (each.style_penalties.empty()) continue;
      each.style_penalties.erase(each.style_penalties.begin() + index);
    }
    if (each.styles.empty()) each.styles = allowed;
  }
}

void level_words(Problem& problem) {
  for (Paragraph& paragraph : problem.paragraphs) {
    paragraph.heights.clear();
    paragraph.spaces.clear();
    for (Wording& wording : paragraph.wordings) {
      wording.heights.clear();
      wording.spaces.clear();
    }
  }
}

}  // namespace

constinit const std::array<ModelPart, 5> model_parts{{
    {"column-floats", [](Problem& problem) { confine_floats(problem, {Style::column}); }},
    {"side-floats", [](Problem& problem) { confine_floats(problem, {Style::left, Style::right}); }},
    {"no-spanning",
     [](Problem& problem) { confine_floats(problem, {Style::column, Style::left, Style::right}); }},
    {"even-words", level_words},
    {"no-whitespace", [](Problem& problem) { problem.whitespace.clear(); }},
}};

Problem kept_to(const ModelParts& parts, Problem problem) {
  for (const ModelPart& part : parts) part.impose(problem);
  return problem;
}

}  // namespace flotilla::verify
