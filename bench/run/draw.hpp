// A checked layout, cut down to what the report's picture of it needs.
#pragma once

#include <flotilla/problem.hpp>
#include <string>

#include "verify/check/checker.hpp"

namespace flotilla::bench {

struct Drawing {
  std::string id;
  std::string json;  ///< as report/assets/types.d.ts describes it
};

/// Both parts are empty for a layout too long to draw.
Drawing draw(const Problem& problem, const verify::Verdict& verdict);

}  // namespace flotilla::bench
