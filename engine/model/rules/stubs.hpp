// Rule 16: a few lines that a float cuts off from the rest of their paragraph.
// Remembers the last stretch of joined lines while it is short, and charges when it ends so.
#pragma once

#include "engine/model/rules/facts.hpp"

namespace flotilla::engine {

class Stubs {
 public:
  explicit Stubs(const Rules& rules)
      : longest_(rules.stub_penalty > 0 ? rules.stub_lines * fact::stub_line : 0),
        penalty_(rules.stub_penalty) {}

  [[nodiscard]] Facts reads() const { return longest_ > 0 ? fact::parted : 0; }

  /// For a line that is parted from the last.
  [[nodiscard]] Cost price(Facts facts, bool opens_paragraph) const {
    const bool is_whole = (facts & fact::stub_opened_paragraph) != 0 && opens_paragraph;
    const bool meets_float = (facts & (fact::stub_pushed | fact::pushed)) != 0;
    return (facts & fact::stub_lines) != 0 && meets_float && !is_whole ? penalty_ : 0;
  }

  /// The same price ahead of time, once the next line is known to be pushed. The stretch is then
  /// forgotten.
  Cost settle(Facts& facts, bool opens_paragraph) const {
    const Cost due = price(facts, opens_paragraph);
    facts &= ~(fact::stub_lines | fact::stub_pushed | fact::stub_opened_paragraph);
    return due;
  }

  [[nodiscard]] Facts after(Facts facts, const Line& line) const {
    using namespace fact;
    if (longest_ == 0) return 0;
    if ((facts & parted) != 0) {
      return stub_line | ((facts & pushed) != 0 ? stub_pushed : 0) |
             (line.opens_paragraph ? stub_opened_paragraph : 0);
    }
    const Facts lines = facts & stub_lines;
    if (lines == 0 || lines == longest_) return 0;
    return (lines + stub_line) | (facts & (stub_pushed | stub_opened_paragraph));
  }

 private:
  Facts longest_;
  Length penalty_;
};

}  // namespace flotilla::engine
