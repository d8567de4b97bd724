// Decides which parts of a paper get a plan, and what to do when a planned run comes out worse.
#pragma once

#include <map>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

#include "latex/audit/audit.hpp"
#include "latex/plan/plan_file.hpp"

namespace flotilla::latex {

/// Throws InputError, which names `file`, for a label or a page that the paper does not have.
Wishes with_pins(Wishes wishes, const std::vector<std::pair<std::string, std::string>>& pins,
                 const Run& run, const std::string& file);

/// A sentence for each.
std::vector<std::string> unmet_wishes(const Wishes& wishes, const Outcome& outcome);

class Planner {
 public:
  /// `before` is LaTeX's own run.
  Planner(const Run& before, const Wishes& wishes, std::stop_token cancel)
      : before_(before), wishes_(wishes), cancel_(std::move(cancel)) {}

  /// Plans the parts that have no sound plan and have not been given up, from the latest measures.
  void plan(const Record& measured);
  /// Drops the plan of each part that came out worse.
  std::vector<Complaint> judge(const Run& after);

  [[nodiscard]] const std::vector<PlannedPart>& parts() const { return parts_; }
  /// Why each part that could have been better is left to LaTeX.
  [[nodiscard]] std::vector<std::string> reasons() const;

 private:
  void plan_galley(Galley galley, const Record& measured, std::size_t all_chunks);
  [[nodiscard]] bool has_unmet_wish(const Outcome& outcome, int part) const;

  const Run& before_;
  const Wishes& wishes_;
  std::stop_token cancel_;
  std::vector<PlannedPart> parts_;
  std::map<int, int> failures_;  ///< by part
  std::map<int, std::string> reasons_;
};

}  // namespace flotilla::latex
