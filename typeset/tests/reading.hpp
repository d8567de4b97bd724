// Documents from strings, and what they hold as strings.
#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <string>
#include <vector>

#include "formats/input_error.hpp"
#include "typeset/read/read.hpp"

namespace flotilla::typeset {

using Strings = std::vector<std::string>;

inline const std::string prose =
    "<p>The ferry left the quay at seven and turned slowly towards the islands, with a cargo of "
    "timber, two tractors and a piano under a sheet.</p>";

inline Document read(const std::string& text, Markup markup = Markup::html) {
  return read_document(Source{text, markup, "page"}, {}, 500);
}

inline Strings texts_of(const std::vector<Block>& blocks) {
  Strings texts;
  for (const Block& block : blocks) {
    std::string text = block.marker + block.text.utf8;
    for (const Row& row : block.rows) {
      for (const Cell& cell : row)
        text += cell.blocks.empty() ? "|" : cell.blocks[0].text.utf8 + "|";
      text += "/";
    }
    texts.push_back(text);
  }
  return texts;
}

inline std::string joined(const std::vector<Block>& blocks) {
  std::string all;
  for (const std::string& text : texts_of(blocks)) all += (all.empty() ? "" : " / ") + text;
  return all;
}

/// The message with which the document is refused.
inline std::string refusal(const std::string& text, Markup markup = Markup::html) {
  try {
    read(text, markup);
  } catch (const formats::InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace flotilla::typeset
