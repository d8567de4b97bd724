// Extension 6: Knuth and Plass's line breaking, over the lines of a finished layout.
#pragma once

#include <flotilla/layout.hpp>
#include <span>

#include "engine/model/document.hpp"

namespace flotilla::engine {

/// `first_words` gives each line's first word as Text numbers it.
Rebroken rebreak(const Document& document, const Layout& layout,
                 std::span<const std::int32_t> first_words);

}  // namespace flotilla::engine
