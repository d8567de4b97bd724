// Rule 19: footnotes.
#pragma once

#include <flotilla/layout.hpp>
#include <vector>

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

class Notes {
 public:
  Notes(const Problem& problem, const Text& text, const Canvas& canvas);

  /// The lines of the notes that are cited before `slot`.
  [[nodiscard]] std::int32_t lines_before(std::int32_t slot) const {
    return ends_[text_[slot].notes_before];
  }

  /// The foot of a column at or after the cursor's, if nothing is placed before that is reached.
  [[nodiscard]] Foot foot_of(const Point& point, std::span<const Rect> floats,
                             std::int64_t column) const;
  /// Adds the notes of a line to `line.to.foot`, which is its column's, and returns their price.
  Cost cite(std::int32_t first_slot, std::span<const Rect> floats, Step& line) const;
  /// Whether the words between the last citation and `slot` could all stand in one column.
  [[nodiscard]] bool may_wait_at(std::int32_t slot) const;
  /// Gives lines that have their columns their tops.
  void stack(std::vector<PlacedNoteLine>& lines) const;

 private:
  [[nodiscard]] Foot filled(Foot foot, std::int32_t cited_lines, Length highest) const;

  const Problem& problem_;
  const Text& text_;
  const Canvas& canvas_;
  std::vector<Length> heights_;        ///< of every line, clipped
  std::vector<std::int32_t> ends_{0};  ///< the lines of the first so many notes
};

}  // namespace flotilla::verify
