// What results record of a problem, and how it stands to the paper's documents.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <string>

#include "bench/results/result.hpp"

namespace flotilla::bench {

/// All but its names, and whether it is synthetic.
ProblemFacts facts_of(const Problem& problem);

/// Another problem with the words, floats and area ratio of the stand-in of that name.
Problem generate_like(const std::string& stand_in, std::uint64_t seed);

/// Whether the problem is one of the built-in stand-ins, or came from the generator.
bool is_synthetic(const Problem& problem);

/// The name of the paper's document that the problem with this digest stands in for, or "".
std::string stand_in_name(const std::string& digest);

}  // namespace flotilla::bench
