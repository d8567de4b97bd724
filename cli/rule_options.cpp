#include "cli/rule_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

/// A length or a penalty: "200" in the problem's unit, or "1.5lh" in lines of body text.
class Amount {
 public:
  explicit Amount(const std::string& text) : in_lines_(text.ends_with("lh")) {
    try {
      count_ = in_lines_ ? parse_number(text.substr(0, text.size() - 2), 0, limits::length)
                         : static_cast<double>(parse_integer(text, 0, limits::length));
    } catch (const UsageError&) {
      refuse(text, fmt::format("an integer from 0 to {}, or lines such as 1.5lh", limits::length));
    }
  }

  Length at(Length line_height) const {
    const double units = in_lines_ ? std::round(count_ * line_height) : count_;
    return static_cast<Length>(std::min<double>(units, limits::length));
  }

 private:
  bool in_lines_;
  double count_ = 0;
};

template <class Enum>
Enum parse_name(const std::string& text) {
  const auto& names = formats::names_of<Enum>;
  std::string list;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names[k] == text) return static_cast<Enum>(k);
    list.append(k == 0 ? "" : k + 1 < names.size() ? ", " : " or ").append(names[k]);
  }
  refuse(text, list);
}

/// "KEY=PENALTY", where the penalty may be left out if there is a `preset`.
std::pair<std::string, Amount> parse_priced(const std::string& text, const char* preset) {
  const std::vector<std::string> parts = split(text, '=');
  if (parts.size() == 2) return {parts[0], Amount(parts[1])};
  if (parts.size() > 2 || preset == nullptr) refuse(text, "one '=' and a penalty after it");
  return {text, Amount(preset)};
}

/// The height that most words have.
Length body_line_height(const Problem& problem) {
  std::map<Length, std::size_t> words_of_height;
  for (const Paragraph& paragraph : problem.paragraphs) {
    words_of_height[paragraph.height] += paragraph.widths.size();
  }
  const auto most = std::max_element(words_of_height.begin(), words_of_height.end(),
                                     [](auto a, auto b) { return a.second < b.second; });
  return most == words_of_height.end() ? 1 : most->first;
}

/// Fills in the first four extensions, where the problem does not set them itself.
void use_typographic_rules(Rules& rules, Length line_height) {
  const auto preset = [&](Length& rule, const char* amount) {
    if (rule == 0) rule = Amount(amount).at(line_height);
  };
  preset(rules.float_gap, "1lh");
  if (rules.short_column_lines == 0) {
    rules.short_column_lines = 1;
    preset(rules.short_column_penalty, "2lh");
  }
  preset(rules.widow_penalty, "5lh");
  preset(rules.orphan_penalty, "5lh");
  preset(rules.stranded_heading_penalty, "20lh");
  preset(rules.split_heading_penalty, "20lh");
  rules.no_lone_lines = true;
}

/// A float that is due, or a note, can leave a line lone whatever else is done. So there the ban
/// becomes a penalty, which also covers two lines.
void soften_lone_lines(Problem& problem, Length line_height) {
  Rules& rules = problem.rules;
  const auto has_end = [](const Float& each) { return each.latest.has_value(); };
  if (!rules.no_lone_lines ||
      (problem.notes.empty() && std::ranges::none_of(problem.floats, has_end))) {
    return;
  }
  rules.no_lone_lines = false;
  if (rules.stub_lines == 0) rules.stub_lines = 2;
  if (rules.stub_penalty == 0) rules.stub_penalty = Amount("50lh").at(line_height);
}

/// Where no paragraph is marked, the headings are those taller than the body text.
void break_before_headings(Problem& problem, Break kind, Length line_height) {
  std::vector<Paragraph>& text = problem.paragraphs;
  const bool marked = std::ranges::any_of(text, &Paragraph::heading);
  const auto is_heading = [&](const Paragraph& one) {
    return marked ? one.heading : one.height > line_height;
  };
  if (std::ranges::none_of(text, is_heading)) {
    print_warning(formats::printable(problem.name) + ": it has no heading, so no break is added");
  }
  for (std::size_t k = 1; k < text.size(); ++k) {
    if (is_heading(text[k]) && !is_heading(text[k - 1])) text[k].break_before = kind;
  }
}

