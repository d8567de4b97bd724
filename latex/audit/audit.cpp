#include "latex/audit/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/text.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::latex {
namespace {

constexpr Scaled tolerance = point / 2;

std::map<int, Letters> letters_by_part(const Record& record) {
  std::map<int, Letters> letters;
  for (const ColumnRecord& column : record.columns) {
    for (const auto* items : {&column.items, &column.notes}) {
      for (const Item& item : *items) {
        if (!item.float_serial && item.letters.count > 0) letters[column.part] += item.letters;
      }
    }
  }
  for (const FloatRecord& each : record.floats) letters[each.part] += each.letters;
  return letters;
}

bool is_left_of(const FloatRecord& one, const FloatRecord& other, Scaled width) {
  return one.spots[0].x + std::min(one.width, width) <= other.spots[0].x + tolerance;
}

/// Column by column, or else from the top down.
bool is_read_before(const FloatRecord& one, const FloatRecord& other) {
  if (one.spots[0].page != other.spots[0].page) return one.spots[0].page < other.spots[0].page;
  if (!one.is_wide && !other.is_wide && std::abs(one.spots[0].x - other.spots[0].x) > 72 * point)
    return one.spots[0].x < other.spots[0].x;
  return one.spots[0].y > other.spots[0].y;
}

bool overlap(const FloatRecord& one, const FloatRecord& other) {
  const Spot& first = one.spots[0];
  const Spot& second = other.spots[0];
  const Scaled narrower = std::min(one.width, other.width);
  return first.page == second.page &&
         (one.is_wide || other.is_wide ||
          !(is_left_of(one, other, narrower) || is_left_of(other, one, narrower))) &&
         first.y - one.height + tolerance < second.y &&
         second.y - other.height + tolerance < first.y;
}

bool loses_room(const std::vector<Scaled>& kept, const std::vector<Scaled>& now_kept) {
  for (std::size_t index = 0; index < std::min(kept.size(), now_kept.size()); ++index) {
    if (kept[index] > 0 && now_kept[index] < kept[index]) return true;
  }
  return false;
}

class Auditor {
 public:
  Auditor(const Run& before, const Run& after) : before_(before), after_(after) {}

  std::vector<Complaint> run() && {
    if (floats_are_all_there()) {
      check_places();
      check_pairs();
    }
    check_text();
    check_overfull();
    check_lengths();
    return std::move(complaints_);
  }

 private:
  void complain(std::optional<int> part, std::string text) {
    complaints_.push_back({part, std::move(text)});
  }
  [[nodiscard]] const std::string& name(std::size_t serial) const {
    return after_.outcome.floats[serial].name;
  }

  bool floats_are_all_there() {
    const std::vector<FloatRecord>& floats = after_.record.floats;
    if (floats.size() != before_.record.floats.size()) {
      complain({}, "the number of floats changed");
      return false;
    }
    for (std::size_t serial = 0; serial < floats.size(); ++serial) {
      if (floats[serial].spots.size() != before_.record.floats[serial].spots.size())
        complain(floats[serial].part, name(serial) + " was lost, or set twice");
    }
    return complaints_.empty();
  }

  void check_places() {
    for (std::size_t serial = 0; serial < after_.record.floats.size(); ++serial) {
      const FloatRecord& each = after_.record.floats[serial];
      if (std::abs(each.height - before_.record.floats[serial].height) > tolerance)
        complain(each.part, name(serial) + " changed its height");
      if (!each.room || each.spots.empty()) continue;
      const Spot& spot = each.spots[0];
      if (spot.page != each.room->page || std::abs(spot.x - each.room->x) > tolerance ||
          std::abs(spot.y - each.room->y) > tolerance)
        complain(each.part, name(serial) + " missed the room that was left for it");
    }
  }

  /// What was wrong with LaTeX's own is no complaint.
  void check_pairs() {
    const std::vector<FloatRecord>& was = before_.record.floats;
    const std::vector<FloatRecord>& now = after_.record.floats;
    for (std::size_t second = 0; second < now.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (now[first].spots.empty() || now[second].spots.empty()) continue;
        if (overlap(now[first], now[second]) && !overlap(was[first], was[second]))
          complain(now[second].part, name(first) + " and " + name(second) + " overprint");
        if (now[first].type == now[second].type && !is_read_before(now[first], now[second]) &&
            is_read_before(was[first], was[second]))
          complain(now[second].part, name(second) + " came before " + name(first));
      }
    }
  }

