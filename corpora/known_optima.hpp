// Problems whose optima an independent program found. For tests and microbenchmarks: they are read
// from the source tree, by the target flotilla_known_optima.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace flotilla::corpora {

struct KnownOptimum {
  Problem problem;
  Cost cost = 0;
  std::int32_t style_rank = 0;
  /// What a plain A* expands, where it finishes.
  std::optional<std::uint64_t> astar_r_expands;
  std::optional<std::uint64_t> astar_s_expands;
};

/// Two hundred tiny, awkward problems.
std::vector<KnownOptimum> small_optima();

/// One of `builtin_names()`, or "book": 62,310 words and 180 floats.
KnownOptimum known_optimum(std::string_view name);

}  // namespace flotilla::corpora
