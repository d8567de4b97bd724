// What counts as paid at a cut for floats that stand ahead of their references. See "Cuts" in
// docs/certificates.md.
#pragma once

#include <algorithm>
#include <flotilla/solve.hpp>
#include <vector>

#include "verify/certificate/rows.hpp"

namespace flotilla::verify {

class Surcharge {
 public:
  /// None, as at the end of the text.
  Surcharge() = default;
  Surcharge(const Steps& steps, const Rows& rows, const Cut& cut)
      : refs_(steps.text[cut.word].refs_before), charges_(cut.surcharges) {
    if (charges_.empty()) take_default(steps, rows, rows.row_of(cut.word));
  }

  /// Any that never falls as the float count grows is sound.
  static bool is_sound(const Cut& cut) {
    const std::vector<Cost>& charges = cut.surcharges;
    return std::ranges::is_sorted(charges) &&
           (charges.empty() || (charges.front() >= 0 && charges.back() <= limits::cost));
  }

  [[nodiscard]] Cost on(std::int32_t floats) const {
    const auto early = std::min<std::ptrdiff_t>(floats - refs_, std::ssize(charges_));
    return early > 0 ? charges_[early - 1] : 0;
  }

 private:
  /// Stored certificates rest on this, so it must never change.
  void take_default(const Steps& steps, const Rows& rows, std::int32_t cut_row) {
    constexpr std::int32_t most_charged = 4;
    const std::vector<Float>& floats = steps.problem.floats;
    Cost sum = 0;
    for (auto index = refs_; index < refs_ + most_charged && index < std::ssize(floats); ++index) {
      sum += rows.length(cut_row, std::max(cut_row, rows.row_of(floats[index].ref) - 1)) / 2;
      charges_.push_back(sum);
    }
  }

  std::int32_t refs_ = 0;
  std::vector<Cost> charges_;
};

}  // namespace flotilla::verify
