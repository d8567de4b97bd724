// ExtendedModel's states: where they start, and their keys.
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
           ColumnPlaces::is_used_by(source);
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
      keeps_(document),
      places_(document.problem, document.canvas),
      stubs_(rules_),
      blank_(rules_, document.canvas),
      has_usual_steps_(!distance_.needs_loose_ends() && rules_.fewer_words == 0 &&
                       !document.text.has_wordings()),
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

void ExtendedModel::pack(const State& state, std::uint32_t* key) const {
  const bool roomy = is_roomy(state);
  state_key::pack(state, extra_words(state.loose_ends.size(), roomy), height(), key);
  std::uint32_t* out = key + state_key::head;
  const auto put = [&out](auto... values) { ((*out++ = static_cast<std::uint32_t>(values)), ...); };
  put(state.loose_ends.size(), state.facts,
      static_cast<std::uint32_t>(state.phase) << 2 | (roomy ? 2 : 0) |
          (state.wording_chosen ? 1 : 0));
  if (roomy) {
    put(0, state.foot.reserved, state.foot.carried, 0, state.depths.least, state.depths.most);
  }
  for (const LooseEnd& end : state.loose_ends) put(0, end.columns_behind, end.y);
}

ExtendedState ExtendedModel::unpack(Key key, Merit merit) const {
  Key in = key + state_key::head;
  const std::uint32_t loose_ends = in[0];
  const bool roomy = (in[2] & 2) != 0;
  State state{state_key::unpack(key, extra_words(loose_ends, roomy), height(), merit), in[1],
              static_cast<Pages::Phase>(in[2] >> 2), (in[2] & 1) != 0};
  const auto next_pair = [&in]<class Pair>(Pair& pair) {
    in += key_stride;
    pair = {static_cast<std::int32_t>(in[1]), static_cast<std::int32_t>(in[2])};
  };
  if (roomy) {
    next_pair(state.foot);
    next_pair(state.depths);
  }
  for (std::uint32_t end = 0; end < loose_ends; ++end) next_pair(state.loose_ends.emplace_back());
  return state;
}

}  // namespace flotilla::engine
