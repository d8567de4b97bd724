// What the plain baselines have in common: counting, limits, and the trail back to a layout.
#pragma once

#include <cstdint>
#include <deque>
#include <flotilla/solve.hpp>
#include <optional>
#include <vector>

#include "process/stopwatch.hpp"
#include "verify/oracles/plain_space.hpp"

namespace flotilla::verify {

class PlainSearch {
  const process::Stopwatch stopwatch_;

 public:
  PlainSearch(const Problem& problem, const Options& options) : space(problem), options_(options) {}

  const PlainSpace space;
  Stats stats;
  std::optional<Node> best;  ///< the best complete layout so far

  /// Passes each extension of a node to `visit`.
  template <class Visit>
  void expand(const Node& node, const Visit& visit) {
    ++stats.expands;
    const std::uint32_t trail = remember(node.turn);
    space.steps.list(node.point, node.frontier, options_here_);
    for (std::uint32_t option = 0; option < options_here_.size(); ++option) {
      if (options_here_[option].forbidden) continue;
      Node child = space.after(node, options_here_[option]);
      child.turn = {trail, node.turn.depth + 1, option};
      visit(std::move(child));
    }
  }

  /// Whether a node is incomplete and might beat `best`. A complete one that does becomes `best`.
  bool worth_extending(const Node& node);

  /// Counts memory as it is taken and given back.
  void hold(std::uint64_t bytes);
  void release(std::uint64_t bytes) { held_ -= bytes; }
  /// What a node takes in a NodeSet: itself, a link, a hash, a bucket and a block's header.
  static std::uint64_t bytes_in_set(const Node& node) {
    return sizeof(Node) + 4 * sizeof(void*) + node.heap_bytes();
  }

  /// Whether a limit has been reached. Call it before each expansion.
  bool must_stop();
  [[nodiscard]] bool stopped() const { return stopped_by_ != Stop::none; }

  /// `proved` says that nothing beats `best`.
  Solution finish(bool proved, Cost lower_bound);

 private:
  std::uint32_t remember(const Turn& turn);
  [[nodiscard]] Layout layout_of(const Node& node) const;

  const Options& options_;
  std::deque<Turn> trail_;
  std::vector<Step> options_here_;
  std::uint64_t held_ = 0;
  std::uint64_t calls_ = 0;
  Stop stopped_by_ = Stop::none;
};

}  // namespace flotilla::verify
