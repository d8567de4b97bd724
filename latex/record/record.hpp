// What one run of TeX did with a paper, as package/flotilla-record.sty tells it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "latex/record/listing.hpp"

namespace flotilla::latex {

/// A place in the text: so far down the page while a column was being filled. That may lie past
/// where the column then ended.
struct TextPlace {
  std::size_t column = 0;  ///< in `Record::columns`, or just past them
  Scaled down = 0;
};

/// Footnotes and the like, which take `height` from the column once its text is so far down.
struct Insertion {
  Scaled down = 0;
  Scaled height = 0;
};

struct ColumnRecord {
  int part = 0;
  int page = 0;  ///< in `Record::pages`
  int penalty = 0;
  bool has_title = false;  ///< across the top of its page
  bool is_latexs_own = true;
  bool is_one_of_two = false;
  bool is_first = true;
  bool takes_top_floats = true;
  Scaled text_height = 0;  ///< the class's
  Scaled height = 0;       ///< under the title and the wide floats
  Scaled room = 0;         ///< between its own floats
  Scaled top_skip = 0;
  Scaled max_depth = 0;
  Scaled note_gap = 0;
  Scaled line = 0;
  Scaled shortening = 0;  ///< by \enlargethispage, as for a publisher's line
  Scaled gutter = 0;
  Scaled margin = 0;          ///< to the right of the text
  std::vector<Item> dropped;  ///< from its top
  std::vector<Item> items;
  std::vector<Item> notes;
  std::vector<Insertion> insertions;

  [[nodiscard]] bool is_free_of_floats() const { return room == text_height; }
  /// Whether a line that is so much too long would run into the second column, or off the paper.
  [[nodiscard]] bool is_overrun_by(Scaled protrusion, bool in_first) const {
    return is_one_of_two && protrusion > std::max<Scaled>(in_first ? gutter : margin, 0);
  }
};

struct Glue {
  Scaled natural = 0;
  Scaled shrink = 0;
};

/// The parameters of LaTeX's float algorithm.
struct FloatRules {
  int top_number = 0;
  int bottom_number = 0;
  int total_number = 0;
  int wide_number = 0;
  double top_fraction = 0;
  double bottom_fraction = 0;
  double text_fraction = 0;
  double wide_fraction = 0;
  double page_fraction = 0;
  double wide_page_fraction = 0;
  Glue between;
  Glue from_text;
  Glue in_text;
  Glue wide_between;
  Glue wide_from_text;
  Glue on_page;
  Glue wide_on_page;
  Glue paragraph_skip;
  bool has_wide_bottom = false;  ///< with stfloats or the like
};

/// The letters of `\begin{figure}[!htbp]`.
struct Specifier {
  bool here = false;
  bool top = false;
  bool bottom = false;
  bool page = false;
  bool ignores_quotas = false;
};

/// The top left corner of a box, from the paper's bottom left.
struct Spot {
  int page = 0;
  Scaled x = 0;
  Scaled y = 0;
};

struct FloatRecord {
  std::string type;
  std::vector<std::string> numbers;  ///< of its captions
  std::vector<Label> labels;
  Letters letters;
  Specifier specifier;
  FloatRules rules;
  int part = 0;
  TextPlace source;
  bool is_in_paragraph = false;
  bool follows_heading = false;
  bool has_note_mark = false;  ///< for a \footnotetext at its source
  bool is_wide = false;
  Scaled width = 0;
  Scaled height = 0;
  Scaled protrusion = 0;
  std::vector<Spot> spots;   ///< one, unless it was lost or doubled
  int rank = 0;              ///< in the order of the pages
  std::optional<Spot> room;  ///< that was left for it, if it came after its page was made
  std::optional<int> sheet;  ///< which of LaTeX's pages of floats it is on

  [[nodiscard]] bool is_in_first_column() const { return spots.empty() || spots[0].x < width; }
};

struct Mark {
  enum class Kind : std::uint8_t {
    barrier,
    barrier_end,
    appendix,
    keep,  ///< from here to `keep_end`, a package would break the page by itself
    keep_end,
    foreign,  ///< a package takes over the page
    split,    ///< a frame is cut at the column's end, and forces the break
    inset,    ///< from here to `inset_end`, the pages are those of another PDF
    inset_end,
    wrap,     ///< the text runs beside a box
    caption,  ///< outside any float that moves
  };

  Kind kind;
  int part = 0;
  TextPlace place;
  Scaled height = 0;  ///< of the wrapped box
  std::string type;   ///< of the caption
  std::string number;
};

struct ReferenceRecord {
  std::vector<std::string> keys;
  std::optional<int> page;  ///< none if it was set in a box that was thrown away
  int rank = 0;             ///< in the order of the pages
};

struct PageRecord {
  int number = 0;
  std::string name;  ///< as printed
};

struct Overfull {
  bool is_vertical = false;
  Scaled excess = 0;
  int part = 0;
  bool is_in_column_with_notes = false;
};

struct Record {
  bool has_foreign_output = false;
  bool prints_page_numbers = false;  ///< of labels
  std::vector<ColumnRecord> columns;
  std::vector<FloatRecord> floats;
  std::vector<Mark> marks;
  std::vector<ReferenceRecord> references;
  std::vector<PageRecord> pages;
  std::vector<Overfull> overfull;
  std::map<std::string, std::string> digests;  ///< by the source's name
};

/// Passes over whatever it does not know, since a paper may write anything to its log.
Record read_record(std::string_view log);

}  // namespace flotilla::latex
