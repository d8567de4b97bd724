#include "engine/search/beam.hpp"

#include <array>

#include "engine/search/algorithms.hpp"
#include "engine/search/wavefront.hpp"

namespace flotilla::engine {
namespace {

struct Guess {
  const Lookahead& lookahead;
  Merit to_beat;

  [[nodiscard]] bool is_hopeless(const State& state) const { return state.merit() >= to_beat; }
  [[nodiscard]] Cost score(const State& state, std::int32_t /*rank*/) const {
    return state.cost + lookahead.to_come(state);
  }
};

/// Keeps a beam to its width. The guess errs alike for layouts that look alike, so a beam ranked by
/// it alone fills with near copies of one idea. Each is handicapped for the better ones of its
/// kind.
template <class Model>
class Narrower {
 public:
  Narrower(const Model& model, std::size_t width, Budget& budget)
      : model_(model),
        width_(width),
        height_(model.document().canvas.height()),
        budget_(budget),
        ranked_(budget),
        scores_(budget) {}

  void narrow(std::vector<Cell>& cells) {
    scores_.clear();
    for (Cell& cell : cells) {
      cell.merge_equals(budget_);
      handicap(cell);
    }
    if (scores_.size() <= width_) return;
    std::nth_element(scores_.begin(), &scores_[width_ - 1], scores_.end());
    const Cost worst = scores_[width_ - 1];
    auto ties = std::count(scores_.begin(), &scores_[width_], worst);
    for (Cell& cell : cells) {
      cell.for_each_live([&](Record& record) {
        if (record.score > worst || (record.score == worst && ties-- <= 0)) record.drop();
      });
    }
  }

 private:
  static constexpr std::size_t kinds = 509;
  static constexpr Cost bands = 8;
  // In column heights, for a whole beam's width of better layouts.
  static constexpr Cost handicap_in_kind = 50;
  static constexpr Cost handicap_in_cell = 1;

  struct Ranked {
    Cost score;
    std::size_t order;
    Record* record;
    bool operator<(const Ranked& other) const {
      return std::tie(score, order) < std::tie(other.score, other.order);
    }
  };

  /// Roughly where the text has got to, and where the cursor and the floats' bottoms stand.
  [[nodiscard]] std::size_t kind_of(const Record& record) const {
    const auto state = model_.unpack(record.key(), {});
    std::uint64_t kind =
        state.frontier.cursor * bands / height_ * 61 + state.word / 16 * Cost{7919};
    for (const Part& part : state.frontier)
      kind = kind * 31 + 1 + part.bottom * bands / 2 / height_;
    return kind % kinds;
  }

  void handicap(Cell& cell) {
    ranked_.clear();
    cell.for_each_live(
        [&](Record& record) { ranked_.push_back({record.score, ranked_.size(), &record}); });
    std::sort(ranked_.begin(), ranked_.end());
    std::array<std::int32_t, kinds> better_in_kind{};
    Cost better_in_cell = 0;
    for (const Ranked& entry : ranked_) {
      const Cost crowd = better_in_kind[kind_of(*entry.record)]++ * handicap_in_kind +
                         better_in_cell++ * handicap_in_cell;
      entry.record->score += crowd * height_ / static_cast<Cost>(width_);
      scores_.push_back(entry.record->score);
    }
  }

  const Model& model_;
  std::size_t width_;
  Cost height_;
  Budget& budget_;
  Buffer<Ranked> ranked_;
  Buffer<Cost> scores_;
};

}  // namespace

void run_beam(Search& search, const Lookahead& lookahead, Workers& workers, std::size_t width) {
  with_model(search.document, [&](const auto& model) {
    Narrower narrower(model, width, search.budget);
    Wavefront wavefront(model, search, workers);
    while (!wavefront.is_finished()) {
      narrower.narrow(wavefront.cells());
      wavefront.advance(Guess{lookahead, search.best()});
    }
  });
}

void beam(Search& search) {
  // Greedy's layout stands if the beam is stopped, or if all that it keeps are dead ends.
  greedy(search);
  Workers workers(1);
  run_beam(search, Lookahead(search.document, search.budget), workers, search.n);
}

}  // namespace flotilla::engine
