// Branch and bound on the wavefront. The proof starts on the whole document. As it shows itself to
// be long, beams better the incumbent that prunes it, and it may start again in segments.
#include <memory>

#include "engine/cuts/proof.hpp"
#include "engine/search/algorithms.hpp"
#include "engine/search/beams.hpp"
#include "engine/wavefront/pruning.hpp"

namespace flotilla::engine {
namespace {

Cost least_score(const std::vector<Cell>& cells) {
  Cost least = unbounded;
  for (const Cell& cell : cells) least = std::min(least, cell.arrivals.least_score());
  return least;
}

/// One pass over the whole document, for the best layout that beats `ceiling`. It can be paused.
template <class Model>
class WholeProof {
 public:
  WholeProof(const Model& model, Search& search, Resources& resources, const StretchBound& bound,
             Merit ceiling = {unbounded})
      : wavefront_(model, Bundling::on, resources),
        search_(search),
        bound_(bound),
        ceiling_(ceiling) {}

  /// Between diagonals it asks whether to go on, given a forecast of the effort left. Returns
  /// whether the proof is finished.
  bool advance_while(const std::function<bool(std::uint64_t effort_left)>& go_on) {
    while (!wavefront_.is_finished()) {
      if (!go_on(wavefront_.effort_left())) return false;
      wavefront_.advance(Pruning(bound_, std::min(ceiling_, search_.best())), search_);
      search_.raise_lower_bound(std::min(ceiling_.cost, least_score(wavefront_.cells())));
    }
    return true;
  }

 private:
  Wavefront<Model> wavefront_;
  Search& search_;
  const StretchBound& bound_;
  Merit ceiling_;
};

class Sweep {
 public:
  explicit Sweep(Search& search)
      : search_(search),
        document_(search.document),
        words_(document_.text.size()),
        resources_(search.budget, search.options.threads),
        rows_(Rows::can_measure(document_) ? std::make_unique<Rows>(document_, search.budget)
                                           : nullptr),
        bound_(document_, rows_.get(), {0, document_.text.size()}, search.budget),
        beams_(search, resources_) {}

  void solve() {
    find_first_incumbent();
    const bool is_proved = with_model(document_, [this](const auto& model) {
      WholeProof proof(model, search_, resources_, bound_);
      return prove_until_first_beam(proof) || prove_until_cuts_pay(proof);
    });
    if (is_proved) return;
    do {
      improve();
      beams_.release_lookahead();
    } while (!follow(plan().cuts, true));
  }

  void solve_with_random_cuts() {
    if (!rows_) return solve_below(Merit{unbounded});
    // A good incumbent would hide a proof that drops too much, so most seeds keep greedy's.
    if (search_.n % 4 == 2) improve();
    prove_in_segments(search_, {document_, *rows_, resources_, true},
                      plan_at_random(search_, search_.n), 1 + search_.best().cost % 3,
                      [](std::uint64_t) {});
  }

  void solve_below(Merit ceiling) {
    with_model(document_, [&](const auto& model) {
      WholeProof(model, search_, resources_, bound_, ceiling).advance_while([](std::uint64_t) {
        return true;
      });
    });
  }

 private:
  /// A long text whose floats keep to their sections is often proved in less time than a beam
  /// takes, and if not, that shows early. But the ways to balance a page of many columns multiply
  /// within its last few diagonals, too late for any forecast.
  void find_first_incumbent() {
    constexpr std::uint64_t long_text = 25'000;
    const bool ends_hard =
        document_.last_page.is_balanced() && document_.problem.rules.page_columns > 2;
    if (words_ < long_text || ends_hard) beams_.run_next();
    if (ends_hard && rows_) improve();
  }

