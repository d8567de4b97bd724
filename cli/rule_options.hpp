// The model's extensions as options. Each one that is given overrides what the problem says.
#pragma once

#include <flotilla/problem.hpp>
#include <functional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "engine/problem/rule_fields.hpp"

namespace flotilla::cli {

class RuleOptions {
 public:
  /// `typographic` is the default of --typographic, the switch for the first four extensions.
  explicit RuleOptions(bool typographic = false) : typographic_(typographic) {}

  void declare(Arguments& arguments);

  /// Changes the problem and validates it. `file` is for the InputError.
  void apply(Problem& problem, const std::string& file) const;

  /// The same for a problem fresh from a document or the generator, with every heading marked.
  /// The marks are an extension too, so they go unless a rule reads them.
  void apply_to_new(Problem& problem, const std::string& file) const;

 private:
  /// The second argument is the height of a line of body text.
  using Edit = std::function<void(Problem&, Length)>;

  void declare_rule(Arguments& arguments, const engine::NumberRule& rule);
  void declare_rule(Arguments& arguments, const engine::SwitchRule& rule);
  void declare_rule(Arguments& arguments, const engine::AnchorRule& rule);
  /// The options that mark single paragraphs and floats.
  void declare_marks(Arguments& arguments);

  bool typographic_;
  std::vector<Edit> edits_;
};

}  // namespace flotilla::cli
