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

std::vector<Standing> unrefuted(const Grid& grid) {
  std::vector<Standing> ranked = standings(grid);
  std::erase_if(ranked, [](const Standing& one) { return one.refuted; });
  return ranked;
}

void add_curve(Plot& plot, Curve curve) {
  if (!curve.points.empty()) plot.curves.push_back(std::move(curve));
}

/// The measure with which each algorithm solved each problem, and the virtual best's.
struct Solved {
  explicit Solved(const Grid& grid) : ranked(unrefuted(grid)), measure(grid) {
    by_proofs = measure.metric().kind() != Metric::Kind::cost &&
                std::ranges::any_of(ranked, &Standing::by_proofs);
    for (const Standing& one : ranked) {
      for (const Row& row : grid.rows) {
        const Cell* cell = row.find(one.algorithm);
        if (cell == nullptr || !(by_proofs ? cell->run->proved() : cell->run->has_layout()))
          continue;
        const auto value = measure.of(row, *cell);
        if (!value) continue;
        values[one.algorithm][&row] = *value;
        const auto lower = [&](double& least) {
          least = least > 0 ? std::min(least, *value) : *value;
        };
        lower(best_of_all[&row]);
        if (!one.oracle) lower(virtual_best[&row]);
      }
    }
  }

  std::vector<Standing> ranked;
  PlottedMeasure measure;
  bool by_proofs = false;  ///< or else a layout is enough
  std::map<std::string, std::map<const Row*, double>> values;
  std::map<const Row*, double> best_of_all;
  std::map<const Row*, double> virtual_best;
};

std::vector<Point> easiest_first(const std::map<const Row*, double>& values) {
  std::vector<Point> points;
  points.reserve(values.size());
  for (const auto& [row, value] : values) points.push_back({0, value});
  std::ranges::sort(points, {}, &Point::y);
  double count = 0;
  for (Point& point : points) point.x = ++count;
  return points;
}

Plot cactus_plot(const Solved& solved) {
  Plot plot{"cactus",
            {solved.by_proofs ? "Documents proved" : "Documents laid out", false, true},
            {solved.measure.title(), true}};
  const Stroke stroke = solved.best_of_all.size() > 40 ? Stroke::line : Stroke::line_with_marks;
  for (const Standing& one : solved.ranked) {
    const std::string& name = one.algorithm;
    if (!solved.values.contains(name)) continue;
    add_curve(plot, {name, name, stroke, easiest_first(solved.values.at(name))});
  }
  if (solved.values.size() > 1) {
    add_curve(plot, {"", "virtual best", Stroke::line, easiest_first(solved.virtual_best)});
  }
  return plot;
}

Plot profile_plot(const Solved& solved, std::size_t problems) {
  Plot plot{
      "profile", {solved.measure.name() + " over the best", true}, {"Share of documents (%)"}};
  if (solved.values.size() < 2) return plot;
  double furthest = 2;
  for (auto [name, factors] : solved.values) {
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
  const PlottedMeasure measure = measure_against_cost(grid);
  Plot plot{"tradeoff",
            {measure.title() + ", geometric mean", true},
            {.title = "Cost above the best (%)", .is_excess = true}};
  for (const Standing& one : unrefuted(grid)) {
    std::vector<double> values;
    for (const Row& row : grid.rows) {
      const Cell* cell = row.find(one.algorithm);
      if (const auto value = cell != nullptr ? measure.of(row, *cell) : std::nullopt)
        values.push_back(*value);
    }
    if (!one.mean_ratio || values.empty()) continue;
    const std::string scope =
        one.layouts < one.runs ? fmt::format(" ({} of {})", one.layouts, one.runs) : "";
    add_curve(plot, {one.algorithm,
                     one.algorithm + scope,
                     Stroke::marks,
                     {{geometric_mean(values), 100 * (*one.mean_ratio - 1)}}});
  }
  return plot;
}

Plot scatter_plot(const Grid& grid) {
  std::vector<Standing> ranked = unrefuted(grid);
  if (ranked.size() < 2) return {"scatter"};
  std::ranges::stable_partition(
      ranked, [&](const Standing& one) { return one.algorithm == grid.study.against; });
  const PlottedMeasure measure(grid);
  const std::string& across = ranked[0].algorithm;
  const std::string& up = ranked[1].algorithm;
  Plot plot{
      "scatter", {measure.title() + " of " + across, true}, {measure.title() + " of " + up, true}};
  Curve finished{across, "both finished"};
  Curve cut_short{up, "cut short"};
  std::vector<double> values;
  for (const Pairing& pair : pairings(grid, up, across)) {
    const auto x = measure.of(*pair.row, *pair.bottom);
    const auto y = measure.of(*pair.row, *pair.top);
    if (!x || !y) continue;
    const bool both = pair.top->run->finished() && pair.bottom->run->finished();
    (both ? finished : cut_short).points.push_back({*x, *y});
    values.insert(values.end(), {*x, *y});
  }
  if (values.empty()) return plot;
  const auto [least, most] = std::ranges::minmax(values);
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

std::string PlottedMeasure::name() const {
  return metric_.kind() == Metric::Kind::time ? "Wall time" : metric_.heading();
}

std::string PlottedMeasure::title() const {
  if (metric_.kind() == Metric::Kind::cost) return "Cost, and a line's height";
  return metric_.unit().empty() ? name() : fmt::format("{} ({})", name(), metric_.unit());
}

std::optional<double> PlottedMeasure::of(const Row& row, const Result& run) const {
  if (metric_.kind() == Metric::Kind::time) return std::max(run.stats.seconds, least_seconds);
  const auto value = metric_.reached_by(run);
  return value ? std::optional(*value + metric_.shift(row)) : std::nullopt;
}

std::optional<double> PlottedMeasure::of(const Row& row, const Cell& cell) const {
  if (metric_.kind() == Metric::Kind::time) return std::max(cell.seconds, least_seconds);
  const auto value = metric_.reached_by(cell);
  return value ? std::optional(*value + metric_.shift(row)) : std::nullopt;
}

PlottedMeasure measure_against_cost(const Grid& grid) {
  if (grid.study.measure != "cost") return PlottedMeasure(grid);
  Grid by_time = grid;
  by_time.study.measure = "time";
  return PlottedMeasure(by_time);
}

Plot anytime_plot(const Grid& grid) {
  Plot plot{"anytime", {"Wall time (s)", true}, {"Mean gap to the best (%)"}};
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
  const PlottedMeasure measure(grid);
  const bool is_time = measure.metric().kind() == Metric::Kind::time;
  Plot plot{"length", {"Words", true}, {is_time ? "Search time (s)" : measure.title(), true}};
  for (const Standing& one : unrefuted(grid)) {
    const Growth growth = growth_of(grid, one.algorithm);
    if (!growth.fit) continue;
    const double exponent = growth.fit->slope.value;
    const Curve marks{one.algorithm, fmt::format("{}, exponent {:.2f}", one.algorithm, exponent),
                      Stroke::marks, growth.finished};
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
  const Solved solved(grid);
  return {cactus_plot(solved), profile_plot(solved, grid.rows.size()),
          tradeoff_plot(grid), scatter_plot(grid),
          anytime_plot(grid),  length_plot(grid),
          threads_plot(grid)};
}

}  // namespace flotilla::bench
