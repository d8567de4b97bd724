// One algorithm's measure over another's: a geometric mean, with a confidence interval.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"
#include "bench/scores/statistics.hpp"

namespace flotilla::bench {

/// Two algorithms on one problem.
struct Pairing {
  const Row* row;
  const Cell* top;
  const Cell* bottom;
};

/// The problems that both ran, and that neither found beyond it.
std::vector<Pairing> pairings(const Grid& grid, const std::string& top, const std::string& bottom);

/// The least and the greatest that a ratio was in any one round of repeats.
struct Span {
  double least = 0;
  double most = 0;
  std::size_t rounds = 0;
};

struct Ratio : Estimate {
  std::size_t problems = 0;   ///< if this is 0, there is no ratio
  bool over_repeats = false;  ///< the interval is over the repeats, and not over the documents
  std::optional<Span> span;   ///< in place of an interval, if there are too few runs for one
};

inline constexpr double left_out = std::numeric_limits<double>::quiet_NaN();

/// Above 0, or `left_out`.
using Quantity = std::function<double(const Row&, const Cell&, const Result&)>;

/// How a document's repeats become one figure. Times take the median, since noise only adds to
/// them.
enum class Average : std::uint8_t { median, mean };

/// So many rounds that all point one way give a verdict.
inline constexpr std::size_t enough_repeats = 5;
/// Fewer runs of a random solver too often show nothing of a rare value, and their mean's interval
/// would be too narrow.
inline constexpr std::size_t enough_runs = 20;

/// With fewer than five documents the interval is over the repeats, if there are any.
Ratio ratio_of(const std::vector<Pairing>& pairs, const Quantity& top, const Quantity& bottom,
               Average average = Average::median);

/// One algorithm's own geometric mean.
Ratio geometric_mean_of(const Grid& grid, const std::string& algorithm, const Quantity& quantity,
                        Average average);

/// Of search times, where both finished. The interval holds wherever between its two clocks the
/// search of someone else's solver lies.
Ratio time_ratio(const std::vector<Pairing>& pairs);
/// The same for penalised times, on every problem.
Ratio penalised_ratio(const std::vector<Pairing>& pairs, double horizon);
/// The same again, where to finish is enough to escape the penalty.
Ratio finishing_ratio(const std::vector<Pairing>& pairs, double horizon);
/// Of shifted mean costs, where both have a layout. The interval stops at what the optimum allows.
Ratio cost_ratio(const std::vector<Pairing>& pairs);
/// Of one algorithm's shifted mean cost to the best, likewise.
Ratio cost_over_best(const Grid& grid, const std::string& algorithm);

}  // namespace flotilla::bench
