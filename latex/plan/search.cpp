#include "latex/plan/search.hpp"

#include <oneapi/tbb/parallel_for_each.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

#include "latex/plan/sketch.hpp"
#include "latex/plan/trial.hpp"

namespace flotilla::latex {
namespace {

/// So many units on each side of a troubled one are varied too.
constexpr std::size_t reach = 2;

/// Each float by itself, and in the text if LaTeX had it there.
std::vector<Unit> single_units(const Galley& galley, bool in_text) {
  std::vector<Unit> units;
  for (std::size_t index = 0; index < galley.floats.size(); ++index) {
    const bool here = in_text && galley.floats[index].was_here;
    units.push_back({{index}, here ? Unit::Mode::here : Unit::Mode::edge});
  }
  return units;
}

/// As LaTeX had them, with its own pages of floats.
std::vector<Unit> recorded_units(const Galley& galley) {
  std::vector<Unit> singles = single_units(galley, true);
  const auto float_of = [&](const Unit& unit) -> auto& { return galley.floats[unit.floats[0]]; };
  std::ranges::stable_sort(singles, {}, [&](const Unit& unit) { return float_of(unit).rank; });
  std::vector<Unit> units;
  for (const Unit& single : singles) {
    const std::optional<int>& sheet = float_of(single).sheet;
    if (sheet && !units.empty() && float_of(units.back()).sheet == sheet) {
      units.back().floats.push_back(single.floats[0]);
      units.back().mode = Unit::Mode::sheet;
    } else {
      units.push_back(single);
    }
  }
  return units;
}

using Signature = std::vector<std::tuple<std::vector<std::size_t>, Unit::Mode, bool, bool>>;

Signature signature_of(const std::vector<Unit>& units) {
  Signature signature;
  for (const Unit& unit : units)
    signature.emplace_back(unit.floats, unit.mode, unit.is_given_up, unit.is_sketched);
  return signature;
}

struct Attempt {
  Arrangement arrangement;
  std::size_t unit = 0;  ///< that was varied
  std::optional<Trial> trial;
  std::int64_t work = 0;
};

class LocalSearch {
 public:
  LocalSearch(const Galley& galley, const SearchSetup& setup)
      : galley_(galley),
        setup_(setup),
        anchors_(anchors_of(galley)),
        work_(static_cast<std::int64_t>(setup.work)) {
    for (const Chunk& chunk : galley.chunks) recorded_pages_.push_back(chunk.page);
    for (std::size_t index = 0; index < galley.floats.size(); ++index) {
      const auto pin = setup.wishes.pins.find(galley.floats[index].serial);
      if (pin == setup.wishes.pins.end()) continue;
      const auto page = std::ranges::equal_range(recorded_pages_, pin->second);
      const auto chunk = page.begin() - recorded_pages_.begin() + std::ssize(page) / 4;
      anchors_[index] = static_cast<int>(std::min(chunk, std::ssize(recorded_pages_) - 1));
    }
  }

  std::optional<PartPlan> run() && {
    const std::int64_t share = work_ / std::ssize(setup_.squeezes);
    work_ = 0;
    for (const double squeeze : setup_.squeezes) {
      if (best_ && best_->troubled.empty() && best_->plan.merit.is_allowed()) break;
      work_ += share;
      squeeze_ = squeeze;
      tried_.clear();
      start();
      while (improve()) {
      }
    }
    loosen();
    return best_ ? std::optional(std::move(best_->plan)) : std::nullopt;
  }

 private:
  void start() {
    try_sketch();
    if (best_) try_units(best_->plan.arrangement.units);
    const std::vector<int> pages = best_ ? best_->pages : recorded_pages_;
    const std::vector<Unit> recorded = recorded_units(galley_);
    for (const auto& units : {single_units(galley_, true), single_units(galley_, false), recorded})
      try_units(in_reading_order(galley_, units, anchors_, pages));
    try_units(recorded);
  }

  /// First with each float held to its column, and then in the same order with none held.
  void try_sketch() {
    std::vector<Unit> units = sketch_units(galley_, setup_, anchors_, squeeze_);
    if (units.empty()) return;
    try_units(units);
    for (Unit& unit : units) unit = {unit.floats, unit.mode, unit.is_given_up};
    try_units(units);
  }

