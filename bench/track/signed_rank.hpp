// Wilcoxon's signed-rank test, as the confidence interval that inverts it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace flotilla::bench {

struct Interval {
  double estimate = 0;  ///< Hodges and Lehmann's: the median of the pairwise means
  double low = 0;
  double high = 0;
};

/// For the centre of paired differences, whatever their symmetric distribution. The centre lies
/// outside with a chance of at most `risk`. Nothing if so few differences cannot reach that.
std::optional<Interval> signed_rank_interval(const std::vector<double>& differences, double risk);

/// The fewest differences that give an interval at this risk.
std::size_t fewest_differences(double risk);

}  // namespace flotilla::bench
