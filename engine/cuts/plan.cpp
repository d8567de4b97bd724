#include "engine/cuts/plan.hpp"

#include <cmath>
#include <limits>
#include <random>

#include "engine/cuts/ghost.hpp"
#include "engine/cuts/margins.hpp"

namespace flotilla::engine {
namespace {

/// A row that opens a paragraph. It has no estimate if no cut should be made there.
struct Candidate {
  std::int32_t row;
  std::optional<CutEstimate> cut;
};

/// A forecast of the work in a row, in no particular unit. It grows with the slack, which is how
/// much dearer than the incumbent a partial layout may be there, and steeply with the number of
/// floats whose places that slack leaves open.
class Forecast {
 public:
  Forecast(const Document& document, const Rows& rows, const Trace& incumbent)
      : document_(document), rows_(rows), incumbent_(incumbent) {}

  /// For a segment whose threshold is `margin` above the incumbent at row `end`.
  [[nodiscard]] double in_row(std::int32_t row, std::int32_t end, Cost margin) const {
    constexpr Cost farthest_lines = 200;
    const Cost slack = incumbent_[end].sure_to_pay - incumbent_[row].sure_to_pay + margin;
    const Cost lines = 1 + slack / rows_.usual_line();
    const auto near = static_cast<std::int32_t>(std::min(lines, farthest_lines));
    const auto refs_by = [&](std::int32_t other) {
      return document_.text[rows_.marker(std::clamp(other, 0, rows_.count()))].refs;
    };
    const std::int32_t word = rows_.marker(row);
    const double open =
        1 + std::min(refs_by(row + near) - refs_by(row - near),
                     document_.ranges.most_floats(word) - document_.ranges.least_floats(word));
    const double ways = static_cast<double>(lines) * open;
    return ways * ways;
  }

  /// For the rows in which a cut's ghost lands, at every word.
  [[nodiscard]] static double of_ghost(const CutEstimate& cut) {
    constexpr double for_a_row = 75'000;
    return cut.ghost_rows * for_a_row;
  }

