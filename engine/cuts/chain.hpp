// A chain is a run of segments that one task proves, from first to last. It starts from the
// incumbent's state and a ghost, so it needs nothing of the chain before it until the two are
// joined.
#pragma once

#include <memory>

#include "engine/cuts/route.hpp"
#include "engine/cuts/segment_search.hpp"

namespace flotilla::engine {

class Chain {
 public:
  Chain(const ProofContext& context, Segments& segments, std::size_t first, std::size_t end)
      : context_(&context),
        segments_(&segments),
        first_(first),
        end_(end),
        at_(first),
        first_margin_(first > 0 ? segments[first - 1].margin : 0) {}

  /// Once it is, nothing that enters its first segment does better than the incumbent through all
  /// of them.
  [[nodiscard]] bool is_finished() const { return at_ == end_; }

  /// Goes on for about so many expansions.
  void work(std::uint64_t expands);
  /// Takes in the finished chain that follows this finished one.
  void join(const Chain& later);

  /// A forecast for the segment in hand.
  [[nodiscard]] std::uint64_t effort_left() const { return search_ ? search_->effort_left() : 0; }
  /// The counts since this was last called.
  [[nodiscard]] Counts take_stats() { return std::exchange(stats_, {}); }

 private:
  [[nodiscard]] Segment& segment(std::size_t index) const { return (*segments_)[index]; }

  void start_afresh(std::size_t index);
  void link(std::size_t index);
  void close(std::size_t index);
  void fit_margin(std::size_t index);
  std::size_t review(std::size_t index);
  std::size_t account_for_gain(std::size_t last, Cost gain);
  void adopt(Route route, std::size_t last);
  std::size_t raise_margins(const Route& route, std::size_t last, Cost gain);
  void reopen(std::size_t first, std::size_t last);
  std::size_t demand_margin(std::size_t cut, Cost wanted);
  [[nodiscard]] Cost with_safety(Cost margin) const;

  const ProofContext* context_;
  Segments* segments_;
  std::size_t first_;
  std::size_t end_;
  std::size_t at_;
  Cost first_margin_;
  std::unique_ptr<SegmentSearch> search_;
  bool has_ghost_won_ = false;  // margins are then no longer lowered
  Counts stats_;
};

}  // namespace flotilla::engine
