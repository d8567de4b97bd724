// A measured document: the problem to solve, and what it takes to draw any layout of it.
#pragma once

#include <flotilla/problem.hpp>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "typeset/measure/passage.hpp"
#include "typeset/measure/setup.hpp"

namespace flotilla::typeset {

struct Galley {
  std::shared_ptr<Fonts> fonts;
  Length line = 0;
  Problem problem;                          ///< with every heading marked
  std::vector<Passage> passages;            ///< one for each paragraph, if set for drawing
  std::vector<Tile> figures;                ///< one for each float
  std::vector<const Wishes*> float_wishes;  ///< likewise: the document's, or null for its title
  std::vector<int> float_figures;           ///< likewise: the first figure in it, or -1
  std::set<std::size_t> headings;           ///< the paragraphs that open one
  /// For each float, a tile for each of its `sizes`. One that is added later scales its own.
  std::vector<std::vector<Tile>> other_sizes;
  std::vector<std::vector<Tile>> notes;     ///< the lines of each
  std::multimap<std::size_t, int> targets;  ///< of links, by the word at which each stands
  std::vector<std::string> warnings;
  std::vector<std::size_t> blocks;  ///< the one at which each paragraph starts
};

Galley measure(const Document& document, const Setup& setup);

}  // namespace flotilla::typeset
