// What typesetters do today: a float takes its first allowed step once its reference is placed or
// on the next line.
#include "engine/model/models.hpp"
#include "engine/search/algorithms.hpp"

namespace flotilla::engine {
namespace {

/// Whether plain lines lead from `state` past all its floats without meeting a dead end. Greedy
/// keeps this true, as it cannot go back.
template <class Model>
bool text_can_go_on(const Model& model, typename Model::State state) {
  // A line is judged when the one after it is set, so two more follow the last float.
  for (int clear_lines = 0; clear_lines < 2 && model.document().has_words(state);) {
    if (state.frontier.is_clear()) ++clear_lines;
    std::optional<typename Model::State> next;
    model.expand(state, [&](const auto& child, const Step& step) {
      if (step.choice.is_plain_line()) next = child;
    });
    if (!next) return false;
    state = *next;
  }
  return true;
}

template <class Model>
void walk(const Model& model, Search& search) {
  const Document& document = search.document;
  Walker walker(model, model.empty_layout());
  std::vector<Decision> decisions;
  while (!document.is_complete(walker.state())) {
    const auto& state = walker.state();
    search.count_expansion();
    std::int32_t referred = document.text[state.word].refs;
    model.expand(state, [&](const auto& child, const Step& step) {
      if (!step.choice.is_plain_line()) return;
      referred = document.text[child.word].refs;
      walker.prepare(child);
    });
    bool is_due = state.floats < referred || document.ranges.is_due(state);
    if (is_due) {
      model.expand(state, [&](const auto& child, const Step& step) {
        if (!is_due || step.choice != Choice::shape(step.choice.shape())) return;
        if (document.problem.rules.no_lone_lines && !text_can_go_on(model, child)) return;
        decisions.push_back({state.word, step.choice});
        walker.prepare(child);
        is_due = false;
      });
    }
    walker.commit();
    ++search.stats.pushes;
    ++search.stats.pops;
  }
  search.offer(walker.state().merit(), std::move(decisions));
}

}  // namespace

void greedy(Search& search) {
  const double start = search.budget.seconds();
  with_model(search.document, [&](const auto& model) { walk(model, search); });
  // Replaying a layout takes about as long as this did.
  search.budget.hold_back(search.budget.seconds() - start);
}

}  // namespace flotilla::engine
