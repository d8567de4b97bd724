#include "verify/properties/lemmas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "engine/probes/explorer.hpp"
#include "verify/cases/dice.hpp"
#include "verify/oracles/plain_space.hpp"

namespace flotilla::verify {
namespace {

using engine::PartialLayout;
using Key = decltype(PartialLayout::key);

constexpr int random_paths = 4;
constexpr int most_visits = 3000;

/// What the best completion adds to a partial layout; nothing at a dead end.
using Future = std::optional<Score>;

void keep_better(Future& best, const Future& future, Score step) {
  if (!future) return;
  const Score total{step.cost + future->cost, step.style_rank + future->style_rank};
  if (!best || total < *best) best = total;
}

std::string describe(const Future& future) { return future ? describe(*future) : "no completion"; }

std::string describe(const PartialLayout& layout) {
  return fmt::format("i = {}, j = {}", layout.words, layout.floats);
}

std::string judge_step(const PartialLayout& from, const PartialLayout& to) {
  if (to.s < from.s || to.r < from.r) {
    return fmt::format("(s, r) falls from ({}, {}) at {} to ({}, {}) at {}", from.s, from.r,
                       describe(from), to.s, to.r, describe(to));
  }
  if (to.r < to.s || (to.complete && to.r != to.s)) {
    return fmt::format("s is {} and r is {} at {}", to.s, to.r, describe(to));
  }
  return {};
}

std::string judge_bounds(const engine::Explorer& explorer, const PartialLayout& layout,
                         Cost completion) {
  const Cost sweep_bound = explorer.sweep_bound(layout);
  if (std::max(layout.r, sweep_bound) <= completion) return {};
  return fmt::format("r is {} and sweep's bound {} at {}, but a completion costs {}", layout.r,
                     sweep_bound, describe(layout), completion);
}

/// A depth-first search that stops at its first finding, or when the space proves too large.
class Survey {
 public:
  std::string finding;
  [[nodiscard]] bool over() const { return !finding.empty() || visits_ > most_visits; }

 protected:
  void count_visit() { ++visits_; }
  void note(std::string wrong) {
    if (!over()) finding = std::move(wrong);
  }

 private:
  int visits_ = 0;
};

class BoundSurvey : public Survey {
 public:
  explicit BoundSurvey(const engine::Explorer& explorer) : explorer_(explorer) {}

  Future future_of(const PartialLayout& layout) {
    const auto [entry, is_new] = futures_.try_emplace(layout.key);
    Future& best = entry->second;
    if (layout.complete) {
      best = Score{};
    } else if (is_new) {
      count_visit();
      for (const PartialLayout& next : explorer_.extensions(layout)) {
        note(judge_step(layout, next));
        if (over()) break;
        keep_better(best, future_of(next),
                    {next.s - layout.s, next.style_rank - layout.style_rank});
      }
    }
    if (best) note(judge_bounds(explorer_, layout, layout.s + best->cost));
    return best;
  }

 private:
  const engine::Explorer& explorer_;
  std::map<Key, Future> futures_;
};

class FrontierSurvey : public Survey {
 public:
  explicit FrontierSurvey(const Problem& problem)
      : space_(problem), plain_futures_(0, {&space_.steps}, {&space_.steps}) {
    if (searches_core_model(problem)) explorer_ = engine::explore(problem);
  }

  void run() {
    const PartialLayout twin = explorer_ ? explorer_->empty_layout() : PartialLayout{};
    future_of(space_.empty_layout(), twin);
  }

 private:
  /// `twin` is the engine's view of the same partial layout.
  Future future_of(const Node& node, const PartialLayout& twin) {
    count_visit();
    if (space_.steps.complete(node.point)) return Score{};
    std::vector<Step> steps;
    space_.steps.list(node.point, floats_, steps);
    auto twins = explorer_ ? explorer_->extensions(twin) : std::vector<PartialLayout>{};

    Future best;
    for (const Step& step : steps) {
      if (step.forbidden || over()) continue;
      const Node next = space_.after(node, step);
      const PartialLayout next_twin = explorer_ ? twin_of(next, twins, twin) : twin;
      if (step.kind == Step::Kind::place_float) floats_.push_back(step.rect);
      if (!over())
        keep_better(best, future_of(next, next_twin), {next.s - node.s, step.style_index});
      floats_.resize(node.point.floats);
    }
    compare("the plain baselines", plain_futures_.try_emplace(node, best).first->second, best,
            node);
    if (explorer_) {
      compare("the engine", engine_futures_.try_emplace(twin.key, best).first->second, best, node);
    }
    return best;
  }

