// The beams that better `sweep`'s incumbent.
#pragma once

#include <functional>
#include <optional>

#include "engine/search/beam.hpp"

namespace flotilla::engine {

/// Beams of growing width, each run only if it would add little to the proof's effort. So a hard
/// problem gets a tight bound early, and an easy one pays little for it.
class Beams {
 public:
  Beams(Search& search, Resources& resources)
      : search_(search),
        resources_(resources),
        next_effort_(first_effort_for_a_word * search.document.text.size()) {}

  [[nodiscard]] bool have_run() const { return width_ > first_width; }
  /// Whether the next would add under one part in `share` to `effort`.
  [[nodiscard]] bool is_next_small(std::uint64_t effort, std::uint64_t share) const {
    return next_effort_ * share <= effort;
  }
  /// A forecast of `effort` can be far too high inside a crowd of floats, so the next beam must not
  /// dwarf what has been spent either.
  [[nodiscard]] bool is_next_cheap(std::uint64_t effort, std::uint64_t share) const {
    return is_next_small(effort, share) &&
           next_effort_ <= search_.stats.effort * (have_run() ? 1 : 4);
  }

  void run_next();
  /// Gives back the memory of the beams' guess, which the next one then works out again.
  void release_lookahead() { lookahead_.reset(); }

  /// Has another thread work out the first beam during `meanwhile`, which returns whether that is
  /// still wanted. Nothing of it shows until `run_next`, so no result depends on the thread count.
  void work_ahead(const std::function<bool()>& meanwhile);

 private:
  static constexpr std::uint64_t first_effort_for_a_word = 12;
  static constexpr std::size_t first_width = 32;

  struct Outcome {
    Merit to_beat;
    Merit best;
    std::vector<Decision> decisions;
    Counts stats;
  };

  const Lookahead& lookahead();
  [[nodiscard]] bool would_end_alike(const Outcome& outcome) const;

  Search& search_;
  Resources& resources_;
  std::optional<Lookahead> lookahead_;
  std::optional<Outcome> ahead_;
  std::size_t width_ = first_width;
  std::uint64_t next_effort_;
};

}  // namespace flotilla::engine
