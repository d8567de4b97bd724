// Runs one record through the rest of its block, and writes down what comes of it.
#pragma once

#include <algorithm>

#include "engine/search/cell.hpp"

namespace flotilla::engine {

struct Block {
  std::int32_t floats;  ///< placed by every record that runs through it
  std::int32_t end;     ///< the word after its last
  std::int32_t cut;     ///< a layout that gets to this word goes no further
};

/// `judge.score(state, rank, is_optional)` scores a partial layout that is about to be written
/// down, or drops it by returning `unbounded`; it is optional if its parent could set a plain line
/// instead. `judge.is_hopeless(state)` is a cheaper test, made before each line, and
/// `judge.wants_floats(state)` is false if every float step would be dropped.
template <class Model, class Judge>
class BlockRun {
 public:
  using State = typename Model::State;

  BlockRun(const Model& model, const Judge& judge, const Block& block, Departures& out,
           Trail& trail, PagePool& pool)
      : model_(model),
        document_(model.document()),
        judge_(judge),
        out_(out),
        trail_(trail),
        pool_(pool),
        block_end_(block.end),
        cut_(block.cut),
        pairs_here_(document_.shapes.is_symmetric(block.floats)),
        pairs_after_float_(document_.shapes.is_symmetric(block.floats + 1)) {}

  [[gnu::flatten]] void run(const Record& record) {
    direct_ = record.direct;
    mirrored_ = record.mirrored;
    base_ = std::min(Cost{direct_.cost}, Cost{mirrored_.cost});
    State state = model_.unpack(record.key(), {base_, std::min(direct_.rank, mirrored_.rank)});
    if (document_.is_complete(state)) {
      out_.best.keep_better(direct_);
      out_.best.keep_better(mirrored_);
      return;
    }
    // With no words left there is no block to wait for: the floats go in at once.
    const bool has_words = document_.has_words(state);
    while (state.word < block_end_ || !has_words) {
      if (judge_.is_hopeless(state) || !step(state)) return;
    }
    write_down(state, state, Choice());
  }

 private:
  /// Takes `state` over its plain line, if it has one, and writes down all its other children.
  bool step(State& state) {
    ++out_.expands;
    is_own_image_ = pairs_here_ && state.frontier.is_clear();
    if (is_own_image_) {
      direct_.keep_better(mirrored_);
      mirrored_ = direct_;
    }
    State next;
    bool has_line = false;
    model_.expand(
        state,
        [&](const State& child, const Step& taken) {
          if (taken.choice.is_plain_line()) {
            next = child;
            has_line = true;
          } else {
            write_down(state, child, taken.choice);
          }
        },
        judge_.wants_floats(state));
    if (has_line) state = next;
    return has_line;
  }

  void write_down(const State& parent, const State& child, Choice choice) {
    Choice image = choice;
    std::int32_t added_rank = 0;
    std::int32_t image_rank = 0;
    if (choice.is_float()) {
      const auto shapes = document_.shapes[parent.floats];
      const Shape& shape = shapes[choice.shape()];
      added_rank = image_rank = shape.rank;
      if (pairs_here_) {
        // From a clear frontier, the child on the right is the image of the one on the left.
        if (is_own_image_ && shape.first_bite < 0) return;
        image = choice.with_shape(shape.mirror_image);
        image_rank = shapes[shape.mirror_image].rank;
      }
    }
    const Cost score = judge_.score(
        child, parent.rank + std::min(added_rank, image_rank),
        !choice.is_plain_line() && document_.has_words(parent) && !document_.ranges.is_due(parent));
    if (score == unbounded) return;

    const History direct = extended(direct_, parent, child, choice, added_rank);
    const History mirrored = extended(mirrored_, parent, child, image, image_rank);
    Records& records = choice.is_float()   ? out_.to_next_float
                       : child.word < cut_ ? out_.to_next_block
                                           : out_.past_the_cut;
    if (choice.is_float() ? pairs_after_float_ : pairs_here_) {
      records.add(pool_, model_, child, leans_right(child.frontier, document_.canvas.width()),
                  score, direct, mirrored);
      return;
    }
    if (direct.exists())
      records.add(pool_, model_, child, false, score_of(direct, child, score), direct, {});
    if (mirrored.exists()) {
      records.add(pool_, model_, child, true, score_of(mirrored, child, score), {}, mirrored);
    }
  }

  History extended(const History& history, const State& parent, const State& child, Choice choice,
                   std::int32_t added_rank) {
    if (!history.exists()) return history;
    return {history.cost + (child.cost - base_), history.rank + added_rank,
            out_.writer.after(trail_, history.trail, parent.word, choice)};
  }

  /// `score` is that of the cheaper history, whose cost the state carries.
  static Cost score_of(const History& history, const State& state, Cost score) {
    return score + (history.cost - state.cost);
  }

  const Model& model_;
  const Document& document_;
  const Judge& judge_;
  Departures& out_;
  Trail& trail_;
  PagePool& pool_;
  std::int32_t block_end_;
  std::int32_t cut_;
  bool pairs_here_;
  bool pairs_after_float_;
  bool is_own_image_ = false;
  History direct_;
  History mirrored_;
  Cost base_ = 0;  // the state's cost when the histories were taken
};

}  // namespace flotilla::engine
