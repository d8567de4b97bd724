#include "engine/model/lookahead.hpp"

#include <limits>

namespace flotilla::engine {
namespace {

constexpr std::int32_t most_parted = 16;

}  // namespace

Lookahead::Lookahead(const Document& document, Budget& budget)
    : document_(document),
      places_(budget, document.text.size() + 1, {}),
      rows_(budget),
      table_(budget),
      widest_wrapped_(document.canvas.width() - document.canvas.min_line_width()),
      per_width_(1.0 / document.canvas.width()) {
  find_rows();
  fill_table(budget);
}

double Lookahead::length_of(const Shape& shape) const {
  const double others = shape.columns == 1 ? 0 : shape.columns - 2 + share(shape.last_bite);
  return shape.height * (share(shape.first_bite) + others);
}

void Lookahead::find_rows() {
  const Text& text = document_.text;
  for (const Passage& passage : text.passages()) {
    const bool is_own_wording =
        &passage == text.passages().begin() || (&passage)[-1].paragraph != passage.paragraph;
    for (std::int32_t first = passage.first; first < passage.end;) {
      const Run line = text[first].full_line;
      const Length after = line.end == passage.end ? text[first].space_after : 0;
      const float word_length =
          static_cast<float>(line.height + after) / static_cast<float>(line.end - first);
      for (std::int32_t word = first; word < line.end; ++word) {
        if (!is_own_wording) {
          // Other wordings are taken to run straight to the next paragraph.
          places_[word] = {static_cast<std::int32_t>(rows_.size()),
                           word_length * static_cast<float>(passage.end - word)};
          continue;
        }
        if (word == first || text[word].refs != rows_.back().refs) {
          places_[word] = {static_cast<std::int32_t>(rows_.size()), 0};
          rows_.push_back({.refs = text[word].refs,
                           .penalty = word == first ? static_cast<float>(line.penalty) : 0});
        } else {
          places_[word] = {static_cast<std::int32_t>(rows_.size()), -rows_.back().length};
        }
        rows_.back().length += word_length;
      }
      for (std::int32_t word = first; word < line.end && is_own_wording; ++word) {
        Place& place = places_[word];
        if (place.length_to_row < 0) place.length_to_row += rows_[place.row - 1].length;
      }
      first = line.end;
    }
  }
  places_.back() = {static_cast<std::int32_t>(rows_.size()), 0};
  rows_.push_back({.refs = document_.shapes.floats()});
}

void Lookahead::fill_table(Budget& budget) {
  const std::int32_t floats = document_.shapes.floats();
  Buffer<double> lengths(budget);
  for (std::int32_t index = 0; index < floats; ++index) {
    double least = std::numeric_limits<double>::max();
    for (const Shape& shape : document_.shapes[index]) least = std::min(least, length_of(shape));
    lengths.push_back(least);
    mean_float_length_ += least / floats;
  }

  std::size_t size = 0;
  for (Row& row : rows_) {
    row.least_floats = std::max(0, (&row == rows_.begin() ? 0 : (&row)[-1].refs) - most_parted);
    row.most_floats =
        std::min(floats, (&row == &rows_.back() ? row : (&row)[1]).refs + most_parted);
    row.start = std::exchange(size, size + row.most_floats - row.least_floats + 1);
  }
  table_.assign(size, 0);

  const auto last_row = static_cast<std::int32_t>(rows_.size()) - 1;
  for (std::int32_t index = last_row; index >= 0; --index) {
    const Row& row = rows_[index];
    for (std::int32_t placed = row.most_floats; placed >= row.least_floats; --placed) {
      double best = index == last_row && placed == floats ? 0 : std::numeric_limits<double>::max();
      if (index < last_row) {
        best = std::abs(placed - row.refs) * double{row.length} + row.penalty +
               from_row(index + 1, placed);
      }
      if (placed < row.most_floats) {
        best = std::min(
            best, std::abs(placed + 1 - row.refs) * lengths[placed] + from_row(index, placed + 1));
      }
      table_[row.start + placed - row.least_floats] = best;
    }
  }
}

}  // namespace flotilla::engine
