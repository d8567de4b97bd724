// Rule 16: stubs.
#pragma once

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

/// Adds a line to the stretch before it, or pays for that stretch and begins another.
inline void judge_stub(const Rules& rules, const Flow& before, Step& line) {
  if (rules.stub_penalty == 0) return;
  Flow& now = line.to.flow;
  if (now.joined) {
    now.stretch_lines = before.stretch_lines == 0 ? 0 : before.stretch_lines + 1;
  } else {
    if (before.stretch_lines > 0 && (before.stretch_pushed || now.pushed) &&
        !(before.stretch_opened_paragraph && now.opened_paragraph)) {
      line.breaks += rules.stub_penalty;
    }
    now.stretch_lines = 1;
    now.stretch_pushed = now.pushed;
    now.stretch_opened_paragraph = now.opened_paragraph;
  }
  if (now.stretch_lines > rules.stub_lines) now.stretch_lines = 0;
  if (now.stretch_lines == 0) now.stretch_pushed = now.stretch_opened_paragraph = false;
}

}  // namespace flotilla::verify
