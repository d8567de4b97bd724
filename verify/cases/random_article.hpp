// Problems shaped like real documents, in miniature. They reach what the awkward ones seldom do:
// runs of full lines that pay for their slack, and floats that could stand on either side.
#pragma once

#include "verify/cases/dice.hpp"
#include "verify/cases/random_problem.hpp"

namespace flotilla::verify {

/// A valid problem of the core model. `scale` is not `mixed`.
Problem random_article(Dice& dice, Scale scale);

}  // namespace flotilla::verify
