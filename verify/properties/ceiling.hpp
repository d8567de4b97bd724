#pragma once

#include <string>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

/// No allowed layout costs more than the estimate by which `validate` keeps costs in range. It
/// tries layouts that waste all the room that they can.
std::string costs_stay_under_ceiling(Subject& subject);

}  // namespace flotilla::verify
