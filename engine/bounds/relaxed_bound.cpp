#include "engine/bounds/relaxed_bound.hpp"

namespace flotilla::engine {

RelaxedBound::RelaxedBound(const Document& document, const Rows& rows, Stretch stretch,
                           Budget& budget)
    : first_row_(rows.row_of(stretch.from)), bands_(budget), table_(budget) {
  // A band takes in the floats of the rows nearby, so the table is linear in the document's size.
  constexpr std::int32_t nearby_rows = 80;
  constexpr std::int32_t spare_floats = 4;
  const std::int32_t last_row = rows.row_of(stretch.to);
  const std::int32_t floats = document.shapes.floats();
  std::size_t size = 0;
  for (std::int32_t row = first_row_; row <= last_row; ++row) {
    const std::int32_t least = rows.few(std::max(0, row - nearby_rows)) - spare_floats;
    const std::int32_t most = rows.many(std::min(rows.count(), row + nearby_rows)) + spare_floats;
    bands_.push_back({std::max(0, least), std::min(floats, most), size});
    size += bands_.back().most - bands_.back().least + 1;
  }
  table_.extend(size);

  const Surcharge surcharge(document, rows, stretch.to);
  const bool ends_text = stretch.to == document.text.size();
  for (std::int32_t row = last_row; row >= first_row_; --row) {
    const Band& band = bands_[row - first_row_];
    Cost* costs = &table_[band.start];
    for (std::int32_t placed = band.most; placed >= band.least; --placed) {
      Cost best = 0;
      if (row < last_row) {
        best = from(row + 1, placed);
        for (std::int32_t more = band.most + 1;
             placed == band.most && more <= bands_[row + 1 - first_row_].most; ++more) {
          best = std::min(best, from(row + 1, more));
        }
        best += rows.line_cost(row, placed);
      } else {
        best = surcharge.on(placed);
      }
      if (placed < band.most) {
        const Cost by_float = rows.float_cost(row, placed) + costs[placed + 1 - band.least];
        best = row == last_row && ends_text ? by_float : std::min(best, by_float);
      }
      costs[placed - band.least] = best;
    }
  }
}

}  // namespace flotilla::engine
