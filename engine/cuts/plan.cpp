#include "engine/cuts/plan.hpp"

#include <random>

#include "engine/cuts/ghost.hpp"
#include "engine/cuts/guide.hpp"

namespace flotilla::engine {
namespace {

struct Candidate {
  std::int32_t row;
  Cost margin;
  std::int32_t ghost_rows;
};

/// A forecast of work. The layouts alive in a row are about as many as the square of their slack:
/// what the guide has still to pay before the cut, and the margin, both counted in lines.
class Forecast {
 public:
  Forecast(const Buffer<Cost>& paid, Cost line) : paid_(paid), line_(static_cast<double>(line)) {
    for (const Cost cost : paid) {
      const double lines = static_cast<double>(cost) / line_;
      sums_.push_back({sums_.back().plain + lines, sums_.back().squared + lines * lines});
    }
  }

  [[nodiscard]] double work(const Candidate& from, const Candidate& to) const {
    const double top = static_cast<double>(paid_[to.row] + to.margin) / line_;
    const Sums& before = sums_[from.row];
    const Sums& after = sums_[to.row];
    // A ghost lands all over its rows, with the leg's own cost for its slack.
    const double ghost_slack = static_cast<double>(paid_[to.row] - paid_[from.row]) / line_;
    return top * top * (to.row - from.row) - 2 * top * (after.plain - before.plain) +
           (after.squared - before.squared) +
           from.ghost_rows * (ghost_row_work + ghost_line_work * ghost_slack);
  }

 private:
  static constexpr double ghost_row_work = 300;
  static constexpr double ghost_line_work = 100;

