// Properties of an algorithm's answers. Each returns what it found wrong, or an empty string.
#pragma once

#include <flotilla/solve.hpp>
#include <string>
#include <string_view>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

/// How the symptom of a run that does not end begins.
inline constexpr std::string_view hang_symptom = "hung";

/// The layout passes the checker, is optimal if the algorithm is exact or says so, and is never
/// below the optimum. The lower bound is true. A run stops only at a limit that it was given.
std::string answer_is_right(Subject& subject, const std::string& algorithm, const Options& options);

/// Doubling every vertical length and penalty doubles an exact algorithm's cost. Distances that are
/// rounded, from a float's middle or in a straight line, are exempt.
std::string doubling_doubles_cost(Subject& subject, const std::string& algorithm,
                                  const Options& options);

/// The layout, bound and counts with `options.threads` are those with one thread.
std::string threads_change_nothing(Subject& subject, const std::string& algorithm,
                                   const Options& options);

/// The problem, and a layout of it, come back from their files unchanged.
std::string files_round_trip(Subject& subject);

}  // namespace flotilla::verify
