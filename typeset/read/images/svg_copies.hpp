// A few `use` elements that copy one another can ask for billions of shapes.
#pragma once

#include <string_view>

namespace flotilla::typeset {

/// Throws ImageError if the image's `use` elements make more copies than the limits allow.
void refuse_too_many_copies(std::string_view svg);

}  // namespace flotilla::typeset