  /// A narrow beam has no work to share out. So once it looks likely, a spare thread starts on it.
  template <class Model>
  bool prove_until_first_beam(WholeProof<Model>& proof) {
    if (beams_.have_run() || resources_.workers.threads() == 1) return false;
    const auto is_not_due = [this](std::uint64_t effort_left) { return !is_beam_due(effort_left); };
    bool is_proved = proof.advance_while([&](std::uint64_t effort_left) {
      return is_not_due(effort_left) && !beams_.is_next_small(effort_left, 3);
    });
    if (is_proved) return true;
    beams_.work_ahead([&] { return !(is_proved = proof.advance_while(is_not_due)); });
    return is_proved;
  }

  template <class Model>
  bool prove_until_cuts_pay(WholeProof<Model>& proof) {
    return proof.advance_while([this](std::uint64_t effort_left) {
      if (is_beam_due(effort_left)) beams_.run_next();
      return !do_cuts_pay(effort_left);
    });
  }

  [[nodiscard]] bool is_beam_due(std::uint64_t effort_left) const {
    // A run that is stopped should have more to show than greedy's layout.
    const std::uint64_t expands = search_.stats.expands;
    if (!beams_.have_run() && expands >= search_.budget.work_left(expands)) return true;
    return beams_.is_next_cheap(std::max(effort_left, search_.stats.effort / 4),
                                beams_.have_run() ? 4 : 6);
  }

  /// It looks again each time that the forecast has grown fourfold.
  bool do_cuts_pay(std::uint64_t effort_left) {
    constexpr std::uint64_t least_effort_spent = 250'000;
    constexpr std::uint64_t long_proof_for_a_word = 1000;
    if (!rows_ || !beams_.have_run() || effort_left < next_look_ ||
        search_.stats.effort < least_effort_spent) {
      return false;
    }
    next_look_ = 4 * effort_left;
    const bool is_long = effort_left > words_ * long_proof_for_a_word;
    if (is_long) improve();
    // The forecast flatters cuts, since it leaves out the segments that must be searched again.
    return plan().gain > (is_long ? 4 : 6);
  }

  /// A plan lasts until the incumbent is much better than it was.
  const ProofPlan& plan() {
    constexpr Cost worth_a_new_plan = 20;
    if (planned_for_ - search_.best().cost > search_.best().cost / worth_a_new_plan) {
      planned_for_ = search_.best().cost;
      plan_ = plan_proof(search_, *rows_, bound_, resources_.workers);
    }
    return plan_;
  }

  /// Searches near the incumbent, for as long as that gains much.
  void improve() {
    constexpr Cost worth_another_round = 8;
    while (improved_from_ - search_.best().cost > search_.best().cost / worth_another_round) {
      improved_from_ = search_.best().cost;
      follow(plan_improvement(search_, *rows_, bound_), false);
    }
  }

  bool follow(const std::vector<PlannedCut>& cuts, bool has_ghosts) {
    constexpr std::size_t most_chains = 8;
    constexpr std::size_t segments_to_a_chain = 16;
    // With pages, layouts that are out of step stay so, and mending the seam between two chains can
    // take as long as the second did.
    const bool are_seams_dear = has_ghosts && document_.problem.rules.page_columns > 1;
    const std::size_t chains = std::min(most_chains, cuts.size() / segments_to_a_chain);
    return prove_in_segments(search_, {document_, *rows_, resources_, has_ghosts}, cuts,
                             are_seams_dear ? 1 : std::bit_floor(chains),
                             [this](std::uint64_t effort_left) {
                               if (beams_.is_next_cheap(effort_left, 16)) beams_.run_next();
                             });
  }

  /// Under this effort for a word, a proof is no dearer than its ghosts alone would make it.
  static constexpr std::uint64_t worth_a_plan_for_a_word = 20;

  Search& search_;
  const BoundedDocument& document_;
  std::uint64_t words_;
  Resources resources_;
  std::unique_ptr<Rows> rows_;  // null if no cut is sound
  StretchBound bound_;
  Beams beams_;
  ProofPlan plan_;
  Cost planned_for_ = unbounded;
  std::uint64_t next_look_ = words_ * worth_a_plan_for_a_word;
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
