// The backward pass that fills a Lookahead's table.
#include <limits>

#include "engine/bounds/lookahead.hpp"

namespace flotilla::engine {
namespace {

constexpr std::int32_t most_parted = 6;
// Narrow lines fill worse than wide ones, so a float displaces more text than its area.
constexpr float narrow_line_waste = 1.1F;

}  // namespace

Lookahead::Lookahead(const Document& document, Budget& budget)
    : document_(document),
      places_(budget, document.text.size() + 1, {}),
      rows_(budget),
      table_(budget),
      widest_wrapped_(document.canvas.width() - document.canvas.min_line_width()),
      per_width_(narrow_line_waste / static_cast<float>(document.canvas.width())),
      heights_per_unit_(heights / static_cast<float>(document.canvas.height())) {
  std::int32_t paragraph = -1;
  for (const Passage& passage : document.text.passages()) {
    const bool is_own_wording = std::exchange(paragraph, passage.paragraph) != passage.paragraph;
    is_own_wording ? add_rows(passage) : skip_rows(passage);
  }
  places_.back() = {static_cast<std::int32_t>(rows_.size()), 0};
  rows_.push_back({.refs = document.shapes.floats()});

  for (std::int32_t index = 0; index < document.shapes.floats(); ++index) {
    mean_float_length_ +=
        length_of(document.shapes[index].front()) / static_cast<float>(document.shapes.floats());
  }
  size_table();
  for (std::size_t row = rows_.size(); row-- > 0;) {
    if (row % 1024 == 0) budget.check_clock();
    fill_row(rows_[row]);
  }
}

float Lookahead::length_of(const Shape& shape) const {
  const float others =
      shape.columns == 1 ? 0 : static_cast<float>(shape.columns - 2) + share(shape.last_bite);
  return static_cast<float>(shape.height) * (share(shape.first_bite) + others);
}

void Lookahead::add_rows(const Passage& passage) {
  const Text& text = document_.text;
  for (std::int32_t first = passage.first; first < passage.end; first = text[first].full_line.end) {
    const Run line = text[first].full_line;
    const Length after = line.end == passage.end ? text[first].space_after : 0;
    // On average, half a line is lost at each column's foot.
    const auto height = static_cast<float>(line.height);
    const float length = (height + static_cast<float>(after)) *
                         (1 + height * heights_per_unit_ / static_cast<float>(2 * heights));
    const float word_length = length / static_cast<float>(line.end - first);
    for (std::int32_t start = first, end = first; start < line.end; start = end) {
      while (end < line.end && text[end].refs == text[start].refs) ++end;
      const auto row = static_cast<std::int32_t>(rows_.size());
      rows_.push_back({.refs = text[start].refs,
                       .length = word_length * static_cast<float>(end - start),
                       .penalty = start == first ? static_cast<float>(line.penalty) : 0});
      places_[start] = {row, 0};
      for (std::int32_t word = start + 1; word < end; ++word) {
        places_[word] = {row + 1, word_length * static_cast<float>(end - word)};
      }
    }
  }
}

/// Another wording has no rows of its own: it is taken to run straight to the next paragraph.
void Lookahead::skip_rows(const Passage& passage) {
  for (std::int32_t word = passage.end; word-- > passage.first;) {
    const Run line = document_.text[word].full_line;
    const float rest = line.end == passage.end ? 0 : places_[line.end].length_to_row;
    places_[word] = {static_cast<std::int32_t>(rows_.size()),
                     static_cast<float>(line.height) + rest};
  }
}

void Lookahead::size_table() {
  std::uint32_t size = 0;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    Row& row = rows_[index];
    const std::int32_t refs_before = index == 0 ? 0 : rows_[index - 1].refs;
    const std::int32_t refs_after = rows_[std::min(index + 1, rows_.size() - 1)].refs;
    // A crowd is best begun early and ended late, by up to half of its floats.
    constexpr std::size_t crowd_rows = 100;
    const std::int32_t crowd_before = rows_[index - std::min(index, crowd_rows)].refs;
    const std::int32_t crowd_after = rows_[std::min(index + crowd_rows, rows_.size() - 1)].refs;
    row.least_floats = std::max(0, std::min(refs_before - most_parted, crowd_before));
    row.most_floats =
        std::min(document_.shapes.floats(), std::max(refs_after + most_parted, crowd_after));
    row.start = std::exchange(size, size + row.most_floats - row.least_floats + 1);
  }
  table_.extend(size);
}

