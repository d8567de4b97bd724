// The axes of an experiment besides its inputs and algorithms: column sizes and sets of rules.
#pragma once

#include <string>
#include <vector>

#include "bench/run/experiment.hpp"
#include "cli/arguments.hpp"
#include "cli/inputs.hpp"
#include "cli/rule_options.hpp"
#include "verify/cases/model_part.hpp"

namespace flotilla::cli {

/// "5280" in the problem's unit, "33em" at 160 units each, or "80%" of the problem's own.
class ColumnSize {
 public:
  explicit ColumnSize(std::string text);
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] Length instead_of(Length own) const;

 private:
  std::string text_;
  double units_ = 0;
  double share_of_own_ = 0;
};

/// From "NAME: OPTIONS".
struct NamedRules {
  explicit NamedRules(const std::string& text);
  std::string name;
  RuleOptions rules;
};

class Variants {
 public:
  void declare(Arguments& arguments);

  /// Adds the input once for each combination. `common` are the rules that it was loaded with.
  /// Returns how many combinations were refused; each has been reported on standard error.
  int add(const Input& input, const RuleOptions& common, bench::Experiment& experiment) const;

 private:
  std::vector<ColumnSize> widths_;
  std::vector<ColumnSize> heights_;
  std::vector<NamedRules> rule_sets_;
  verify::ModelParts parts_;
};

}  // namespace flotilla::cli
