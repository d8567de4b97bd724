#include "latex/plan/trial.hpp"

#include <algorithm>
#include <set>

#include "latex/plan/displacements.hpp"
#include "latex/plan/quotas.hpp"

namespace flotilla::latex {
namespace {

constexpr int most_rounds = 12;
constexpr int most_thrift = 16;
constexpr std::uint64_t most_work_for_a_round = 20'000'000;

Scaled height_of(const Galley& galley, const Tie& tie) {
  Scaled height = -galley.chunks[tie.first].before.whole.natural;
  for (int index = tie.first; index <= tie.last; ++index) {
    const Chunk& chunk = galley.chunks[index];
    height += chunk.before.whole.natural + chunk.height + chunk.body.natural + chunk.depth;
  }
  return height;
}

class Judge {
 public:
  Judge(const Galley& galley, const SearchSetup& setup, const std::vector<int>& anchors,
        Trial& trial)
      : galley_(galley), setup_(setup), anchors_(anchors), trial_(trial), plan_(trial.plan) {}

  /// Gives the arrangement to try next, which is the same if nothing was learnt.
  Arrangement judge() && {
    next_ = plan_.arrangement;
    for (int index = 0; index < std::ssize(plan_.columns); ++index)
      trial_.pages.resize(plan_.columns[index].end_chunk, index / galley_.columns);
    for (const int column : learn_from_breaches(galley_, plan_.columns, next_)) {
      ++plan_.merit.breaches;
      blame_around(column);
    }
    for (const int column : learn_from_displacements(galley_, plan_.columns, next_)) {
      ++plan_.merit.breaches;
      blame_around(std::max(0, column - 1));
    }
    count_holes();
    const int pages = (static_cast<int>(plan_.columns.size()) - 1) / galley_.columns + 1;
    plan_.merit.extra_pages = std::max(0, pages - setup_.allowance.pages);
    if (plan_.merit.extra_pages > 0 && next_.thrift < most_thrift) next_.thrift *= 2;
    for (int index = 0; index < std::ssize(plan_.columns); ++index) {
      if (plan_.merit.extra_pages > 0) blame_around(index);
      for (const PlannedFloat& each : plan_.columns[index].floats)
        judge_float(each, index / galley_.columns);
    }
    for (std::size_t index = 0; index < galley_.ties.size(); ++index) judge_tie(index);
    trial_.troubled.assign(troubled_.begin(), troubled_.end());
    return std::move(next_);
  }

 private:
  void blame_around(int column) {
    const int end = std::min<int>(column + galley_.columns + 1, std::ssize(plan_.columns));
    for (int index = column; index < end; ++index) {
      for (const PlannedFloat& each : plan_.columns[index].floats) troubled_.insert(each.unit);
    }
  }

  void count_holes() {
    int holes = 0;
    for (int index = 0; index < std::ssize(plan_.columns); ++index) {
      const PlannedColumn& column = plan_.columns[index];
      if (column.kind <= ColumnKind::cut_short)
        plan_.merit.cost +=
            blank_price * std::max<Cost>(0, in_model(column.room - column.text.natural));
      if (column.kind == ColumnKind::cut_short)
        plan_.merit.cost += short_column_price * plan_.posed.problem.column.height;
      const bool is_bare = column.kind == ColumnKind::floats && column.floats.empty() &&
                           column.end_chunk < std::ssize(galley_.chunks);
      if (is_bare || (column.kind == ColumnKind::cut_short &&
                      is_hole(column.room - column.text.natural, galley_.height))) {
        ++holes;
        blame_around(index);
      }
    }
    plan_.merit.extra_holes = std::max(0, holes - setup_.allowance.holes);
  }

  [[nodiscard]] int spread_of(int page) const {
    return setup_.wishes.counts_spreads ? (page + (setup_.starts_on_left ? 0 : 1)) / 2 : page;
  }

  /// The chunks before the page.
  [[nodiscard]] int start_of(int page) const {
    return static_cast<int>(std::ranges::lower_bound(trial_.pages, page) - trial_.pages.begin());
  }

