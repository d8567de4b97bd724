// Included in every file of the faulty engine. FLOTILLA_FAULT numbers the one fault that is on.
#pragma once

#include <cstdlib>

inline const int seeded_fault = [] {
  const char* number = std::getenv("FLOTILLA_FAULT");
  return number == nullptr ? 0 : std::atoi(number);
}();
