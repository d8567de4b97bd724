#include "typeset/read/markdown/directives.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view languages = "python r julia ojs bash sql";
constexpr std::string_view drawings = "mermaid dot graphviz tikz plantuml";
constexpr std::string_view verbatim =
    "code code-block sourcecode code-cell math raw eval-rst csv-table literalinclude include";

std::string attribute(std::string_view name, std::string_view value) {
  static const Pattern special(R"(["\\])");
  return " " + std::string(name) + "=\"" + special.replace(trimmed(value), "\\$0") + "\"";
}

class DirectiveRewriter {
 public:
  explicit DirectiveRewriter(std::string_view text) : rest_(text) {}

  std::string run() {
    static const Pattern fence(
        R"(^([ \t]*+)(`{3,}+|~{3,}+|:{3,}+)(?:\{([a-zA-Z][\w:-]*+)[^{}]*+\}|([^`]*+)$)(.*))");
    static const Pattern role(R"((?<!`)\{([a-z][\w:-]*+)\}(`[^`]++`))");
    static const Pattern target(R"(^\(([\w:.-]++)\)=\s*+$)");
    static const Pattern equation(R"((\$\$) *+\(([a-zA-Z][\w:.-]++)\) *+$)");
    static const Pattern only_in_myst(
        R"((?m)^\([\w:.-]++\)=$|^```\{(?:figure|math|note|code-cell|toctree)\}|\{(?:num)?ref\}`)");
    myst_ = bool{only_in_myst.find(rest_)};
    while (!rest_.empty()) {
      const std::string_view line = take_line();
      const Match found = fence.find(line);
      const bool bare = found && found.group(3).empty() && trimmed(found.group(4)).empty();
      if (bare && !open_.empty() && found.group(2).starts_with(open_.back().fence)) {
        std::string closer = open_.back().code ? found.text(2) : ":::";
        if (open_.back().code) std::ranges::replace(closer, ':', '`');
        result_ += (open_.back().code ? "" : "\n") + found.text(1) + closer;
        open_.pop_back();
      } else if (!open_.empty() && open_.back().code) {
        result_ += line;
      } else if (found && !found.group(3).empty()) {
        open_directive(found);
      } else if (found) {
        open_.push_back(
            {found.group(2)[0] == ':' ? ":::" : found.text(2), found.group(2)[0] != ':'});
        result_ += line;
      } else if (myst_ && (line.starts_with('%') || line.starts_with("+++"))) {
        // a comment, or the end of a notebook's cell
      } else if (const Match label = target.find(line)) {
        label_ = label.text(1);
      } else if (line.starts_with('#') && !label_.empty() && !trimmed(line).ends_with('}')) {
        result_.append(line).append(" {#").append(std::exchange(label_, {})).append("}");
      } else {
        if (!label_.empty() && !trimmed(line).empty())
          result_ += "[]{#" + std::exchange(label_, {}) + "}\n\n";
        result_ += role.replace(equation.replace(line, "$1 {#$2}"), "$2{role=\"$1\"}");
      }
      result_ += '\n';
    }
    return std::move(result_);
  }

 private:
  std::string_view take_line() {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    return line;
  }

  /// They are lines of ":name: value", or YAML between rules.
  std::string take_options() {
    static const Pattern option(R"(\A[ \t]*+:([\w-]++):([^\n]*+))");
    static const Pattern rule(R"(\A[ \t]*+---[ \t]*+\n)");
    static const Pattern entry(R"(^\s*+([\w-]++):(.*))");
    std::string options;
    if (rule.find(rest_)) {
      take_line();
      while (!rest_.empty() && !rule.find(rest_)) {
        if (const Match match = entry.find(take_line()))
          options += attribute(match.group(1), match.group(2));
      }
      take_line();
    }
    while (const Match match = option.find(rest_)) {
      if (match.group(1) != "class") options += attribute(match.group(1), match.group(2));
      take_line();
    }
    return options;
  }

  void open_directive(const Match& fence) {
    const std::string name = fence.text(3);
    const std::string_view argument = trimmed(fence.group(5));
    std::string options = label_.empty() ? "" : " #" + std::exchange(label_, {});
    const bool runs = among(name, languages) || among(name, drawings) ||
                      among(name, "code-cell eval-rst include literalinclude");
    const bool code = runs || among(name, verbatim);
    options += take_options();
    open_.push_back({fence.text(2), code});
    result_ += "\n" + fence.text(1);
    if (code) {
      if (runs) options += attribute("unrun", fence.group(0).substr(fence.begin(3) - 1));
      if (name == "csv-table") options += attribute("title", argument);
      result_ += std::string(fence.group(2).size(), fence.group(2)[0] == '~' ? '~' : '`') + "{." +
                 name + options + "}";
      if (name == "math" && !argument.empty()) result_.append("\n").append(argument);
    } else if (among(name, "figure image")) {
      result_ += "::: {." + name + "-directive" + options + attribute("src", argument) + "}\n";
    } else if (name == "figure-md") {
      result_ += "::: {.figure-md" + options + attribute("name", argument) + "}\n";
    } else if (among(name, "table list-table")) {
      result_ += "::: {.table-directive" + options + attribute("title", argument) + "}\n";
    } else if (among(name, "admonition dropdown topic sidebar")) {
      result_ += "::: {." + name + options + attribute("title", argument) + "}\n";
    } else {
      result_ += "::: {." + name + options + "}\n" + fence.text(1) + std::string(argument);
    }
  }

  struct Open {
    std::string fence;
    bool code = false;
  };
  std::string_view rest_;
  bool myst_ = false;
  std::vector<Open> open_;
  std::string label_;  ///< for what comes next
  std::string result_;
};

}  // namespace

std::string with_directives_for_pandoc(std::string_view markdown) {
  return DirectiveRewriter(markdown).run();
}

}  // namespace flotilla::typeset
