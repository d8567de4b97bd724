// Runs a partial layout, or a bundle, through the rest of its block, and writes down what comes of
// it. Plain lines are set in place, with no hashing and no copying.
//
// A judge says what is worth keeping:
// - `headroom(state)`: how much dearer a state would have to be to be hopeless. It is cheap, and
//   asked before each line. `headroom_for_float(state)` is the same if a float comes next.
// - `score(state, rank, is_optional)`, for a partial layout that is about to be written down, or
//   `unbounded` to drop it. It is optional if its parent could set a plain line instead.
// - If it takes `bundles`: `score_of_bundle(state)`, which must hold for all that stand lower too,
//   and the `ceiling(rank)` that a member's score must stay below.
#pragma once

#include <optional>

#include "engine/wavefront/child_writer.hpp"

namespace flotilla::engine {

struct Block {
  std::int32_t floats;  ///< placed by all that run through it
  std::int32_t end;     ///< the word after its last
  std::int32_t cut;     ///< a layout that gets to this word goes no further
};

template <class Model, class Judge>
class BlockRun {
 public:
  using State = typename Model::State;

  BlockRun(const Model& model, const Judge& judge, const Block& block, Departures& out,
           Trail& trail, Resources& resources, Scratch& scratch)
      : model_(model),
        document_(model.document()),
        judge_(judge),
        block_(block),
        out_(out),
        trail_(trail),
        pool_(resources.pool()),
        loops_(resources.loops),
        scratch_(scratch),
        writer_(model, judge, block.floats, out, trail, resources) {}

  [[gnu::flatten, gnu::noinline]] void run(const Groups& groups, const Group& group) {
    if (group.is_single()) {
      Single past(group.record->histories());
      State state = model_.unpack(group.record->key(), past.least());
      return run_single(state, past, false);
    }
    if constexpr (Judge::bundles) run_group(groups, group);
  }

  /// Runs those that have halted at a column's top. Most are equal to another by then.
  void finish() {
    while (at_column_tops_.count() > 0) {
      Records round;
      round.append(at_column_tops_);
      Groups& groups = scratch_.column_tops;
      groups.of_equals(round, scratch_.seen);
      for (const Group& group : groups.list) run(groups, group);
      round.clear(pool_);
    }
  }

 private:
  using Line = typename Model::LineInColumn;

  [[gnu::flatten, gnu::noinline]] void run_single(State& state, Single& past, bool is_near_foot) {
    if (state.word >= block_.cut || document_.is_complete(state)) return leave(state, past);
    // With no words left there is no block to wait for: the floats go in at once.
    const std::int32_t end = document_.has_words(state) ? block_.end : state.word + 1;
    for (Line line; state.word < end; is_near_foot = false) {
      ++out_.expands;
      ++out_.steps;
      if (is_near_foot || !model_.find_line_in_column(state, line)) {
        if (!step_near_foot(state, past)) return;
      } else {
        if (model_.may_branch(state, line)) branch_single(state, line, past, false);
        if (!model_.set_line(state, line)) return;
      }
      if (state.word < end && judge_.headroom(state) <= 0) return;
    }
    writer_.write(state, state, {}, past);
  }

  void branch_single(State& state, const Line& line, Single& past, bool only_on_foot) {
    const auto write = [&](const State& child, const Step& step) {
      if (!only_on_foot || step.spare < 0) writer_.write(state, child, step, past);
    };
    model_.branch_before(state, line, write, wanted_by(state, past));
  }

  /// Takes `state` over its plain line, if it goes on from there, and writes down all else.
  [[gnu::noinline]] bool step_near_foot(State& state, Single& past) {
    std::optional<State> next;
    const auto visit = [&](const State& child, const Step& step) {
      if (Judge::bundles && !step.choice.is_float() && child.word < block_.end &&
          child.frontier.y(document_.canvas.height()) == 0) {
        if (judge_.headroom(child) <= 0) return;
        writer_.set_aside(at_column_tops_, child, {state.word, step.choice}, past);
      } else if (step.choice.is_plain_line()) {
        next = child;
      } else {
        writer_.write(state, child, step, past);
      }
    };
    Wanted wanted = wanted_by(state, past);
    wanted.half_steps = Judge::bundles;
    model_.expand_anywhere(state, visit, wanted);
    if (next) state = *next;
    return next.has_value();
  }

  Wanted wanted_by(const State& state, Single& past) const {
    const bool is_left_enough = writer_.is_left_enough(state);
    Histories& histories = past.histories;
    if (is_left_enough) histories.direct.keep_better(std::exchange(histories.mirrored, {}));
    return {judge_.headroom_for_float(state), is_left_enough};
  }

