// The plots of a report, apart from how they are drawn. Refuted algorithms are left out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"
#include "bench/scores/metric.hpp"
#include "bench/scores/statistics.hpp"

namespace flotilla::bench {

enum class Stroke : std::uint8_t { marks, line, line_with_marks, steps };

/// An interval, from one end to the other.
struct Bar {
  Point from;
  Point to;
};

struct Curve {
  std::string algorithm;  ///< whose colour it has; or empty, for a grey one
  std::string title;      ///< in the legend; or empty
  Stroke stroke = Stroke::marks;
  std::vector<Point> points;
  std::string panel;               ///< its title, in a plot that has several
  std::vector<std::string> names;  ///< none, or one beside each point
  std::vector<Bar> bars;
};

struct Axis {
  std::string title;
  bool logarithmic = false;
  bool whole_numbers = false;
  bool is_excess =
      false;  ///< percent above the best: logarithmic but near 0, where most values lie
};

struct Plot {
  std::string id;  ///< the name of its files
  Axis x;
  Axis y;
  std::vector<Curve> curves;  ///< none is empty, and there are none if the runs give it nothing
};

/// For a logarithmic axis of the study's measure.
class PlottedMeasure {
 public:
  explicit PlottedMeasure(const Grid& grid) : metric_(grid) {}

  [[nodiscard]] const Metric& metric() const { return metric_; }
  /// Such as "Wall time", and then with its unit.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::string title() const;
  /// Above 0, and as far as the run got.
  [[nodiscard]] std::optional<double> of(const Row& row, const Result& run) const;
  [[nodiscard]] std::optional<double> of(const Row& row, const Cell& cell) const;

 private:
  Metric metric_;
};

/// What cost is plotted against: the study's measure, unless that is cost itself.
PlottedMeasure measure_against_cost(const Grid& grid);

/// The mean gap to the best cost, in percent, as time passes.
Plot anytime_plot(const Grid& grid);
Plot length_plot(const Grid& grid);
Plot threads_plot(const Grid& grid);

/// Those three, and the four that the page works out for itself, as it first shows them.
std::vector<Plot> all_plots(const Grid& grid);

}  // namespace flotilla::bench
