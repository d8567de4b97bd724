#include <gtest/gtest.h>

#include <random>

#include "bench/results/grid.hpp"
#include "bench/scores/statistics.hpp"
#include "bench/text/units.hpp"
#include "bench/track/signed_rank.hpp"

namespace flotilla::bench {
namespace {

TEST(SignedRank, GivesTheIntervalOfTheTablesForNinePairs) {
  // For nine pairs at 5%, the tables' critical rank sum is 5: so the sixth mean from each end.
  // With powers of two, the means from the bottom are 1, 1.5, 2, 2.5, 3, 4, and from the top 256,
  // 192, 160, 144, 136, 132.
  const auto interval = signed_rank_interval({1, 2, 4, 8, 16, 32, 64, 128, 256}, 0.05);
  ASSERT_TRUE(interval);
  EXPECT_EQ(interval->low, 4);
  EXPECT_EQ(interval->high, 132);
  EXPECT_EQ(interval->estimate, 33);
}

TEST(SignedRank, NeedsEnoughPairsForItsRisk) {
  for (const double risk : {0.05, 0.01, 0.001}) {
    const std::size_t fewest = fewest_differences(risk);
    EXPECT_TRUE(signed_rank_interval(std::vector<double>(fewest, 1.0), risk));
    EXPECT_FALSE(signed_rank_interval(std::vector<double>(fewest - 1, 1.0), risk));
  }
}

TEST(SignedRank, MissesTheCentreAsOftenAsItsRiskSaysEvenWithWildOutliers) {
  std::mt19937_64 random(7);
  std::cauchy_distribution<double> noise(0, 1);
  int misses = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::vector<double> differences(20);
    for (double& difference : differences) difference = noise(random);
    const Interval interval = *signed_rank_interval(differences, 0.1);
    misses += interval.low > 0 || interval.high < 0 ? 1 : 0;
  }
  EXPECT_NEAR(misses, 100, 30);
}

TEST(StudentsT, HasTheCriticalValuesOfTheTables) {
  for (const auto& [degrees, value] :
       {std::pair(1, 12.706), {2, 4.303}, {3, 3.182}, {4, 2.776}, {9, 2.262}, {30, 2.042}}) {
    EXPECT_NEAR(critical_t(degrees), value, 0.001);
  }
  EXPECT_NEAR(critical_t(1'000'000), 1.96, 0.005);
}

TEST(StudentsT, CoversAMeanAndASlopeNineteenTimesInTwenty) {
  std::mt19937_64 random(7);
  std::normal_distribution<double> noise(0, 1);
  int means_missed = 0;
  int slopes_missed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    std::vector<double> values;
    std::vector<Point> points;
    for (const double x : {1, 2, 4, 9}) {
      values.push_back(noise(random));
      points.push_back({x, 5 + 2 * x + noise(random)});
    }
    const Estimate centre = estimate_mean(values);
    const Estimate slope = fit_line(points).slope;
    means_missed += centre.low > 0 || centre.high < 0 ? 1 : 0;
    slopes_missed += slope.low > 2 || slope.high < 2 ? 1 : 0;
  }
  EXPECT_NEAR(means_missed, 200, 45);
  EXPECT_NEAR(slopes_missed, 200, 45);
  EXPECT_FALSE(estimate_mean({3}).has_interval());
}

TEST(Averages, OfOddAndEvenLists) {
  EXPECT_EQ(median({9, 1, 2}), 2);
  EXPECT_EQ(median({9, 1, 2, 4}), 3);
  EXPECT_DOUBLE_EQ(geometric_mean({2, 8}), 4);
  EXPECT_DOUBLE_EQ(shifted_geometric_mean({0, 30}, 10), 10);
}

TEST(Units, KeepThreeDigitsAcrossEachBoundary) {
  EXPECT_EQ(format_count(999), "999");
  EXPECT_EQ(format_count(5738553), "5,738,553");
  EXPECT_EQ(format_seconds(0.00004), "40.0 µs");
  EXPECT_EQ(format_seconds(0.09999), "100 ms");
  EXPECT_EQ(format_seconds(0.99999), "1.00 s");
  EXPECT_EQ(format_seconds(9.999), "10.0 s");
  EXPECT_EQ(format_bytes(1023), "1023 B");
  EXPECT_EQ(format_bytes(std::uint64_t{3} << 29), "1.50 GiB");
}

}  // namespace
}  // namespace flotilla::bench
