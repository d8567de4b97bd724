// The steps of docs/model.md and their penalties, extensions included, written from that page
// alone. The checker, the exhaustive search and the plain baselines all walk these steps.
// What a rule forbids and charges is in a file of its own, under rules/.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <optional>
#include <span>
#include <vector>

#include "verify/model/canvas/point.hpp"
#include "verify/model/rules/keeps.hpp"
#include "verify/model/rules/last_page.hpp"
#include "verify/model/rules/notes.hpp"
#include "verify/model/rules/ranges.hpp"
#include "verify/model/rules/sections.hpp"

namespace flotilla::verify {

/// All that the rules can still read from a Point, apart from its word, floats and height.
struct Memory {
  std::uint32_t flow = 0;
  std::int32_t column = 0;  ///< within its page, or its spread
  Foot foot;
  Depths depths;
  bool operator==(const Memory&) const = default;
};

class Steps {
 public:
  /// `problem` must be valid, and outlive this.
  explicit Steps(const Problem& problem);
  Steps(const Steps&) = delete;

  const Problem& problem;
  const Text text;
  const Canvas canvas;
  const Ranges ranges;
  const Notes notes;
  /// Whether any rule in force reads the Flow. If none does, it is not kept up.
  const bool follows_flow;

  [[nodiscard]] bool complete(const Point& point) const {
    return point.word == text.end() && point.floats == std::ssize(problem.floats);
  }
  [[nodiscard]] const Shape& shape(std::int32_t index, std::int32_t size,
                                   std::int32_t style_index) const;
  /// The top of the next line.
  [[nodiscard]] Position text_line(const Point& from, std::span<const Rect> floats) const;
  /// Whether the next line would be pushed if it stood at `top`.
  [[nodiscard]] bool pushed(const Point& from, Position top) const;

  /// Replaces `found` by the steps from a partial layout. Always taking the first sets a float only
  /// when it is due or the text is over, which every rule allows.
  void list(const Point& from, std::span<const Rect> floats, std::vector<Step>& found) const;

  [[nodiscard]] Memory memory(const Point& point) const;
  [[nodiscard]] bool same_memory(const Point& a, const Point& b) const {
    return memory(a) == memory(b);
  }
  /// Whether a page that opens clear at `slot` is sure to have no notes yet, and to be like any
  /// other page.
  [[nodiscard]] bool may_cut_at(std::int32_t slot) const {
    return !problem.rules.facing_pages && !notes.may_wait_at(slot);
  }

  /// Forgets what lies before the cursor, and puts the rest in a canonical order.
  void trim(std::vector<Rect>& floats, Position cursor) const;

 private:
  [[nodiscard]] Position floor_of(const Point& from, std::span<const Rect> floats,
                                  std::int64_t column) const;
  [[nodiscard]] Position free_position(const Point& from) const;
  [[nodiscard]] Extent first_word(const Point& from, std::int64_t column) const;
  [[nodiscard]] Position after_break(Break forced, Position from) const;
  [[nodiscard]] Point moved(const Point& from, std::span<const Rect> floats, Position to) const;
  [[nodiscard]] Cost blank(const Point& from, std::span<const Rect> floats, Position to) const;
  [[nodiscard]] std::int32_t longest_run(std::int32_t first, std::span<const Rect> floats,
                                         Position top, Length floor) const;
  [[nodiscard]] Step line(const Point& from, std::span<const Rect> floats, Position top,
                          std::int32_t words) const;
  [[nodiscard]] Step next_line(const Point& from, std::span<const Rect> floats) const;
  void follow(const Point& from, Step& line) const;
  [[nodiscard]] Position float_top(const Point& from, std::span<const Rect> floats,
                                   const Shape& shape, ColumnPlace place) const;
  void add_floats(const Point& from, std::span<const Rect> floats, Position limit,
                  std::vector<Step>& found) const;
  void add_placements(const Point& from, std::span<const Rect> floats,
                      std::vector<Step>& found) const;
  [[nodiscard]] std::optional<Cost> short_column_price(const Point& from,
                                                       std::span<const Rect> floats) const;
  void add_early_end(const Point& from, std::span<const Rect> floats,
                     std::vector<Step>& found) const;
  void judge_pages(const Point& from, Step& step) const;

  SectionEnds section_ends_;
  Keeps keeps_;
  LastPage last_page_;
  bool ends_columns_;  ///< whether any rule lets a column end early
  std::vector<std::vector<Shape>> shapes_;
};

}  // namespace flotilla::verify
