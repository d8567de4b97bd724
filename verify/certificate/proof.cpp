#include "verify/certificate/proof.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "process/stopwatch.hpp"
#include "verify/certificate/ghost.hpp"
#include "verify/certificate/partial.hpp"

namespace flotilla::verify {
namespace {

class Prover {
 public:
  Prover(const Problem& problem, Score target, const Options& limits,
         const std::function<void(double)>& on_progress)
      : steps_(problem), target_(target), limits_(limits), on_progress_(on_progress) {
    if (Rows::apply_to(problem)) rows_.emplace(steps_);
  }

  Proof run(std::span<const Cut> cuts) && {
    try {
      waiting_[{0, 0}].emplace_back();
      bytes_ = sizeof(Partial);
      Cut last{0, never};
      for (const Cut& cut : cuts) {
        to_beat_ = {std::clamp<Cost>(cut.threshold, 0, never / 2), 0};
        last = {cut.word, search_stretch(last, cut.word, Surcharge(steps_, *rows_, cut)),
                cut.surcharges};
      }
      to_beat_ = target_;
      note_finish({search_stretch(last, steps_.text.end(), {}), 0}, true);
    } catch (Stop stop) {
      if (proof_.outcome == Proof::Outcome::proved)
        proof_ = {Proof::Outcome::stopped, {}, stop, proof_.stats};
    }
    proof_.stats.seconds = stopwatch_.seconds();
    return proof_;
  }

 private:
  /// Returns the least that a layout which has been given up can have paid by word `to`.
  Cost search_stretch(const Cut& from, std::int32_t to, const Surcharge& at_end) {
    const bool is_last = to == steps_.text.end();
    // In the last stretch, what is given up has been shown not to beat the target.
    const Cost threshold = checked_sum(to_beat_.cost, is_last ? 1 : 0);
    if (!rows_) {
      expand_up_to(to + 1);
      return threshold;
    }
    relaxed_.emplace(steps_, *rows_, from.word, to);
    check_limits();
    relaxed_->fill(steps_, *rows_, at_end);
    std::optional<Ghost> ghost;
    if (from.word > 0) ghost.emplace(steps_, *rows_, *relaxed_, from, threshold);
    for (std::int32_t row = rows_->row_of(from.word); ghost && row < rows_->row_of(to); ++row) {
      check_limits();
      for (const auto& [floats, cost] : ghost->pass_row()) {
        for (auto word = std::max(from.word, rows_->first_word(row)); word <= rows_->marker(row);
             ++word) {
          if (steps_.may_cut_at(word)) keep({fresh_start(steps_, word, floats), {cost, 0}, true});
        }
      }
      expand_up_to(rows_->marker(row) + 1);
    }
    expand_up_to(is_last ? to + 1 : to);
    return ghost ? ghost->arrival() : threshold;
  }

  /// Every step raises the word or the float count, so all the ways to a state come before it.
  void expand_up_to(std::int32_t word) {
    while (!waiting_.empty() && waiting_.begin()->first.first < word) {
      const std::vector<Partial> batch = std::move(waiting_.extract(waiting_.begin()).mapped());
      for (const std::size_t index : merger_.best_of_each_future(batch)) expand(batch[index]);
      for (const Partial& done : batch) bytes_ -= bytes_of(done);
    }
  }

  void expand(const Partial& from) {
    if (is_hopeless(from.point, from.paid, 0)) return;
    if (steps_.complete(from.point)) return note_finish(from.paid, from.is_of_ghost);
    const std::uint64_t expands = ++proof_.stats.expands;
    if (expands % 4096 == 0 || expands == limits_.work_limit) {
      if (on_progress_) on_progress_(1.0 * from.point.word / std::max(1, steps_.text.end()));
      check_limits();
    }
    steps_.list(from.point, from.rects(), options_);
    for (const Step& step : options_) {
      if (step.forbidden) continue;
      Parted parted = from.parted;
      Cost distance = rows_ ? distance_paid(steps_.text, from.point, step)
                            : parted.settle(steps_, from.point, step);
      Cost to_come = 0;
      if (steps_.problem.rules.straight_distance) {
        to_come = least_straight_distance(steps_, step.to.cursor, parted);
      } else if (!rows_) {
        distance = checked_sum(distance, drag_marks(steps_, step.to.cursor, parted));
      }
      const Score paid{checked_sum(from.paid.cost, step.penalty(), distance),
                       from.paid.style_rank + step.style_index};
      if (is_hopeless(step.to, paid, to_come)) continue;
      rects_.assign(from.floats.begin(), from.floats.end());
      if (step.kind == Step::Kind::place_float) rects_.push_back(step.rect);
      steps_.trim(rects_, step.to.cursor);
      keep({step.to, paid, from.is_of_ghost, {rects_.begin(), rects_.end()}, std::move(parted)});
    }
  }

