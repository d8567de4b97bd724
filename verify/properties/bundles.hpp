// The property that lets the wavefront take one step for many partial layouts.
#pragma once

#include <cstdint>
#include <string>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

struct LendingSurvey {
  std::string finding;  ///< empty if nothing is wrong
  std::uint64_t members = 0;
  std::uint64_t steps_saved = 0;
};

/// Makes random bundles of the partial layouts on a few random paths. A bundle's children must be
/// exactly the best of those that its members have alone, and its bound no member's too high.
LendingSurvey survey_lending(const Problem& problem);

inline std::string lent_steps_are_own(Subject& subject) {
  return survey_lending(subject.problem).finding;
}

}  // namespace flotilla::verify
