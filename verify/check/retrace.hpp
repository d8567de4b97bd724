// The checker's second pass: finding the steps that build a layout.
#pragma once

#include <flotilla/layout.hpp>

#include "verify/model/walk.hpp"

namespace flotilla::verify {

/// `layout` has passed `check_rectangles`. Throws BrokenRule at the first line or float that no
/// step would place as it stands.
Walk retrace(const Steps& steps, const Layout& layout);

}  // namespace flotilla::verify
