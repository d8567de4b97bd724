// Section 3 of the paper: dynamic programming over the queues PQ(i, j), in order of i + j, and
// section 5's two ways to prune it by an upper bound.
#include <deque>

#include "engine/memory/closed_set.hpp"
#include "engine/model/models.hpp"
#include "engine/run/trail.hpp"
#include "engine/search/algorithms.hpp"

namespace flotilla::engine {
namespace {

struct Queued {
  Cost cost;
  std::int32_t rank;
  std::int32_t floats;
  std::uint32_t key;
  Trail::Index trail;

  bool operator<(const Queued& other) const {
    return std::tie(floats, cost, rank, key) <
           std::tie(other.floats, other.cost, other.rank, other.key);
  }
};

/// All the queues with one value of i + j. Nothing is added to them once their turn has come, so
/// one sort orders them all.
struct Diagonal {
  explicit Diagonal(Budget& budget) : queued(budget), keys(budget) {}

  Buffer<Queued> queued;
  Buffer<std::uint32_t> keys;
  Cost least = unbounded;
};

template <class Model>
class DynamicProgram {
 public:
  DynamicProgram(const Model& model, Search& search, Cost upper_bound)
      : model_(model),
        search_(search),
        upper_bound_(upper_bound),
        closed_(search.budget),
        trail_(search.budget) {}

  void run() {
    push(model_.empty_layout(), Trail::root, 0, Choice());
    for (; !diagonals_.empty(); diagonals_.pop_front(), ++first_diagonal_) {
      Diagonal& diagonal = diagonals_.front();
      if (diagonal.queued.empty()) continue;
      search_.raise_lower_bound(least_open_penalty());
      std::sort(diagonal.queued.begin(), diagonal.queued.end());
      for (const Queued* first = diagonal.queued.begin(); first != diagonal.queued.end();) {
        const Queued* last = first;
        while (last != diagonal.queued.end() && last->floats == first->floats) ++last;
        empty_queue({first, last}, diagonal.keys);
        first = last;
      }
    }
    search_.raise_lower_bound(least_pruned_);
  }

 private:
  void empty_queue(std::span<const Queued> queue, const Buffer<std::uint32_t>& keys) {
    closed_.reset(queue.size());
    for (const Queued& queued : queue) {
      ++search_.stats.pops;
      const Key key = &keys[queued.key];
      const auto state = model_.unpack(key, {queued.cost, queued.rank});
      if (search_.document.is_complete(state)) {
        search_.offer(state.merit(), trail_.decisions(queued.trail));
        return;
      }
      const auto same = [&](std::uint32_t other) { return same_key(key, &keys[other]); };
      if (closed_.insert(hash_key(key), queued.key, same) != nullptr) continue;
      search_.count_expansion();
      model_.expand(state, [&](const auto& child, const Step& step) {
        push(child, queued.trail, state.word, step.choice);
      });
    }
  }

  void push(const typename Model::State& state, Trail::Index parent, std::int32_t word,
            Choice choice) {
    if (state.cost > upper_bound_) {
      least_pruned_ = std::min(least_pruned_, state.cost);
      return;
    }
    const std::size_t ahead = state.word + state.floats - first_diagonal_;
    while (diagonals_.size() <= ahead) diagonals_.emplace_back(search_.budget);
    Diagonal& diagonal = diagonals_[ahead];
    const auto key = static_cast<std::uint32_t>(diagonal.keys.size());
    if (key >= 1U << 31) throw LimitReached{Stop::memory};
    model_.pack(state, diagonal.keys.extend(model_.key_length(state)));
    diagonal.queued.push_back(
        {state.cost, state.rank, state.floats, key, writer_.after(trail_, parent, word, choice)});
    diagonal.least = std::min(diagonal.least, state.cost);
    ++search_.stats.pushes;
  }

  /// Every layout extends one that is queued, or one that was pruned.
  [[nodiscard]] Cost least_open_penalty() const {
    Cost least = least_pruned_;
    for (const Diagonal& diagonal : diagonals_) least = std::min(least, diagonal.least);
    return least;
  }

  const Model& model_;
  Search& search_;
  Cost upper_bound_;
  Cost least_pruned_ = unbounded;
  std::deque<Diagonal> diagonals_;
  std::int32_t first_diagonal_ = 0;
  ClosedSet closed_;
  Trail trail_;
  Trail::Writer writer_;
};

void dp_within(Search& search, Cost upper_bound) {
  with_model(search.document,
             [&](const auto& model) { DynamicProgram(model, search, upper_bound).run(); });
}

}  // namespace

void dp(Search& search) { dp_within(search, unbounded); }

void dp_oracle(Search& search) { dp_within(search, *search.options.known_optimum); }

void dp_leech(Search& search) {
  Cost bound = std::max(1, search.document.text[0].height);
  while (!search.has_layout()) {
    dp_within(search, bound);
    bound = bound > unbounded / 2 ? unbounded : bound + (bound + 1) / 2;
  }
}

}  // namespace flotilla::engine
