// The height of any run of a galley's chunks, as the engine will have it.
#pragma once

#include <vector>

#include "latex/plan/problem.hpp"

namespace flotilla::latex {

class Ruler {
 public:
  explicit Ruler(const Problem& problem)
      : note_gap_(problem.rules.note_gap), notes_(problem.paragraphs.size() + 1) {
    for (const Note& note : problem.notes)
      notes_[note.ref / words_in_a_chunk + 1] = note.heights.front();
    for (const Paragraph& chunk : problem.paragraphs) {
      notes_[tops_.size()] += notes_[tops_.size() - 1];
      bottoms_.push_back(tops_.back() + chunk.height);
      tops_.push_back(bottoms_.back() + chunk.space_after);
    }
  }

  [[nodiscard]] Cost height(int first, int end) const {
    if (first == end) return 0;
    const Cost notes = notes_[end] - notes_[first];
    return bottoms_[end] - tops_[first] + notes + (notes > 0 ? note_gap_ : 0);
  }

 private:
  Length note_gap_;
  std::vector<Cost> notes_;
  std::vector<Cost> tops_{0};
  std::vector<Cost> bottoms_{0};
};

}  // namespace flotilla::latex
