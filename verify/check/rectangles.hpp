// The checker's first pass: the rules that a reader could judge by eye, with no notion of a step.
#pragma once

#include <flotilla/layout.hpp>
#include <string>

#include "verify/model/steps.hpp"

namespace flotilla::verify {

/// Thrown within the checker, at the first fault.
struct BrokenRule {
  const char* rule;
  std::string fault;
};

/// Every word and float once, styles, containment, order and overlap. Once it returns, every index
/// in the layout is in range.
void check_rectangles(const Steps& steps, const Layout& layout);

/// "column 2, top 40"
std::string describe_position(const Canvas& canvas, Position position);

}  // namespace flotilla::verify
