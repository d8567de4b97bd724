#pragma once

#include <flotilla/problem.hpp>

#include "verify/cases/dice.hpp"

namespace flotilla::verify {

/// Adds some of rules 12 to 25 to a valid problem, which stays valid.
void add_placement_rules(Problem& problem, Dice& dice);

}  // namespace flotilla::verify
