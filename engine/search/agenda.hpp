// A*'s open and closed partial layouts. Best-first order jumps all over memory, so most of its time
// would go on waiting for loads. Here every look-up is announced some steps before it is made.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engine/memory/radix_queue.hpp"
#include "engine/memory/stem_table.hpp"
#include "engine/model/canvas/state.hpp"
#include "engine/run/trail.hpp"

namespace flotilla::engine {

struct Open {
  Cost priority;
  Cost cost;
  std::int32_t rank;
  Trail::Index trail;
  StemTable::Index stem;
  std::uint32_t spot;
};
static_assert(sizeof(Open) == 32);

template <class Model>
class Agenda {
 public:
  using State = typename Model::State;

  Agenda(const Model& model, Budget& budget)
      : model_(model), queue_(budget), stems_(budget), waiting_(budget), waiting_stems_(budget) {}

  /// `state` must not come before the last popped. `relative`, if given, probably has its stem.
  void push(const State& state, Cost priority, Trail::Index trail, const Open* relative) {
    const std::size_t start = waiting_stems_.size();
    std::uint32_t* stem = waiting_stems_.extend(model_.key_length(state));
    model_.pack(state, stem);
    const std::uint32_t spot = state_key::take_spot(stem);
    if (relative != nullptr && same_key(stem, stems_[relative->stem])) {
      waiting_stems_.truncate(start);
      queue_.push({priority, state.cost, state.rank, trail, relative->stem, spot});
      return;
    }
    const std::uint32_t hash = hash_key(stem);
    stems_.prefetch_slot(hash);
    waiting_.push_back({priority, state.cost, state.rank, trail, hash, spot});
  }

  /// The least by priority and then rank, if any is left.
  std::optional<Open> pop() {
    // None that waits can come before a tie with the last.
    if (queue_.ties().empty() || waiting_.size() >= most_waiting) queue_waiting();
    if (queue_.empty()) return {};
    const bool is_first_tie = queue_.ties().empty();
    const Open open = queue_.pop();

    const std::span<const Open> next = queue_.ties();
    for (std::size_t index = is_first_tie ? 0 : far - 1; index < std::min(far, next.size());
         ++index) {
      stems_.prefetch_stem(next[index].stem);
    }
    for (std::size_t index = is_first_tie ? 0 : near - 1; index < std::min(near, next.size());
         ++index) {
      stems_.prefetch_spot(next[index].stem, next[index].spot);
    }
    return open;
  }

  [[nodiscard]] State state_of(const Open& open) const {
    State state = model_.unpack(stems_[open.stem], {open.cost, open.rank});
    state_key::add_spot(state, open.spot);
    return state;
  }

  /// False if an equal partial layout was closed before.
  bool close(const Open& open) { return stems_.close(open.stem, open.spot); }

 private:
  static constexpr std::size_t most_waiting = 32;
  static constexpr std::size_t far = 8;
  static constexpr std::size_t near = 4;

  void queue_waiting() {
    for (const Open& open : waiting_) stems_.prefetch_match(open.stem);
    Key stem = waiting_stems_.begin();
    for (Open& open : waiting_) {
      open.stem = stems_.index_of(stem, open.stem);
      queue_.push(open);
      stem += key_length(stem);
    }
    waiting_.clear();
    waiting_stems_.clear();
  }

  const Model& model_;
  RadixQueue<Open> queue_;
  StemTable stems_;
  Buffer<Open> waiting_;  // for their stems to be looked up, with a hash in place of the index
  Buffer<std::uint32_t> waiting_stems_;
};

}  // namespace flotilla::engine
