// Section 4 of the paper: best-first search by s(P) or r(P), and section 5's sliding window.
#include "engine/model/models.hpp"
#include "engine/run/trail.hpp"
#include "engine/search/agenda.hpp"
#include "engine/search/algorithms.hpp"

namespace flotilla::engine {
namespace {

constexpr Cost dead_end = unbounded;

enum class Penalty : std::uint8_t { s, r };

struct Settings {
  Penalty penalty;
  Cost upper_bound = dead_end - 1;
  std::optional<int> window;
};

template <class Model>
class AStar {
 public:
  AStar(const Model& model, Search& search, const Settings& settings)
      : model_(model),
        search_(search),
        settings_(settings),
        agenda_(model, search.budget),
        trail_(search.budget) {}

  [[gnu::flatten]] void run() {
    std::int32_t most_floats = 0;
    bool is_exhaustive = true;
    push(model_.empty_layout(), nullptr, 0, Choice());
    // 1. Take the most promising partial layout. Until the window has dropped one, nothing that
    //    remains can cost less than its priority.
    while (const std::optional<Open> open = agenda_.pop()) {
      ++search_.stats.pops;
      const auto state = agenda_.state_of(*open);
      if (is_exhaustive) search_.raise_lower_bound(open->priority);

      // 2. If it is complete, it is the answer.
      if (search_.document.is_complete(state)) {
        search_.offer(state.merit(), trail_.decisions(open->trail));
        return;
      }

      // 3. Drop it if it is behind the window, or if an equal one was expanded before.
      most_floats = std::max(most_floats, state.floats);
      if (settings_.window && state.floats < most_floats - *settings_.window) {
        is_exhaustive = false;
        continue;
      }
      if (!agenda_.close(*open)) continue;

      // 4. Queue all its valid extensions.
      search_.count_expansion();
      model_.expand(state, [&](const auto& child, const Step& step) {
        push(child, &*open, state.word, step.choice);
      });
    }
  }

 private:
  void push(const typename Model::State& state, const Open* parent, std::int32_t word,
            Choice choice) {
    const Cost priority = priority_of(state, parent);
    if (priority > settings_.upper_bound) return;
    const Trail::Index trail =
        parent == nullptr ? Trail::root : writer_.after(trail_, parent->trail, word, choice);
    agenda_.push(state, priority, trail, choice.is_float() ? nullptr : parent);
    ++search_.stats.pushes;
  }

  Cost priority_of(const typename Model::State& state, const Open* parent) {
    if (settings_.penalty == Penalty::s) return state.cost;
    if (search_.given_bound == nullptr) [[likely]]
      return search_.document.r(state);
    return by_given_bound(state, parent == nullptr ? 0 : parent->priority);
  }

  /// The queue takes nothing below its last priority, so a child gets its parent's at least.
  [[gnu::noinline]] Cost by_given_bound(const typename Model::State& state, Cost least) {
    key_.resize(model_.key_length(state));
    model_.pack(state, key_.data());
    const Cost to_come = search_.document.is_complete(state)
                             ? 0
                             : (*search_.given_bound)(key_.data(), state.merit());
    if (to_come > limits::cost) return dead_end;
    const Cost priority = state.cost + std::max<Cost>(0, to_come);
    if (priority < least) search_.has_bound_fallen = true;
    return std::max(priority, least);
  }

  const Model& model_;
  Search& search_;
  Settings settings_;
  Agenda<Model> agenda_;
  Trail trail_;
  Trail::Writer writer_;
  std::vector<std::uint32_t> key_;
};

void astar(Search& search, const Settings& settings) {
  with_model(search.document, [&](const auto& model) { AStar(model, search, settings).run(); });
  // Where lone lines are forbidden, all that a window keeps may be dead ends.
  if (settings.window && !search.has_layout()) greedy(search);
}

}  // namespace

void astar_s(Search& search) { astar(search, {Penalty::s}); }
void astar_r(Search& search) { astar(search, {Penalty::r}); }
void astar_r_oracle(Search& search) { astar(search, {Penalty::r, *search.options.known_optimum}); }
void window_r(Search& search) { astar(search, {.penalty = Penalty::r, .window = search.n}); }
void window_s(Search& search) { astar(search, {.penalty = Penalty::s, .window = search.n}); }

}  // namespace flotilla::engine
