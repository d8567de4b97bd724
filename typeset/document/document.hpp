// A document with its markup gone: blocks of styled text, and figures that each refer to a place in
// them. Readers make one; measuring turns it into a problem. Sizes here are in CSS pixels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <flotilla/problem.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "typeset/document/formula.hpp"

namespace flotilla::typeset {

inline constexpr double pixels_per_em = 16;

enum class ImageFormat : std::uint8_t { png, jpeg, gif, webp, svg };

/// An image file whose header has been read. It is decoded only when it is drawn.
struct Image {
  ImageFormat format = ImageFormat::png;
  std::string bytes;
  double width = 0;
  double height = 0;
  bool plain = true;    ///< a JPEG that is not stored rotated or mirrored, nor in CMYK
  bool sized = true;    ///< false for an SVG image that gives only its shape
  int orientation = 1;  ///< EXIF's, of a PNG
};

/// Drawn as its image, or else its formula, or else a placeholder.
struct Picture {
  std::shared_ptr<const Image> image;
  std::shared_ptr<const Formula> formula;
  double width = 0;  ///< a formula takes its own size
  double height = 0;
  std::string description;
};

/// Figures are the first targets of links. From here on they are `Document::targets`.
inline constexpr int first_text_target = limits::floats;

/// To a figure or another target in the document, or else to a web or mail address.
struct Link {
  int figure = -1;
  std::string address;
  bool unmarked = false;  ///< the word at which a figure stands, which looks like any other
};

/// Only addresses that cannot run a script, and that mean the same from anywhere, are kept. Any
/// other gives "".
std::string safe_address(const std::string& address);

enum class Script : std::uint8_t { normal, sub, super };

struct TextStyle {
  bool bold = false;
  bool italic = false;
  bool code = false;
  bool struck = false;
  Script script = Script::normal;
  int link = -1;  ///< in `Document::links`
  bool operator==(const TextStyle&) const = default;
};

/// From the end of the run before. A picture's run is one U+FFFC.
struct Run {
  std::size_t end = 0;
  TextStyle style;
  std::shared_ptr<const Picture> picture;
};

struct Text {
  std::string utf8;
  std::vector<Run> runs;
};

/// Makes a run end at `offset`, which must be where a character starts.
void split_run_at(Text& text, std::size_t offset);

enum class Align : std::uint8_t { start, centre, end };
enum class Direction : std::uint8_t { automatic, left_to_right, right_to_left };

struct Cell;
using Row = std::vector<Cell>;

/// Text with no forced break in it, a table, or a horizontal rule.
struct Block {
  enum class Kind : std::uint8_t { paragraph, heading, code_line, table, rule };
  Kind kind = Kind::paragraph;
  Text text;
  std::vector<Row> rows;
  int level = 0;       ///< a heading's, from 1
  int depth = 0;       ///< how many lists and quotations hold it
  std::string marker;  ///< a bullet or number, on the first block of a list item
  bool in_list = false;
  bool quoted = false;
  bool caption = false;    ///< of a table or of code, which do not float
  bool small = false;      ///< a note or a reference
  bool continues = false;  ///< only a line break parts it from the block before
  Align align = Align::start;
  Direction direction = Direction::automatic;
  Break break_before = Break::none;
  bool opens_box = false;  ///< it is the first of a quotation or a boxed note
  enum class Role : std::uint8_t { none, subtitle, author, abstract };
  Role role = Role::none;  ///< in a title block
  /// These four are the author's wishes, which only the rules of placement read.
  Break asked_break = Break::none;
  bool clear = false;
  bool keep_together = false;
  bool keep_with_next = false;
  bool is_contents_entry = false;  ///< it is a link, and ends with room for the number of that page
};

struct Cell {
  std::vector<Block> blocks;  ///< never tables
  int columns = 1;
  int rows = 1;
  bool header = false;
};

/// A byte of a block's text.
struct Place {
  std::size_t block = 0;
  std::size_t offset = 0;
  auto operator<=>(const Place&) const = default;
};

/// The blocks from `first` up to `end`, or the places between blocks from one to the other.
struct BlockRange {
  std::size_t first = 0;
  std::size_t end = 0;
  bool operator==(const BlockRange&) const = default;
};

/// What the document's structure and its author say of where a figure or a table may stand.
struct Wishes {
  Place stands;
  BlockRange asked;      ///< between the nearest barriers
  BlockRange holder;     ///< its section, boxed note or list item, within those
  bool in_item = false;  ///< the holder's first line must come before it
  bool own_ref = false;  ///< the author chose its reference
  bool here = false;
  bool spans = false;
  ColumnPlace place = ColumnPlace::any;
  std::optional<Style> side;
  double share = 0;           ///< of a column's width; or else
  double width = 0;           ///< in pixels, or 0
  bool has_position = false;  ///< `here` and `place` are as the author chose
};

/// A note that the text cites. Its blocks are the document's until it is lifted out of them.
struct Footnote {
  Place cited;
  BlockRange source;
  std::vector<Block> blocks;
  std::vector<int> targets;  ///< those that lead to it
  int figure = -1;           ///< if only its caption cites it
};

/// A small picture laid over a larger one, as a piece is on a chessboard.
struct Overlay {
  Picture picture;
  double left = 0;
  double top = 0;
};

struct Panel {
  Picture picture;
  std::vector<Overlay> overlays;
  std::vector<Block> caption;
};

struct Figure {
  std::vector<Panel> panels;
  std::vector<Block> caption;
  double row_width = 0;       ///< the width at which its panels wrap, if the page gives one
  std::vector<Style> styles;  ///< the author's choice, if any
  Place reference;
  bool cited = false;  ///< the reference is not merely where it stands
  Wishes wishes;
};

/// Something of the source that the document lacks, or shows only as it was typed.
struct Omission {
  /// Only navigation is left out on purpose.
  enum class Kind : std::uint8_t { navigation, text, picture, formula, markup, character };
  Kind kind = Kind::text;
  std::string place;  ///< such as "line 3"; it may be empty
  std::string what;   ///< its words, its address or its markup
  std::string cause;
};

struct Document {
  std::string title;
  std::string language;
  bool right_to_left = false;
  std::vector<Block> blocks;    ///< one at least
  std::vector<Figure> figures;  ///< in the order in which they stand
  std::vector<Link> links;
  std::vector<Place> targets;   ///< of links to the text
  std::vector<Wishes> tables;   ///< in order
  std::vector<Footnote> notes;  ///< in the order in which they are cited
  std::vector<std::string> warnings;
  std::vector<Omission> omissions;  ///< one of the warnings counts them
  std::vector<Block> title_block;   ///< what goes across the columns, above the first page's
  std::string author;               ///< or several, with commas between
};

}  // namespace flotilla::typeset
