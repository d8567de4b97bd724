// Joins the columns of one part again, as if TeX had never broken them.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "latex/galley/galley.hpp"

namespace flotilla::latex {

/// A place in the text, among its chunks.
struct ChunkPlace {
  int chunks_before = 0;  ///< counting one that it lies within
  bool is_between = false;
  Scaled lead = 0;  ///< how far into the gap
};

class PartText {
 public:
  /// The part has the columns from `first` up to `end`.
  PartText(const Record& record, std::size_t first, std::size_t end);

  [[nodiscard]] const std::vector<Chunk>& chunks() const { return chunks_; }
  [[nodiscard]] ChunkPlace find(const TextPlace& place) const;
  /// The chunk that holds it, or whose footnote does.
  [[nodiscard]] std::optional<int> chunk_of_reference(int reference) const;
  [[nodiscard]] std::vector<Label> labels_of(int chunk) const;
  /// Whether the float stood in the text. It has been taken out, unless it must stay.
  [[nodiscard]] bool had_float(std::size_t serial) const { return in_text_.contains(serial); }
  [[nodiscard]] bool keeps_float(std::size_t serial) const {
    return had_float(serial) && in_text_.at(serial);
  }
  [[nodiscard]] std::vector<Notice> notices() const;
  /// From this chunk on, the pages are not LaTeX's own to break.
  [[nodiscard]] std::optional<int> foreign_from() const { return foreign_from_; }

 private:
  struct Box {
    Gap before;
    Item item;
    std::size_t column = 0;
    Scaled baseline = 0;  ///< from the part's top, with the floats that stood in the text
    Scaled inserted = 0;
    Scaled more_lines = 0;  ///< taken from its height, each to be a chunk
    bool is_removed = false;
    bool fills_column = false;
    int chunk = 0;  ///< or the next, if it is removed
    bool opens_chunk = false;
  };

  void add_column(std::size_t index);
  void add_item(const Item& item, std::size_t column);
  void add_insertions(std::size_t index);
  void remove_floats();
  void obey_marks();
  void forbid_breaks(std::size_t first, std::size_t end);
  void keep_beside(std::size_t first, Scaled height);
  void reserve_columns(std::size_t first, std::size_t end);
  void keep_room_beside_text();
  std::size_t rejoin_frame(std::size_t near);
  void make_chunks();
  [[nodiscard]] std::size_t boxes_before(const TextPlace& place) const;
  [[nodiscard]] std::size_t box_citing(std::size_t column, const Insertion& insertion) const;

  const Record& record_;
  std::size_t first_column_;
  int part_;
  std::vector<Box> boxes_;
  std::map<std::size_t, Scaled> column_tops_;
  Gap gap_;  ///< since the last box
  bool may_break_at_glue_ = false;
  Scaled down_ = 0;
  std::map<std::size_t, bool> in_text_;  ///< by serial: whether it stays
  std::optional<std::size_t> foreign_box_;
  std::optional<int> foreign_from_;
  std::vector<Chunk> chunks_;
  std::map<int, int> references_;
};

/// Whether \FloatBarrier ended the column, and not the author.
bool is_ended_by_barrier(const Record& record, std::size_t column);

}  // namespace flotilla::latex
