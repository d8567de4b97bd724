// How a run came out, for a reader: where each float stands, and how long each part is.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "latex/record/record.hpp"

namespace flotilla::latex {

/// Pages are indices into `Record::pages`.
struct FloatOutcome {
  std::string name;  ///< "figure 3"
  std::string label;
  int part = 0;
  bool is_in_appendix = false;
  bool is_fixed = false;  ///< by [H], or because it is in no float
  std::optional<int> page;
  std::optional<int> reference_page;
  std::optional<int> turns;  ///< from its first reference's page or spread to its own
};

struct PartOutcome {
  int pages = 0;
  int holes = 0;
  Scaled overhang = 0;              ///< of a margin's note, past what may hang below the text
  std::array<int, 2> overruns{};    ///< lines that run out of the first column, and off the paper
  std::vector<Scaled> shortenings;  ///< of the first page's columns
};

struct Outcome {
  std::vector<FloatOutcome> floats;  ///< those of `Record::floats`, and then the fixed ones
  std::map<int, PartOutcome> parts;
  std::vector<std::string> pages;  ///< as they are numbered in print
};

/// In pages or in spreads, and negative if `to` comes first.
int turns_between(const Record& record, int from, int to, bool counts_spreads);

Outcome outcome_of(const Record& record, bool counts_spreads);

/// Of the cited floats, fixed ones too.
struct Tally {
  int cited = 0;
  int hits = 0;
  int turns = 0;

  void add(std::optional<int> page_turns);
  [[nodiscard]] bool beats(const Tally& other) const {
    return hits > other.hits || (hits == other.hits && turns < other.turns);
  }
};

Tally tally_of(const Outcome& outcome, std::optional<int> part = std::nullopt);

}  // namespace flotilla::latex
