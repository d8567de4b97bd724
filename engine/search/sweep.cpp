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

/// Finds the best layout, if it beats `ceiling`, in one pass over the whole document. Between
/// diagonals it asks whether to go on, given a forecast of the expansions left.
template <class Bound, class GoOn>
bool prove_whole(Search& search, Workshop& shop, const Bound& bound, Merit ceiling, GoOn go_on) {
  bool is_proved = false;
  with_model(search.document, [&](const auto& model) {
    Wavefront proof(model, shop);
    while (!proof.is_finished()) {
      if (!go_on(proof.expands_left())) return;
      proof.advance(Pruning<Bound>{bound, std::min(ceiling, search.best())}, search);
      search.raise_lower_bound(std::min(ceiling.cost, least_score(proof.cells())));
    }
    is_proved = true;
  });
  return is_proved;
}

class Sweep {
 public:
  explicit Sweep(Search& search) : search_(search), shop_(search.budget, search.options.threads) {
    if (Ruler::can_measure(search.document)) ruler_.emplace(search.document, search.budget);
  }

  /// Most articles are proved whole before a plan would have paid for itself.
  void solve() {
    run_next_beam();
    const auto until_cuts_pay = [this](std::uint64_t expands_left) {
      if (do_cuts_pay(expands_left)) return false;
      widen_beam(expands_left, 16);
      return true;
    };
    if (prove(Merit{unbounded}, until_cuts_pay)) return;
    do {
      improve();
    } while (!follow(plan_proof(search_, *ruler_).cuts, true));
  }

  void solve_with_random_cuts() {
    if (!ruler_) return solve_below(Merit{unbounded});
    // A good guide would hide a proof that drops too much, so most seeds keep greedy's.
    if (search_.n % 4 == 2) improve();
    run_chain(search_, {search_.document, *ruler_, shop_, true}, plan_at_random(search_, search_.n),
              1 + search_.best().cost % 3, [](std::uint64_t) {});
  }

  void solve_below(Merit ceiling) {
    prove(ceiling, [](std::uint64_t) { return true; });
  }

 private:
  bool prove(Merit ceiling, const std::function<bool(std::uint64_t)>& go_on) {
    const Document& document = search_.document;
    if (!ruler_) {
      return prove_whole(search_, shop_, PlainBound(document, search_.budget), ceiling, go_on);
    }
    const StretchBound bound(document, *ruler_, {0, document.text.size()}, search_.budget);
    return prove_whole(search_, shop_, bound, ceiling, go_on);
  }

  /// It looks again each time that the forecast has grown fourfold.
  bool do_cuts_pay(std::uint64_t expands_left) {
    constexpr std::uint64_t least_work_done = 600'000;
    constexpr std::uint64_t long_proof = 16'000'000;
    if (!ruler_ || expands_left < next_look_ || search_.stats.expands < least_work_done)
      return false;
    next_look_ = 4 * expands_left;
    if (expands_left > long_proof) improve();
    // The forecast flatters cuts, since it leaves out the legs that must be run again.
    return plan_proof(search_, *ruler_).gain > (expands_left > long_proof ? 3 : 6);
  }

  /// Searches near the best layout, for as long as that gains much.
  void improve() {
    constexpr Cost worth_another_round = 8;
    while (improved_from_ - search_.best().cost > search_.best().cost / worth_another_round) {
      improved_from_ = search_.best().cost;
      follow(plan_improvement(search_, *ruler_), false);
    }
  }

  bool follow(const std::vector<PlannedCut>& plan, bool has_ghosts) {
    constexpr std::size_t legs_to_a_lane = 8;
    constexpr std::size_t most_lanes = 8;
    return run_chain(search_, {search_.document, *ruler_, shop_, has_ghosts}, plan,
                     std::min(most_lanes, plan.size() / legs_to_a_lane),
                     [this](std::uint64_t expands_left) { widen_beam(expands_left, 48); });
  }

  /// A wider beam runs if it would add under one part in `share` to the work done or still to do.
  /// So a hard problem gets a tight bound early, and an easy one pays little for it.
  void widen_beam(std::uint64_t expands_left, std::uint64_t share) {
    if (next_beam_work_ * share <= std::max(expands_left, search_.stats.expands)) run_next_beam();
  }

  void run_next_beam() {
    constexpr std::uint64_t growth = 4;
    if (!lookahead_) lookahead_.emplace(search_.document, search_.budget);
    const std::uint64_t before = search_.stats.expands;
    run_beam(search_, *lookahead_, shop_, width_);
    // A beam cut short by a good bound says nothing of what a wider one will take.
    next_beam_work_ = std::max(next_beam_work_ + 1, search_.stats.expands - before) * growth;
    width_ *= growth;
  }

  Search& search_;
  Workshop shop_;
  std::optional<Ruler> ruler_;
  std::optional<Lookahead> lookahead_;
  std::size_t width_ = 32;
  std::uint64_t next_beam_work_ = 0;
  std::uint64_t next_look_ = 2'500'000;
  Cost improved_from_ = unbounded;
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
  Sweep(search).solve_below(ceiling);
}

}  // namespace flotilla::engine
