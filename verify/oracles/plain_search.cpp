#include "verify/oracles/plain_search.hpp"

#include <algorithm>

#include "verify/model/rebreak.hpp"
#include "verify/model/walk.hpp"

namespace flotilla::verify {

bool PlainSearch::worth_extending(const Node& node) {
  if (best && node.score() >= best->score()) return false;
  if (!space.steps.complete(node.point)) return true;
  best = node;
  return false;
}

void PlainSearch::hold(std::uint64_t bytes) {
  held_ += bytes;
  stats.peak_bytes = std::max(stats.peak_bytes, held_);
}

bool PlainSearch::must_stop() {
  if (options_.work_limit > 0 && stats.expands >= options_.work_limit) {
    stopped_by_ = Stop::work;
  } else if (options_.memory_limit > 0 && held_ >= options_.memory_limit) {
    stopped_by_ = Stop::memory;
  } else if (calls_++ % 64 == 0) {
    if (options_.cancel.stop_requested()) stopped_by_ = Stop::cancelled;
    // Freeing the nodes one by one takes up to an eighth as long again, so stop a little early.
    constexpr double share = 0.94;
    if (options_.time_limit > 0 && stopwatch_.seconds() >= share * options_.time_limit) {
      stopped_by_ = Stop::time;
    }
  }
  return stopped();
}

std::uint32_t PlainSearch::remember(const Turn& turn) {
  if (turn.option == 0) return turn.before;
  trail_.push_back(turn);
  hold(sizeof(Turn));
  return trail_.size() - 1;
}

Layout PlainSearch::layout_of(const Node& node) const {
  std::vector<std::uint32_t> options(node.turn.depth + 1);
  for (Turn turn = node.turn;; turn = trail_[turn.before]) {
    options[turn.depth] = turn.option;
    if (turn.before == Turn::none) break;
  }
  Walk walk(space.steps);
  for (std::size_t depth = 1; depth < options.size(); ++depth) {
    walk.take(walk.options()[options[depth]]);
  }
  Layout layout = walk.layout();
  // The search's own sum, so that the checker tests it.
  layout.cost = node.s;
  if (space.steps.problem.rules.rebreak) layout.rebroken = Rebreaker(space.steps, walk).best();
  return layout;
}

Solution PlainSearch::finish(bool proved, Cost lower_bound) {
  Solution solution{.stopped_by = stopped_by_, .lower_bound = lower_bound, .stats = stats};
  if (best) {
    solution.status = proved ? Status::optimal : Status::feasible;
    solution.layout = layout_of(*best);
    solution.lower_bound = proved ? best->s : std::min(lower_bound, best->s);
  }
  solution.stats.seconds = stopwatch_.seconds();
  return solution;
}

}  // namespace flotilla::verify
