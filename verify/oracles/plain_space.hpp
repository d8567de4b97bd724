// Partial layouts as the plain baselines hold them: a struct, with a std::vector for a frontier.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_set>
#include <vector>

#include "verify/model/distance.hpp"
#include "verify/oracles/exhaustive.hpp"
#include "verify/oracles/plain_bounds.hpp"

namespace flotilla::verify {

/// A step other than the first of its list, and the one such step before it.
struct Turn {
  static constexpr std::uint32_t none = ~0U;
  std::uint32_t before = none;
  std::uint32_t depth = 0;
  std::uint32_t option = 0;
};

struct Node {
  Point point;
  std::vector<Rect> frontier;
  /// Only where distances do not grow evenly with the cursor, as in a straight line.
  std::shared_ptr<const Parted> parted;
  Cost s = 0;
  Cost r = 0;
  std::int32_t style_rank = 0;
  Turn turn;  ///< the step that made it

  [[nodiscard]] Score score() const { return {r, style_rank}; }
  [[nodiscard]] std::uint64_t heap_bytes() const;
};

class PlainSpace {
 public:
  explicit PlainSpace(const Problem& problem) : steps(problem), bounds_(steps) {}

  const Steps steps;

  [[nodiscard]] Node empty_layout() const;
  /// Leaves `turn` to the caller.
  [[nodiscard]] Node after(const Node& from, const Step& step) const;

  /// Hash and equality of i, j and the frontier, whichever column the cursor is in.
  struct Identity {
    const Steps* steps;
    std::size_t operator()(const Node& node) const;
    bool operator()(const Node& a, const Node& b) const;
  };
  using NodeSet = std::unordered_set<Node, Identity, Identity>;
  [[nodiscard]] NodeSet new_set() const { return NodeSet(0, {&steps}, {&steps}); }

 private:
  PlainBounds bounds_;
};

}  // namespace flotilla::verify
