#include "engine/search/beam.hpp"

#include <array>
#include <bit>

#include "engine/search/algorithms.hpp"
#include "engine/wavefront/ceiling.hpp"
#include "engine/wavefront/wavefront.hpp"

namespace flotilla::engine {
namespace {

template <class Model>
struct Guess {
  static constexpr bool bundles = false;

  const Model& model;
  const Lookahead& lookahead;
  Ceiling ceiling;
  Cost cutoff;

  [[nodiscard]] Cost headroom(const State& state) const {
    return ceiling.at(state.rank) - state.cost;
  }
  [[nodiscard]] static Cost headroom_for_float(const State& /*state*/) { return unbounded; }
  [[nodiscard]] Cost score(const typename Model::State& state, std::int32_t /*rank*/,
                           bool is_optional) const {
    if (model.seems_doomed(state)) return unbounded;
    const Cost guess = state.cost + lookahead.to_come(state);
    return is_optional && guess > cutoff ? unbounded : guess;
  }
};

/// Counts the layouts of a cell that look alike in one way.
class Crowd {
 public:
  /// Grows by one each time the number that have joined with this `look` doubles.
  Cost join(std::uint64_t look) { return std::bit_width(counts_[look % counts_.size()]++); }

 private:
  std::array<std::uint32_t, 251> counts_{};
};

/// The guess errs alike for layouts that look alike, so a beam ranked by it alone fills with near
/// copies of one idea. This adds to each score for the better layouts that resemble it. `doubt`
/// is the cost that lies just ahead: the more there is, the less the guess is trusted.
template <class Model>
void handicap(const Model& model, Cell& cell, std::size_t width, Cost doubt, Budget& budget) {
  struct Ranked {
    Cost score;
    std::size_t index;
    auto operator<=>(const Ranked&) const = default;
  };
  Buffer<Ranked> ranked(budget);
  ranked.reserve(cell.groups.list.size());
  for (const Group& group : cell.groups.list)
    ranked.push_back({group.record->score, ranked.size()});
  std::sort(ranked.begin(), ranked.end());

  const Cost height = model.document().canvas.height();
  const std::uint64_t per_height = (std::uint64_t{16} << 32) / height;
  const auto band = [=](Position position) { return position * per_height >> 32; };
  Crowd by_cursor;
  Crowd by_last_float;
  Crowd by_everything;
  for (const Ranked& entry : ranked) {
    Record& record = *cell.groups.list[entry.index].record;
    const auto state = model.unpack(record.key(), {});
    const std::uint64_t cursor = band(state.frontier.cursor);
    std::uint64_t last_float = cursor;
    std::uint64_t everything = cursor * 61 + state.word / 4 * std::uint64_t{7919};
    for (const Part& part : state.frontier) {
      last_float = band(part.bottom) * 31 + part.bite;
      everything = everything * 31 + band(part.bottom) / 5 + part.bite;
    }
    const Cost crowding = by_cursor.join(cursor) + by_last_float.join(last_float) +
                          3 * by_everything.join(everything);
    record.score += crowding * height / 20;
    // The guess can be out by columns between float counts, so each count's best get a head start.
    const auto place = static_cast<std::size_t>(&entry - ranked.begin());
    if (place * 128 < width) record.score -= 3 * height;
    record.score += doubt * static_cast<Cost>(std::bit_width(place * 32 / width)) / 100 * 3;
  }
}

/// Keeps the `width` layouts with the least scores. If it dropped any, returns the worst kept.
Cost narrow(std::vector<Cell>& cells, std::size_t width, Buffer<Cost>& scores) {
  scores.clear();
  for (const Cell& cell : cells) {
    for (const Group& group : cell.groups.list) scores.push_back(group.record->score);
  }
  if (scores.size() <= width) return unbounded;
  std::nth_element(scores.begin(), &scores[width - 1], scores.end());
  const Cost worst = scores[width - 1];
  auto ties = std::count(scores.begin(), &scores[width], worst);
  for (Cell& cell : cells) {
    std::size_t kept = 0;
    for (const Group group : cell.groups.list) {
      const Cost score = group.record->score;
      if (score < worst || (score == worst && ties-- > 0)) cell.groups.list[kept++] = group;
    }
    cell.groups.list.truncate(kept);
  }
  return worst;
}

}  // namespace

void run_beam(Search& search, const Lookahead& lookahead, Resources& resources, std::size_t width,
              const std::atomic<bool>& is_wanted) {
  Buffer<Cost> scores(search.budget);
  with_model(search.document, [&](const auto& model) {
    Wavefront wavefront(model, Bundling::off, resources);
    while (!wavefront.is_finished() && is_wanted) {
      const Record* best = nullptr;
      for (Cell& cell : wavefront.cells()) {
        cell.arrivals.for_each([&](const Record& record) {
          if (best == nullptr || record.score < best->score) best = &record;
        });
      }
      const Cost doubt = lookahead.soon_to_come(model.unpack(best->key(), {}));
      wavefront.for_each_grouped(
          [&](Cell& cell) { handicap(model, cell, width, doubt, search.budget); });
      const Cost worst = narrow(wavefront.cells(), width, scores);
      // A child far worse than these is not worth writing down.
      const Cost cutoff = worst == unbounded ? worst : worst + search.document.canvas.height();
      wavefront.advance(Guess<std::remove_cvref_t<decltype(model)>>{model, lookahead,
                                                                    Ceiling(search.best()), cutoff},
                        search);
    }
  });
}

void beam(Search& search) {
  // Greedy's layout stands if the beam is stopped, or if all that it keeps are dead ends.
  greedy(search);
  Resources resources(search.budget, 1);
  run_beam(search, Lookahead(search.document, search.budget), resources, search.n);
}

}  // namespace flotilla::engine
