// Writes down the children of a partial layout or a bundle, unless its judge drops them.
#pragma once

#include <algorithm>

#include "engine/wavefront/cell.hpp"
#include "engine/wavefront/resources.hpp"

namespace flotilla::engine {

/// The past of a state that stands for one partial layout, or for that and its mirror image.
struct Single {
  explicit Single(const Histories& past)
      : histories(past), base(std::min(past.direct.cost, past.mirrored.cost)) {}
  Single(const Members& members, std::int32_t entry)
      : Single({members.direct[entry],
                members.mirrored != nullptr ? members.mirrored[entry] : History()}) {}

  [[nodiscard]] Merit least() const {
    return {base, std::min(histories.direct.rank, histories.mirrored.rank)};
  }

  Histories histories;
  Cost base;  ///< the state's cost when the histories were taken
};

/// Calls `use(member, past)` for each of `members`, which are some of those of `bundle`. `state` is
/// the bundle's, or a child of that.
template <class State, class Use>
void for_each_member(const State& state, const Bundle& bundle, const Members& members,
                     const MemberLoops& loops, Use use) {
  loops.for_each(members, [&](std::int32_t entry) {
    Single past(members, entry);
    State member = state;
    member.lower(members.drops[entry]);
    member.cost += past.base - bundle.least.cost;
    member.rank += past.least().rank - bundle.least.rank;
    use(member, past);
  });
}

template <class Model, class Judge>
class ChildWriter {
 public:
  using State = typename Model::State;

  /// Every parent has placed so many `floats`.
  ChildWriter(const Model& model, const Judge& judge, std::int32_t floats, Departures& out,
              Trail& trail, Resources& resources)
      : model_(model),
        document_(model.document()),
        judge_(judge),
        out_(out),
        trail_(trail),
        pool_(resources.pool()),
        loops_(resources.loops),
        shapes_(floats < document_.shapes.floats() ? document_.shapes[floats].data() : nullptr),
        width_(document_.canvas.width()),
        pairs_here_(document_.shapes.is_symmetric(floats)),
        pairs_after_float_(document_.shapes.is_symmetric(floats + 1)) {}

  /// If so, a parent must have only direct histories before it places a float, and then a float on
  /// the left stands for one on the right too.
  [[nodiscard]] bool is_left_enough(const State& parent) const {
    return pairs_here_ && is_own_image(parent.frontier, width_);
  }

  void write(const State& parent, const State& child, const Step& step, const Single& past) {
    const Shape* shape = blocking_shape(step);
    if (shape == nullptr) return write_single(parent, child, step.choice, past);
    State passed = child;
    model_.pass_float(passed, *shape);
    write_single(parent, passed, step.choice, past);
  }

  /// Lends the step to each member that has room for it.
  void write(const State& parent, const State& child, const Step& step, const Bundle& bundle) {
    const Shape* shape = blocking_shape(step);
    if (shape == nullptr) return write_bundle(parent, child, step.choice, bundle, step.spare);
    State passed = child;
    const Position spare = std::min(step.spare, model_.pass_float(passed, *shape));
    if (spare >= 0) write_bundle(parent, passed, step.choice, bundle, spare);
    if (spare >= bundle.census.most_drop) return;
    Members too_low_to_pass = bundle.members;
    too_low_to_pass.keep_drops(spare + 1, step.spare);
    for_each_member(child, bundle, too_low_to_pass, loops_,
                    [&](const State& member, const Single& past) {
                      write_single(parent, member, step.choice, past);
                    });
  }

  /// For a child that places no float, and is to be kept in `records`, whatever its score.
  void set_aside(Records& records, const State& child, Decision decision, const Single& past) {
    records.add(pool_, model_, child, pairs_here_ && leans_right(child.frontier, width_),
                child.cost, histories_after(child, decision, past));
  }

  Histories histories_after(const State& child, Decision decision, const Single& past) {
    const Increment increment{child.cost - past.base, 0, decision.choice};
    return extended(past, {increment, increment, false}, decision.word);
  }

 private:
  /// What a step is to the direct histories, and to the mirrored ones.
  struct Images {
    Increment direct;
    Increment mirrored;
    bool splits;  ///< the parent was its own image, and the child is not

    [[nodiscard]] std::int32_t least_rank() const { return std::min(direct.rank, mirrored.rank); }
  };

