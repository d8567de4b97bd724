#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// Mermaid and others write a diagram's labels as HTML in <foreignObject>, which librsvg does not
/// draw. Each becomes SVG's own text, in the middle of its box.
std::string with_labels_as_text(std::string_view svg);

}  // namespace flotilla::typeset
