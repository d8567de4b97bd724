// The parts of one expansion.
#include "bench/micro/sample.hpp"
#include "engine/model/core_model.hpp"

namespace flotilla::bench {
namespace {

using namespace engine;

void fit_line(benchmark::State& timer, WordScan scan) {
  const Sample& sample = Sample::shared();
  const Canvas& canvas = sample.document.canvas;
  Budget budget;
  const Text text(sample.problem, budget, scan);
  // A line in a whole column's room is looked up, so only those beside floats are fitted.
  std::vector<State> beside_floats = sample.states;
  std::erase_if(beside_floats, [](const State& state) { return state.frontier.is_clear(); });
  time_each(timer, beside_floats, [&](State state) {
    const Length room = canvas.seek_line(state.frontier, text[state.word]);
    return canvas.fit_line(state.frontier, text, state.word, room).end;
  });
}

void update_frontier(benchmark::State& timer) {
  const BoundedDocument& document = Sample::shared().document;
  time_each(timer, Sample::shared().states, [&](State state) {
    const Shape& shape = document.shapes[state.floats].front();
    document.canvas.seek_float(state.frontier, shape, nowhere, 0);
    Parts parts;
    return state.frontier.with(shape, document.canvas.column(), parts).begin()->bottom;
  });
}

void hash(benchmark::State& timer) {
  time_each(timer, Sample::shared().keys, [](Key key) { return hash_key(key); });
}

/// LBW applies where floats are ahead of their references (1), and LBF where they are behind (-1).
void bound(benchmark::State& timer, int direction) {
  const BoundedDocument& document = Sample::shared().document;
  std::vector<State> parted = Sample::shared().states;
  std::erase_if(parted, [&](const State& state) {
    return (state.floats - document.text[state.word].refs) * direction <= 0;
  });
  time_each(timer, parted, [&](const State& state) { return document.r(state); });
}

void expand(benchmark::State& timer) {
  const CoreModel model(Sample::shared().document);
  time_each(timer, Sample::shared().states, [&](const State& state) {
    Cost total = 0;
    model.expand(state, [&](const State& child, const Step&) {
      total += child.cost + child.word + child.frontier.size();
    });
    return total;
  });
}

BENCHMARK_CAPTURE(fit_line, , fastest_scan())->Name("model/fit_line/fastest");
BENCHMARK_CAPTURE(fit_line, , portable_scan)->Name("model/fit_line/portable");
BENCHMARK(update_frontier)->Name("model/update_frontier");
BENCHMARK(hash)->Name("model/hash");
BENCHMARK_CAPTURE(bound, , 1)->Name("model/lbw");
BENCHMARK_CAPTURE(bound, , -1)->Name("model/lbf");
BENCHMARK(expand)->Name("model/expand");

}  // namespace
}  // namespace flotilla::bench