  /// Null unless the step placed a float that is as wide as the column.
  [[nodiscard]] const Shape* blocking_shape(const Step& step) const {
    if (!Judge::bundles || !step.choice.is_float()) return nullptr;
    const Shape& shape = shapes_[step.choice.shape()];
    return shape.first_bite == width_ ? &shape : nullptr;
  }

  [[nodiscard]] Images images_of(const State& parent, Choice choice, Cost paid) const {
    Images images{{paid, 0, choice}, {paid, 0, choice}, false};
    if (!choice.is_float()) return images;
    const Shape& shape = shapes_[choice.shape()];
    images.direct.rank = images.mirrored.rank = shape.rank;
    if (pairs_here_) {
      images.mirrored.rank = shapes_[shape.mirror_image].rank;
      images.mirrored.choice = choice.with_shape(shape.mirror_image);
      images.splits = shape.first_bite != width_ && is_own_image(parent.frontier, width_);
    }
    return images;
  }

  Histories extended(const Single& past, const Images& images, std::int32_t word) {
    const auto extend = [&](const History& history, const Increment& increment) -> History {
      if (!history.exists()) return history;
      return {history.cost + increment.cost, history.rank + increment.rank,
              out_.writer.after(trail_, history.trail, word, increment.choice)};
    };
    const Histories& before = past.histories;
    return {extend(before.direct, images.direct),
            extend(images.splits ? before.direct : before.mirrored, images.mirrored)};
  }

  [[nodiscard]] bool pairs_after(Choice choice) const {
    return choice.is_float() ? pairs_after_float_ : pairs_here_;
  }
  Records& records_for(Choice choice) {
    return choice.is_float() ? out_.to_next_float : out_.to_next_block;
  }

  [[gnu::flatten, gnu::noinline]] void write_single(const State& parent, const State& child,
                                                    Choice choice, const Single& past) {
    const Images images = images_of(parent, choice, child.cost - past.base);
    const Cost score = judge_.score(
        child, parent.rank + images.least_rank(),
        !choice.is_plain_line() && document_.has_words(parent) && !document_.ranges.is_due(parent));
    if (score == unbounded) return;
    const Histories histories = extended(past, images, parent.word);
    ++out_.pushes;
    if (pairs_after(choice)) {
      records_for(choice).add(pool_, model_, child, leans_right(child.frontier, width_), score,
                              histories);
      return;
    }
    // The score is that of the cheaper history, whose cost the state carries.
    for (const bool flip : {false, true}) {
      const History& history = flip ? histories.mirrored : histories.direct;
      if (!history.exists()) continue;
      records_for(choice).add(pool_, model_, child, flip, score + (history.cost - child.cost),
                              flip ? Histories{{}, history} : Histories{history, {}});
    }
  }

  [[gnu::flatten, gnu::noinline]] void write_bundle(const State& parent, const State& child,
                                                    Choice choice, const Bundle& bundle,
                                                    Position spare) {
    const Images images = images_of(parent, choice, child.cost - bundle.least.cost);
    const Cost base_score = judge_.score_of_bundle(child);
    const Cost headroom = judge_.ceiling(parent.rank + images.least_rank()) - base_score;
    Census census = bundle.census;
    if (headroom <= census.least_excess) return;
    BundleTail tail{bundle.members, images.direct, images.mirrored, parent.word};
    Members& members = tail.members;
    members.keep_excess_below(headroom);
    members.keep_drops(0, spare);
    if (spare < census.most_drop || headroom <= census.most_excess) census = loops_.census(members);
    if (census.count == 0) return;
    tail.count = census.count;
    out_.pushes += census.count;
    if (images.splits) members.mirrored = members.direct;

    const auto add = [&](bool flip) {
      records_for(choice).add(pool_, model_, child, flip, base_score + census.least_excess, tail);
    };
    if (pairs_after(choice)) return add(leans_right(child.frontier, width_));
    const History* mirrored = std::exchange(members.mirrored, nullptr);
    tail.is_one_image = mirrored != nullptr;
    add(false);
    if (mirrored == nullptr) return;
    members.direct = nullptr;
    members.mirrored = mirrored;
    add(true);
  }

  const Model& model_;
  const Document& document_;
  const Judge judge_;
  Departures& out_;
  Trail& trail_;
  PagePool& pool_;
  const MemberLoops& loops_;
  const Shape* shapes_;  // of the next float
  Length width_;
  bool pairs_here_;
  bool pairs_after_float_;
};

}  // namespace flotilla::engine