  void check_text() {
    std::map<int, Letters> was = letters_by_part(before_.record);
    std::map<int, Letters> now = letters_by_part(after_.record);
    for (const auto& [part, letters] : was) now.try_emplace(part);
    for (const auto& [part, letters] : now) {
      if (letters != was[part]) complain(part, "the text changed");
    }
    const auto [old_line, new_line] = std::ranges::mismatch(before_.numbering, after_.numbering);
    if (old_line != before_.numbering.end() || new_line != after_.numbering.end()) {
      const std::string& line = old_line != before_.numbering.end() ? *old_line : *new_line;
      complain({}, "a number or an order changed, at " + formats::printable(line, 60));
    }
  }

  /// Each overfull box must have one at least as bad to answer for it.
  void check_overfull() {
    for (const bool is_vertical : {true, false}) {
      const auto excesses = [&](const Record& record) {
        std::multiset<std::pair<Scaled, int>> found;
        for (const Overfull& box : record.overfull) {
          if (box.is_vertical == is_vertical) found.emplace(box.excess, box.part);
        }
        return found;
      };
      auto known = excesses(before_.record);
      for (const auto& [excess, part] : excesses(after_.record)) {
        if (const auto match = known.lower_bound({excess - point / 100, 0}); match != known.end()) {
          known.erase(match);
        } else {
          complain(part, fmt::format("a box was newly overfull, by {:.1f}pt",
                                     static_cast<double>(excess) / point));
        }
      }
    }
  }

  void check_lengths() {
    const bool is_longer = after_.record.pages.size() > before_.record.pages.size();
    bool is_explained = false;
    for (const auto& [part, now] : after_.outcome.parts) {
      const auto was = before_.outcome.parts.find(part);
      if (was == before_.outcome.parts.end()) continue;
      if (now.pages > was->second.pages) {
        complain(part, "a page was added");
        is_explained = true;
      }
      if (now.holes > was->second.holes) complain(part, "a column was left a quarter blank");
      if (now.overhang > was->second.overhang + tolerance)
        complain(part, "a note in the margin hung below the text");
      if (now.overruns[0] > was->second.overruns[0])
        complain(part, "an overfull line ran into the next column");
      if (now.overruns[1] > was->second.overruns[1])
        complain(part, "an overfull line ran off the paper");
      if (loses_room(was->second.shortenings, now.shortenings))
        complain(part, "\\enlargethispage left its column of the first page");
    }
    if (is_longer && !is_explained) complain({}, "a page was added");
  }

  const Run& before_;
  const Run& after_;
  std::vector<Complaint> complaints_;
};

}  // namespace

std::vector<std::string> numbering_in(std::string_view aux, std::string_view lists) {
  static const typeset::Pattern label(
      R"((?m)^\\(?:newlabel\{(?!(?:LastPage|TotPages|lastpage)\})[^{}\n]*+(?<!@cref|@vr|@xvr)\}\{(\{(?:[^{}\n]++|(?1))*+\})|bibcite[^\n]*+))");
  static const typeset::Pattern citation(R"((?m)^\\(?:citation|abx@aux@cite)\{[^\n]*+)");
  static const typeset::Pattern entry(
      R"(\\contentsline *+\{(\w++)\}\{\\numberline *+\{[^\n]{0,40}?\})");
  std::vector<std::string> lines;
  label.for_each(aux, [&](const typeset::Match& match) { lines.push_back(match.text(0)); });
  std::ranges::sort(lines);
  citation.for_each(aux, [&](const typeset::Match& match) { lines.push_back(match.text(0)); });
  std::multimap<std::string, std::string> entries;
  entry.for_each(
      lists, [&](const typeset::Match& match) { entries.emplace(match.text(1), match.text(0)); });
  for (const auto& [type, line] : entries) lines.push_back(line);
  return lines;
}

std::vector<Complaint> audit(const Run& before, const Run& after) {
  return Auditor(before, after).run();
}

}  // namespace flotilla::latex
