// A formula is a tree of MathML Core's elements, whatever it was written in. Beyond Core it may
// have `menclose`, a table's `columnalign`, `columnlines` and `rowlines`, spaces that are negative
// or end a line, and these attributes:
//   label    on `math` or `mtr`: the equation's number, as it is shown
//   fault    on `math`: what was not understood, and is shown as it was typed in `alttext`
//   aligned  on `mtable`: its columns are in pairs, with no space within a pair
//   beside-image  on `math`: the page shows an image of it to browsers that cannot set it
//   sequel   on `math`: it goes on from the formula before, and a line may break between them
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {

struct Formula {
  std::string tag = "mrow";
  std::string text;  ///< a token's, in the very characters that are drawn
  Properties attributes;
  std::vector<Formula> parts;

  bool is(std::string_view tags) const { return among(tag, tags); }
  bool has(std::string_view name) const { return last_value(attributes, name) != nullptr; }
  std::string_view attribute(std::string_view name) const {
    const std::string* value = last_value(attributes, name);
    return value != nullptr ? std::string_view(*value) : std::string_view();
  }
  void set(std::string name, std::string value) {
    attributes.emplace_back(std::move(name), std::move(value));
  }
  /// Of all its tokens.
  std::string all_text() const {
    std::string all = text;
    for (const Formula& part : parts) all += part.all_text();
    return all;
  }
};

}  // namespace flotilla::typeset
