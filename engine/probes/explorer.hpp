// The search space, one partial layout at a time, for tests and for searches outside the engine.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <flotilla/problem.hpp>
#include <memory>
#include <span>
#include <vector>

#include "engine/memory/key.hpp"
#include "engine/model/canvas/choice.hpp"
#include "engine/model/canvas/distance.hpp"

namespace flotilla::engine {

struct PartialLayout {
  /// The next word. Word k of another wording counts as word k of its paragraph, or as the last.
  std::int32_t words = 0;
  std::int32_t floats = 0;
  std::int32_t references = 0;  ///< in the words that are placed
  Length y = 0;                 ///< the cursor's, in its column
  bool complete = false;
  Cost s = 0;
  Cost r = 0;
  std::int32_t style_rank = 0;
  std::vector<std::uint32_t> key;  ///< i, j and the frontier, exactly as the closed sets hold them
  Decision step;                   ///< the one that made it
};

/// What a key holds, laid open. Columns count from the cursor's.
struct FrontierView {
  struct Part {
    std::int32_t column;
    Length top;  ///< the cursor's height, if the float began above that
    Length bottom;
    Length bite;  ///< as in Shape
  };
  std::vector<Part> parts;
  std::vector<LooseEnd> loose_ends;
  std::int32_t page_column = 0;
  std::int32_t wording = 0;
  Length notes_height = 0;
  std::int32_t waiting_note_lines = 0;
};

/// A key must be one of this problem's.
class Explorer {
 public:
  virtual ~Explorer() = default;
  [[nodiscard]] virtual PartialLayout empty_layout() const = 0;
  [[nodiscard]] virtual PartialLayout at(Key key, Merit paid) const = 0;
  [[nodiscard]] virtual std::vector<PartialLayout> extensions(Key key, Merit paid) const = 0;
  [[nodiscard]] std::vector<PartialLayout> extensions(const PartialLayout& from) const {
    return extensions(from.key.data(), {from.s, from.style_rank});
  }

  /// What `sweep` prunes by: at most the best completion, but not monotonic.
  [[nodiscard]] virtual Cost sweep_bound(const PartialLayout& layout) const = 0;
  [[nodiscard]] virtual FrontierView frontier(Key key) const = 0;
  /// From the steps that were not plain lines. Throws std::logic_error if they make no layout.
  [[nodiscard]] virtual Layout layout(std::span<const Decision> steps) const = 0;
};

/// `problem` must be valid, and outlive the explorer.
std::unique_ptr<Explorer> explore(const Problem& problem);

}  // namespace flotilla::engine