void penalise_style(Float& figure, Style style, Length penalty) {
  const auto found = std::find(figure.styles.begin(), figure.styles.end(), style);
  if (found == figure.styles.end() || (penalty == 0 && figure.style_penalties.empty())) return;
  figure.style_penalties.resize(figure.styles.size());
  figure.style_penalties[found - figure.styles.begin()] = penalty;
}

Length scaled(Length length, std::int64_t percent) {
  return static_cast<Length>(std::clamp<std::int64_t>(length * percent / 100, 1, limits::length));
}

}  // namespace

void RuleOptions::declare(Arguments& arguments) {
  arguments.group("Extensions (an AMOUNT is in the problem's unit, or in lines of text: 1.5lh)");
  arguments.flag("--typographic,!--no-typographic",
                 fmt::format("The next eight rules, at values that suit the text (default: {})",
                             typographic_ ? "on" : "off"),
                 typographic_);
  declare_length(arguments, {"--float-gap", "AMOUNT", "The least vertical gap between floats"},
                 &Rules::float_gap);
  declare_count(arguments, {"--short-column-lines", "N", "A column may end up to N lines short"},
                &Rules::short_column_lines, limits::alternatives);
  declare_length(arguments, {"--short-column-penalty", "AMOUNT", "For a column that ends short"},
                 &Rules::short_column_penalty);
  declare_length(arguments, {"--widow-penalty", "AMOUNT", "For a last line atop a column"},
                 &Rules::widow_penalty);
  declare_length(arguments, {"--orphan-penalty", "AMOUNT", "For a first line at a column's foot"},
                 &Rules::orphan_penalty);
  declare_length(arguments,
                 {"--stranded-heading-penalty", "AMOUNT", "For a heading at a column's foot"},
                 &Rules::stranded_heading_penalty);
  declare_length(arguments, {"--split-heading-penalty", "AMOUNT", "For a heading split by a float"},
                 &Rules::split_heading_penalty);
  declare_switch(arguments, "--no-lone-lines,!--lone-lines",
                 "No line on its own between floats, or between one and the column's edge",
                 &Rules::no_lone_lines);
  declare_count(arguments, {"--fewer-words", "N", "A line may take up to N words fewer than fit"},
                &Rules::fewer_words, limits::alternatives);
  declare_switch(arguments, "--rebreak,!--no-rebreak",
                 "Optimise the line breaks afterwards, with the floats held still",
                 &Rules::rebreak);
  declare_count(arguments, {"--page-columns", "N", "Pages of N columns, which no float crosses"},
                &Rules::page_columns, limits::page_columns);
  declare_marks(arguments);
  arguments.value({"--distance-from", "ANCHOR", "Measure from a float's top, middle or bottom"},
                  [this](const std::string& text) {
                    edits_.emplace_back([anchor = parse_name<Anchor>(text)](Problem& p, Length) {
                      p.rules.distance_from = anchor;
                    });
                  });
  declare_switch(arguments, "--straight-distance,!--no-straight-distance",
                 "Measure in a straight line, not along the columns", &Rules::straight_distance);
  declare_switch(arguments, "--right-to-left,!--left-to-right", "The way that the columns run",
                 &Rules::right_to_left);
  declare_placement(arguments);
  arguments.group("Options");
}

