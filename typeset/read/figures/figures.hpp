// Finding figures by structure. From each large picture, the search climbs to the widest element
// that holds nothing but pictures and their caption, and then looks beside it for more caption.
#pragma once

#include <vector>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

struct FigureNodes {
  Node* root = nullptr;
  std::vector<Node*> captions;  ///< siblings of the root, or the cell below it
};

/// In the page's order. Sets `Node::figure` on each root and caption.
std::vector<FigureNodes> find_figures(Node& article);

/// Whether a table only arranges the page, and is no grid of data.
bool is_layout_table(const Node& table);

/// Where the caption may be to a cell of pictures, or to a child of one. It may be null.
Node* cell_below(const Node& part);

/// The table's own rows, and not those of tables within it.
std::vector<const Node*> rows_of(const Node& table);

}  // namespace flotilla::typeset
