#pragma once

#include "verify/cases/dice.hpp"
#include "verify/cases/random_problem.hpp"

namespace flotilla::verify {

/// No pages, columns one to three lines high, and floats that each reach into the column where the
/// next begins. No column is then clear for a long way, which tries a ghost's deadline.
Problem random_chain(Dice& dice, Scale scale);

}  // namespace flotilla::verify
