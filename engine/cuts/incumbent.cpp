#include "engine/cuts/incumbent.hpp"

#include "engine/model/models.hpp"
#include "engine/wavefront/mirror.hpp"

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
      model.expand(walker.state(), take,
                   {.float_penalty_below = wanted.is_float() ? unbounded : 0});
      walker.commit();
    }
  });
}

}  // namespace

Trace trace_incumbent(const Search& search, const Rows& rows, const StretchBound& bound) {
  Trace trace(search.budget);
  Cost sure_to_pay = 0;
  const auto fill_to = [&](std::int32_t row, Cost paid, std::int32_t floats) {
    while (std::ssize(trace) <= row) trace.push_back({paid, sure_to_pay, floats});
  };
  follow_best(search, [&](const auto& /*model*/, const State& state, Choice /*choice*/) {
    sure_to_pay = std::max(sure_to_pay, bound.quickly(state));
    fill_to(rows.row_of(state.word), state.cost, state.floats);
  });
  sure_to_pay = search.best().cost;
  fill_to(rows.count() + 1, sure_to_pay, search.document.shapes.floats());
  return trace;
}

void share_out_incumbent(const Search& search, Segments& segments) {
  std::size_t begun = 0;
  Merit at_cut;
  const auto begin_next = [&](Merit merit) -> Piece& {
    if (begun > 0) segments[begun - 1].incumbent.merit = merit - at_cut;
    at_cut = merit;
    return segments[begun++].incumbent;
  };
  follow_best(search, [&](const auto& model, const auto& state, Choice choice) {
    if (begun + 1 < segments.size() && state.word == segments[begun].stretch.from) {
      std::vector<std::uint32_t>& key = begin_next(state.merit()).start;
      key.resize(model.key_length(state));
      model.pack(state, key.data());
      sort_parts(key.data(), state.frontier.size());
    }
    if (!choice.is_plain_line())
      segments[begun - 1].incumbent.decisions.push_back({state.word, choice});
  });
  begin_next(search.best()).start.assign(complete_key.begin(), complete_key.end());
}

}  // namespace flotilla::engine
