#include "engine/bounds/lookahead.hpp"

namespace flotilla::engine {

Cost Lookahead::to_come(const State& state) const {
  const Place& place = places_[state.word];
  const Row& row = rows_[place.row];
  const Frontier& frontier = state.frontier;
  const auto y = static_cast<float>(frontier.y(document_.canvas.height()));
  const auto after_running_beside = [&](const Load& load) {
    const Stretch run = run_beside(&row, place.length_to_row, state.floats, load);
    return run.price + at(profile(*run.end, state.floats), y + run.length);
  };

  // The frontier's floats may use up their length at once, or by slowing the text beside them.
  Position depth = 0;
  for (const Part& part : frontier) {
    if (part.top <= frontier.cursor) depth = std::max(depth, part.bottom - frontier.cursor);
  }
  const Load load = load_within(frontier, depth);
  const float length = place.length_to_row + load.taken + load.taken_later;
  float guess = at(profile(row, state.floats), y + length) + beyond(row, state.floats) +
                parted(row, state.floats) * length;
  if (!frontier.is_clear()) {
    const Position wait = wait_for_next_float(state);
    if (load.taken < load.height) {
      if (wait == 0 && state.floats < row.refs) guess -= load.taken;
      guess = std::min(guess, after_running_beside(load));
    }
    // The table cannot see the waits of later floats, so charging this one in full would favour
    // layouts that only put theirs off.
    if (wait > depth) {
      guess += std::max(0.0F, after_running_beside(load_within(frontier, wait)) - guess) / 2;
    }
  }
  return static_cast<Cost>(std::min(guess, 1e18F));
}

Cost Lookahead::soon_to_come(const State& state) const {
  constexpr std::size_t few_pages = 200;
  const Row& later = rows_[std::min(places_[state.word].row + few_pages, rows_.size() - 1)];
  float least = std::numeric_limits<float>::max();
  for (std::int32_t placed = later.least_floats; placed <= later.most_floats; ++placed) {
    least =
        std::min(least, profile(later, placed).front() +
                            parted(later, placed) * parted(later, placed) * mean_float_length_ / 2);
  }
  return std::max<Cost>(0, to_come(state) - static_cast<Cost>(std::min(least, 1e18F)));
}

Position Lookahead::wait_for_next_float(const State& state) const {
  if (!document_.has_floats(state)) return 0;
  Position first = nowhere;
  for (const Shape& shape : document_.shapes[state.floats]) {
    Frontier place = state.frontier;
    if (document_.canvas.seek_float(place, shape, first, 0)) {
      first = place.cursor;
    }
  }
  return first - state.frontier.cursor;
}

Lookahead::Load Lookahead::load_within(const Frontier& frontier, Position height) const {
  Load load{.height = static_cast<float>(height)};
  for (const Part& part : frontier) {
    const Position top = std::max<Position>(part.top, frontier.cursor);
    const Position bottom = std::max<Position>(part.bottom, top);
    const Position split = std::clamp(frontier.cursor + height, top, bottom);
    load.taken += static_cast<float>(split - top) * share(part.bite);
    load.taken_later += static_cast<float>(bottom - split) * share(part.bite);
  }
  return load;
}

Lookahead::Stretch Lookahead::run_beside(const Row* row, float length_to_row, std::int32_t placed,
                                         const Load& load) const {
  constexpr std::ptrdiff_t most_rows = 64;  // keeps a beam linear, however tall its floats
  const Row* last = row + std::min(most_rows, &rows_.back() - row);
  float text_left = std::max(load.height - load.taken, 1.0F);
  const float taken_per_text = load.taken / text_left;
  Stretch run{row, load.taken + load.taken_later, 0};
  const auto pass = [&](float length) {
    const float beside = std::min(length, text_left);
    run.price += parted(*run.end, placed) * (length + beside * taken_per_text);
    run.length += length;
    text_left -= beside;
  };
  pass(length_to_row);
  for (; text_left > 0 && run.end != last; ++run.end) {
    pass(run.end->length);
    run.price += run.end->penalty;
  }
  pass(text_left);
  run.price += parted(*run.end, placed) * load.taken_later + beyond(*run.end, placed);
  return run;
}

}  // namespace flotilla::engine
