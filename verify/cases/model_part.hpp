// Parts of the model, for a solver that does not know all of it.
#pragma once

#include <array>
#include <flotilla/problem.hpp>
#include <string_view>
#include <vector>

namespace flotilla::verify {

struct ModelPart {
  std::string_view name;
  /// Changes a valid problem into a valid one within the part, and one within it not at all.
  void (*impose)(Problem&);
};

extern const std::array<ModelPart, 5> model_parts;

/// A problem must lie within each.
using ModelParts = std::vector<ModelPart>;

Problem kept_to(const ModelParts& parts, Problem problem);

}  // namespace flotilla::verify
