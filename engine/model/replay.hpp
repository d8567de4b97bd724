// From a search's decisions to the layout that they make.
#pragma once

#include <flotilla/layout.hpp>
#include <span>

#include "engine/model/canvas/choice.hpp"
#include "engine/model/document.hpp"

namespace flotilla::engine {

/// Throws std::logic_error if the decisions do not lead to a complete layout.
Layout replay(const Document& document, std::span<const Decision> decisions);

}  // namespace flotilla::engine
