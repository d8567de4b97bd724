#include "engine/search/beams.hpp"

#include <atomic>

namespace flotilla::engine {

void Beams::run_next() {
  constexpr std::uint64_t growth = 4;
  // A beam's step takes about twice as long as a proof's, for the guess that it makes.
  constexpr std::uint64_t guessing = 2;
  const std::uint64_t before = search_.stats.effort;
  if (auto ahead = std::exchange(ahead_, {}); ahead && would_end_alike(*ahead)) {
    search_.stats.add(ahead->stats);
    search_.offer(ahead->best, std::move(ahead->decisions));
  } else {
    run_beam(search_, lookahead(), resources_, width_);
  }
  // A beam cut short by a good bound says nothing of what a wider one will take.
  next_effort_ = std::max(next_effort_ + 1, (search_.stats.effort - before) * guessing) * growth;
  width_ *= growth;
}

void Beams::work_ahead(const std::function<bool()>& meanwhile) {
  // Progress is for the caller's thread to report.
  const Options unreported;
  Search aside(search_.document, search_.budget, unreported, search_.n);
  const Merit to_beat = search_.best();
  aside.offer(to_beat, {});
  std::atomic<bool> is_wanted = true;
  const auto work_out = [&] {
    if (!is_wanted) return;
    try {
      run_beam(aside, lookahead(), resources_, width_, is_wanted);
      if (is_wanted) ahead_ = {to_beat, aside.best(), aside.decisions(), aside.stats};
    } catch (const LimitReached&) {
      // If the beam is wanted after all, it meets the limit again in its own turn.
      ahead_.reset();
    }
  };
  resources_.workers.side_by_side([&] { is_wanted = meanwhile(); }, work_out);
}

const Lookahead& Beams::lookahead() {
  if (!lookahead_) lookahead_.emplace(search_.document, search_.budget);
  return *lookahead_;
}

/// Whether the beam would come to the same if it were run now.
bool Beams::would_end_alike(const Outcome& outcome) const {
  return outcome.to_beat == search_.best() &&
         search_.budget.allows(search_.stats.expands + outcome.stats.expands);
}

}  // namespace flotilla::engine
