// The exact wavefront: a beam finds a good layout, and the proof is pruned by it. Where cuts pay it
// goes leg by leg, and otherwise through the whole document at once.
#include "engine/bounds/stretch_bound.hpp"
#include "engine/cuts/chain.hpp"
#include "engine/search/algorithms.hpp"
#include "engine/search/beam.hpp"
#include "engine/search/pruning.hpp"

namespace flotilla::engine {
namespace {

Cost least_score(const std::vector<Cell>& cells) {
  Cost least = unbounded;
  for (const Cell& cell : cells) least = std::min(least, cell.arrivals.least_score());
  return least;
}

/// Finds the best layout, if it beats `ceiling`, in one pass over the whole document.
template <class Bound>
void prove_whole(Search& search, Workshop& shop, const Bound& bound, Merit ceiling,
                 const Pause& pause) {
  with_model(search.document, [&](const auto& model) {
    Wavefront proof(model, shop);
    while (!proof.is_finished()) {
      pause(proof.expands_left());
      proof.advance(Pruning<Bound>{bound, std::min(ceiling, search.best())}, search);
      search.raise_lower_bound(std::min(ceiling.cost, least_score(proof.cells())));
    }
  });
}

class Sweep {
 public:
  explicit Sweep(Search& search) : search_(search), shop_(search.budget, search.options.threads) {
    if (Ruler::can_measure(search.document)) ruler_.emplace(search.document, search.budget);
  }

  void solve() {
    run_next_beam();
    while (ruler_) {
      const auto plan = plan_proof(search_, *ruler_);
      if (plan.empty()) break;
      if (follow(plan, true)) return;
    }
    prove(Merit{unbounded}, widen_beam_);
  }

  void solve_with_random_cuts() {
    if (!ruler_) return prove(Merit{unbounded}, [](std::uint64_t) {});
    const Ground ground{search_.document, *ruler_, shop_, true};
    run_chain(search_, ground, plan_at_random(search_, search_.n), 1 + search_.best().cost % 3,
              [](std::uint64_t) {});
  }

  void prove(Merit ceiling, const Pause& pause) {
    const Document& document = search_.document;
    if (!ruler_)
      return prove_whole(search_, shop_, PlainBound(document, search_.budget), ceiling, pause);
    const StretchBound bound(document, *ruler_, {0, document.text.size()}, search_.budget);
    prove_whole(search_, shop_, bound, ceiling, pause);
  }

 private:
  void run_next_beam() {
    constexpr std::uint64_t growth = 4;
    if (!lookahead_) lookahead_.emplace(search_.document, search_.budget);
    const std::uint64_t before = search_.stats.expands;
    run_beam(search_, *lookahead_, shop_, width_);
    // A beam cut short by a good bound says nothing of what a wider one will take.
    next_beam_work_ = std::max(next_beam_work_ + 1, search_.stats.expands - before) * growth;
    width_ *= growth;
  }

  bool follow(const std::vector<PlannedCut>& plan, bool has_ghosts) {
    constexpr std::size_t legs_to_a_lane = 8;
    constexpr std::size_t most_lanes = 16;
    return run_chain(search_, {search_.document, *ruler_, shop_, has_ghosts}, plan,
                     std::min(most_lanes, plan.size() / legs_to_a_lane), widen_beam_);
  }

  Search& search_;
  Workshop shop_;
  std::optional<Ruler> ruler_;
  std::optional<Lookahead> lookahead_;
  std::size_t width_ = 32;
  std::uint64_t next_beam_work_ = 0;
  // A wider beam runs whenever it would add little to the work done or still to do. So a hard
  // problem gets a tight bound early, and an easy one pays little for it.
  Pause widen_beam_ = [this](std::uint64_t expands_left) {
    constexpr std::uint64_t proof_share = 16;
    if (next_beam_work_ * proof_share <= std::max(expands_left, search_.stats.expands)) {
      run_next_beam();
    }
  };
};

}  // namespace

void sweep(Search& search) {
  greedy(search);
  Sweep(search).solve();
}

void sweep_random_cuts(Search& search) {
  greedy(search);
  Sweep(search).solve_with_random_cuts();
}

void sweep_oracle(Search& search) {
  const Merit ceiling{*search.options.known_optimum, std::numeric_limits<std::int32_t>::max()};
  Sweep(search).prove(ceiling, [](std::uint64_t) {});
}

}  // namespace flotilla::engine
