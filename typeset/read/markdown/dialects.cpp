#include "typeset/read/markdown/dialects.hpp"

#include <glib.h>

#include <algorithm>
#include <array>

#include "typeset/support/limits.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_formula = 2000;

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

/// `prose` has no code and no formulas, but the first backtick of each piece of code.
bool has_pandocs_syntax(std::string_view prose) {
  // Apart, each of these two can skip ahead to where it might match.
  static const Pattern within_lines(
      R"((?<!\w)@(?i:fig|tbl|eq|sec|lst)[-:]\w|(?:#|id=")(?:fig|tbl|eq)[-:][\w:.-]++[ }"]|)"
      R"(\^\[|(?<=\w)~[\w+-]{1,12}~(?!~)|(?<=\w)\^[\w+−-]{1,12}\^|\]\{[.#]|\{[a-z:]++\}`)");
  static const Pattern at_margin(
      R"((?m)^(?:\+[-=:]{3,}+\+| *+-{3,}+ ++-{3,}+[ -]*+$|(?:Table)?: ++\S|\A% \S|)"
      R"(\\(?:newpage|clearpage|pagebreak|FloatBarrier)|:::++ *+\{|```++\{[a-z]|\([\w:.-]++\)=$))");
  return within_lines.find(prose) || at_margin.find(prose);
}

struct Delimiters {
  std::string_view opener;
  std::string_view closer;
};

bool looks_like_tex(std::string_view text) {
  static const Pattern tex(R"(\\[a-zA-Z]{2}|[_^]\{|\^| = )");
  return bool{tex.find(text)};
}

/// The TeX with which `text` begins, and the length that it takes with its delimiters.
std::optional<std::pair<std::string_view, std::size_t>> leading_tex(std::string_view text) {
  static constexpr auto kinds = std::to_array<Delimiters>({{"$$", "$$"},
                                                           {"$`", "`$"},
                                                           {"\\\\(", "\\\\)"},
                                                           {"\\\\[", "\\\\]"},
                                                           {"\\(", "\\)"},
                                                           {"\\[", "\\]"},
                                                           {"$", "$"}});
  static const Pattern environment(R"((?s)\A\\begin\{(\w++\*?)\}.+?\\end\{\1\})");
  text = text.substr(0, text.starts_with("$$") ? max_tex_bytes : longest_formula);
  if (text.starts_with("\\begin{")) {
    const Match whole = environment.find(text);
    if (whole && !contains(whole.group(0), "\n\n")) return std::pair{whole.group(0), whole.end()};
  }
  for (const auto& [opener, closer] : kinds) {
    const std::size_t end = text.starts_with(opener) ? text.find(closer, opener.size()) : npos;
    if (end == npos || end == opener.size()) continue;
    const std::string_view tex = text.substr(opener.size(), end - opener.size());
    const std::size_t length = end + closer.size();
    // Pandoc's rule, by which "$5 and $6" is no formula.
    const bool prices = opener == "$" && (g_ascii_isspace(tex.front()) ||
                                          g_ascii_isspace(tex.back()) || contains(tex, "\n") ||
                                          (length < text.size() && g_ascii_isalnum(text[length])));
    // Brackets are escaped in plain Markdown too.
    const bool brackets =
        opener == "\\[" ? !looks_like_tex(tex)
                        : opener == "\\(" && tex.find_first_of("\\^_=") == npos && tex.size() > 3;
    if (prices || brackets || contains(tex, "\n\n") || contains(tex, "`")) return std::nullopt;
    return std::pair{tex, length};
  }
  return std::nullopt;
}

std::string math_element(std::string_view tex, bool display) {
  std::string html = display ? R"(<math display="block" alttext=")" : R"(<math alttext=")";
  for (const char c : escaped(tex)) {
    // A bar would end a table's cell, and a new line might open a list.
    html += c == '|' || c == '\n' ? "&#" + std::to_string(c) + ";" : std::string(1, c);
  }
  return html + "\"></math>";
}

/// "Note" for GitHub's `> [!NOTE]`.
std::string alert_of(std::string_view line, std::string_view content) {
  if (!line.starts_with('>') || !content.starts_with("[!")) return {};
  const std::string mark = lower_case(trimmed(content));
  if (!among(mark, "[!note] [!tip] [!important] [!warning] [!caution]")) return {};
  return g_ascii_toupper(mark[2]) + mark.substr(3, mark.size() - 4);
}

/// For what follows `:::`, which is "note", "tip Title", "tip[Title]" or "{.callout-tip}".
std::string box_named(std::string_view words) {
  static const Pattern named(R"(^[{. ]*+(?:callout-)?([\w-]*+)(?:\[(.*)\]| ++([^{}:=]++)$)?)");
  const Match match = named.find(words);
  std::string title = match.text(2) + match.text(3);
  if (title.empty()) title = match.text(1);
  if (!title.empty()) title[0] = g_ascii_toupper(title[0]);
  return "\n<div class=\"callout\"><p><b>" + escaped(title) + "</b></p>\n";
}

class Rewriter {
 public:
  Rewriter(std::string_view text, bool for_pandoc) : rest_(text), for_pandoc_(for_pandoc) {}

