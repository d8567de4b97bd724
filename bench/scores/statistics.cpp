#include "bench/scores/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace flotilla::bench {
namespace {

/// `squares` is the sum of the squared residuals, and `weight` what their variance is divided by.
Estimate with_interval(double value, double squares, std::size_t degrees, double weight) {
  if (degrees == 0) return {value};
  const double error = std::sqrt(squares / static_cast<double>(degrees) / weight);
  const double margin = critical_t(degrees) * error;
  return {value, value - margin, value + margin};
}

double squared_residuals(const std::vector<double>& values) {
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return squares;
}

}  // namespace

double critical_t(std::size_t degrees_of_freedom) {
  return quantile(boost::math::students_t(static_cast<double>(degrees_of_freedom)), 0.975);
}

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double standard_deviation(const std::vector<double>& values) {
  if (values.size() < 2) return 0;
  return std::sqrt(squared_residuals(values) / static_cast<double>(values.size() - 1));
}

Estimate estimate_mean(const std::vector<double>& values) {
  return with_interval(mean(values), squared_residuals(values), values.size() - 1,
                       static_cast<double>(values.size()));
}

Estimate estimate_skewed_mean(const std::vector<double>& values) {
  Estimate estimate = estimate_mean(values);
  const double deviation = standard_deviation(values);
  if (deviation == 0) return estimate;
  const auto count = static_cast<double>(values.size());
  double skewness = 0;
  for (const double value : values)
    skewness += std::pow((value - estimate.value) / deviation, 3) / count;
  const double t = critical_t(values.size() - 1);
  const double shift = skewness * (2 * t * t + 1) / 6 * deviation / count;
  // The skewness of a few values is itself rough, so the short side gives way only by half.
  estimate.low += std::min(shift, shift / 2);
  estimate.high += std::max(shift, shift / 2);
  return estimate;
}

double shifted_geometric_mean(const std::vector<double>& values, double shift) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log1p(value / shift);
  return shift * std::expm1(logarithms / static_cast<double>(values.size()));
}

FittedLine fit_line(const std::vector<Point>& points) {
  const auto count = static_cast<double>(points.size());
  Point centre;
  for (const auto& [x, y] : points) centre = {centre.x + x / count, centre.y + y / count};
  double spread = 0;
  double covariance = 0;
  for (const auto& [x, y] : points) {
    spread += (x - centre.x) * (x - centre.x);
    covariance += (x - centre.x) * (y - centre.y);
  }
  const double slope = covariance / spread;
  const double intercept = centre.y - slope * centre.x;
  double squares = 0;
  for (const auto& [x, y] : points) squares += std::pow(y - intercept - slope * x, 2);
  return {with_interval(slope, squares, points.size() - 2, spread), intercept};
}

}  // namespace flotilla::bench
