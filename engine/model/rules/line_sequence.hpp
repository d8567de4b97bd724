// Rules 3 and 4: widows, orphans, headings and lone lines.
// Remembers how the last line stands, forbids a line that leaves it lone, and charges for breaks.
#pragma once

#include "engine/model/rules/facts.hpp"

namespace flotilla::engine {

class LineSequence {
 public:
  explicit LineSequence(const Rules& rules) : rules_(rules) {
    using namespace fact;
    if (rules.widow_penalty > 0) reads_ |= column_left;
    if (rules.pushed_widow_penalty > 0) reads_ |= pushed;
    if (rules.orphan_penalty > 0) reads_ |= column_left | last_opened_paragraph;
    if (rules.stranded_heading_penalty > 0) reads_ |= column_left | last_in_heading;
    if (rules.split_heading_penalty > 0) reads_ |= parted | last_in_heading;
    if (rules.no_lone_lines) reads_ |= parted | last_unjoined | last_pushed;
  }

  [[nodiscard]] Facts reads() const { return reads_; }

  /// Whether the last line needs the next to be joined to it.
  [[nodiscard]] static bool may_be_lone(Facts facts) { return (facts & fact::last_unjoined) != 0; }

  [[nodiscard]] static bool forbids_line(Facts facts) {
    return may_be_lone(facts) && (facts & fact::parted) != 0 &&
           (facts & (fact::pushed | fact::last_pushed)) != 0;
  }

  /// For a line that is parted from the last.
  [[nodiscard]] Cost price(Facts facts, const Line& line) const {
    const auto has = [facts](Facts wanted) { return (facts & wanted) != 0; };
    const bool is_widow = line.ends_paragraph && !line.opens_paragraph;
    const Cost for_a_push = is_widow && has(fact::pushed) ? rules_.pushed_widow_penalty : 0;
    if (!has(fact::column_left)) {
      return for_a_push + (has(fact::last_in_heading) ? rules_.split_heading_penalty : 0);
    }
    return for_a_push + (has(fact::last_in_heading) ? rules_.stranded_heading_penalty : 0) +
           (has(fact::last_opened_paragraph) ? rules_.orphan_penalty : 0) +
           (is_widow ? rules_.widow_penalty : 0);
  }

  [[nodiscard]] Facts after(Facts facts, const Line& line) const {
    using namespace fact;
    return reads_ & (((facts & parted) != 0 ? last_unjoined : 0) |
                     ((facts & pushed) != 0 ? last_pushed : 0) |
                     (line.opens_paragraph && !line.ends_paragraph ? last_opened_paragraph : 0) |
                     (line.paragraph.heading ? last_in_heading : 0));
  }

 private:
  const Rules& rules_;
  Facts reads_ = 0;
};

}  // namespace flotilla::engine
