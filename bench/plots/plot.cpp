#include "bench/plots/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bench/scores/anytime.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/scaling.hpp"
#include "bench/scores/standings.hpp"

namespace flotilla::bench {
namespace {

constexpr double least_seconds = 1e-6;
const Axis wall_axis{"Wall time (s)", true};

std::vector<Standing> unrefuted(const Grid& grid) {
  std::vector<Standing> ranked = standings(grid);
  std::erase_if(ranked, [](const Standing& one) { return one.refuted; });
  return ranked;
}

void add_curve(Plot& plot, Curve curve) {
  if (!curve.points.empty()) plot.curves.push_back(std::move(curve));
}

double wall_seconds(const Cell& cell) { return std::max(cell.seconds, least_seconds); }

/// The times in which each algorithm solved each problem, and the virtual best's.
struct SolvedTimes {
  explicit SolvedTimes(const Grid& grid) : ranked(unrefuted(grid)) {
    by_proofs = std::ranges::any_of(ranked, &Standing::by_proofs);
    for (const Standing& one : ranked) {
      for (const Row& row : grid.rows) {
        const Cell* cell = row.find(one.algorithm);
        if (cell == nullptr || !(by_proofs ? cell->run->proved() : cell->run->has_layout()))
          continue;
        const double seconds = times[one.algorithm][&row] = wall_seconds(*cell);
        const auto lower = [&](double& least) {
          least = least > 0 ? std::min(least, seconds) : seconds;
        };
        lower(best_of_all[&row]);
        if (!one.oracle) lower(virtual_best[&row]);
      }
    }
  }

  std::vector<Standing> ranked;
  bool by_proofs = false;  ///< or else a layout is enough
  std::map<std::string, std::map<const Row*, double>> times;
  std::map<const Row*, double> best_of_all;
  std::map<const Row*, double> virtual_best;
};

std::vector<Point> easiest_first(const std::map<const Row*, double>& times) {
  std::vector<Point> points;
  points.reserve(times.size());
  for (const auto& [row, seconds] : times) points.push_back({0, seconds});
  std::ranges::sort(points, {}, &Point::y);
  double count = 0;
  for (Point& point : points) point.x = ++count;
  return points;
}

Plot cactus_plot(const SolvedTimes& solved) {
  Plot plot{"cactus",
            {solved.by_proofs ? "Documents proved" : "Documents laid out", false, true},
            wall_axis};
  const Stroke stroke = solved.best_of_all.size() > 40 ? Stroke::line : Stroke::line_with_marks;
  for (const Standing& one : solved.ranked) {
    const std::string& name = one.algorithm;
    if (!solved.times.contains(name)) continue;
    add_curve(plot, {name, name, stroke, easiest_first(solved.times.at(name))});
  }
  if (solved.times.size() > 1) {
    add_curve(plot, {"", "virtual best", Stroke::line, easiest_first(solved.virtual_best)});
  }
  return plot;
}

Plot profile_plot(const SolvedTimes& solved, std::size_t problems) {
  Plot plot{"profile", {"Wall time over the best", true}, {"Share of documents (%)"}};
  if (solved.times.size() < 2) return plot;
  double furthest = 2;
  for (auto [name, factors] : solved.times) {
    for (auto& [row, factor] : factors) factor /= solved.best_of_all.at(row);
    std::vector<Point> points{{1, 0}};
    for (const auto& [count, factor] : easiest_first(factors)) {
      points.push_back({factor, 100 * count / static_cast<double>(problems)});
    }
    furthest = std::max(furthest, points.back().x * 1.2);
    add_curve(plot, {name, name, Stroke::steps, points});
  }
  for (Curve& curve : plot.curves) curve.points.push_back({furthest, curve.points.back().y});
  return plot;
}

Plot tradeoff_plot(const Grid& grid) {
  Plot plot{"tradeoff",
            {"Wall time (s), geometric mean", true},
            {"Cost over the best, shifted geometric mean", true}};
  for (const Standing& one : unrefuted(grid)) {
    if (!one.mean_ratio) continue;
    std::vector<double> times;
    for (const Row& row : grid.rows) {
      if (const Cell* cell = row.find(one.algorithm)) times.push_back(wall_seconds(*cell));
    }
    const std::string scope =
        one.layouts < one.runs ? fmt::format(" ({} of {})", one.layouts, one.runs) : "";
    add_curve(plot, {one.algorithm,
                     one.algorithm + scope,
                     Stroke::marks,
                     {{geometric_mean(times), *one.mean_ratio}}});
  }
  return plot;
}

Plot scatter_plot(const Grid& grid) {
  const std::vector<Standing> ranked = unrefuted(grid);
  if (ranked.size() < 2) return {"scatter"};
  const std::string& across = ranked[0].algorithm;
  const std::string& up = ranked[1].algorithm;
  Plot plot{"scatter", {across + ": wall time (s)", true}, {up + ": wall time (s)", true}};
  Curve finished{across, "both finished"};
  Curve cut_short{up, "cut short"};
  std::vector<double> times;
  for (const Pairing& pair : pairings(grid, up, across)) {
    const Point point{wall_seconds(*pair.bottom), wall_seconds(*pair.top)};
    const bool both = pair.top->run->finished() && pair.bottom->run->finished();
    (both ? finished : cut_short).points.push_back(point);
    times.insert(times.end(), {point.x, point.y});
  }
  if (times.empty()) return plot;
  const auto [least, most] = std::ranges::minmax(times);
  add_curve(plot, {"", "", Stroke::line, {{least, least}, {most, most}}});
  add_curve(plot, finished);
  add_curve(plot, cut_short);
  return plot;
}

/// Evenly on a logarithmic axis, from before the first layout to the horizon.
std::vector<double> moments_of(const Grid& grid) {
  constexpr int steps = 120;
  const double last = std::max(horizon_of(grid), least_seconds);
  double first = last;
  for (const Row& row : grid.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      for (const auto& each : improvements_of(*cell.run)) first = std::min(first, each.seconds);
    }
  }
  first = std::max(first, least_seconds) / 2;
  std::vector<double> moments;
  for (int step = steps; step >= 0; --step) {
    moments.push_back(last * std::pow(first / last, static_cast<double>(step) / steps));
  }
  return moments;
}

}  // namespace

