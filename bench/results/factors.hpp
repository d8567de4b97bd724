// The ways in which an experiment's problems differ, and the families among its algorithms.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "bench/results/result.hpp"

namespace flotilla::bench {

inline constexpr std::array<std::string_view, 5> factor_names{"width", "height", "variant", "kind",
                                                              "setup"};

/// Such as "120%" for the factor "height". It is empty if the experiment did not set that factor.
std::string level_of(const ProblemFacts& problem, std::string_view factor);

/// What a problem was made from. The variants of one document are not independent of each other,
/// so an interval counts them as one.
std::string source_of(const ProblemFacts& problem);

/// "beam-64 @2" is the member "64" of the family "beam-N @2".
struct FamilyMember {
  std::string family;
  std::string parameter;
  double value = 0;
};

std::optional<FamilyMember> family_member(const std::string& algorithm);

}  // namespace flotilla::bench
