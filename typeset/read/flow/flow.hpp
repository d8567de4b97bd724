// From the pruned tree to blocks of styled text.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// What the markup says about references, for `find_references`.
struct Anchors {
  std::vector<std::string> link_targets;  ///< each link's `href`, as `TextStyle::link` counts them
  std::map<std::string, Place> ids;
  std::map<int, Place> figures;               ///< where each stands
  std::map<const Node*, BlockRange> extents;  ///< of the block elements of the article's text
};

/// The article's text, without its figures.
std::vector<Block> read_text(const Node& article, Anchors& anchors);

/// The text in part of a figure, but for that under the nodes to `skip`.
std::vector<Block> read_caption(const Node& part, const std::set<const Node*>& skip,
                                Anchors& anchors);

}  // namespace flotilla::typeset
