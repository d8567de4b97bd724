// A ghost stands for every layout that was given up before a cut. See "Ghosts" in
// docs/certificates.md.
#pragma once

#include <map>
#include <utility>

#include "verify/certificate/relaxed_costs.hpp"

namespace flotilla::verify {

/// The top of a clear page. Whatever led there, the rest costs no less than it does from here.
Point fresh_start(const Steps& steps, std::int32_t word, std::int32_t floats);

class Ghost {
 public:
  /// For layouts that have paid at least its threshold at `cut`, with the surcharge. It is followed
  /// while it could end the stretch below `threshold`.
  Ghost(const Steps& steps, const Rows& rows, const RelaxedCosts& relaxed, const Cut& cut,
        Cost threshold);

  /// Passes the next row. Returns the least cost, by float count, at which it may land in that row.
  std::map<std::int32_t, Cost> pass_row();
  /// In the stretch's last row: the least cost at which it ends the stretch without having landed.
  [[nodiscard]] Cost arrival() const;

 private:
  /// A float count, and the last row in which it may still not have landed.
  using Way = std::pair<std::int32_t, std::int32_t>;
  using Ways = std::map<Way, Cost>;

  void offer(Ways& ways, std::int32_t row, Way way, Cost cost) const;
  [[nodiscard]] bool may_land_all_over_row() const;

  const Steps& steps_;
  const Rows& rows_;
  const RelaxedCosts& relaxed_;
  Cost threshold_;
  std::int32_t row_;
  Ways ways_;
};

}  // namespace flotilla::verify
