// Rules 3 and 4: widows, orphans, headings and lone lines.
#pragma once

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

/// `line.to.flow` says how the line stands, and `before` how the one before it does.
inline void judge_sequence(const Rules& rules, const Flow& before, bool ends_paragraph,
                           Step& line) {
  const Flow& now = line.to.flow;
  if (now.column != before.column) {
    if (!now.opened_paragraph) {
      if (before.opened_paragraph) line.breaks += rules.orphan_penalty;
      if (ends_paragraph) line.breaks += rules.widow_penalty;
    }
    if (before.heading) line.breaks += rules.stranded_heading_penalty;
  } else if (now.pushed && before.heading) {
    line.breaks += rules.split_heading_penalty;
  }
  if (now.pushed && ends_paragraph && !now.opened_paragraph) {
    line.breaks += rules.pushed_widow_penalty;
  }
  line.forbidden =
      rules.no_lone_lines && !before.joined && !now.joined && (before.pushed || now.pushed);
}

}  // namespace flotilla::verify
