#include "bench/scores/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace flotilla::bench {
namespace {

/// The chance that |t| < √degrees · tan(angle). For whole degrees it is a finite series in cosines.
double chance_within(double angle, std::size_t degrees) {
  const bool odd = degrees % 2 == 1;
  const double cosine = std::cos(angle);
  double term = odd ? cosine : 1;
  double sum = 0;
  for (std::size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
    sum += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  sum *= std::sin(angle);
  return odd ? (angle + sum) * 2 / std::numbers::pi : sum;
}

/// `squares` is the sum of the squared residuals, and `weight` what their variance is divided by.
Estimate with_interval(double value, double squares, std::size_t degrees, double weight) {
  if (degrees == 0) return {value};
  const double error = std::sqrt(squares / static_cast<double>(degrees) / weight);
  const double margin = critical_t(degrees) * error;
  return {value, value - margin, value + margin};
}

}  // namespace

double critical_t(std::size_t degrees_of_freedom) {
  // From here on it changes by less than a part in 500, and the series grows long.
  const std::size_t degrees = std::min<std::size_t>(degrees_of_freedom, 1000);
  double low = 0;
  double high = std::numbers::pi / 2;
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    (chance_within(middle, degrees) < 0.95 ? low : high) = middle;
  }
  return std::sqrt(static_cast<double>(degrees)) * std::tan(high);
}

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

Estimate estimate_mean(const std::vector<double>& values) {
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return with_interval(centre, squares, values.size() - 1, static_cast<double>(values.size()));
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
