// Rule 14, and the penalty of rule 13.
#pragma once

#include <algorithm>

#include "verify/model/canvas/point.hpp"
#include "verify/model/rules/ranges.hpp"
#include "verify/model/rules/sections.hpp"

namespace flotilla::verify {

struct Keeps {
  const Problem& problem;
  const Text& text;
  const Ranges& ranges;
  const SectionEnds& section_ends;

  /// What it costs to part the latest line from what comes next, if that line ended a paragraph.
  [[nodiscard]] Cost owed(const Point& from) const {
    if (!from.flow.kept) return 0;
    const bool at_end = from.word == text.end();
    return (at_end ? problem.paragraphs.back() : text.passage_at(from.word).paragraph[-1])
        .keep_with_next;
  }

  /// For a line that is not joined to the one before it.
  [[nodiscard]] Cost price(const Point& from, const Flow& now) const {
    Cost cost = owed(from);
    if (!now.opened_paragraph) cost += text.passage_at(from.word).paragraph->keep_together;
    if (now.column == from.flow.column && ranges.closed(from.word)) {
      cost += problem.rules.intrusion_penalty;
    }
    return cost;
  }

  /// The height of the chain that starts at `slot`, or 0. It stops growing past a column's.
  /// `full_run(slot)` is how many words a line from there takes where there are no floats.
  template <class FullRun>
  [[nodiscard]] std::int64_t chain(std::int32_t slot, const FullRun& full_run) const {
    const std::int32_t due = ranges.due(slot);
    std::int64_t height = 0;
    while (slot < text.end() && height <= problem.column.height) {
      if (text.is_fork(slot)) ++slot;
      const Passage& passage = text.passage_at(slot);
      const Paragraph& paragraph = *passage.paragraph;
      if (height == 0 && paragraph.keep_with_next == 0 && paragraph.keep_together == 0) return 0;
      const std::int32_t words = full_run(slot);
      const bool ends = slot + words == passage.end;
      const bool kept = (ends ? paragraph.keep_with_next : paragraph.keep_together) > 0;
      if (!kept && height == 0) return 0;
      height += text.extent(slot, words).height;
      slot = text.after(slot, words);
      if (!kept) return height + (ends ? 0 : text.extent(slot, full_run(slot)).height);
      if (ends) height += paragraph.space_after;
      const bool makes_due = ranges.due(slot) > due;
      if (const auto ending = section_ends.at(slot); makes_due || !ending.empty()) {
        const Float& awaited = problem.floats[makes_due ? due : ending.front()];
        return height + std::min(awaited.height, problem.column.height);
      }
    }
    return height;
  }
};

}  // namespace flotilla::verify
