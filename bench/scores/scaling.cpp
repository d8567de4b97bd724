#include "bench/scores/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "bench/results/factors.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/metric.hpp"

namespace flotilla::bench {

Growth growth_of(const Grid& grid, const std::string& algorithm) {
  const Metric metric(grid);
  Growth growth;
  std::map<std::string, std::pair<std::vector<double>, std::vector<double>>> by_source;
  for (const Row& row : grid.rows) {
    const Cell* cell = row.find(algorithm);
    if (cell == nullptr || cell->run->unsupported || row.problem.words <= 0) continue;
    if (!cell->run->finished()) {
      ++growth.cut_short;
      continue;
    }
    const auto value = metric.of(*cell);
    if (!value) continue;
    // The shift of a time would flatten the slope of the quick ones.
    const double above_zero =
        metric.kind() == Metric::Kind::time ? std::max(*value, 1e-6) : *value + metric.shift(row);
    growth.finished.push_back({static_cast<double>(row.problem.words), above_zero});
    auto& [words, values] = by_source[source_of(row.problem)];
    words.push_back(std::log(growth.finished.back().x));
    values.push_back(std::log(above_zero));
  }
  if (by_source.size() < 3) return growth;
  std::vector<Point> points;
  points.reserve(by_source.size());
  for (const auto& [source, logarithms] : by_source) {
    points.push_back({mean(logarithms.first), mean(logarithms.second)});
  }
  const auto [shortest, longest] = std::ranges::minmax(points, {}, &Point::x);
  if (std::exp(longest.x - shortest.x) >= 2) growth.fit = fit_line(points);
  return growth;
}

std::vector<SpeedUp> speed_ups(const Grid& grid) {
  std::map<std::string, std::map<int, std::string>> families;
  for (const Row& row : grid.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      const std::string unlabelled = without_label(algorithm);
      const std::string family = without_marks(algorithm);
      if (unlabelled == family) continue;
      families[family + algorithm.substr(unlabelled.size())][cell.run->limits.threads] = algorithm;
    }
  }
  const Quantity time = [](const Row&, const Cell&, const Result& run) {
    return run.finished() ? seconds_on(Clock::search, run) + time_shift : left_out;
  };
  const Quantity cpu = [](const Row&, const Cell&, const Result& run) {
    return run.finished() && run.cpu_seconds > 0 ? run.cpu_seconds + time_shift : left_out;
  };
  std::vector<SpeedUp> all;
  for (const auto& [family, members] : families) {
    const auto& [fewest, base] = *members.begin();
    for (const auto& [threads, algorithm] : members) {
      all.push_back({algorithm, family, threads, fewest,
                     ratio_of(pairings(grid, base, algorithm), time, time),
                     ratio_of(pairings(grid, algorithm, base), cpu, cpu)});
    }
  }
  return all;
}

}  // namespace flotilla::bench
