// From an INPUT argument to problems. An input is a problem file, a document, a folder of them,
// "-" for a problem on standard input, or "builtin:NAME", for a built-in problem or a group of
// them.
#pragma once

#include <flotilla/problem.hpp>
#include <string>
#include <vector>

#include "cli/outputs.hpp"
#include "cli/rule_options.hpp"

namespace flotilla::cli {

struct Input {
  std::string source;  ///< an argument that would load this problem alone
  Problem problem;

  [[nodiscard]] bool is_stand_in() const;
};

struct LoadedInputs {
  std::vector<Input> inputs;
  int failures = 0;  ///< inputs that were bad; each has been reported on standard error
};

bool is_builtin(const std::string& input);

/// One problem, with the rules applied. Throws formats::InputError, or UsageError if one of its
/// files is among the outputs.
Problem load_input(const std::string& input, const RuleOptions& rules, const Outputs& outputs = {});

/// Every problem that the arguments name, a folder's in order of path; with no argument, the
/// stand-ins. A bad file is reported and the others still load.
LoadedInputs load_inputs(const std::vector<std::string>& arguments, const RuleOptions& rules);

}  // namespace flotilla::cli