  /// Goes once through the troubled units. Whether anything was gained.
  bool improve() {
    if (!best_) return false;
    const Merit before = best_->plan.merit;
    try_units(in_reading_order(galley_, best_->plan.arrangement.units, anchors_, best_->pages));
    std::vector<Unit> resigned = best_->plan.arrangement.units;
    for (const std::size_t unit : best_->missing) resigned[unit].is_given_up = true;
    try_units(resigned);

    for (std::size_t next = 0; next < best_->plan.arrangement.units.size() && work_ > 0;)
      next = vary_from(next);
    return work_ > 0 && best_->plan.merit < before;
  }

  /// Takes the first variation that is a gain, and gives the unit to go on with. Other cores solve
  /// ahead, and what comes after a gain is forgotten, so the plan is the same on every machine.
  std::size_t vary_from(std::size_t index) {
    const std::size_t count = best_->plan.arrangement.units.size();
    const auto cores = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
    std::vector<Attempt> attempts;
    for (; index < count && attempts.size() < cores; ++index) {
      const auto is_near = [&](std::size_t other) {
        return other <= index + reach && index <= other + reach;
      };
      if (std::ranges::none_of(best_->troubled, is_near)) continue;
      for (auto& units : variations(galley_, best_->plan.arrangement.units, index)) {
        if (is_new(units)) attempts.push_back({arranged(std::move(units)), index});
      }
    }
    for (std::size_t first = 0; first < attempts.size(); first += cores) {
      const auto batch =
          std::span(attempts).subspan(first, std::min(cores, attempts.size() - first));
      tbb::parallel_for_each(batch.begin(), batch.end(), [&](Attempt& each) { solve(each); });
      for (Attempt& each : batch) {
        if (work_ <= 0) return count;
        if (is_new(each.arrangement.units) && take(each)) return each.unit + 1;
      }
    }
    return index;
  }

  void loosen() {
    if (!best_ ||
        std::ranges::count(best_->plan.columns, ColumnKind::cut_short, &PlannedColumn::kind) == 0)
      return;
    Attempt attempt{best_->plan.arrangement};
    attempt.arrangement.is_loose = true;
    solve(attempt);
    take(attempt);
  }

  void try_units(const std::vector<Unit>& units) {
    if (!is_new(units)) return;
    Attempt attempt{arranged(units)};
    solve(attempt);
    take(attempt);
  }

  [[nodiscard]] bool is_new(const std::vector<Unit>& units) const {
    return keeps_order(galley_, units) && !tried_.contains(signature_of(units));
  }

  /// With what the best has learnt.
  [[nodiscard]] Arrangement arranged(std::vector<Unit> units) const {
    Arrangement arrangement{std::move(units), squeeze_};
    if (best_ && best_->plan.arrangement.squeeze == squeeze_) {
      arrangement.thrift = best_->plan.arrangement.thrift;
      arrangement.paddings = best_->plan.arrangement.paddings;
      arrangement.kept_ties = best_->plan.arrangement.kept_ties;
    }
    return arrangement;
  }

  void solve(Attempt& attempt) const {
    attempt.trial = try_arrangement(galley_, setup_, anchors_, attempt.arrangement, attempt.work);
  }

  /// Whether it is the best so far.
  bool take(Attempt& attempt) {
    tried_.insert(signature_of(attempt.arrangement.units));
    work_ -= attempt.work;
    if (!attempt.trial || (best_ && !is_gain(attempt.trial->plan, best_->plan))) return false;
    best_ = std::move(attempt.trial);
    return true;
  }

  /// Tighter text is worth only a real gain.
  static bool is_gain(const PartPlan& plan, const PartPlan& best) {
    Merit merit = plan.merit;
    if (plan.arrangement.squeeze > best.arrangement.squeeze) merit.cost = best.merit.cost;
    return merit < best.merit;
  }

  const Galley& galley_;
  const SearchSetup& setup_;
  std::vector<int> anchors_;
  std::vector<int> recorded_pages_;
  std::int64_t work_;
  double squeeze_ = 0;
  std::set<Signature> tried_;
  std::optional<Trial> best_;
};

}  // namespace

std::optional<PartPlan> plan_part(const Galley& galley, const SearchSetup& setup) {
  return LocalSearch(galley, setup).run();
}

}  // namespace flotilla::latex
