// The exact wavefront, pruned by the best layout that beams have found.
#include "engine/bounds/whitespace_bound.hpp"
#include "engine/search/algorithms.hpp"
#include "engine/search/beam.hpp"
#include "engine/search/wavefront.hpp"

namespace flotilla::engine {
namespace {

struct Proof {
  const Document& document;
  const WhitespaceBound& whitespace;
  Merit to_beat;

  [[nodiscard]] bool is_hopeless(const State& state) const {
    return Merit{state.cost + whitespace.to_come(state), state.rank} >= to_beat;
  }
  [[nodiscard]] Cost score(const State& state, std::int32_t rank, bool /*is_optional*/) const {
    const Cost bound = document.r(state) + whitespace.to_come(state);
    return Merit{bound, rank} < to_beat ? bound : unbounded;
  }
};

Cost least_score(const std::vector<Cell>& cells) {
  Cost least = unbounded;
  for (const Cell& cell : cells) least = std::min(least, cell.arrivals.least_score());
  return least;
}

/// Finds the best layout, if it beats `ceiling`. Before each diagonal it calls `pause(work)`, with
/// a forecast of the expansions still to come.
void prove(Search& search, Workers& workers, PagePool& pool, Merit ceiling,
           const std::function<void(std::uint64_t)>& pause) {
  const WhitespaceBound whitespace(search.document, search.budget);
  with_model(search.document, [&](const auto& model) {
    Wavefront proof(model, search, workers, pool);
    std::uint64_t usual_diagonal = 0;
    while (!proof.is_finished()) {
      // Diagonals thin out towards the end, as less and less of the bound is left to spend.
      pause(usual_diagonal * proof.diagonals_left() / 2);
      const std::uint64_t before = search.stats.expands;
      proof.advance(Proof{search.document, whitespace, std::min(ceiling, search.best())});
      usual_diagonal = (usual_diagonal * 7 + search.stats.expands - before) / 8;
      search.raise_lower_bound(std::min(ceiling.cost, least_score(proof.cells())));
    }
  });
}

}  // namespace

void sweep(Search& search) {
  greedy(search);
  Workers workers(search.options.threads);
  PagePool pool(search.budget);
  const Lookahead lookahead(search.document, search.budget);

  // A wider beam runs whenever it would add little to the work done or still to do. So a hard
  // problem gets a tight bound early, and an easy one pays little for it.
  constexpr std::uint64_t growth = 4;
  constexpr std::uint64_t proof_share = 16;
  std::size_t width = 32;
  std::uint64_t next_beam_work = 0;
  prove(search, workers, pool, Merit{unbounded}, [&](std::uint64_t work_left) {
    if (next_beam_work * proof_share > std::max(work_left, search.stats.expands)) return;
    const std::uint64_t before = search.stats.expands;
    run_beam(search, lookahead, workers, pool, width);
    // A beam cut short by a good bound says nothing of what a wider one will take.
    next_beam_work = std::max(next_beam_work + 1, search.stats.expands - before) * growth;
    width *= growth;
  });
}

void sweep_oracle(Search& search) {
  Workers workers(search.options.threads);
  PagePool pool(search.budget);
  const Merit ceiling{*search.options.known_optimum, std::numeric_limits<std::int32_t>::max()};
  prove(search, workers, pool, ceiling, [](std::uint64_t) {});
}

}  // namespace flotilla::engine