  /// For a layout that is complete, or has reached the cut.
  [[gnu::noinline]] void leave(const State& state, const Single& past) {
    if (state.word >= block_.cut) return writer_.set_aside(out_.past_the_cut, state, {}, past);
    const Histories histories = writer_.histories_after(state, {}, past);
    out_.best.keep_better(histories.direct);
    out_.best.keep_better(histories.mirrored);
  }

  [[gnu::flatten, gnu::noinline]] void run_group(const Groups& groups, const Group& group) {
    State state = model_.unpack(group.record->key(), {});
    Bundle bundle =
        scratch_.merger.merge(groups, group, is_own_image(state.frontier, document_.canvas.width()),
                              loops_, {pool_, out_.members, trail_, out_.writer});
    state.cost = bundle.least.cost;
    state.rank = bundle.least.rank;
    if (bundle.census.count < 2 || state.word >= block_.cut || !document_.has_words(state)) {
      return run_each(state, bundle, bundle.members, false);
    }
    while (state.word < block_.end) {
      if (!step_bundle(state, bundle)) return;
    }
    writer_.write(state, state, {}, bundle);
  }

  /// Takes the bundle over its plain line, if it goes on from there.
  bool step_bundle(State& state, Bundle& bundle) {
    Members& members = bundle.members;
    Census& census = bundle.census;

    // 1. Drop the members that have become hopeless.
    const Cost headroom = judge_.headroom(state);
    if (headroom <= census.least_excess) return false;
    members.keep_excess_below(headroom);

    // 2. Those whose steps would read the column's foot go on alone.
    Line line;
    const Position spare = model_.find_line_in_column(state, line) ? line.spare : -1;
    if (spare < census.most_drop) {
      Members near_foot = members;
      near_foot.keep_drops(spare + 1, census.most_drop);
      run_each(state, bundle, near_foot, true);
      if (spare < 0) return false;
      members.keep_drops(0, spare);
    }
    if (spare < census.most_drop || headroom <= census.most_excess) {
      census = loops_.census(members);
      if (census.count < 2) {
        run_each(state, bundle, members, false);
        return false;
      }
    }

    // 3. The rest share each step that they have room for, but for a float on the foot.
    out_.expands += census.count;
    ++out_.steps;
    if (model_.may_branch(state, line)) branch_bundle(state, line, bundle);
    if (const Drops drops = model_.drops_to_the_foot(state, line); drops.least <= drops.most) {
      stand_floats_on_foot(state, line, bundle, drops);
    }
    return model_.set_line(state, line);
  }

  [[gnu::noinline]] void branch_bundle(State& state, const Line& line, Bundle& bundle) {
    const Wanted wanted{judge_.headroom_for_float(state) - bundle.census.least_excess,
                        writer_.is_left_enough(state)};
    if (wanted.is_left_enough && wanted.float_penalty_below > 0) fold_images(bundle.members);
    const auto lend = [&](const State& child, const Step& step) {
      if (step.spare >= 0) writer_.write(state, child, step, bundle);
    };
    model_.branch_before(state, line, lend, wanted);
  }

  [[gnu::noinline]] void stand_floats_on_foot(const State& state, const Line& line,
                                              const Bundle& bundle, Drops drops) {
    Members members = bundle.members;
    members.keep_drops(drops.least, drops.most);
    members.keep_excess_below(judge_.headroom_for_float(state));
    for_each_member(state, bundle, members, loops_,
                    [&](State& member, Single& past) { branch_single(member, line, past, true); });
  }

  [[gnu::noinline]] void run_each(const State& state, const Bundle& bundle, const Members& members,
                                  bool are_near_foot) {
    for_each_member(state, bundle, members, loops_,
                    [&](State& member, Single& past) { run_single(member, past, are_near_foot); });
  }

  /// Once a frontier is its own image, the better history serves for both.
  void fold_images(Members& members) {
    if (members.mirrored == nullptr) return;
    History* folded = out_.members.take(pool_, members.entries, 0).histories;
    for (std::int32_t entry = 0; entry < members.entries; ++entry) {
      folded[entry] = members.direct[entry];
      folded[entry].keep_better(members.mirrored[entry]);
    }
    members.direct = folded;
    members.mirrored = nullptr;
  }

  const Model& model_;
  const Document& document_;
  const Judge judge_;
  const Block block_;
  Departures& out_;
  Trail& trail_;
  PagePool& pool_;
  const MemberLoops& loops_;
  Scratch& scratch_;
  ChildWriter<Model, Judge> writer_;
  Records at_column_tops_;
};

}  // namespace flotilla::engine
