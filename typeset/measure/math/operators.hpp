// MathML Core's operator dictionary, and its embellished operators: an `mo` with its scripts, which
// is spaced and stretched as the `mo` alone would be.
#pragma once

#include <cstdint>

#include "typeset/document/formula.hpp"

namespace flotilla::typeset {

enum class Form : std::uint8_t { infix, prefix, postfix };

struct Operator {
  int space_before = 5;  ///< in 18ths of an em
  int space_after = 5;
  bool stretchy = false;
  bool symmetric = false;  ///< it stretches as far below the axis as above
  bool large = false;
  bool movable_limits = false;
  bool horizontal = false;  ///< the direction in which it stretches
};

/// What the dictionary says of an `mo` in that place, and its attributes but for the spaces.
Operator operator_of(const Formula& sign, Form place);

/// The `mo` of an embellished operator, or else null.
const Formula* core_operator(const Formula& element);

bool is_space_like(const Formula& element);

}  // namespace flotilla::typeset
