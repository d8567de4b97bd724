// What was read of a document, as lines of text that a person can check against the page.
#pragma once

#include <cmath>
#include <string>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

inline std::string outline_of(const std::vector<Block>& blocks) {
  std::string text;
  for (const Block& block : blocks) {
    text += (text.empty() ? "" : " / ") + block.text.utf8;
  }
  return text;
}

inline std::string outline_of(const Block& block) {
  std::string text = block.quoted ? "> " : "";
  if (block.kind == Block::Kind::heading) text += std::string(block.level, '#') + " ";
  if (block.kind == Block::Kind::code_line) text += "$ ";
  if (block.kind == Block::Kind::rule) text += "---";
  if (block.align == Align::centre) text += "(centred) ";
  if (!block.marker.empty()) text += "(" + block.marker + ") ";
  for (const Row& row : block.rows) {
    text += "[";
    for (const Cell& cell : row)
      text += outline_of(cell.blocks) + (&cell == &row.back() ? "]" : "|");
  }
  return text + block.text.utf8;
}

inline std::string outline_of(const Document& document) {
  std::string text = "TITLE " + document.title + "\n";
  for (const Block& block : document.blocks) text += outline_of(block) + "\n";
  for (const Figure& figure : document.figures) {
    text += "FIGURE";
    for (const Panel& panel : figure.panels) {
      text += " " + std::to_string(std::lround(panel.picture.width)) + "x" +
              std::to_string(std::lround(panel.picture.height));
      if (!panel.caption.empty()) text += " {" + outline_of(panel.caption) + "}";
    }
    if (!figure.caption.empty()) text += " " + outline_of(figure.caption);
    if (figure.cited) {
      const auto [block, offset] = figure.reference;
      const std::string& words = document.blocks.at(block).text.utf8;
      text += " <- " + words.substr(offset, words.find(' ', offset) - offset);
    }
    text += "\n";
  }
  return text;
}

}  // namespace flotilla::typeset