  PlainMarkdown run() {
    static const Pattern note_label(R"(\A\[\^[^\]\s]++\]: *+(?![-*>#|]|```|\z))");
    while (!rest_.empty()) {
      const std::string_view line = leave_admonition_margin();
      const std::size_t margin = std::min(line.find_first_not_of(" \t>"), line.size());
      const std::string_view content = line.substr(margin);
      const bool indented_code = (after_blank_ || in_indented_code_) &&
                                 (line.starts_with("    ") || line.starts_with('\t'));
      in_indented_code_ = indented_code;
      if (!fence_.empty()) {
        if (content.starts_with(fence_)) fence_ = {};
        copy(line.size());
      } else if (content.starts_with("```") || content.starts_with("~~~")) {
        fence_ = content.substr(0, content.find_first_not_of(content[0]));
        if (contains(content.substr(fence_.size()), "`")) fence_ = {};
        prose_ += content;
        copy(line.size());
      } else if (content.starts_with(":::") && !for_pandoc_) {
        const std::string_view name =
            trimmed(content.substr(std::min(content.find_first_not_of(':'), content.size())));
        result_ += name.empty() ? "\n</div>\n" : box_named(name);
        prose_ += content;
        rest_.remove_prefix(line.size());
      } else if (line.starts_with("!!! ") || line.starts_with("??? ")) {
        open_admonition(line);
      } else if (const auto alert = alert_of(line, content); !alert.empty()) {
        result_.append(line.substr(0, margin)).append("**").append(alert).append("**\n>");
        rest_.remove_prefix(line.size());
      } else if (content.starts_with("{{< figure ") && trimmed(content).ends_with(">}}")) {
        rewrite_shortcode(content);
        rest_.remove_prefix(line.size());
      } else if (content.starts_with("{:") && trimmed(content).ends_with('}')) {
        rest_.remove_prefix(line.size());  // Kramdown's attributes of the block above
      } else if (const Match note = note_label.find(line); note && for_pandoc_) {
        copy(note.end());
        result_ += "[]{note=" + std::to_string(++notes_) + "}";
        copy(line.size() - note.end());
      } else {
        indented_code || for_pandoc_ ? copy(line.size()) : rewrite_line(line.substr(0, margin));
      }
      after_blank_ = trimmed(line).empty();
      prose_ += '\n';
      copy(1);
    }
    return {std::move(result_), has_pandocs_syntax(prose_)};
  }

 private:
  void copy(std::size_t length) {
    result_ += rest_.substr(0, length);
    rest_.remove_prefix(std::min(length, rest_.size()));
  }

  /// MkDocs indents what follows `!!! note "Title"`, and it is not code.
  void open_admonition(std::string_view line) {
    const std::size_t quote = line.find('"');
    std::string title(quote == npos ? trimmed(line.substr(4))
                                    : line.substr(quote + 1, line.rfind('"') - quote - 1));
    if (!title.empty()) title[0] = g_ascii_toupper(title[0]);
    result_ += "\n<div class=\"callout\"><b>" + escaped(title) + "</b>\n";
    in_admonition_ = true;
    rest_.remove_prefix(line.size());
  }

  /// Gives the next line.
  std::string_view leave_admonition_margin() {
    if (in_admonition_ && rest_.starts_with("    ")) {
      rest_.remove_prefix(4);
    } else if (in_admonition_ && !trimmed(first_line(rest_)).empty()) {
      result_ += "\n</div>\n\n";
      in_admonition_ = false;
    }
    return first_line(rest_);
  }

  /// Hugo's figure has the attributes of an image, and a caption or a title.
  void rewrite_shortcode(std::string_view code) {
    std::string attributes(code.substr(10, code.rfind(">}}") - 10));
    const std::size_t at =
        attributes.find(contains(attributes, " caption=") ? " caption=" : " title=");
    if (at != npos) attributes.replace(at, attributes.find('=', at) - at, " data-markdown-caption");
    result_ += "\n<p><img" + attributes + "></p>\n";
  }

  void rewrite_line(std::string_view margin) {
    static const Pattern quotation_marks(R"(\n[ \t]*+>[ \t>]*+)");
    // Code may go on in the next line, unless that opens a block. Unclosed, it is only backticks.
    static const Pattern code_span(
        R"(\A(`++)(?:(?:[^`\n]|\n(?![ \t>]*+(?:[-*+#] |[|\n]|\d++[.)] |```|~~~))|(?!\1(?!`))`++)*+\1)?)");
    const char* const start = rest_.data() + margin.size();
    while (!rest_.empty() && rest_[0] != '\n') {
      prose_ += rest_[0];
      if (rest_[0] == '`') {
        copy(code_span.find(rest_.substr(0, longest_formula)).end());
      } else if (rest_[0] != '$' && rest_[0] != '\\') {
        copy(1);
      } else if (const auto tex = leading_tex(rest_)) {
        const std::size_t after = rest_.find_first_not_of(" \t", tex->second);
        const bool own_line = rest_.data() == start && (after == npos || rest_[after] == '\n');
        // Kramdown has two dollars within a sentence too.
        const bool display = rest_.starts_with("$$")
                                 ? own_line || contains(tex->first, "\n")
                                 : rest_.starts_with("\\[") || rest_.starts_with("\\\\[");
        result_ += math_element(contains(margin, ">") ? quotation_marks.replace(tex->first, "\n")
                                                      : std::string(tex->first),
                                display);
        rest_.remove_prefix(tex->second);
      } else {
        copy(rest_.starts_with("\\$") ? 2 : 1);
      }
    }
  }

  std::string_view rest_;
  bool for_pandoc_;
  std::string_view fence_;  ///< that of the code block that is open
  bool after_blank_ = true;
  bool in_indented_code_ = false;
  bool in_admonition_ = false;
  int notes_ = 0;
  std::string prose_;
  std::string result_;
};

}  // namespace

PlainMarkdown without_dialects(std::string_view markdown, bool for_pandoc) {
  return Rewriter(markdown, for_pandoc).run();
}

}  // namespace flotilla::typeset