void RuleOptions::declare_placement(Arguments& arguments) {
  declare_count(arguments, {"--stub-lines", "N", "Up to N lines that a float cuts off are a stub"},
                &Rules::stub_lines, limits::stub_lines);
  declare_length(arguments, {"--stub-penalty", "AMOUNT", "For a stub"}, &Rules::stub_penalty);
  declare_length(
      arguments,
      {"--page-turn-penalty", "AMOUNT", "For each turn between a float and its reference"},
      &Rules::page_turn_penalty);
  declare_switch(arguments, "--facing-pages,!--no-facing-pages",
                 "No page is turned within a spread", &Rules::facing_pages);
  declare_count(arguments, {"--blank-penalty", "N", "A blank line costs as N lines of distance do"},
                &Rules::blank_penalty, limits::rate);
  declare_count(arguments,
                {"--balance-penalty", "N", "Likewise, a line by which the last page is uneven"},
                &Rules::balance_penalty, limits::rate);
}

void RuleOptions::declare_length(Arguments& arguments, const Option& option, Length Rules::* rule) {
  arguments.value(option, [this, rule](const std::string& text) {
    edits_.emplace_back([rule, amount = Amount(text)](Problem& problem, Length line_height) {
      problem.rules.*rule = amount.at(line_height);
    });
  });
}

void RuleOptions::declare_count(Arguments& arguments, const Option& option,
                                std::int32_t Rules::* rule, std::int32_t most) {
  arguments.value(option, [this, rule, most](const std::string& text) {
    const auto count = static_cast<std::int32_t>(parse_integer(text, 0, most));
    edits_.emplace_back([rule, count](Problem& problem, Length) { problem.rules.*rule = count; });
  });
}

void RuleOptions::declare_switch(Arguments& arguments, const std::string& names,
                                 const std::string& help, bool Rules::* rule) {
  arguments.flag(names, help, [this, rule](bool on) {
    edits_.emplace_back([rule, on](Problem& problem, Length) { problem.rules.*rule = on; });
  });
}

void RuleOptions::declare_marks(Arguments& arguments) {
  arguments.value({"--break-before-headings", "KIND", "Start a new 'column' or 'page' at headings"},
                  [this](const std::string& text) {
                    const auto kind = parse_name<Break>(text);
                    edits_.emplace_back([kind](Problem& problem, Length line_height) {
                      break_before_headings(problem, kind, line_height);
                    });
                  });
  arguments.comma_list(
      {"--float-size", "PERCENT[=AMOUNT]",
       "Let each float take this other size, at a penalty (default: 5lh). May be repeated"},
      [this](const std::string& text) {
        const auto [size, amount] = parse_priced(text, "5lh");
        const std::int64_t percent = parse_integer(size.substr(0, size.find('%')), 1, 1000);
        edits_.emplace_back([percent, amount = amount](Problem& problem, Length line_height) {
          for (Float& figure : problem.floats) {
            figure.sizes.push_back({scaled(figure.width, percent), scaled(figure.height, percent),
                                    amount.at(line_height)});
          }
        });
      });
  arguments.comma_list(
      {"--style-penalty", "STYLE=AMOUNT", "For each float in that style. May be repeated"},
      [this](const std::string& text) {
        const auto [name, amount] = parse_priced(text, nullptr);
        const auto style = parse_name<Style>(name);
        edits_.emplace_back([style, amount = amount](Problem& problem, Length line_height) {
          for (Float& figure : problem.floats)
            penalise_style(figure, style, amount.at(line_height));
        });
      });
}

void RuleOptions::apply(Problem& problem, const std::string& file) const {
  const Length line_height = body_line_height(problem);
  if (typographic_) use_typographic_rules(problem.rules, line_height);
  for (const Edit& edit : edits_) edit(problem, line_height);
  soften_lone_lines(problem, line_height);
  formats::validate_input(problem, file);
}

void RuleOptions::apply_to_new(Problem& problem, const std::string& file) const {
  apply(problem, file);
  if (problem.rules.stranded_heading_penalty > 0 || problem.rules.split_heading_penalty > 0) return;
  for (Paragraph& paragraph : problem.paragraphs) paragraph.heading = false;
}

}  // namespace flotilla::cli
