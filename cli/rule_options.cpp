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

  /// A plain number, up to `most`.
  Amount(const std::string& text, std::int32_t most)
      : in_lines_(false), count_(static_cast<double>(parse_integer(text, 0, most))) {}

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

/// "--float-gap" for "float_gap".
std::string option_for(std::string field) {
  std::ranges::replace(field, '_', '-');
  return "--" + field;
}

template <class Value>
auto setting(Value Rules::* member, Value value) {
  return [member, value](Problem& problem, Length) { problem.rules.*member = value; };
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
  const auto has_end = [](const Float& each) { return each.latest || each.section_end; };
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
  engine::for_each_rule([&](const auto& rule) { declare_rule(arguments, rule); });
  declare_marks(arguments);
  arguments.group("Options");
}

void RuleOptions::declare_rule(Arguments& arguments, const engine::NumberRule& rule) {
  const bool is_count = rule.unit == engine::RuleUnit::count;
  arguments.value({option_for(rule.name), is_count ? "N" : "AMOUNT", rule.summary},
                  [this, rule, is_count](const std::string& text) {
                    const Amount amount = is_count ? Amount(text, rule.most) : Amount(text);
                    edits_.emplace_back([rule, amount](Problem& problem, Length line_height) {
                      problem.rules.*rule.member = amount.at(line_height);
                    });
                  });
}

void RuleOptions::declare_rule(Arguments& arguments, const engine::SwitchRule& rule) {
  arguments.flag(option_for(rule.name) + ",!" + option_for(rule.opposite), rule.summary,
                 [this, rule](bool on) { edits_.emplace_back(setting(rule.member, on)); });
}

void RuleOptions::declare_rule(Arguments& arguments, const engine::AnchorRule& rule) {
  arguments.value({option_for(rule.name), "ANCHOR", rule.summary},
                  [this, rule](const std::string& text) {
                    edits_.emplace_back(setting(rule.member, parse_name<Anchor>(text)));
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
