#include "bench/track/baseline.hpp"

#include "bench/results/result_file.hpp"
#include "bench/track/variation.hpp"

namespace flotilla::bench {
namespace {

Result for_a_baseline(Result run, const Cell& cell) {
  run.instructions = cell.repeats.front()->instructions;
  // Its time tells how near a run came to its limit, and its compiler whose instructions it has.
  run.stats.seconds = run.limits.seconds > 0 ? cell.seconds : 0;
  run.build = {.compiler = run.instructions > 0 ? run.build.compiler : ""};
  run.busy_seconds = run.cpu_seconds = run.start_up_seconds = run.search_seconds = 0;
  run.started = 0;
  run.jobs = 0;
  // An anytime solver is compared only on its own machine, but for whether it soon has a layout.
  const bool is_anytime = is_stopped_by_clock(cell);
  run.improvements.resize(is_anytime && !run.improvements.empty() ? 1 : 0);
  if (!is_anytime) run.machine = "";
  run.counters.clear();
  run.reference.reset();
  if (run.outside()) {
    run.stats.peak_bytes = 0;
  } else {
    run.repeat = 1;
  }
  run.drawing = run.solver_digest = run.log = "";
  run.plan.reset();
  return run;
}

}  // namespace

std::string baseline_to_json(const Grid& grid) {
  std::string text;
  for (const Cell* cell : grid.cells()) {
    for (const Result* run : cell->run->outside() ? cell->repeats : std::vector{cell->run}) {
      text += result_to_json(for_a_baseline(*run, *cell));
    }
  }
  return text;
}

}  // namespace flotilla::bench
