#include "engine/cuts/guide.hpp"

#include "engine/model/models.hpp"

namespace flotilla::engine {
namespace {

/// Calls `visit(model, state, choice)` before each step of the best layout.
template <class Visit>
void follow_best(const Search& search, Visit visit) {
  with_model(search.document, [&](const auto& model) {
    Walker walker(model, model.empty_layout());
    auto next = search.decisions().begin();
    while (!search.document.is_complete(walker.state())) {
      const bool is_due = next != search.decisions().end() && next->word == walker.state().word;
      const Choice wanted = is_due ? next++->choice : Choice();
      visit(model, walker.state(), wanted);
      auto take = [&](const auto& child, const Step& step) {
        if (step.choice == wanted) walker.prepare(child);
      };
      model.expand(walker.state(), take, wanted.is_float());
      walker.commit();
    }
  });
}

}  // namespace

Trace trace_guide(const Search& search, const Ruler& ruler) {
  Trace trace{Buffer<Cost>(search.budget), Buffer<std::int32_t>(search.budget)};
  const auto fill_to = [&](std::int32_t row, Cost cost, std::int32_t floats) {
    while (std::ssize(trace.paid) <= row) {
      trace.paid.push_back(cost);
      trace.floats.push_back(floats);
    }
  };
  follow_best(search, [&](const auto& /*model*/, const State& state, Choice /*choice*/) {
    fill_to(ruler.row_of(state.word), state.cost, state.floats);
  });
  fill_to(ruler.rows() + 1, search.best().cost, search.document.shapes.floats());
  return trace;
}

void share_out_guide(const Search& search, Legs& legs) {
  std::size_t begun = 0;
  Merit at_cut;
  const auto begin_next = [&](Merit merit) -> Piece& {
    if (begun > 0) legs[begun - 1].guide.merit = merit - at_cut;
    at_cut = merit;
    return legs[begun++].guide;
  };
  follow_best(search, [&](const auto& model, const auto& state, Choice choice) {
    if (begun + 1 < legs.size() && state.word == legs[begun].stretch.from) {
      std::vector<std::uint32_t>& key = begin_next(state.merit()).start;
      key.resize(model.key_length(state));
      model.pack(state, key.data());
      sort_parts(key, state.frontier.size());
    }
    if (!choice.is_plain_line()) legs[begun - 1].guide.decisions.push_back({state.word, choice});
  });
  begin_next(search.best()).start.assign(complete_key.begin(), complete_key.end());
}

}  // namespace flotilla::engine
