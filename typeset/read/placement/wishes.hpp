// Where each figure and table may stand, by the document's structure and its author's words.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "typeset/read/flow/flow.hpp"

namespace flotilla::typeset {

/// Fills in the figures' and tables' Wishes, and the blocks' breaks and keeps.
void find_wishes(Document& document, Node& article, const Anchors& anchors,
                 const std::vector<const Node*>& figure_roots);

/// A short paragraph all in bold, such as a term.
bool is_bold_line(const Block& block);

/// Whether a picture with no caption that follows the block is a part of what the block says.
bool leads_to_picture(const Block& block);

/// Gives LaTeX's `letters` to the figures whose author chose no position.
void set_usual_position(Document& document, std::string_view letters);

/// Removes blocks, and moves every place that named one to the block that followed it.
void erase_blocks(Document& document, const std::function<bool(std::size_t)>& unwanted);

}  // namespace flotilla::typeset
