// The boxes that TeX lists in its log: a line to a node, with a dot for each level of nesting.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::latex {

/// TeX's own unit of length.
using Scaled = std::int64_t;
inline constexpr Scaled point = 65536;

/// A penalty this high forbids a break, and one this far below 0 forces it.
inline constexpr int infinite_penalty = 10000;

/// Reads "12.5" or "-3.0", in points, from the front of `text`.
Scaled take_points(std::string_view& text);

struct Label {
  std::string key;
  std::string number;
};

/// Enough to tell whether two runs set the same letters, in whatever order. Digits are left out,
/// since page numbers change.
struct Letters {
  std::uint64_t count = 0;
  std::uint64_t hash = 0;

  Letters& operator+=(const Letters& more) {
    count += more.count;
    hash += more.hash;
    return *this;
  }
  bool operator==(const Letters&) const = default;
};

/// One member of a vertical list.
struct Item {
  enum class Kind : std::uint8_t { box, glue, top_glue, kern, penalty, other };

  Kind kind = Kind::other;
  Scaled height = 0;  ///< or the natural length of glue or a kern
  Scaled depth = 0;
  Scaled width = 0;
  Scaled shrink = 0;
  bool fills = false;     ///< glue that stretches without limit
  bool is_blank = false;  ///< a box with no size
  bool is_vbox = false;
  int penalty = 0;

  /// These are of all that it holds, at any depth.
  std::optional<int> float_serial;  ///< if it is a float, counted from 0
  std::vector<int> references;      ///< counted from 0
  std::vector<Label> labels;
  std::vector<Label> captions;  ///< with no keys
  Letters letters;
  Scaled overhang = 0;    ///< what hangs below it, such as a note in the margin
  Scaled protrusion = 0;  ///< of an overfull line, to the right
};

/// How much too wide each is, by its fingerprint.
using OverfullLines = std::map<std::size_t, Scaled>;

/// Of the box that `lines` begin with. It is the same wherever that box is listed.
std::size_t fingerprint_of(std::span<const std::string_view> lines);

/// The members of the one box that `lines` show within another.
std::vector<Item> read_listing(std::span<const std::string_view> lines,
                               const OverfullLines& overfull);

}  // namespace flotilla::latex
