#include "engine/search/beam.hpp"

#include "engine/search/algorithms.hpp"
#include "engine/search/wavefront.hpp"

namespace flotilla::engine {
namespace {

struct Guess {
  const Lookahead& lookahead;
  Merit to_beat;

  [[nodiscard]] bool is_hopeless(const State& state) const { return state.merit() >= to_beat; }
  [[nodiscard]] Cost score(const State& state) const {
    return state.cost + lookahead.to_come(state);
  }
};

/// Drops all but the `width` partial layouts with the least scores.
void narrow(std::vector<Cell>& cells, std::size_t width, Buffer<Cost>& scores, Budget& budget) {
  scores.clear();
  for (Cell& cell : cells) {
    cell.merge_equals(budget);
    cell.for_each_live([&](const Record& record) { scores.push_back(record.score); });
  }
  if (scores.size() <= width) return;
  std::nth_element(scores.begin(), &scores[width - 1], scores.end());
  const Cost worst = scores[width - 1];
  auto ties = std::count(scores.begin(), &scores[width], worst);
  for (Cell& cell : cells) {
    cell.for_each_live([&](Record& record) {
      if (record.score > worst || (record.score == worst && ties-- <= 0)) record.drop();
    });
  }
}

}  // namespace

void run_beam(Search& search, const Lookahead& lookahead, Workers& workers, std::size_t width) {
  Buffer<Cost> scores(search.budget);
  with_model(search.document, [&](const auto& model) {
    Wavefront wavefront(model, search, workers);
    while (!wavefront.is_finished()) {
      narrow(wavefront.cells(), width, scores, search.budget);
      wavefront.advance(Guess{lookahead, search.best()});
    }
  });
}

void beam(Search& search) {
  // Greedy's layout stands if the beam is stopped, or if all that it keeps are dead ends.
  greedy(search);
  Workers workers(1);
  run_beam(search, Lookahead(search.document, search.budget), workers, search.n);
}

}  // namespace flotilla::engine
