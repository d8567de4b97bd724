#include "bench/scores/anytime.hpp"

#include <algorithm>

namespace flotilla::bench {
namespace {

double gap_of(Cost cost, const Row& row) {
  if (cost <= *row.best_cost) return 0;
  return 1 - static_cast<double>(*row.best_cost) / static_cast<double>(cost);
}

}  // namespace

std::vector<verify::Improvement> improvements_of(const Result& run) {
  if (!run.has_layout()) return {};
  if (run.improvements.empty()) return {{run.stats.seconds, *run.cost}};
  return run.improvements;
}

double gap_at(double seconds, const Row& row, const Cell& cell) {
  double sum = 0;
  for (const Result* run : cell.repeats) {
    double gap = 1;
    for (const auto& [time, cost] : improvements_of(*run)) {
      if (time <= seconds) gap = std::min(gap, gap_of(cost, row));
    }
    sum += gap;
  }
  return sum / static_cast<double>(cell.repeats.size());
}

double primal_integral(const Row& row, const Cell& cell, double horizon) {
  double area = 0;
  for (const Result* run : cell.repeats) {
    double gap = 1;
    double since = 0;
    for (const auto& [time, cost] : improvements_of(*run)) {
      const double until = std::clamp(time, since, horizon);
      area += gap * (until - since);
      since = until;
      gap = std::min(gap, gap_of(cost, row));
    }
    area += gap * (horizon - since);
  }
  return area / static_cast<double>(cell.repeats.size());
}

}  // namespace flotilla::bench