  [[nodiscard]] bool is_hopeless(const Point& point, Score paid, Cost to_come) const {
    if (rows_) to_come = relaxed_->from(rows_->row_of(point.word), point.floats);
    return Score{checked_sum(paid.cost, to_come), paid.style_rank} >= to_beat_;
  }

  void keep(Partial partial) {
    ++proof_.stats.pushes;
    bytes_ += bytes_of(partial);
    waiting_[{partial.point.word, partial.point.floats}].push_back(std::move(partial));
  }

  void note_finish(Score score, bool is_of_ghost) {
    const auto outcome = is_of_ghost ? Proof::Outcome::unproved : Proof::Outcome::refuted;
    const bool is_first = proof_.outcome == Proof::Outcome::proved;
    if (score < target_ &&
        (is_first || std::tie(outcome, score) < std::tie(proof_.outcome, proof_.reached))) {
      proof_.outcome = outcome;
      proof_.reached = score;
    }
  }

  static std::uint64_t bytes_of(const Partial& partial) {
    // A vector is on average a third empty.
    return sizeof(Partial) * 3 / 2 + partial.floats.size() * sizeof(Rect) +
           partial.parted.marks.size() * sizeof(Mark);
  }

  void check_limits() {
    Stats& stats = proof_.stats;
    stats.peak_bytes = std::max(stats.peak_bytes, bytes_ + (relaxed_ ? relaxed_->bytes() : 0));
    if (limits_.cancel.stop_requested()) throw Stop::cancelled;
    if (limits_.memory_limit > 0 && stats.peak_bytes > limits_.memory_limit) throw Stop::memory;
    if (limits_.work_limit > 0 && stats.expands >= limits_.work_limit) throw Stop::work;
    if (limits_.time_limit > 0 && stopwatch_.seconds() > limits_.time_limit) throw Stop::time;
  }

  const process::Stopwatch stopwatch_;
  const Steps steps_;
  const Score target_;
  const Options& limits_;
  const std::function<void(double)>& on_progress_;
  std::optional<Rows> rows_;
  std::optional<RelaxedCosts> relaxed_;  ///< of the stretch in hand, as is `to_beat_`
  Score to_beat_;
  std::map<std::pair<std::int32_t, std::int32_t>, std::vector<Partial>> waiting_;
  std::uint64_t bytes_ = 0;
  Proof proof_;

  // Kept from one use to the next, to save allocations.
  std::vector<Step> options_;
  std::vector<Rect> rects_;
  Merger merger_{steps_};
};

}  // namespace

std::optional<std::size_t> first_misplaced(const Problem& problem, std::span<const Cut> cuts) {
  if (cuts.empty()) return std::nullopt;
  if (!Rows::apply_to(problem)) return 0;
  std::size_t found = 0;
  std::int64_t word = 0;
  for (const Paragraph& paragraph : problem.paragraphs) {
    if (word > 0 && found < cuts.size() && cuts[found].word == word) ++found;
    word += std::ssize(paragraph.widths);
  }
  return found == cuts.size() ? std::nullopt : std::optional(found);
}

Proof prove(const Problem& problem, Score target, std::span<const Cut> cuts, const Options& limits,
            const std::function<void(double)>& on_progress) {
  if (first_misplaced(problem, cuts)) throw std::invalid_argument("a cut is misplaced");
  if (!std::ranges::all_of(cuts, Surcharge::is_sound)) {
    throw std::invalid_argument("a cut's surcharges fall, or are out of range");
  }
  return Prover(problem, target, limits, on_progress).run(cuts);
}

}  // namespace flotilla::verify
