// What every algorithm is handed, and where it leaves what it finds.
//
// An algorithm is a function of a Search. It offers layouts and lower bounds as it goes, so nothing
// is lost when a limit unwinds it. An exact algorithm that returns has proved its last offer.
#pragma once

#include <algorithm>
#include <flotilla/solve.hpp>
#include <limits>
#include <optional>
#include <vector>

#include "engine/bounds/bounded_document.hpp"
#include "engine/memory/budget.hpp"
#include "engine/model/canvas/choice.hpp"
#include "engine/model/canvas/step.hpp"
#include "engine/model/replay.hpp"
#include "engine/run/given_bound.hpp"

namespace flotilla::engine {

struct Counts : Stats {
  /// A stand-in for time that is the same in every run, so that `sweep` can plan by it. The unit is
  /// one step of one partial layout. A bundle takes its steps for much less than its members would.
  std::uint64_t effort = 0;

  void add(const Counts& more) {
    pushes += more.pushes;
    pops += more.pops;
    expands += more.expands;
    effort += more.effort;
  }
};

class Search {
 public:
  Search(const BoundedDocument& source, Budget& allowance, const Options& settings, int family_size)
      : document(source), budget(allowance), options(settings), n(family_size) {}

  const BoundedDocument& document;
  Budget& budget;
  const Options& options;
  const int n;  ///< the N of a family such as beam-N
  Counts stats;
  const GivenBound* given_bound = nullptr;
  bool has_bound_fallen = false;  ///< along a step, so that the search proves nothing

  void offer(Merit merit, std::vector<Decision> decisions) {
    if (merit >= best_) return;
    best_ = merit;
    decisions_ = join_half_steps(std::move(decisions));
    report();
    if (options.on_layout) options.on_layout(replay(document, decisions_), progress());
  }
  /// `cuts` are those with which the bound can be proved again.
  void raise_lower_bound(Cost bound, std::vector<Cut> cuts = {}) {
    if (bound < lower_bound_) return;
    lower_bound_ = bound;
    cuts_ = std::move(cuts);
  }

  /// To be called before each expansion.
  void count_expansion() {
    budget.check_work(stats.expands);
    if (pacer_.is_due(budget)) poll();
    ++stats.expands;
  }
  /// Reports progress if that is due, and throws LimitReached if the run must stop.
  [[gnu::noinline]] void poll() {
    if (options.on_progress && budget.seconds() >= next_report_) report();
    budget.check_clock();
  }

  [[nodiscard]] bool has_layout() const { return best_.cost != unbounded; }
  [[nodiscard]] Merit best() const { return best_; }
  [[nodiscard]] const std::vector<Decision>& decisions() const { return decisions_; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  [[nodiscard]] Cost lower_bound() const { return std::min(lower_bound_, best_.cost); }

 private:
  [[nodiscard]] Progress progress() const {
    return {stats.expands, lower_bound(), has_layout() ? std::optional(best_.cost) : std::nullopt};
  }
  void report() {
    if (!options.on_progress) return;
    next_report_ = budget.seconds() + 0.05;
    options.on_progress(progress());
  }

  Merit best_{unbounded};
  std::vector<Decision> decisions_;
  Cost lower_bound_ = 0;
  std::vector<Cut> cuts_;
  double next_report_ = 0;
  Pacer pacer_;
};

}  // namespace flotilla::engine
