// The exact wavefront, pruned by the best layout that beams have found.
#include "engine/model/whitespace_bound.hpp"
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
  [[nodiscard]] Cost score(const State& state, std::int32_t rank) const {
    const Cost bound = document.r(state) + whitespace.to_come(state);
    return Merit{bound, rank} < to_beat ? bound : unbounded;
  }
};

Cost least_score(const std::vector<Cell>& cells) {
  Cost least = unbounded;
  for (const Cell& cell : cells) {
    least = std::min({least, cell.by_line.least_score(), cell.by_float.least_score()});
  }
  return least;
}

}  // namespace

void sweep(Search& search) {
  greedy(search);
  Workers workers(search.options.threads);
  const Lookahead lookahead(search.document, search.budget);
  const WhitespaceBound whitespace(search.document, search.budget);

  // Beams and the proof take turns. A wider beam runs whenever the proof has done several times the
  // work that it will take, so a hard problem gets a tight bound and an easy one pays little for
  // it.
  constexpr std::uint64_t growth = 4;
  constexpr std::uint64_t proof_share = 4;
  std::size_t width = 32;
  std::uint64_t next_beam_at = 0;
  with_model(search.document, [&](const auto& model) {
    Wavefront proof(model, search, workers);
    while (!proof.is_finished()) {
      if (search.stats.expands >= next_beam_at) {
        const std::uint64_t before = search.stats.expands;
        run_beam(search, lookahead, workers, width);
        width *= growth;
        next_beam_at =
            search.stats.expands + (search.stats.expands - before) * growth * proof_share;
      }
      proof.advance(Proof{search.document, whitespace, search.best()});
      search.raise_lower_bound(least_score(proof.cells()));
    }
  });
}

}  // namespace flotilla::engine