  struct Sums {
    double plain;
    double squared;
  };
  const Buffer<Cost>& paid_;
  double line_;
  std::vector<Sums> sums_{{0, 0}};
};

/// What a ghost from row `start` gains on the guide by paying tolls alone, and for how many rows.
Candidate free_ride(const Document& document, const Ruler& ruler, const TollBound& tolls,
                    const Trace& guide, std::int32_t start) {
  constexpr std::int32_t longest_ride = 500;
  const auto outlook = [&](std::int32_t row) {
    return guide.paid[row] + tolls.from(row, guide.floats[row]);
  };
  const std::int32_t end = std::min(ruler.rows(), start + longest_ride);
  const Drift found = drift(document, ruler, {ruler.marker(start), ruler.marker(end)}, tolls,
                            guide.paid[start], outlook(end) + 1);
  Candidate ride{start, 0, 1};
  for (const Landing& landing : found.landings) {
    const Cost gain =
        outlook(landing.row + 1) - landing.cost - tolls.from(landing.row, landing.floats);
    ride.margin = std::max(ride.margin, gain);
    if (gain >= 0) ride.ghost_rows = landing.row + 1 - start;
  }
  if (ride.ghost_rows == longest_ride) ride.margin = guide.paid.back() - guide.paid[start];
  return ride;
}

/// The start of the text, a paragraph in every few rows, and the end.
template <class Assess>
std::vector<Candidate> list_candidates(const Document& document, const Ruler& ruler,
                                       Assess assess) {
  constexpr std::int32_t few_rows = 16;
  std::vector<Candidate> found{{0, 0, 0}};
  std::int32_t last_row = 0;
  for (const Passage& passage : document.text.passages()) {
    const std::int32_t row = ruler.row_of(passage.first);
    if (row < last_row + few_rows) continue;
    last_row = row;
    found.push_back(assess(row));
  }
  found.push_back({ruler.rows() + 1, 0, 0});
  return found;
}

/// The candidates that make the forecast least, both ends included.
std::vector<Candidate> choose(const std::vector<Candidate>& candidates, const Forecast& forecast) {
  // A leg may pass over this many candidates, or any number if it is the first or last.
  constexpr std::size_t most_passed = 100;
  struct Best {
    double work;
    std::size_t before;
  };
  std::vector<Best> best{{0, 0}};
  for (std::size_t to = 1; to < candidates.size(); ++to) {
    const Candidate& end = candidates[to];
    Best found{forecast.work(candidates.front(), end), 0};
    const bool is_last = to + 1 == candidates.size();
    for (std::size_t from = is_last || to <= most_passed ? 1 : to - most_passed; from < to;
         ++from) {
      const Candidate& start = candidates[from];
      if (!is_last && end.row < start.row + start.ghost_rows * 6 / 5) continue;
      const double work = best[from].work + forecast.work(start, end);
      if (work < found.work) found = {work, from};
    }
    best.push_back(found);
  }
  std::vector<Candidate> chosen{candidates.back()};
  for (std::size_t at = best.size() - 1; at > 0;) {
    at = best[at].before;
    chosen.push_back(candidates[at]);
  }
  std::ranges::reverse(chosen);
  return chosen;
}

/// A ghost that reaches a cut unlanded starts its drift again, and so may never come down. This
/// leaves such cuts out.
std::vector<Candidate> where_ghosts_land(const Search& search, const Ruler& ruler,
                                         const Trace& guide, const std::vector<Candidate>& chosen) {
  std::vector<Candidate> kept;
  for (const Candidate& cut : chosen) {
    if (kept.size() > 1 && &cut != &chosen.back()) {
      const Candidate& last = kept.back();
      const Stretch stretch{ruler.marker(last.row), ruler.marker(cut.row)};
      const TollBound tolls(search.document, ruler, stretch, search.budget);
      const Cost ghost = guide.paid[last.row] + last.margin;
      const Cost threshold = guide.paid[cut.row] + cut.margin;
      if (drift(search.document, ruler, stretch, tolls, ghost, threshold).arrival < threshold) {
        continue;
      }
    }
    kept.push_back(cut);
  }
  return kept;
}

/// A ghost may choose where its columns break, which a real layout can do only at a price. That is
/// worth a share of the dearest page ahead, and for longer if there are pages.
Buffer<Cost> worth_of_a_fresh_start(const Search& search, const Ruler& ruler, const Trace& guide) {
  const std::int32_t page_columns = search.document.problem.rules.page_columns;
  const Cost fades_over_rows = page_columns > 1 ? 3000 : 300;
  const Cost percent = page_columns > 1 ? 100 : 30;
  Buffer<Cost> worth(search.budget, ruler.rows() + 2, 0);
  for (std::int32_t row = ruler.rows(); row >= 0; --row) {
    const std::int32_t end = ruler.reach(row, std::max(2, page_columns)) + 1;
    worth[row] = std::max((guide.paid[end] - guide.paid[row]) * percent / 100,
                          worth[row + 1] - worth[row + 1] / fades_over_rows - 1);
  }
  return worth;
}

std::vector<PlannedCut> as_plan(const Ruler& ruler, const std::vector<Candidate>& chosen) {
  std::vector<PlannedCut> plan;
  for (std::size_t index = 1; index + 1 < chosen.size(); ++index) {
    plan.push_back({ruler.marker(chosen[index].row), chosen[index].margin});
  }
  return plan;
}

}  // namespace

ProofPlan plan_proof(const Search& search, const Ruler& ruler) {
  const Document& document = search.document;
  const Trace guide = trace_guide(search, ruler);
  const TollBound tolls(document, ruler, {0, document.text.size()}, search.budget);
  const Buffer<Cost> worth = worth_of_a_fresh_start(search, ruler, guide);
  // With pages, layouts seldom fall into step again, so a ghost can gain for a long way.
  const Cost spare_lines = document.problem.rules.page_columns > 1 ? 50 : 22;
  const auto assess = [&](std::int32_t row) {
    search.budget.check_clock();
    Candidate candidate = free_ride(document, ruler, tolls, guide, row);
    candidate.margin = std::max(candidate.margin, worth[row]) + spare_lines * ruler.usual_line();
    return candidate;
  };
  const Forecast forecast(guide.paid, ruler.usual_line());
  constexpr Cost most_margin_lines = 200;
  std::vector<Candidate> candidates = list_candidates(document, ruler, assess);
  std::erase_if(candidates, [&](const Candidate& each) {
    return each.margin > most_margin_lines * ruler.usual_line();
  });
  const auto chosen = where_ghosts_land(search, ruler, guide, choose(candidates, forecast));
  double work = 0;
  for (std::size_t index = 1; index < chosen.size(); ++index) {
    work += forecast.work(chosen[index - 1], chosen[index]);
  }
  const double uncut = forecast.work(chosen.front(), chosen.back());
  if (work >= uncut) return {{}, 1};
  return {as_plan(ruler, chosen), uncut / std::max(1.0, work)};
}

std::vector<PlannedCut> plan_improvement(const Search& search, const Ruler& ruler) {
  constexpr Cost least_margin_lines = 10;
  // The best way into a crowd pays early, so the margin grows with what lies ahead.
  constexpr std::int32_t rows_ahead = 200;
  constexpr Cost percent = 15;
  const Cost margin = least_margin_lines * ruler.usual_line();
  const Trace guide = trace_guide(search, ruler);
  const auto assess = [&](std::int32_t row) {
    const Cost ahead =
        guide.paid[std::min<std::int32_t>(row + rows_ahead, ruler.rows() + 1)] - guide.paid[row];
    return Candidate{row, std::max(margin, ahead * percent / 100), 1};
  };
  return as_plan(ruler, choose(list_candidates(search.document, ruler, assess),
                               Forecast(guide.paid, ruler.usual_line())));
}

std::vector<PlannedCut> plan_at_random(const Search& search, std::uint64_t seed) {
  // Unlike the standard's distributions, its engines give the same numbers everywhere.
  std::mt19937_64 random(seed ^ static_cast<std::uint64_t>(search.best().cost) << 20 ^
                         static_cast<std::uint64_t>(search.document.text.size()) << 40);
  const std::uint64_t one_in = 1 + random() % 3;
  const auto most = static_cast<std::uint64_t>(search.best().cost + 2);
  std::vector<PlannedCut> plan;
  for (const Passage& passage : search.document.text.passages()) {
    if (passage.first == 0 || random() % one_in != 0) continue;
    const std::uint64_t margin = random() % most;
    plan.push_back({passage.first, 1 + static_cast<Cost>(margin >> random() % 8)});
  }
  return plan;
}

}  // namespace flotilla::engine
