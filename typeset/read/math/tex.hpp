#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/formula.hpp"

namespace flotilla::typeset {

/// Reads the formulas of one document in order, since macros and equations' numbers carry on. A
/// thread uses one at a time.
class TexReader {
 public:
  /// What cannot be understood is shown as it was typed, and the formula has a `fault`.
  Formula read(std::string_view tex, bool display);

  /// The number of the equation with that `\label`, without parentheses.
  std::optional<std::string> number_of(std::string_view label) const;
  /// Fills in `\ref` and `\eqref`, once every formula has been read.
  void resolve_references(Formula& formula) const;

 private:
  struct Marks;

  std::string prepare(std::string_view tex);
  Formula convert(std::string_view tex, bool display);
  void take_marks(Formula& element, Marks& marks);
  void label(Formula& line, const Marks& marks);

  bool started_ = false;
  int equations_ = 0;
  std::optional<int> subequations_;  ///< how many have a letter so far, within such a group
  std::vector<std::string> names_;   ///< of labels, which KaTeX is given by their index
  std::map<std::string, std::string, std::less<>> numbers_;
  std::map<std::pair<std::string, bool>, Formula> known_;  ///< as converted, with their marks
};

}  // namespace flotilla::typeset
