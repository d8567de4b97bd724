#pragma once

#include <flotilla/problem.hpp>
#include <vector>

namespace flotilla::verify {

/// Every number of a problem but its references, by what it measures.
struct Quantities {
  std::vector<Length*> horizontal;
  std::vector<Length*> vertical;
  std::vector<Length*> penalties;
  std::vector<std::int32_t*> counts;
};

Quantities quantities_of(Problem& problem);

/// The quantities and the references, in one list.
std::vector<std::int32_t*> numbers_of(Problem& problem);

bool is_valid(const Problem& problem);

}  // namespace flotilla::verify
