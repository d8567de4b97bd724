#include "engine/bounds/toll_bound.hpp"

namespace flotilla::engine {

TollBound::TollBound(const Document& document, const Ruler& ruler, Stretch stretch, Budget& budget)
    : first_row_(ruler.row_of(stretch.from)), bands_(budget), table_(budget) {
  // A band takes in the floats of the rows nearby, so the table is linear in the document's size.
  constexpr std::int32_t nearby_rows = 80;
  constexpr std::int32_t spare_floats = 4;
  const std::int32_t last_row = ruler.row_of(stretch.to);
  const std::int32_t floats = document.shapes.floats();
  std::size_t size = 0;
  for (std::int32_t row = first_row_; row <= last_row; ++row) {
    const std::int32_t least = ruler.few(std::max(0, row - nearby_rows)) - spare_floats;
    const std::int32_t most = ruler.many(std::min(ruler.rows(), row + nearby_rows)) + spare_floats;
    bands_.push_back({std::max(0, least), std::min(floats, most), size});
    size += bands_.back().most - bands_.back().least + 1;
  }
  table_.extend(size);

  const Surcharge surcharge(document, ruler, stretch.to);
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
        best += ruler.line_toll(row, placed);
      } else {
        best = surcharge.on(placed);
      }
      if (placed < band.most) {
        const Cost by_float = ruler.float_toll(row, placed) + costs[placed + 1 - band.least];
        best = row == last_row && ends_text ? by_float : std::min(best, by_float);
      }
      costs[placed - band.least] = best;
    }
  }
}

}  // namespace flotilla::engine
