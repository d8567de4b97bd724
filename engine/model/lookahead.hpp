// A guess at what a partial layout has still to pay, floats not yet referred to included. It is no
// bound: beams rank by it, and nothing is proved with it.
//
// Text and floats are taken as fluids that use up length, and a backward pass finds the cheapest
// order in which to pour them. That sees a run of floats coming, and rewards starting it early.
#pragma once

#include <cstdint>

#include "engine/model/document.hpp"

namespace flotilla::engine {

class Lookahead {
 public:
  Lookahead(const Document& document, Budget& budget);

  [[nodiscard]] Cost to_come(const State& state) const {
    const Place& place = places_[state.word];
    const auto parted = static_cast<double>(document_.parted(state));
    const double length = place.length_to_row + length_taken(state.frontier);
    return static_cast<Cost>(std::min(from_row(place.row, state.floats) + parted * length, 1e18));
  }

 private:
  /// Rows are the starts of full-width lines, and the words that follow references.
  struct Place {
    std::int32_t row;  // the first at or after this word
    float length_to_row;
  };
  /// Only float counts near the references' are tabulated, which keeps the table linear in size.
  struct Row {
    std::int32_t refs;
    std::int32_t least_floats;
    std::int32_t most_floats;
    float length;
    float penalty;
    std::size_t start;
  };

  [[nodiscard]] double from_row(std::int32_t index, std::int32_t floats) const {
    const Row& row = rows_[index];
    const std::int32_t nearest = std::clamp(floats, row.least_floats, row.most_floats);
    const double beyond = std::abs(floats - nearest);
    return table_[row.start + nearest - row.least_floats] +
           beyond * std::abs(floats - row.refs) * mean_float_length_;
  }

  /// The share of a column's width that is lost to text.
  [[nodiscard]] double share(Bite bite) const {
    const Length taken = std::abs(bite);
    return taken > widest_wrapped_ ? 1 : taken * per_width_;
  }

  [[nodiscard]] double length_taken(const Frontier& frontier) const {
    double length = 0;
    for (const Part& part : frontier) {
      const Position rest = part.bottom - std::max<Position>(part.top, frontier.cursor);
      length += static_cast<double>(rest) * share(part.bite);
    }
    return length;
  }

  [[nodiscard]] double length_of(const Shape& shape) const;
  void find_rows();
  void fill_table(Budget& budget);

  const Document& document_;
  Buffer<Place> places_;
  Buffer<Row> rows_;
  Buffer<double> table_;
  Length widest_wrapped_;
  double per_width_;
  double mean_float_length_ = 0;
};

}  // namespace flotilla::engine