  void judge_float(const PlannedFloat& planned, int page) {
    const GalleyFloat& each = galley_.floats[planned.index];
    const Cost height = plan_.posed.problem.column.height;
    if (each.was_here && planned.area != Area::here) plan_.merit.cost += price_of_leaving * height;
    const int anchor = anchors_[planned.index];
    plan_.merit.cost += (is_cited_at(each, anchor) ? page_turn_price : lesser_page_turn_price) *
                        height * std::abs(spread_of(page) - spread_of(trial_.pages[anchor]));
    if (const auto pin = setup_.wishes.pins.find(each.serial); pin != setup_.wishes.pins.end()) {
      if (page != pin->second - galley_.first_page)
        send_towards(planned, page, pin->second - galley_.first_page);
      return;
    }
    if (!each.is_first_cited_here) return;
    const int cited = trial_.pages[each.references.front()];
    const int turns = spread_of(page) - spread_of(cited);
    plan_.page_turns += std::abs(turns);
    if (turns == 0) return;
    ++plan_.merit.misses;
    trial_.missing.push_back(planned.unit);
    troubled_.insert(planned.unit);
    if (turns < 0 && setup_.wishes.never_early) send_towards(planned, page, cited);
  }

  void judge_tie(std::size_t index) {
    const Tie& tie = galley_.ties[index];
    const int turns = spread_of(trial_.pages[tie.last]) - spread_of(trial_.pages[tie.first]);
    if (turns == 0) return;
    ++plan_.merit.misses;
    plan_.page_turns += turns;
    plan_.merit.cost += Cost{page_turn_price} * plan_.posed.problem.column.height * turns;
    if (height_of(galley_, tie) <= galley_.height) next_.kept_ties.insert(index);
    if (turns == 1) blame_around(trial_.pages[tie.last] * galley_.columns - 1);
  }

  /// The model has no wish for a page, so the float's range of words is narrowed to it.
  void send_towards(const PlannedFloat& planned, int page, int wanted) {
    ++plan_.merit.unmet_wishes;
    troubled_.insert(planned.unit);
    Unit& unit = next_.units[planned.unit];
    if (unit.mode == Unit::Mode::here) {
      unit.mode = Unit::Mode::edge;
    } else if (page < wanted) {
      unit.send_after(start_of(wanted));
    } else {
      unit.latest =
          std::max(0, std::min(unit.latest.value_or(start_of(page)) - 1, start_of(wanted)));
    }
  }

  const Galley& galley_;
  const SearchSetup& setup_;
  const std::vector<int>& anchors_;
  Trial& trial_;
  PartPlan& plan_;
  Arrangement next_;
  std::set<std::size_t> troubled_;
};

}  // namespace

std::optional<Trial> try_arrangement(const Galley& galley, const SearchSetup& setup,
                                     const std::vector<int>& anchors, Arrangement arrangement,
                                     std::int64_t& work) {
  std::optional<Trial> best;
  for (int round = 0; round < most_rounds; ++round) {
    Trial trial{
        {arrangement, pose(galley, arrangement, anchors, setup.wishes, setup.starts_on_left)}};
    PartPlan& plan = trial.plan;
    work += std::ssize(galley.chunks);
    try {
      plan.solution = solve(plan.posed.problem, "sweep",
                            {.work_limit = most_work_for_a_round, .cancel = setup.cancel});
    } catch (const InvalidProblem&) {
      break;
    }
    work += static_cast<std::int64_t>(plan.solution.stats.expands);
    if (plan.solution.status == Status::limit) break;
    plan.columns = columns_of(galley, arrangement, plan.posed, plan.solution.layout);
    Arrangement next = Judge(galley, setup, anchors, trial).judge();
    if (!best || plan.merit < best->plan.merit) best = std::move(trial);
    if (next == arrangement) break;
    arrangement = std::move(next);
  }
  return best;
}

}  // namespace flotilla::latex
