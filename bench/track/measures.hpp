// The figures of a finished run that are judged, exported and kept in the history.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

struct Measure {
  enum class Kind : std::uint8_t {
    cost,  ///< any change counts
    work,  ///< exact, so a small tolerance is enough
    time,  ///< noisy
  };

  std::string_view key;  ///< in files
  std::string_view title;
  std::string_view unit;
  Kind kind;
  std::optional<double> (*of)(const Cell&);
  bool (*is_comparable)(const Result&, const Result&);
  std::string (*format)(double);
};

extern const std::array<Measure, 5> measures;

/// The memory of someone else's solver is only sampled.
bool memory_is_exact(const Result& run);

/// Whether the value has moved by the tolerance or more.
bool is_step(double before, double now, double tolerance);

/// "expansions 1,000 → 1,030 (+3.0%)".
std::string describe_step(const Measure& measure, double before, double now);

}  // namespace flotilla::bench
