// One path of steps from the empty layout, and the layout and cost that it builds.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <vector>

#include "verify/model/score.hpp"
#include "verify/model/steps.hpp"

namespace flotilla::verify {

/// The slot of each line's first word, and the line that holds each float's reference.
struct LineIndex {
  std::vector<std::int32_t> slots;
  std::vector<std::int32_t> reference_lines;
};

class Walk {
 public:
  explicit Walk(const Steps& steps);

  [[nodiscard]] const Point& point() const { return point_; }
  [[nodiscard]] bool complete() const { return steps_.complete(point_); }
  /// The steps that lead on from here.
  [[nodiscard]] const std::vector<Step>& options() const { return options_; }
  void take(const Step& step);

  /// The rest is for a complete walk. The layout has no `rebroken`.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const CostByCause& cost() const { return cost_; }
  [[nodiscard]] const LineIndex& index() const { return index_; }
  [[nodiscard]] const std::vector<Cost>& distances() const { return distances_; }
  /// What a float would pay if that line held its reference.
  [[nodiscard]] Cost distance_to(std::int32_t float_index, std::int32_t line) const;

 private:
  void place_notes(const Step& step);
  void finish();

  const Steps& steps_;
  Point point_;
  std::vector<Rect> floats_;
  std::vector<Step> options_;
  Layout layout_;
  CostByCause cost_;
  LineIndex index_;
  std::vector<Cost> distances_;
};

}  // namespace flotilla::verify
