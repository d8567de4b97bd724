// Means and fitted lines, each with its 95% confidence interval from Student's t.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

namespace flotilla::bench {

/// The ends are infinite where there are too few values to tell.
struct Estimate {
  double value = 0;
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool has_interval() const { return high < std::numeric_limits<double>::infinity(); }
};

struct Point {
  double x = 0;
  double y = 0;
};

struct FittedLine {
  Estimate slope;
  double intercept = 0;
};

/// The distance from 0 within which Student's t lies 95 times in 100.
double critical_t(std::size_t degrees_of_freedom);

/// These take lists that are not empty.
double mean(const std::vector<double>& values);
/// Of a sample; 0 for one value.
double standard_deviation(const std::vector<double>& values);
Estimate estimate_mean(const std::vector<double>& values);
/// The same, but moved towards a long tail, by the first term of the Cornish-Fisher
/// expansion. Costs have one, since none is below the optimum.
Estimate estimate_skewed_mean(const std::vector<double>& values);
/// The geometric mean of each value plus the shift, less the shift.
double shifted_geometric_mean(const std::vector<double>& values, double shift);

/// By least squares. The points must differ in x.
FittedLine fit_line(const std::vector<Point>& points);

}  // namespace flotilla::bench
