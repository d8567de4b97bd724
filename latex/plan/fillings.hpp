// The sets of floats that may come next in one column, or across one page.
#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include "latex/plan/columns.hpp"

namespace flotilla::latex {

/// For each type of float, how many have been placed.
using Progress = std::vector<std::size_t>;

/// Places in the text, with both ends.
struct Range {
  int first = 0;
  int last = 0;

  auto operator<=>(const Range&) const = default;
};

struct Filling {
  std::vector<PlannedFloat> floats;  ///< from the top
  Progress after;
  Length height = 0;  ///< that they take from the text
  Range starts;       ///< of the text beside them
  Range ends;

  [[nodiscard]] bool is_sheet() const { return !floats.empty() && floats[0].area == Area::page; }
  [[nodiscard]] bool is_stacked(std::size_t at) const {
    return at > 0 && floats[at - 1].area == floats[at].area;
  }
};

struct Opening {
  Progress before;
  Length height = 0;
  bool is_wide = false;
  Range starts;
};

class Fillings {
 public:
  /// No float comes before its place in `soonest`.
  Fillings(const Galley& galley, double squeeze, std::vector<int> soonest);

  [[nodiscard]] Progress none() const { return Progress(sequences_.size()); }
  [[nodiscard]] bool is_placed(const Progress& progress, std::size_t index) const {
    return turns_[index] < progress[galley_.floats[index].sequence];
  }
  [[nodiscard]] bool is_done(const Progress& progress) const {
    return std::reduce(progress.begin(), progress.end()) == turns_.size();
  }
  /// The empty one too.
  [[nodiscard]] std::vector<Filling> of(const Opening& opening) const;

 private:
  void extend(const Opening& opening, const Filling& filling, std::vector<Filling>& found) const;
  [[nodiscard]] bool admits(const Opening& opening, const Filling& filling) const;
  [[nodiscard]] Filling with(Filling filling, std::size_t index, Area area) const;
  [[nodiscard]] bool is_whole(const Filling& filling) const;

  const Galley& galley_;
  double squeeze_;
  std::vector<int> soonest_;
  std::vector<std::vector<std::size_t>> sequences_;
  std::vector<std::size_t> turns_;  ///< each float's, in its sequence
};

}  // namespace flotilla::latex
