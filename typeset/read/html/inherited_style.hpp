// What an element passes on to the text within it.
#pragma once

#include <string>

#include "typeset/document/document.hpp"
#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

struct Context {
  TextStyle style;
  Block block;        ///< an empty one, of the kind that text here goes into
  bool flat = false;  ///< within a cell or a caption, where a table becomes lines of text
  bool keeps_lines = false;
};

/// `outer` as changed by the element's tag, attributes and styles.
Context context_within(const Node& element, const Context& outer);

/// What the element or its nearest ancestor says.
Direction direction_of(const Node& element);

/// The bullet, or the number in its list's style, of a list item.
std::string list_marker(const Node& item, int number, int depth);

}  // namespace flotilla::typeset
