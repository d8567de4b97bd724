#include "bench/track/signed_rank.hpp"

#include <algorithm>
#include <cmath>

#include "bench/results/grid.hpp"

namespace flotilla::bench {
namespace {

/// The exact chance of each sum of the ranks 1 to `count`, when a coin decides which take part.
std::vector<double> chances_of_rank_sums(std::size_t count) {
  std::vector<double> chances{1};
  for (std::size_t rank = 1; rank <= count; ++rank) {
    chances.resize(chances.size() + rank);
    for (std::size_t sum = chances.size(); sum-- > 0;) {
      chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
    }
  }
  return chances;
}

}  // namespace

std::optional<Interval> signed_rank_interval(const std::vector<double>& differences, double risk) {
  std::size_t unlikely_sums = 0;
  double tail = 0;
  for (const double chance : chances_of_rank_sums(differences.size())) {
    tail += chance;
    if (tail > risk / 2) break;
    ++unlikely_sums;
  }
  if (unlikely_sums == 0) return std::nullopt;

  std::vector<double> means;
  for (std::size_t one = 0; one < differences.size(); ++one) {
    for (std::size_t other = one; other < differences.size(); ++other) {
      means.push_back((differences[one] + differences[other]) / 2);
    }
  }
  std::ranges::sort(means);
  return Interval{median(means), means[unlikely_sums - 1], means[means.size() - unlikely_sums]};
}

std::size_t fewest_differences(double risk) {
  return static_cast<std::size_t>(std::ceil(std::log2(2 / risk)));
}

}  // namespace flotilla::bench
