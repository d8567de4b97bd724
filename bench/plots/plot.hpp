// The plots of a report, apart from how they are drawn. Refuted algorithms are left out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"
#include "bench/scores/statistics.hpp"

namespace flotilla::bench {

enum class Stroke : std::uint8_t { marks, line, line_with_marks, steps };

struct Curve {
  std::string algorithm;  ///< whose colour it has; or empty, for a grey one
  std::string title;      ///< in the legend; or empty
  Stroke stroke = Stroke::marks;
  std::vector<Point> points;
};

struct Axis {
  std::string title;
  bool logarithmic = false;
  bool whole_numbers = false;
};

struct Plot {
  std::string id;  ///< the name of its files
  Axis x;
  Axis y;
  std::vector<Curve> curves;  ///< none is empty, and there are none if the runs give it nothing
};

/// The mean gap to the best cost, in percent, as time passes.
Plot anytime_plot(const Grid& grid);
Plot length_plot(const Grid& grid);
Plot threads_plot(const Grid& grid);

/// Those three, and the four that the page works out for itself, as it first shows them.
std::vector<Plot> all_plots(const Grid& grid);

}  // namespace flotilla::bench
