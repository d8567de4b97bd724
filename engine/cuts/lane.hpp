// A lane is a run of legs that one task proves, from first to last. It starts from its anchor and a
// ghost, so it needs nothing of the lane before it until the two are joined.
#pragma once

#include <memory>
#include <optional>

#include "engine/cuts/leg_run.hpp"

namespace flotilla::engine {

class Lane {
 public:
  Lane(const Ground& ground, Legs& legs, std::size_t first, std::size_t end)
      : ground_(&ground),
        legs_(&legs),
        first_(first),
        end_(end),
        at_(first),
        first_margin_(first > 0 ? legs[first - 1].margin : 0) {}

  /// Once it is, nothing that enters its first leg does better than the guide through all of them.
  [[nodiscard]] bool is_finished() const { return at_ == end_; }

  /// Goes on for about so many expansions.
  void work(std::uint64_t expands);
  /// Takes in the finished lane that follows this finished one.
  void join(const Lane& later);

  /// A forecast for the leg in hand.
  [[nodiscard]] std::uint64_t expands_left() const { return run_ ? run_->expands_left() : 0; }
  /// The counts since this was last called.
  [[nodiscard]] Stats take_stats() { return std::exchange(stats_, {}); }

 private:
  [[nodiscard]] Leg& leg(std::size_t index) const { return (*legs_)[index]; }

  void start_afresh(std::size_t index);
  void link(std::size_t index);
  void close(std::size_t index);
  std::size_t review(std::size_t index);
  std::size_t trace_gain(std::size_t last, Cost gain);
  std::size_t demand_margin(std::size_t cut, Cost wanted);
  [[nodiscard]] Cost with_safety(Cost margin) const;

  const Ground* ground_;
  Legs* legs_;
  std::size_t first_;
  std::size_t end_;
  std::size_t at_;
  Cost first_margin_;
  std::unique_ptr<LegRun> run_;
  Stats stats_;
};

}  // namespace flotilla::engine
