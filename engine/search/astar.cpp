// Section 4 of the paper: best-first search by s(P) or r(P), and section 5's sliding window.
#include "engine/memory/arena.hpp"
#include "engine/memory/closed_set.hpp"
#include "engine/memory/radix_queue.hpp"
#include "engine/model/models.hpp"
#include "engine/search/algorithms.hpp"
#include "engine/search/trail.hpp"

namespace flotilla::engine {
namespace {

enum class Penalty : std::uint8_t { s, r };

struct Settings {
  Penalty penalty;
  Cost upper_bound = unbounded;
  std::optional<int> window;
};

struct Open {
  Cost priority;
  Cost cost;
  std::int32_t rank;
  Arena::Index key;
  std::uint32_t hash;
  Trail::Index trail;
};
static_assert(sizeof(Open) == 32);

template <class Model>
class AStar {
 public:
  AStar(const Model& model, Search& search, const Settings& settings)
      : model_(model),
        search_(search),
        settings_(settings),
        keys_(search.budget),
        queue_(search.budget),
        closed_(search.budget),
        trail_(search.budget) {}

  [[gnu::flatten]] void run() {
    std::int32_t most_floats = 0;
    bool is_exhaustive = true;
    push(model_.empty_layout(), Trail::root, 0, Choice());
    while (!queue_.empty()) {
      // 1. Take the most promising partial layout. Until the window has dropped one, nothing that
      //    remains can cost less than its priority.
      const Open open = pop();
      const auto state = model_.unpack(keys_[open.key], {open.cost, open.rank});
      if (is_exhaustive) search_.raise_lower_bound(open.priority);

      // 2. If it is complete, it is the answer.
      if (search_.document.is_complete(state)) {
        search_.offer(state.merit(), trail_.decisions(open.trail));
        return;
      }

      // 3. Drop it if it is behind the window, or if an equal one was expanded before.
      most_floats = std::max(most_floats, state.floats);
      if (settings_.window && state.floats < most_floats - *settings_.window) {
        is_exhaustive = false;
        recycle(open.key);
        continue;
      }
      if (!close(open)) {
        recycle(open.key);
        continue;
      }

      // 4. Queue all its valid extensions.
      search_.count_expansion();
      model_.expand(state, [&](const auto& child, const Step& step) {
        push(child, open.trail, state.word, step.choice);
      });
    }
  }

 private:
  void push(const typename Model::State& state, Trail::Index parent, std::int32_t word,
            Choice choice) {
    const Cost priority = settings_.penalty == Penalty::r ? search_.document.r(state) : state.cost;
    if (priority > settings_.upper_bound) return;
    const Arena::Index index = room_for_key(model_.key_length(state));
    std::uint32_t* key = keys_[index];
    __builtin_prefetch(key + 64, 1);  // where the next keys will go
    model_.pack(state, key);
    const std::uint32_t hash = hash_key(key);
    if (priority == search_.lower_bound()) closed_.prefetch(hash);
    queue_.push({priority, state.cost, state.rank, index, hash,
                 writer_.after(trail_, parent, word, choice)});
    ++search_.stats.pushes;
  }

  Open pop() {
    ++search_.stats.pops;
    return queue_.pop([this](std::span<const Open> soon) { prefetch(soon); });
  }

  // Best-first order jumps all over memory, so most of its time would go on waiting for loads. The
  // second pass follows the links that the first has fetched.
  void prefetch(std::span<const Open> soon) {
    for (const Open& open : soon) {
      closed_.prefetch(open.hash);
      __builtin_prefetch(keys_[open.key]);
      __builtin_prefetch(keys_[open.key] + 11);
    }
    for (const Open& open : soon) {
      const Word* word = &search_.document.text[state_key::word(keys_[open.key])];
      __builtin_prefetch(word);
      __builtin_prefetch(word + 6);  // about where its line will end
      __builtin_prefetch(word + 12);
      if (const Arena::Index* rival = closed_.likely_match(open.hash))
        __builtin_prefetch(keys_[*rival]);
    }
  }

  bool close(const Open& open) {
    const auto same = [&](Arena::Index other) { return same_key(keys_[open.key], keys_[other]); };
    return closed_.insert(open.hash, open.key, same) == nullptr;
  }

  // The keys of dropped layouts are chained by length, through their second word, to be used again.
  void recycle(Arena::Index key) {
    const std::uint32_t length = key_length(keys_[key]);
    if (length < spare_keys_.size()) keys_[key][1] = std::exchange(spare_keys_[length], key + 1);
  }

  Arena::Index room_for_key(std::uint32_t length) {
    if (length >= spare_keys_.size() || spare_keys_[length] == 0) return keys_.allocate(length);
    const Arena::Index key = spare_keys_[length] - 1;
    spare_keys_[length] = keys_[key][1];
    return key;
  }

  const Model& model_;
  Search& search_;
  Settings settings_;
  Arena keys_;
  std::array<Arena::Index, 32> spare_keys_{};  // one more than the index, or 0 for none
  RadixQueue<Open> queue_;
  ClosedSet closed_;
  Trail trail_;
  Trail::Writer writer_;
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
void window_r(Search& search) { astar(search, {Penalty::r, unbounded, search.n}); }
void window_s(Search& search) { astar(search, {Penalty::s, unbounded, search.n}); }

}  // namespace flotilla::engine
