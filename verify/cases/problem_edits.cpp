#include "verify/cases/problem_edits.hpp"

#include "engine/problem/rule_fields.hpp"

namespace flotilla::verify {

Quantities quantities_of(Problem& problem) {
  Quantities all{{&problem.column.gap, &problem.column.width, &problem.min_line_width},
                 {&problem.column.height}};
  engine::for_each_rule<engine::NumberRule>([&](const engine::NumberRule& rule) {
    auto& kind = rule.unit == engine::RuleUnit::height    ? all.vertical
                 : rule.unit == engine::RuleUnit::penalty ? all.penalties
                                                          : all.counts;
    kind.push_back(&(problem.rules.*rule.member));
  });
  const auto add_each = [](std::vector<Length*>& to, std::vector<Length>& values) {
    for (Length& value : values) to.push_back(&value);
  };
  const auto add_box = [&](auto& box) {
    all.horizontal.push_back(&box.width);
    all.vertical.push_back(&box.height);
  };
  const auto add_words = [&](auto& text) {
    add_each(all.horizontal, text.widths);
    add_each(all.horizontal, text.spaces);
    add_each(all.vertical, text.heights);
  };
  for (SlackPenalty& step : problem.whitespace) {
    all.horizontal.push_back(&step.slack);
    all.penalties.push_back(&step.penalty);
  }
  for (Float& each : problem.floats) {
    add_box(each);
    add_each(all.penalties, each.style_penalties);
    all.penalties.push_back(&each.section_penalty);
    if (each.top_limit) all.vertical.push_back(&*each.top_limit);
    for (FloatSize& size : each.sizes) {
      add_box(size);
      all.penalties.push_back(&size.penalty);
    }
  }
  for (Paragraph& paragraph : problem.paragraphs) {
    all.horizontal.insert(all.horizontal.end(), {&paragraph.space, &paragraph.indent});
    all.vertical.insert(all.vertical.end(),
                        {&paragraph.height, &paragraph.space_after, &paragraph.repeated_header});
    all.penalties.insert(all.penalties.end(),
                         {&paragraph.keep_with_next, &paragraph.keep_together});
    add_words(paragraph);
    for (Wording& wording : paragraph.wordings) {
      add_words(wording);
      all.penalties.push_back(&wording.penalty);
    }
  }
  for (Note& note : problem.notes) add_each(all.vertical, note.heights);
  return all;
}

std::vector<std::int32_t*> numbers_of(Problem& problem) {
  const Quantities all = quantities_of(problem);
  std::vector<std::int32_t*> numbers;
  for (const auto* kind : {&all.counts, &all.penalties, &all.vertical, &all.horizontal}) {
    numbers.insert(numbers.end(), kind->begin(), kind->end());
  }
  for (Float& each : problem.floats) {
    numbers.insert(numbers.end(), {&each.ref, &each.earliest, &each.section_start});
    if (each.section_end) numbers.push_back(&*each.section_end);
    if (each.latest) numbers.push_back(&*each.latest);
  }
  for (Note& note : problem.notes) numbers.push_back(&note.ref);
  return numbers;
}

bool is_valid(const Problem& problem) {
  try {
    validate(problem);
    return true;
  } catch (const InvalidProblem&) {
    return false;
  }
}

}  // namespace flotilla::verify
