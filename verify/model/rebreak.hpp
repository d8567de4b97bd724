// The rule `rebreak`: sharing the words out again among the lines of a finished layout.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "verify/model/walk.hpp"

namespace flotilla::verify {

struct RebreakPrice {
  Cost cost = 0;
  __int128 squared_slack = 0;
  auto operator<=>(const RebreakPrice&) const = default;
  RebreakPrice operator+(const RebreakPrice& other) const {
    return {checked_sum(cost, other.cost), squared_slack + other.squared_slack};
  }
};

class Rebreaker {
 public:
  /// `walk` is complete.
  Rebreaker(const Steps& steps, const Walk& walk) : steps_(steps), walk_(walk) {}

  /// The price of giving the lines these numbers of words, or else the first line that cannot.
  struct Quote {
    RebreakPrice price;
    std::optional<std::int32_t> refused_line;
  };
  [[nodiscard]] Quote quote(const std::vector<std::int32_t>& words) const;

  /// The best choice, by dynamic programming.
  [[nodiscard]] Rebroken best() const;
  /// The price of the best choice, by trying every one. For a few dozen words at most.
  [[nodiscard]] RebreakPrice best_by_brute_force() const;

 private:
  /// What one line pays with a run that starts `shift` words after its old one, if it may.
  [[nodiscard]] std::optional<RebreakPrice> price(std::int32_t line, std::int32_t shift,
                                                  std::int64_t words) const;
  [[nodiscard]] std::optional<RebreakPrice> try_all(std::int32_t line, std::int32_t shift) const;
  [[nodiscard]] RebreakPrice unchanged() const;
  [[nodiscard]] const std::vector<PlacedLine>& lines() const { return walk_.layout().lines; }

  const Steps& steps_;
  const Walk& walk_;
};

}  // namespace flotilla::verify