  /// A step may look like the same step after an early end. Both models list that one later, so
  /// each candidate is taken once.
  PartialLayout twin_of(const Node& node, std::vector<PartialLayout>& candidates,
                        const PartialLayout& parent) {
    const auto found = std::ranges::find_if(candidates, [&](const PartialLayout& each) {
      return each.words == node.point.word && each.floats == node.point.floats &&
             each.style_rank == node.style_rank && each.s == node.s;
    });
    if (found != candidates.end()) {
      PartialLayout twin = std::move(*found);
      candidates.erase(found);
      return twin;
    }
    note(fmt::format("the engine lacks the step from {} to i = {}, j = {}, s = {}, style rank {}",
                     describe(parent), node.point.word, node.point.floats, node.s,
                     node.style_rank));
    return parent;
  }

  void compare(const char* whose, const Future& one, const Future& other, const Node& node) {
    if (one == other) return;
    note(fmt::format("at i = {}, j = {}, one frontier of {} has two futures: {}, and {}",
                     node.point.word, node.point.floats, whose, describe(one), describe(other)));
  }

  const PlainSpace space_;
  std::unique_ptr<engine::Explorer> explorer_;
  std::vector<Rect> floats_;  ///< every float on the path
  std::unordered_map<Node, Future, PlainSpace::Identity, PlainSpace::Identity> plain_futures_;
  std::map<Key, Future> engine_futures_;
};

std::string judge_random_path(const engine::Explorer& explorer, Dice& dice, const Score& least) {
  std::vector path{explorer.empty_layout()};
  // Some paths hurry the floats and some hold them back, so that both bounds are at work.
  const int odds_of_a_float = dice.between(1, 8);
  while (!path.back().complete) {
    std::vector<PartialLayout> steps = explorer.extensions(path.back());
    if (steps.empty()) return {};
    for (const PartialLayout& next : steps) {
      if (std::string wrong = judge_step(path.back(), next); !wrong.empty()) return wrong;
    }
    const std::int32_t floats = path.back().floats + (dice.one_in(odds_of_a_float) ? 1 : 0);
    if (std::ranges::count(steps, floats, &PartialLayout::floats) > 0) {
      std::erase_if(steps, [&](const PartialLayout& next) { return next.floats != floats; });
    }
    path.push_back(std::move(steps[dice.between(0, std::ssize(steps) - 1)]));
  }
  for (const PartialLayout& layout : path) {
    if (std::string wrong = judge_bounds(explorer, layout, path.back().s); !wrong.empty())
      return wrong;
  }
  const Score score{path.back().s, path.back().style_rank};
  if (score >= least) return {};
  return fmt::format("a path ends with {}, below the optimum's {}", describe(score),
                     describe(least));
}

}  // namespace

std::string penalties_are_monotonic(Subject& subject) {
  const auto explorer = engine::explore(subject.problem);
  Dice dice(0);
  std::string wrong;
  for (int path = 0; path < random_paths && wrong.empty(); ++path) {
    wrong = judge_random_path(*explorer, dice, subject.optimum().least);
  }
  return wrong;
}

std::string bounds_are_admissible(Subject& subject) {
  const auto explorer = engine::explore(subject.problem);
  const PartialLayout empty = explorer->empty_layout();
  BoundSurvey survey(*explorer);
  Future best;
  keep_better(best, survey.future_of(empty), {empty.s, empty.style_rank});
  const Optimum& optimum = subject.optimum();
  if (survey.over() || (best >= optimum.least && best <= optimum.most)) return survey.finding;
  return fmt::format("the engine's steps lead at best to {}, and the oracle's to {}",
                     describe(best), describe(optimum.most));
}

std::string frontier_decides_future(Subject& subject) {
  FrontierSurvey survey(subject.problem);
  survey.run();
  return survey.finding;
}

}  // namespace flotilla::verify
