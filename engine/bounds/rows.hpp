// The text measured in rows, which no layout can set in less length.
//
// Set every paragraph in full-width lines, and call the first word of each a marker. Two markers
// never fit one line, so every layout gives each a line of its own, at least as high as the marker.
// Row r is the words after marker r − 1, up to and including marker r: a partial layout whose next
// word is in row r has set exactly r markers.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/model/document.hpp"

namespace flotilla::engine {

class Rows {
 public:
  /// Whether the words are known, and a parted float pays for each unit that the cursor moves.
  static bool can_measure(const Document& document);

  Rows(const Document& document, Budget& budget);

  /// One more row follows these, whose marker is the end of the text.
  [[nodiscard]] std::int32_t count() const { return static_cast<std::int32_t>(rows_.size()) - 2; }
  [[nodiscard]] std::int32_t row_of(std::int32_t word) const { return row_of_[word]; }
  [[nodiscard]] std::int32_t marker(std::int32_t row) const { return rows_[row].marker; }
  /// A row's `line_cost` does not fall as the float count goes down from `few` or up from `many`.
  [[nodiscard]] std::int32_t few(std::int32_t row) const {
    return std::min(rows_[row].most_refs, rows_[row].most_floats);
  }
  [[nodiscard]] std::int32_t many(std::int32_t row) const {
    return std::max(rows_[row + 1].most_refs, rows_[row].least_floats);
  }
  /// Whether a fresh start stands for any layout that opens a clear page in this row.
  [[nodiscard]] bool may_land_in(std::int32_t row) const { return rows_[row].may_land; }
  /// The least that the cursor moves from one row to a later one.
  [[nodiscard]] Position length(std::int32_t from, std::int32_t to) const {
    return rows_[to].top - rows_[from].top;
  }

  /// The height of an average row, as a unit for costs.
  [[nodiscard]] Position usual_line() const { return length(0, count()) / count(); }

  /// The least that parted floats pay over the line of a row's marker.
  [[nodiscard]] Cost line_cost(std::int32_t row, std::int32_t floats) const {
    const bool is_allowed = floats >= rows_[row].least_floats && floats <= rows_[row].most_floats;
    return length(row, row + 1) * parted(row + 1, floats) + (is_allowed ? 0 : forbidding);
  }
  /// The least that is paid for placing float `index` in a row: its own penalty, that for its
  /// section, and what parted floats pay over its height if nothing can stand beside it.
  [[nodiscard]] Cost float_cost(std::int32_t row, std::int32_t index) const {
    const FloatFacts& facts = floats_[index];
    const bool strays = facts.penalty_outside != facts.penalty &&
                        sections_.excludes(index, row == 0 ? 0 : marker(row - 1) + 1, marker(row));
    return (strays ? facts.penalty_outside : facts.penalty) + blocking_cost(row, index);
  }
  [[nodiscard]] Cost blocking_cost(std::int32_t row, std::int32_t index) const {
    return floats_[index].blocked * parted(row, index + 1);
  }

  /// The furthest row that the text can get to from `row` within so many columns.
  [[nodiscard]] std::int32_t reach(std::int32_t row, std::int32_t columns) const {
    for (; columns > 0 && row < count(); --columns) row = rows_[row].after_a_column;
    return row;
  }
  /// The most columns that float `index` touches, and that any float before it does.
  [[nodiscard]] std::int32_t span(std::int32_t index) const { return floats_[index].span; }
  [[nodiscard]] std::int32_t widest_span_before(std::int32_t index) const {
    return index == 0 ? 1 : floats_[index - 1].widest_span;
  }

 private:
  // Any cost is sound for a line that the floats' ranges forbid. Sums of this one cannot overflow.
  static constexpr Cost forbidding = Cost{1} << 36;

  struct Row {
    Position top;
    std::int32_t marker;
    std::int32_t least_refs;  // before any word of the row
    std::int32_t most_refs;
    std::int32_t least_floats;  // that the ranges allow before the marker's line
    std::int32_t most_floats;
    bool may_land;
    std::int32_t after_a_column;
  };
  struct FloatFacts {
    Cost penalty;
    Cost penalty_outside;  // its section
    Position blocked;
    std::int32_t span;
    std::int32_t widest_span;
  };

  [[nodiscard]] Cost parted(std::int32_t row, std::int32_t floats) const {
    return std::max({0, rows_[row].least_refs - floats, floats - rows_[row].most_refs});
  }
  void measure_columns(const Document& document);
  void measure_floats(const Document& document);

  const Sections& sections_;
  Buffer<Row> rows_;
  Buffer<std::int32_t> row_of_;
  Buffer<FloatFacts> floats_;
};

}  // namespace flotilla::engine
