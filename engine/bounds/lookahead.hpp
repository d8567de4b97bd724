// A guess at what a partial layout has still to pay, floats not yet referred to included. It is no
// bound: beams rank by it, and nothing is proved with it.
//
// Text and floats are taken as fluids that use up length, and a backward pass finds the cheapest
// order in which to pour them, from each height in a column. That sees a run of floats coming and
// rewards starting it early, and it sees a tall float that needs the text to reach a column's top.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "engine/model/document.hpp"

namespace flotilla::engine {

class Lookahead {
 public:
  Lookahead(const Document& document, Budget& budget);

  [[nodiscard]] Cost to_come(const State& state) const;
  /// How much of that falls in the next few pages. The guess errs in proportion to it.
  [[nodiscard]] Cost soon_to_come(const State& state) const;

 private:
  static constexpr std::size_t heights = 16;
  /// The cost to come from evenly spaced heights in a column.
  using Profile = std::array<float, heights>;

  struct Place {
    std::int32_t row;  // the first at or after this word
    float length_to_row;
  };
  /// A stretch of text: a full-width line, or the part of one up to or after a reference. Only
  /// float counts near `refs` are tabulated, which keeps the table linear in size.
  struct Row {
    std::int32_t refs;
    std::int32_t least_floats;
    std::int32_t most_floats;
    float length;
    float penalty;
    std::uint32_t start;
  };

  /// The length that floats use up within `height` of the cursor, and after it.
  struct Load {
    float height = 0;
    float taken = 0;
    float taken_later = 0;
  };
  /// Where the text gets to while it runs beside a load, and what is paid on the way.
  struct Stretch {
    const Row* end;
    float length;
    float price;
  };

  static float parted(const Row& row, std::int32_t floats) {
    return static_cast<float>(std::abs(floats - row.refs));
  }
  [[nodiscard]] const Profile& profile(const Row& row, std::int32_t floats) const {
    return table_[row.start + std::clamp(floats, row.least_floats, row.most_floats) -
                  row.least_floats];
  }
  /// What a float count outside the row's range adds to the nearest profile.
  [[nodiscard]] float beyond(const Row& row, std::int32_t floats) const {
    const std::int32_t excess = std::max({0, row.least_floats - floats, floats - row.most_floats});
    return static_cast<float>(excess) * parted(row, floats) * mean_float_length_;
  }

  /// Interpolates; `y` may lie in a later column.
  [[nodiscard]] float at(const Profile& costs, float y) const {
    const float scaled = y * heights_per_unit_;
    const auto whole = static_cast<std::int64_t>(scaled);
    const float above = costs[whole % heights];
    return above + (costs[(whole + 1) % heights] - above) * (scaled - static_cast<float>(whole));
  }

  /// The share of a column's width that is lost to text.
  [[nodiscard]] float share(Bite bite) const {
    const Length taken = std::abs(bite);
    return taken > widest_wrapped_ ? 1 : static_cast<float>(taken) * per_width_;
  }

  [[nodiscard]] Position wait_for_next_float(const State& state) const;
  [[nodiscard]] Load load_within(const Frontier& frontier, Position height) const;
  [[nodiscard]] Stretch run_beside(const Row* row, float length_to_row, std::int32_t placed,
                                   const Load& load) const;

  [[nodiscard]] bool is_barred(std::int32_t index, Bite bite) const;
  [[nodiscard]] Profile after_float(const Row& row, std::int32_t placed, const Shape& shape) const;
  [[nodiscard]] float length_of(const Shape& shape) const;
  [[nodiscard]] Profile shifted(const Profile& costs, float length, float price) const;
  void add_rows(const Passage& passage);
  void skip_rows(const Passage& passage);
  void size_table();
  void fill_row(const Row& row);
  void try_float(const Row& row, std::int32_t placed, const Shape& shape, Profile& best) const;

  const Document& document_;
  Buffer<Place> places_;
  Buffer<Row> rows_;
  Buffer<Profile> table_;
  Length widest_wrapped_;
  float per_width_;
  float heights_per_unit_;
  float mean_float_length_ = 0;
};

}  // namespace flotilla::engine