Plot anytime_plot(const Grid& grid) {
  Plot plot{"anytime", wall_axis, {"Mean gap to the best cost (%)"}};
  const std::vector<double> moments = moments_of(grid);
  for (const Standing& one : unrefuted(grid)) {
    if (one.layouts == 0) continue;
    Curve curve{one.algorithm, one.algorithm, Stroke::line};
    for (const double moment : moments) curve.points.push_back({moment, 0});
    for (const Row& row : grid.rows) {
      const Cell* cell = row.find(one.algorithm);
      if (cell == nullptr) continue;
      for (Point& point : curve.points) {
        point.y += 100 * gap_at(point.x, row, *cell) / static_cast<double>(one.runs);
      }
    }
    add_curve(plot, curve);
  }
  return plot;
}

Plot length_plot(const Grid& grid) {
  Plot plot{"length", {"Words", true}, {"Search time (s)", true}};
  for (const Standing& one : unrefuted(grid)) {
    const Growth growth = growth_of(grid, one.algorithm);
    if (!growth.fit) continue;
    const double exponent = growth.fit->slope.value;
    Curve marks{one.algorithm, fmt::format("{}, exponent {:.2f}", one.algorithm, exponent)};
    for (const Row* row : growth.finished) {
      marks.points.push_back(
          {static_cast<double>(row->problem.words), plotted_seconds(*row->find(one.algorithm))});
    }
    Curve line{one.algorithm, "", Stroke::line};
    const auto [shortest, longest] = std::ranges::minmax(marks.points, {}, &Point::x);
    for (const double words : {shortest.x, longest.x}) {
      line.points.push_back({words, std::exp(growth.fit->intercept + exponent * std::log(words))});
    }
    add_curve(plot, marks);
    add_curve(plot, line);
  }
  return plot;
}

Plot threads_plot(const Grid& grid) {
  Plot plot{"threads", {"Threads", false, true}, {"Speed-up"}};
  std::map<std::string, Curve> curves;
  std::map<int, double> ideal;
  for (const SpeedUp& one : speed_ups(grid)) {
    if (one.ratio.problems == 0) continue;
    const Curve blank{one.algorithm, one.family, Stroke::line_with_marks};
    curves.try_emplace(one.family, blank)
        .first->second.points.push_back({static_cast<double>(one.threads), one.ratio.value});
    ideal[one.threads] = static_cast<double>(one.threads) / std::max(one.base_threads, 1);
  }
  for (const auto& [family, curve] : curves) add_curve(plot, curve);
  Curve line{"", "ideal", Stroke::line};
  for (const auto& [threads, gain] : ideal)
    line.points.push_back({static_cast<double>(threads), gain});
  add_curve(plot, line);
  return plot;
}

std::vector<Plot> all_plots(const Grid& grid) {
  const SolvedTimes solved(grid);
  return {cactus_plot(solved), profile_plot(solved, grid.rows.size()),
          tradeoff_plot(grid), scatter_plot(grid),
          anytime_plot(grid),  length_plot(grid),
          threads_plot(grid)};
}

}  // namespace flotilla::bench
