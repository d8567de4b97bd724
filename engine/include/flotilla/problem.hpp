// What to lay out: a canvas, words and floats, all in one integer unit. docs/model.md has the
// rules.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla {

using Length = std::int32_t;
using Cost = std::int64_t;

/// `validate` refuses a problem past these. Within them, no sum overflows.
namespace limits {
inline constexpr std::int32_t words = 5'000'000;  ///< other wordings included
inline constexpr std::int32_t floats = 50'000;
inline constexpr Length length = 1 << 24;  ///< any length or penalty
inline constexpr std::int32_t columns_of_a_float = 1024;
inline constexpr std::int64_t reach_of_a_float = 1 << 30;  ///< columns touched × column height
inline constexpr std::int32_t page_columns = 64;
/// Sizes of a float, wordings of a paragraph, `short_column_lines` and `fewer_words`.
inline constexpr std::int32_t alternatives = 63;
inline constexpr std::int32_t stub_lines = 7;
inline constexpr std::int32_t note_lines = 1'000'000;  ///< of all notes together
/// `blank_penalty` and `balance_penalty`, which are paid for each unit of height.
inline constexpr Length rate = 256;
/// What any layout of the problem could cost, by the estimate in docs/model.md.
inline constexpr Cost cost = Cost{1} << 57;
}  // namespace limits

enum class Style : std::uint8_t { left, right, column, gap };
enum class Break : std::uint8_t { none, column, page };
/// The height within a float from which its distance is measured.
enum class Anchor : std::uint8_t { top, middle, bottom };
/// Where in its column a float may stand. `edge` is the top or the bottom.
enum class ColumnPlace : std::uint8_t { any, top, bottom, edge };

std::string_view name_of(Style style);
std::optional<Style> style_named(std::string_view name);

struct Column {
  Length width = 0;
  Length height = 0;
  Length gap = 0;
  bool operator==(const Column&) const = default;
};

/// A line whose slack reaches `slack` pays `penalty`, unless it reaches a later entry too.
struct SlackPenalty {
  Length slack = 0;
  Length penalty = 0;
  bool operator==(const SlackPenalty&) const = default;
};

/// Other words for a paragraph. Empty `heights` or `spaces` mean its `height` or `space`.
struct Wording {
  std::vector<Length> widths;
  std::vector<Length> heights;
  std::vector<Length> spaces;
  Length penalty = 0;
  bool operator==(const Wording&) const = default;
};

struct Paragraph {
  Length height = 0;
  Length space = 0;
  Length indent = 0;
  Length space_after = 0;
  std::vector<Length> widths;
  std::vector<Length> heights;  ///< empty, or one for each word in place of `height`
  std::vector<Length> spaces;   ///< empty, or one for each word in place of `space`
  bool heading = false;
  Break break_before = Break::none;
  std::vector<Wording> wordings;
  bool no_float_within = false;
  bool no_float_after = false;
  bool clear = false;          ///< its first line stands below its column's floats
  Length keep_with_next = 0;   ///< the penalty for parting it from what follows
  Length keep_together = 0;    ///< the penalty for parting two of its lines
  Length repeated_header = 0;  ///< the height that a table's header takes after a column break
  bool clear_sides = false;    ///< its first line stands beside no float
  bool operator==(const Paragraph&) const = default;
};

/// Another size for a float.
struct FloatSize {
  Length width = 0;
  Length height = 0;
  Length penalty = 0;
  std::optional<Style> style;  ///< the only one at this size, in place of the float's styles
  bool operator==(const FloatSize&) const = default;
};

struct Float {
  Length width = 0;
  Length height = 0;
  std::int32_t ref = 0;                 ///< the word that refers to it, counted over all paragraphs
  std::vector<Style> styles;            ///< in order of preference
  std::vector<Length> style_penalties;  ///< empty, or one for each style
  std::vector<FloatSize> sizes;
  std::int32_t earliest = 0;           ///< so many words at least come before it
  std::optional<std::int32_t> latest;  ///< no line that starts at or after this word does
  ColumnPlace place = ColumnPlace::any;
  std::int32_t section_start = 0;           ///< as `earliest`, but at a price
  std::optional<std::int32_t> section_end;  ///< it pays if more words come before it
  Length section_penalty = 0;
  std::optional<Length> top_limit;  ///< how far down it may begin, at a column's top
  bool operator==(const Float&) const = default;
};

/// A footnote.
struct Note {
  std::int32_t ref = 0;         ///< the word that cites it, counted as a float's is
  std::vector<Length> heights;  ///< of its lines
  bool operator==(const Note&) const = default;
};

/// The extensions that apply to a whole document. Each is off at its default.
struct Rules {
  Length float_gap = 0;
  std::int32_t short_column_lines = 0;
  Length short_column_penalty = 0;
  Length widow_penalty = 0;
  Length orphan_penalty = 0;
  Length stranded_heading_penalty = 0;
  Length split_heading_penalty = 0;
  bool no_lone_lines = false;
  std::int32_t fewer_words = 0;
  bool rebreak = false;
  std::int32_t page_columns = 0;
  Anchor distance_from = Anchor::top;
  bool straight_distance = false;
  bool right_to_left = false;
  Length intrusion_penalty = 0;
  std::int32_t stub_lines = 0;
  Length stub_penalty = 0;
  Length page_turn_penalty = 0;
  bool facing_pages = false;
  Length blank_penalty = 0;
  Length note_gap = 0;
  Length late_note_penalty = 0;
  Length split_note_penalty = 0;
  Length balance_penalty = 0;
  Length balance_tolerance = 0;
  Length hole_height = 0;
  Length hole_penalty = 0;
  bool flush_spans = false;
  Length pushed_widow_penalty = 0;
  bool operator==(const Rules&) const = default;
};

struct Problem {
  std::string name;
  Column column;
  Length min_line_width = 1;
  std::vector<SlackPenalty> whitespace;
  std::vector<Paragraph> paragraphs;
  std::vector<Float> floats;
  Rules rules;
  std::string meta;  ///< provenance as a JSON object, or empty; solvers ignore it
  std::vector<Note> notes;
  bool operator==(const Problem&) const = default;
};

/// `what()` is "PLACE: CAUSE", with the place as in a problem file: "floats[2].ref: ...".
class InvalidProblem : public std::invalid_argument {
 public:
  InvalidProblem(const std::string& place, const std::string& cause)
      : std::invalid_argument(place + ": " + cause) {}
};

/// Throws InvalidProblem at the first fault. A problem that passes has an allowed layout.
void validate(const Problem& problem);

/// The number of words, other wordings aside.
std::int64_t word_count(const Problem& problem);

}  // namespace flotilla
