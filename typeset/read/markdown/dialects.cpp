#include "typeset/read/markdown/dialects.hpp"

#include <glib.h>

#include <algorithm>
#include <array>

#include "formats/input_error.hpp"
#include "typeset/read/html/screen_tags.hpp"
#include "typeset/read/limits.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_formula = 2000;

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

/// Removes YAML between `---` lines or TOML between `+++` lines, and gives the title in it.
std::string take_front_matter(std::string_view& text) {
  const std::string fence(trimmed(first_line(text)));
  const std::size_t end = among(fence, "--- +++") ? text.find("\n" + fence, 3) : npos;
  if (end == npos) return {};
  const auto lines = split(trimmed(text.substr(3, end - 3)), "\n");
  const auto key_end = [](std::string_view line) { return line.find_first_of(":="); };
  if (lines.empty() || key_end(lines[0]) == npos) return {};  // a rule, and then a heading
  text.remove_prefix(end + 4);
  for (const std::string_view line : lines) {
    if (key_end(line) == npos || !line.starts_with("title") ||
        trimmed(line.substr(0, key_end(line))) != "title") {
      continue;
    }
    const std::string_view title = trimmed(line.substr(key_end(line) + 1));
    const bool quoted =
        title.size() > 1 && (title[0] == '"' || title[0] == '\'') && title.back() == title[0];
    return std::string(quoted ? title.substr(1, title.size() - 2) : title);
  }
  return {};
}

struct Delimiters {
  std::string_view opener;
  std::string_view closer;
};

/// The TeX with which `text` begins, and the length that it takes with its delimiters.
std::optional<std::pair<std::string_view, std::size_t>> leading_tex(std::string_view text) {
  static constexpr auto kinds = std::to_array<Delimiters>(
      {{"$$", "$$"}, {"\\\\(", "\\\\)"}, {"\\\\[", "\\\\]"}, {"\\(", "\\)"}, {"$", "$"}});
  text = text.substr(0, longest_formula);
  for (const auto& [opener, closer] : kinds) {
    const std::size_t end = text.starts_with(opener) ? text.find(closer, opener.size()) : npos;
    if (end == npos || end == opener.size()) continue;
    const std::string_view tex = text.substr(opener.size(), end - opener.size());
    const std::size_t length = end + closer.size();
    // Pandoc's rule, by which "$5 and $6" is no formula.
    const bool prices = opener == "$" && (g_ascii_isspace(tex.front()) ||
                                          g_ascii_isspace(tex.back()) || contains(tex, "\n") ||
                                          (length < text.size() && g_ascii_isalnum(text[length])));
    const bool brackets = opener == "\\(" && tex.find_first_of("\\^_=") == npos && tex.size() > 3;
    if (prices || brackets || contains(tex, "\n\n") || contains(tex, "`")) return std::nullopt;
    return std::pair{tex, length};
  }
  return std::nullopt;
}

std::string math_element(std::string_view tex, bool display) {
  std::string html = display ? R"(<math display="block" alttext=")" : R"(<math alttext=")";
  for (const char c : escaped(collapsed(tex))) {
    html += c == '|' ? "&#124;" : std::string(1, c);  // a bar would end a table's cell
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

class Rewriter {
 public:
  /// `text` is the end of `whole`.
  Rewriter(std::string_view whole, std::string_view text, const std::string& file)
      : whole_(whole), rest_(text), file_(file) {}

  std::string run() {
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
        copy(line.size());
      } else if (content.starts_with(":::")) {
        const bool opens = content.find_first_not_of(": \t") != npos;
        result_ += opens ? "\n<div class=\"callout\">\n" : "\n</div>\n";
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
      } else {
        check_nesting(line);
        count_cells(content);
        indented_code ? copy(line.size()) : rewrite_line();
      }
      after_blank_ = trimmed(line).empty();
      copy(1);
    }
    return std::move(result_);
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

  /// The parser pads each short row of a table, so a small file could make millions of cells.
  void count_cells(std::string_view line) {
    if (line.find_first_not_of("|-: \t") == npos && (line.empty() || contains(line, "|"))) {
      columns_ = std::max<std::size_t>(line.empty() ? 0 : columns_, std::ranges::count(line, '|'));
    }
    cells_ += columns_;
    if (cells_ > max_markdown_cells) {
      throw formats::InputError(
          file_, place(), "more than " + std::to_string(max_markdown_cells) + " cells in tables");
    }
  }

  std::string place() const {
    return "line " +
           std::to_string(std::ranges::count(whole_.substr(0, whole_.size() - rest_.size()), '\n') +
                          1);
  }

  /// The parser takes quadratic time in the depth of lists, quotations and brackets.
  void check_nesting(std::string_view line) const {
    const std::string_view margin = line.substr(0, line.find_first_not_of(" \t>-*+"));
    std::size_t depth = margin.size() < line.size() ? margin.size() / 2 : 0;
    depth = std::max<std::size_t>(depth, std::ranges::count(margin, '>'));
    std::size_t brackets = 0;
    for (const char c : line) {
      if (c == '[') depth = std::max(depth, ++brackets);
      if (c == ']' && brackets > 0) --brackets;
    }
    if (depth > max_nesting) {
      throw formats::InputError(file_, place(), nesting_fault());
    }
  }

  void rewrite_line() {
    const char* const start = rest_.data();
    while (!rest_.empty() && rest_[0] != '\n') {
      if (rest_[0] == '`') {
        const std::string_view ticks = rest_.substr(0, rest_.find_first_not_of('`'));
        const std::size_t end =
            first_line(rest_.substr(0, longest_formula)).find(ticks, ticks.size());
        copy(end == npos ? ticks.size() : end + ticks.size());
      } else if (rest_[0] != '$' && rest_[0] != '\\') {
        copy(1);
      } else if (const auto tex = leading_tex(rest_)) {
        const bool own_line =
            rest_.data() == start && trimmed(first_line(rest_.substr(tex->second))).empty();
        result_ += math_element(tex->first, own_line);
        rest_.remove_prefix(tex->second);
      } else {
        copy(rest_.starts_with("\\$") ? 2 : 1);
      }
    }
  }

  std::string_view whole_;
  std::string_view rest_;
  const std::string& file_;
  std::string_view fence_;  ///< that of the code block that is open
  bool after_blank_ = true;
  bool in_indented_code_ = false;
  bool in_admonition_ = false;
  std::size_t columns_ = 0;  ///< of the table that is open
  std::size_t cells_ = 0;
  std::string result_;
};

}  // namespace

PlainMarkdown without_dialects(std::string_view markdown, const std::string& file) {
  const std::string_view whole = markdown;
  std::string title = take_front_matter(markdown);
  return {Rewriter(whole, markdown, file).run(), std::move(title)};
}

}  // namespace flotilla::typeset