/// The profile of first going on by `length`, at `price`, and then paying `costs`.
Lookahead::Profile Lookahead::shifted(const Profile& costs, float length, float price) const {
  const float scaled = length * heights_per_unit_;
  const auto whole = static_cast<std::size_t>(scaled);
  const float fraction = scaled - static_cast<float>(whole);
  std::array<float, 2 * heights> two_columns;
  std::ranges::copy(costs, two_columns.begin());
  std::ranges::copy(costs, two_columns.begin() + heights);
  const float* from = &two_columns[whole % heights];
  Profile result;
  for (std::size_t y = 0; y < heights; ++y) {
    result[y] = price + from[y] + (from[y + 1] - from[y]) * fraction;
  }
  return result;
}

void Lookahead::fill_row(const Row& row) {
  const bool is_last = &row == &rows_.back();
  for (std::int32_t placed = row.most_floats; placed >= row.least_floats; --placed) {
    Profile& best = table_[row.start + placed - row.least_floats];
    if (is_last) {
      best.fill(placed == row.most_floats ? 0 : std::numeric_limits<float>::max());
    } else {
      const Row& next = (&row)[1];
      best = shifted(profile(next, placed), row.length,
                     parted(row, placed) * row.length + row.penalty + beyond(next, placed));
    }
    if (placed == row.most_floats) continue;
    for (const Shape& shape : document_.shapes[placed]) {
      if (shape.mirror_image < 0 || shape.first_bite > 0) try_float(row, placed, shape, best);
    }
  }
}

/// Whether float `index` has no shape that can stand beside `bite`.
bool Lookahead::is_barred(std::int32_t index, Bite bite) const {
  return index < document_.shapes.floats() &&
         std::ranges::all_of(
             document_.shapes[index],
             [&](const Shape& shape) {
               return clash(bite, shape.first_bite, document_.canvas.width());
             });
}

/// The profile of standing `shape` at the cursor, whether or not it fits there.
Lookahead::Profile Lookahead::after_float(const Row& row, std::int32_t placed,
                                          const Shape& shape) const {
  const float length = length_of(shape);
  const auto penalty = static_cast<float>(shape.penalty);
  const bool bars_a_side = is_barred(placed + 1, shape.first_bite);
  const bool bars_a_span =
      bars_a_side && shape.columns > 1 && is_barred(placed + 1, shape.last_bite);
  const auto height = static_cast<float>(
      shape.height + (bars_a_span ? (shape.columns - 1) * document_.canvas.height() : 0));
  const float taken = bars_a_span ? length : height * share(shape.first_bite);

  // A late float that can stand beside this one does not wait for it.
  const float spared = !bars_a_side && placed + 1 < row.refs ? taken : 0;
  Profile costs = shifted(profile(row, placed + 1), length,
                          parted(row, placed + 1) * length - spared + penalty);
  if (taken >= height) return costs;

  const Stretch run = run_beside(&row, 0, placed + 1, {height, taken, length - taken});
  const Profile beside = shifted(profile(*run.end, placed + 1), run.length, run.price + penalty);
  if (bars_a_span) return beside;
  for (std::size_t y = 0; y < heights; ++y) costs[y] = std::min(costs[y], beside[y]);
  return costs;
}

void Lookahead::try_float(const Row& row, std::int32_t placed, const Shape& shape,
                          Profile& best) const {
  const Profile here = after_float(row, placed, shape);
  const float lowest_top =
      static_cast<float>(document_.canvas.height() - shape.height) * heights_per_unit_;
  // Where it does not fit, it goes to the next column's top, if the text is about to or it is
  // overdue.
  const float may_wait_from =
      placed < row.refs ? 0 : heights - std::max(1.0F, row.length * heights_per_unit_);
  const float wait = parted(row, placed) / heights_per_unit_;
  // Every value is worked out before one is chosen, or this would not be a vector loop.
  Profile waited;
  for (int y = 0; y < int{heights}; ++y)
    waited[y] = here[0] + wait * static_cast<float>(int{heights} - y);
  Profile least = best;
  for (int y = 0; y < int{heights}; ++y) {
    const float old = least[y];
    const float at_once = here[y];
    const float later = waited[y];
    const float otherwise = static_cast<float>(y) >= may_wait_from ? later : old;
    const float cost = static_cast<float>(y) <= lowest_top ? at_once : otherwise;
    least[y] = cost < old ? cost : old;
  }
  best = least;
}

}  // namespace flotilla::engine
