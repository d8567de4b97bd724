// When ExtendedModel is needed, and the states that it starts from.
#include <algorithm>

#include "engine/model/extended_model.hpp"

namespace flotilla::engine {

bool ExtendedModel::is_needed_for(const Problem& problem) {
  const Rules outside_the_search{.rebreak = problem.rules.rebreak,
                                 .right_to_left = problem.rules.right_to_left};
  const auto extends_text = [](const Paragraph& paragraph) {
    return paragraph.break_before != Break::none || !paragraph.wordings.empty() ||
           Keeps::is_used_by(paragraph) || LineNeeds::is_used_by(paragraph);
  };
  const auto extends_float = [](const Float& source) {
    return !source.sizes.empty() || !source.style_penalties.empty() ||
           ColumnPlaces::has_place(source) || Sections::is_used_by(source);
  };
  return problem.rules != outside_the_search || !problem.notes.empty() ||
         std::ranges::any_of(problem.paragraphs, extends_text) ||
         std::ranges::any_of(problem.floats, extends_float) || Ranges::are_used_by(problem);
}

ExtendedModel::ExtendedModel(const Document& document)
    : document_(document),
      rules_(document.problem.rules),
      short_columns_(rules_),
      sequence_(rules_),
      pages_(rules_),
      distance_(document.problem),
      needs_(document.problem),
      keeps_(document.problem, document.text, document.ranges, document.sections),
      places_(document.problem, document.canvas, document.shapes),
      stubs_(rules_),
      blank_(rules_, document.canvas),
      reads_(sequence_.reads() | needs_.reads() | keeps_.reads() | places_.reads() |
             stubs_.reads()) {}

ExtendedState ExtendedModel::empty_layout() const {
  State state;
  state.frontier.foot = height();
  state.facts = fact::column_left & reads_;  // the first line has no neighbour to be joined to
  state.phase = pages_.first();
  return state;
}

ExtendedState ExtendedModel::fresh_start(std::int32_t word, std::int32_t floats) const {
  State state = empty_layout();
  state.word = word;
  state.floats = floats;
  return state;
}

}  // namespace flotilla::engine
