#include "engine/cuts/route.hpp"

#include <algorithm>
#include <optional>

namespace flotilla::engine {
namespace {

/// Fills `decisions` with the way to an entry of `segment.out`. Returns the entry of `segment.in`
/// that it came from, or nothing if it came from the ghost.
std::optional<Cutset::Index> follow_back(const Segment& segment, Cutset::Index entry,
                                         std::vector<Decision>& decisions) {
  for (Trail::Index at = segment.out[entry].history; at != Trail::root;
       at = segment.links[at].parent) {
    const Decision decision = segment.links[at].decision;
    if (decision.word == Segment::origin) {
      std::ranges::reverse(decisions);
      return decision.choice.code() - 1;
    }
    decisions.push_back(decision);
  }
  return std::nullopt;
}

}  // namespace

Route trace_route(const Segments& segments, std::size_t last) {
  std::vector<Route::Entry> entries;
  Cutset::Index exit = segments[last].out.find(segments[last + 1].incumbent_key()).value();
  for (std::size_t index = last;; --index) {
    const Segment& here = segments[index];
    std::vector<Decision> decisions;
    const auto source = follow_back(here, exit, decisions);
    if (!source) return {Route::Origin::ghost, index, std::move(entries)};

    const Key key = here.in.key(*source);
    const Merit merit = here.in[*source].merit;
    entries.push_back(
        {{{key, key + key_length(key)}, std::move(decisions), here.out[exit].merit - merit},
         here.above_incumbent(here.in, here.charged(key, merit))});
    if (same_key(key, here.incumbent_key())) {
      return {Route::Origin::incumbent, index, std::move(entries)};
    }

    const Cutset& before = segments[index - 1].out;
    const auto found = before.find(key);
    if (!found || before[*found].merit - here.shift != merit) {
      return {Route::Origin::outdated, index, std::move(entries)};
    }
    exit = *found;
  }
}

}  // namespace flotilla::engine
