// One part of a paper as a single column with no floats in it, and what its floats may do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "latex/record/record.hpp"

namespace flotilla::latex {

/// What lies between two boxes.
struct Gap {
  Glue whole;
  Glue kept;                   ///< the part before the break, which stays in the column
  std::optional<int> penalty;  ///< none if no column may end here
  bool is_forced = false;
};

/// Which of two columns has something that is too wide for the other.
enum class Side : std::uint8_t { either, first, second };

inline Side side_for(const ColumnRecord& shape, Scaled protrusion, bool is_in_first) {
  if (!shape.is_overrun_by(protrusion, !is_in_first)) return Side::either;
  return is_in_first ? Side::first : Side::second;
}

/// Boxes that no column break may part. Most are one line.
struct Chunk {
  Gap before;
  Scaled height = 0;          ///< of its first box
  Glue body;                  ///< from its first baseline to its last
  Scaled depth = 0;           ///< of its last box
  Scaled notes = 0;           ///< the height of the footnotes that it cites
  Scaled enlargement = 0;     ///< by \enlargethispage
  int page = 0;               ///< where it was recorded
  bool fills_column = false;  ///< no float may join it
  Side side = Side::either;
};

/// Places in the text are given by the number of chunks before them.
struct GalleyFloat {
  std::size_t serial = 0;  ///< in `Record::floats`
  int sequence = 0;        ///< the same for all floats of a type
  Scaled height = 0;
  bool is_wide = false;
  Specifier specifier;  ///< with `here` only if its source is between chunks
  bool was_here = false;
  std::optional<int> sheet;
  int rank = 0;  ///< in the order of the recorded pages
  int barriers_before = 0;
  int source = 0;
  Scaled lead = 0;                   ///< of the gap at its source, what lies above it
  Scaled skip_back = 0;              ///< what LaTeX takes from the gap under it, if it stands here
  std::vector<int> references;       ///< the chunks that cite it, in order
  bool is_first_cited_here = false;  ///< in this galley
  bool is_pinned = false;
  int earliest = 0;
  std::optional<int> latest;
  Side side = Side::either;
};

/// A float that stood in the text, and is now part of a chunk.
struct FixedFloat {
  std::size_t serial = 0;
  int chunk = 0;
};

/// The chunks of a float that cannot move and of its first reference, which should share a page.
struct Tie {
  int first = 0;
  int last = 0;
};

/// A chunk that keeps room for a notice at the foot of one column of the first page.
struct Notice {
  int chunk = 0;
  int column = 0;
};

struct Galley {
  int part = 0;
  int columns = 1;  ///< to a page
  int first_page = 0;
  Scaled height = 0;
  Scaled title = 0;  ///< what it takes from the first page
  bool takes_top_floats_first = true;
  Scaled top_skip = 0;
  Scaled max_depth = 0;
  Scaled note_gap = 0;
  Scaled line = 0;
  FloatRules rules;
  std::vector<Chunk> chunks;
  std::vector<GalleyFloat> floats;  ///< in the source's order
  std::vector<FixedFloat> fixed_floats;
  std::vector<Tie> ties;
  std::vector<Notice> notices;
  /// From this chunk on, a package breaks the pages. The text is kept only to count them.
  std::optional<int> hand_over;
};

/// Whether so much blank in a column is a hole.
inline bool is_hole(Scaled blank, Scaled column_height) { return 4 * blank > column_height; }

/// A note in the margin may hang so many lines below the text.
inline constexpr int overhanging_lines = 2;

/// Those of the parts that have a float which can move.
std::vector<Galley> galleys_of(const Record& record);

/// By part, the page from which a package breaks its pages, if one does.
std::map<int, int> foreign_pages(const Record& record);

}  // namespace flotilla::latex