 private:
  const Document& document_;
  const Rows& rows_;
  const Trace& incumbent_;
};

/// The first row of a paragraph in every few rows.
std::vector<std::int32_t> rows_to_try(const Document& document, const Rows& rows) {
  constexpr std::int32_t few_rows = 16;
  std::vector<std::int32_t> found;
  for (const Passage& passage : document.text.passages()) {
    const std::int32_t row = rows.row_of(passage.first);
    if (row >= (found.empty() ? 0 : found.back()) + few_rows) found.push_back(row);
  }
  return found;
}

/// The start of the text, the rows that were `tried`, and the end.
std::vector<Candidate> list_candidates(const Rows& rows, std::span<const std::int32_t> tried,
                                       const CutEstimates& estimates) {
  std::vector<Candidate> found{{0, CutEstimate()}};
  for (std::size_t at = 0; at < tried.size(); ++at) found.push_back({tried[at], estimates[at]});
  found.push_back({rows.count() + 1, CutEstimate()});
  return found;
}

/// The candidates that make the forecast least, by dynamic programming. Both ends are included.
std::vector<Candidate> choose(const std::vector<Candidate>& candidates, const Forecast& forecast) {
  // Past so many candidates, a segment goes back only as far as it must. That keeps this linear.
  constexpr std::size_t most_passed = 100;
  struct Best {
    double work = std::numeric_limits<double>::infinity();
    std::size_t before = 0;
  };
  std::vector<Best> best{{0, 0}};
  for (std::size_t to = 1; to < candidates.size(); ++to) {
    Best& found = best.emplace_back();
    const Candidate& end = candidates[to];
    if (!end.cut) continue;
    const bool is_last = to + 1 == candidates.size();
    double within = 0;
    for (std::size_t from = to; from-- > 0;) {
      const Candidate& start = candidates[from];
      within += (candidates[from + 1].row - start.row) *
                forecast.in_row(start.row, end.row, end.cut->margin);
      // A ghost should have landed by the next cut.
      if (start.cut && (is_last || end.row >= start.row + start.cut->ghost_rows * 6 / 5)) {
        const double work = best[from].work + Forecast::of_ghost(*start.cut) + within;
        if (work < found.work) found = {work, from};
      }
      if (!is_last && to - from >= most_passed && std::isfinite(found.work)) break;
    }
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
std::vector<Candidate> where_ghosts_land(const Search& search, const Rows& rows,
                                         const Trace& incumbent,
                                         const std::vector<Candidate>& chosen) {
  const auto threshold_at = [&](const Candidate& each) {
    return incumbent[each.row].paid + each.cut->margin;
  };
  std::vector<Candidate> kept;
  for (const Candidate& next : chosen) {
    if (kept.size() > 1 && &next != &chosen.back()) {
      const Stretch stretch{rows.marker(kept.back().row), rows.marker(next.row)};
      const RelaxedBound relaxed(search.document, rows, stretch, search.budget);
      Ghost ghost(search.document, rows, stretch, relaxed, threshold_at(kept.back()),
                  threshold_at(next));
      while (ghost.is_adrift()) ghost.pass_row();
      if (ghost.arrival() < threshold_at(next)) continue;
    }
    kept.push_back(next);
  }
  return kept;
}

/// The forecast for cuts at `chosen`, sampled at every candidate.
double work_of(std::span<const Candidate> chosen, std::span<const Candidate> candidates,
               const Forecast& forecast) {
  double work = 0;
  auto end = chosen.begin();
  for (std::size_t index = 0; index + 1 < candidates.size(); ++index) {
    const std::int32_t row = candidates[index].row;
    if (row == end->row) work += Forecast::of_ghost(*end++->cut);
    work += (candidates[index + 1].row - row) * forecast.in_row(row, end->row, end->cut->margin);
  }
  return work;
}

std::vector<PlannedCut> as_plan(const Rows& rows, const std::vector<Candidate>& chosen) {
  std::vector<PlannedCut> plan;
  for (std::size_t index = 1; index + 1 < chosen.size(); ++index) {
    plan.push_back({rows.marker(chosen[index].row), chosen[index].cut->margin});
  }
  return plan;
}

}  // namespace

ProofPlan plan_proof(const Search& search, const Rows& rows, const StretchBound& bound,
                     Workers& workers) {
  const Document& document = search.document;
  const Trace incumbent = trace_incumbent(search, rows, bound);
  const Margins margins(document, rows, bound.relaxed(), incumbent, search.budget);
  const Forecast forecast(document, rows, incumbent);
  const std::vector<std::int32_t> tried = rows_to_try(document, rows);
  const std::vector<Candidate> candidates =
      list_candidates(rows, tried, margins.at(tried, workers));
  const std::vector<Candidate> chosen =
      where_ghosts_land(search, rows, incumbent, choose(candidates, forecast));
  const double uncut = work_of({{candidates.front(), candidates.back()}}, candidates, forecast);
  return {as_plan(rows, chosen), uncut / work_of(chosen, candidates, forecast)};
}

std::vector<PlannedCut> plan_improvement(const Search& search, const Rows& rows,
                                         const StretchBound& bound) {
  constexpr Cost least_margin_lines = 10;
  // The best way into a crowd pays early, so the margin grows with what lies ahead.
  constexpr std::int32_t rows_ahead = 200;
  constexpr Cost percent = 15;
  const Trace incumbent = trace_incumbent(search, rows, bound);
  const std::vector<std::int32_t> tried = rows_to_try(search.document, rows);
  CutEstimates estimates;
  for (const std::int32_t row : tried) {
    const Cost ahead =
        incumbent[std::min(row + rows_ahead, rows.count() + 1)].paid - incumbent[row].paid;
    estimates.emplace_back(
        CutEstimate{std::max(least_margin_lines * rows.usual_line(), ahead * percent / 100), 1});
  }
  const Forecast forecast(search.document, rows, incumbent);
  return as_plan(rows, choose(list_candidates(rows, tried, estimates), forecast));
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
