#include "verify/oracles/exhaustive.hpp"

#include <deque>

#include "verify/model/distance.hpp"
#include "verify/model/steps.hpp"

namespace flotilla::verify {
namespace {

class Exhaustive {
 public:
  Exhaustive(const Problem& problem, std::uint64_t most_steps)
      : steps_(problem), steps_left_(most_steps) {}

  std::optional<Score> run() {
    extend({}, {}, 0);
    return steps_left_ > 0 ? best_ : std::nullopt;
  }

 private:
  /// Kept from one visit to a depth to the next, to save allocations.
  struct Level {
    Parted parted;
    std::vector<Step> options;
  };

  void extend(const Point& from, Score paid, std::size_t depth) {
    if (levels_.size() < depth + 2) levels_.resize(depth + 2);
    Level& level = levels_[depth];
    if (best_ &&
        Score{paid.cost + level.parted.at_least(steps_, from), paid.style_rank} >= *best_) {
      return;
    }
    if (steps_.complete(from)) {
      best_ = paid;
      return;
    }
    steps_.list(from, floats_, level.options);
    // Floats first when they are overdue: a good early layout leaves less to try.
    const bool overdue = from.floats < steps_.text[from.word].refs_before;
    for (std::size_t turn = 0; turn < level.options.size() && steps_left_ > 0; ++turn) {
      const Step& step = level.options[(turn + (overdue ? 1 : 0)) % level.options.size()];
      if (step.forbidden) continue;
      --steps_left_;
      Parted& parted = levels_[depth + 1].parted = level.parted;
      const Cost cost = paid.cost + step.penalty() + parted.settle(steps_, from, step);
      if (step.kind == Step::Kind::place_float) floats_.push_back(step.rect);
      extend(step.to, {cost, paid.style_rank + step.style_index}, depth + 1);
      floats_.resize(from.floats);
    }
  }

  const Steps steps_;
  std::uint64_t steps_left_;
  std::vector<Rect> floats_;  ///< every float placed so far
  std::deque<Level> levels_;
  std::optional<Score> best_;
};

}  // namespace

std::optional<Score> exhaustive_optimum(const Problem& problem, std::uint64_t most_steps) {
  return Exhaustive(problem, most_steps).run();
}

}  // namespace flotilla::verify
