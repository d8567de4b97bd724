// LBW and LBF of docs/model.md, for the plain baselines.
#pragma once

#include <span>
#include <vector>

#include "verify/model/steps.hpp"

namespace flotilla::verify {

/// Whether the search space is that of the core model. Mirroring and rebreaking leave it so.
bool searches_core_model(const Problem& problem);

class PlainBounds {
 public:
  explicit PlainBounds(const Steps& steps);

  /// r(P) less s(P). Outside the core model it is 0.
  [[nodiscard]] Cost still_to_pay(const Point& point, std::span<const Rect> floats) const;

 private:
  using Area = __int128;

  [[nodiscard]] Cost words_bound(const Point& point, std::span<const Rect> floats) const;
  [[nodiscard]] Cost floats_bound(const Point& point, std::span<const Rect> floats) const;

  const Steps& steps_;
  bool applies_;
  Length widest_space_ = 0;
  std::vector<Area> area_before_;
};

}  // namespace flotilla::verify
