// Synthetic articles of any size, in the set-up of the built-in corpus (160 units to the em).
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>

namespace flotilla::corpora {

/// The defaults are the proportions of the stand-in for Picasso.
struct Recipe {
  std::uint64_t seed = 1;
  std::int32_t words = 6231;
  std::int32_t floats = 18;
  double area_ratio = 0.13;  ///< the floats' area over the text's
  double clustering = 0.3;   ///< the share of references that closely follow another, from 0 to 1
  Length column_width = 5280;
  Length column_height = 0;  ///< 0 for as tall as the tallest float, and ten lines at least
  bool mark_headings = false;
};

/// The default recipe at another size. A count that is not given keeps its proportion to the other.
Recipe recipe_of_size(std::optional<std::int64_t> words, std::optional<std::int64_t> floats);

/// The same recipe gives the same problem with any compiler.
/// Throws std::invalid_argument for a recipe out of range.
Problem generate(const Recipe& recipe);

}  // namespace flotilla::corpora
