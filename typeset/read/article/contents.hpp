// A table of contents, where the source asks for one with an element that has `data-flotilla-toc`.
#pragma once

#include <vector>

#include "typeset/read/flow/flow.hpp"
#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

struct ContentsEntry {
  const Node* paragraph;
  int depth;  ///< 0 for the highest headings
};

/// Fills that element with a link to each heading, down to as many levels as the attribute says.
std::vector<ContentsEntry> write_contents(Node& article, const Node* title_block);

/// Once the text is read, tells the entries' blocks that each ends with a page's number.
void mark_contents(const std::vector<ContentsEntry>& entries, const Anchors& anchors,
                   std::vector<Block>& blocks);

}  // namespace flotilla::typeset
