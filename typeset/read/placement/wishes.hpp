// Where each figure and table may stand, by the document's structure and its author's words.
#pragma once

#include <functional>
#include <vector>

#include "typeset/read/html/flow.hpp"

namespace flotilla::typeset {

/// Fills in the figures' and tables' Wishes, and the blocks' breaks and keeps.
void find_wishes(Document& document, Node& article, const Anchors& anchors,
                 const std::vector<const Node*>& figure_roots);

/// Gives a figure whose reference lies where it may not go its first mention where it may, or else
/// its own place. If figures `roam`, only the author's barriers hold them.
void keep_references_near(Document& document, bool roam);

/// Removes blocks, and moves every place that named one to the block that followed it.
void erase_blocks(Document& document, const std::function<bool(std::size_t)>& unwanted);

}  // namespace flotilla::typeset
