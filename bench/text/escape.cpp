#include "bench/text/escape.hpp"

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <utility>

#include "formats/text.hpp"

namespace flotilla::bench {
namespace {

using Replacement = std::pair<std::string_view, std::string_view>;

std::string replace_each(std::string_view text, std::initializer_list<Replacement> replacements) {
  std::string replaced;
  while (!text.empty()) {
    const auto* match = std::ranges::find_if(
        replacements, [&](const Replacement& each) { return text.starts_with(each.first); });
    const bool found = match != replacements.end();
    replaced += found ? match->second : text.substr(0, 1);
    text.remove_prefix(found ? match->first.size() : 1);
  }
  return replaced;
}

bool is_among(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

}  // namespace

std::string escape_plain(std::string_view text) {
  constexpr std::size_t longest_text = 1 << 20;
  return formats::printable(text, longest_text);
}

std::string escape_markup(std::string_view text) {
  return replace_each(escape_plain(text), {{"&", "&amp;"},
                                           {"<", "&lt;"},
                                           {">", "&gt;"},
                                           {"\"", "&quot;"},
                                           {"'", "&#39;"},
                                           {"\uFFFE", "\uFFFD"},  // XML has neither
                                           {"\uFFFF", "\uFFFD"}});
}

std::string escape_markdown(std::string_view text) {
  std::string escaped;
  for (const char letter : escape_plain(text)) {
    if (is_among(letter, "\\`*_[]<>|&~#!$")) escaped += '\\';
    escaped += letter;
  }
  // A word joiner keeps a forge from making a link or a mention.
  return replace_each(escaped, {{"://", ":&#8288;//"}, {"www.", "www&#8288;."}, {"@", "@&#8288;"}});
}

std::string escape_latex(std::string_view text) {
  // A bracket or a star would be an argument of the \\ that ends the row before.
  return replace_each(escape_plain(text), {{"\\", "\\textbackslash{}"},
                                           {"{", "\\{"},
                                           {"}", "\\}"},
                                           {"$", "\\$"},
                                           {"&", "\\&"},
                                           {"#", "\\#"},
                                           {"%", "\\%"},
                                           {"_", "\\_"},
                                           {"^", "\\textasciicircum{}"},
                                           {"~", "\\textasciitilde{}"},
                                           {"<", "\\textless{}"},
                                           {">", "\\textgreater{}"},
                                           {"|", "\\textbar{}"},
                                           {"[", "{[}"},
                                           {"]", "{]}"},
                                           {"*", "{*}"},
                                           {"--", "-{}-"},
                                           {"–", "--"},
                                           {"×", "$\\times$"},
                                           {"±", "$\\pm$"},
                                           {"≥", "$\\geq$"},
                                           {"≤", "$\\leq$"},
                                           {"µ", "$\\mu$"},
                                           {"†", "\\dag{}"}});
}

std::string escape_csv(std::string_view text) {
  std::string field = escape_plain(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos && is_among(field[first], "=+-@")) field.insert(0, "'");
  if (field.find_first_of("\",;") == std::string::npos) return field;
  return '"' + replace_each(field, {{"\"", "\"\""}}) + '"';
}

std::string escape_shell(std::string_view text) {
  const bool harmless = !text.empty() && std::ranges::all_of(text, [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || is_among(letter, "%+,-./:=@_");
  });
  return harmless ? std::string(text) : "'" + replace_each(text, {{"'", "'\\''"}}) + "'";
}

std::string escape_script_json(std::string_view json) {
  return replace_each(json, {{"<", "\\u003c"}});
}

}  // namespace flotilla::bench
