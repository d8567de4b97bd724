#include "bench/scores/clocks.hpp"

#include <algorithm>

#include "bench/scores/statistics.hpp"

namespace flotilla::bench {

double seconds_on(Clock clock, const Result& run) {
  const double wall = run.stats.seconds;
  const bool stated = run.search_seconds > 0;
  if (!run.outside() || clock == Clock::wall || (clock == Clock::search && !stated)) return wall;
  // Enough for a scripting language to parse the problem and print a layout. Whatever a solver says
  // of its search, it is excused no more than this.
  const double allowance = 0.25 + 10e-6 * static_cast<double>(run.problem.words);
  const double busy = run.busy_seconds > 0 ? run.busy_seconds : wall;
  // Even a true account holds start-up costs: a new process has cold memory, and on a busy machine
  // it waits for a core more than one that is already running.
  constexpr double cold_start = 0.02;
  const double excused = clock == Clock::least ? cold_start + std::max(0.0, wall - busy) : 0;
  return std::min(
      wall, std::max({0.0, run.search_seconds - excused, busy - run.start_up_seconds - allowance}));
}

double seconds_on(Clock clock, const Cell& cell) {
  std::vector<double> times;
  times.reserve(cell.alike.size());
  for (const Result* run : cell.alike) times.push_back(seconds_on(clock, *run));
  return median(times);
}

bool is_solved(const Cell& cell, const Result& run) {
  return run.proved() && cell.claim != ClaimState::refuted;
}

bool is_solved_at_times(const Cell& cell) {
  const auto solved =
      std::ranges::count_if(cell.repeats, [&](const Result* run) { return is_solved(cell, *run); });
  return solved > 0 && solved < std::ssize(cell.repeats);
}

double horizon_of(const Grid& grid) {
  double horizon = 0;
  for (const Row& row : grid.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      const Limits& limits = cell.run->limits;
      // Under a CPU limit the time limit may be a mere backstop, which no run comes near.
      double allowed = std::max(limits.cpu_seconds, cell.slowest);
      if (limits.seconds > 0 && (limits.cpu_seconds == 0 || limits.seconds < allowed)) {
        allowed = limits.seconds;
      }
      horizon = std::max(horizon, allowed);
    }
  }
  return horizon;
}

double penalised_seconds(Clock clock, const Cell& cell, const Result& run, double horizon) {
  return is_solved(cell, run) ? seconds_on(clock, run) : 2 * horizon;
}

double penalised_seconds(Clock clock, const Cell& cell, double horizon) {
  std::vector<double> times;
  times.reserve(cell.repeats.size());
  for (const Result* run : cell.repeats) {
    times.push_back(penalised_seconds(clock, cell, *run, horizon));
  }
  return is_solved_at_times(cell) ? mean(times) : median(times);
}

}  // namespace flotilla::bench
