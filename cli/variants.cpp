#include "cli/variants.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "bench/run/problem_facts.hpp"
#include "bench/text/units.hpp"
#include "cli/command.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "typeset/import.hpp"

namespace flotilla::cli {
namespace {

constexpr double units_to_the_em = 160;

/// One point on each axis, or null where an axis is not in use.
struct Combination {
  const ColumnSize* width;
  const ColumnSize* height;
  const NamedRules* rule_set;

  [[nodiscard]] std::string label() const {
    std::vector<std::string> parts;
    if (width != nullptr) parts.push_back("width " + width->text());
    if (height != nullptr) parts.push_back("height " + height->text());
    if (rule_set != nullptr) parts.push_back(rule_set->name);
    return bench::join(parts, ", ");
  }
};

template <class Point>
std::vector<const Point*> points_of(const std::vector<Point>& axis) {
  std::vector<const Point*> points(std::max<std::size_t>(axis.size(), 1));
  std::ranges::transform(axis, points.begin(), [](const Point& point) { return &point; });
  return points;
}

Problem vary(const Input& input, const RuleOptions& common, const Combination& combination) {
  const std::string label = combination.label();
  if (label.empty()) return input.problem;
  const std::string source = formats::display_name(input.source) + " [" + label + "]";
  const RuleOptions own = combination.rule_set ? combination.rule_set->rules : RuleOptions();
  Column column = input.problem.column;
  if (combination.width != nullptr) column.width = combination.width->instead_of(column.width);
  if (combination.height != nullptr) column.height = combination.height->instead_of(column.height);

  if (typeset::is_document(input.source)) {
    // Its figures' sizes and styles depend on the column, so it is read again.
    typeset::ImportOptions options{.mark_headings = true};
    options.setup.column.width = column.width;
    if (combination.height != nullptr) options.setup.column.height = column.height;
    Problem problem = typeset::import_document(input.source, options).problem;
    common.apply(problem, source);
    own.apply_to_new(problem, source);
    return problem;
  }
  Problem problem = input.problem;
  problem.column = column;
  problem.min_line_width = std::min(problem.min_line_width, column.width);
  own.apply(problem, source);
  return problem;
}

}  // namespace

ColumnSize::ColumnSize(std::string text) : text_(std::move(text)) {
  try {
    if (text_.ends_with('%')) {
      share_of_own_ = parse_number(text_.substr(0, text_.size() - 1), 1, 10'000) / 100;
    } else if (text_.ends_with("em")) {
      units_ = parse_number(text_.substr(0, text_.size() - 2), 1, 10'000) * units_to_the_em;
    } else {
      units_ = static_cast<double>(parse_integer(text_, 1, limits::length));
    }
  } catch (const UsageError&) {
    refuse(text_, "a length such as 5280, 33em or 80%");
  }
}

Length ColumnSize::instead_of(Length own) const {
  return static_cast<Length>(
      std::clamp<double>(std::round(units_ + share_of_own_ * own), 1, limits::length));
}

NamedRules::NamedRules(const std::string& text) : name(text.substr(0, text.find(':'))) {
  if (name.empty() || name.starts_with('-'))
    refuse(text, "'NAME: OPTIONS', as in 'gap: --float-gap 1lh'");
  std::vector<std::string> words{"flotilla", "compare"};
  std::istringstream options(text.substr(std::min(text.size(), name.size() + 1)));
  for (std::string word; options >> word;) words.push_back(word);
  Arguments arguments(words);
  rules.declare(arguments);
  arguments.parse();
}

void Variants::declare(Arguments& arguments) {
  arguments.comma_list(
      {"--widths", "LIST", "Run at each of these column widths, such as 4000,33em,120%"},
      [this](const std::string& text) { widths_.emplace_back(text); });
  arguments.comma_list({"--heights", "LIST", "Run at each of these column heights"},
                       [this](const std::string& text) { heights_.emplace_back(text); });
  arguments.values({"--variant", "'NAME: OPTIONS'",
                    "Run with these extension options. Repeat it to set each against the first"},
                   [this](const std::string& text) {
                     NamedRules added(text);
                     if (std::ranges::count(rule_sets_, added.name, &NamedRules::name) > 0) {
                       refuse(text, "a name that no other variant has");
                     }
                     rule_sets_.push_back(std::move(added));
                   });
  declare_parts(arguments, parts_);
}

int Variants::add(const Input& input, const RuleOptions& common,
                  bench::Experiment& experiment) const {
  const bool synthetic = input.is_stand_in() || bench::is_synthetic(input.problem);
  int refused = 0;
  for (const ColumnSize* width : points_of(widths_)) {
    for (const ColumnSize* height : points_of(heights_)) {
      for (const NamedRules* rule_set : points_of(rule_sets_)) {
        const Combination combination{width, height, rule_set};
        try {
          experiment.add_problem(verify::kept_to(parts_, vary(input, common, combination)),
                                 combination.label(), synthetic);
        } catch (const formats::InputError& error) {
          print_error(error.what());
          ++refused;
        }
      }
    }
  }
  return refused;
}

}  // namespace flotilla::cli
