// The choices that are made before the engine searches: the model takes floats in one order, while
// LaTeX keeps one for each type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "latex/galley/galley.hpp"

namespace flotilla::latex {

/// What the author asks for, beyond the source.
struct Wishes {
  bool frees_specifiers = false;
  bool never_early = false;  ///< on a page before its reference's
  bool counts_spreads = false;
  int blank_percent = 20;           ///< of a column, that may be left for a float's sake
  std::map<std::size_t, int> pins;  ///< a page of the paper, from 0, by the float's serial
};

/// One float of the model.
struct Unit {
  enum class Mode : std::uint8_t {
    edge,   ///< at a column's top or foot, or alone in one
    here,   ///< at its source
    sheet,  ///< with others, in a column or a page that has no text
  };

  std::vector<std::size_t> floats;  ///< in `Galley::floats`
  Mode mode = Mode::edge;
  bool is_given_up = false;  ///< so that it does not drag others from their pages

  /// These are learnt from layouts that broke a rule of the class, or a wish.
  std::optional<Scaled> top_limit;
  bool avoids_bottom = false;
  int earliest = 0;
  std::optional<int> latest;

  /// A sketch has chosen its column and seen to the quotas, and the fields above hold it there.
  bool is_sketched = false;
  bool is_stacked = false;  ///< under another float there, which has the gap from the text

  /// Each narrows its range, by one chunk at least, so that the next layout differs.
  void send_after(int chunks);
  void send_before(int chunks);

  bool operator==(const Unit&) const = default;
};

struct Arrangement {
  std::vector<Unit> units;
  double squeeze = 0;               ///< the share of the text's shrink that a column may use
  int thrift = 1;                   ///< divides the prices of page turns, to save a page
  std::map<int, Scaled> paddings;   ///< by chunk: what the model has been found to leave out
  std::set<std::size_t> kept_ties;  ///< of `Galley::ties`: a page has been seen to part each
  /// Floats may stray further, and blank lines follow the text, so that it is not spread out to
  /// meet a queue of floats. The search is the slower for it.
  bool is_loose = false;

  bool operator==(const Arrangement&) const = default;
};

/// For each float, the chunk that it should be near. That is its first reference, unless that comes
/// out of turn, as when an introduction points to the last figure.
std::vector<int> anchors_of(const Galley& galley);

/// Whether the floats of each type are in the source's order.
bool keeps_order(const Galley& galley, const std::vector<Unit>& units);

/// Whether the class lets them have a column or a page to themselves.
bool may_share_sheet(const Galley& galley, const std::vector<std::size_t>& floats);

/// The same units, each as near as its type's order allows to where it is wanted. A wide float
/// comes before the others of its page. `pages` has each chunk's.
std::vector<Unit> in_reading_order(const Galley& galley, std::vector<Unit> units,
                                   const std::vector<int>& anchors, const std::vector<int>& pages);

/// Those that differ by one change to unit `index`: in its mode, its company or its place.
std::vector<std::vector<Unit>> variations(const Galley& galley, const std::vector<Unit>& units,
                                          std::size_t index);

}  // namespace flotilla::latex
