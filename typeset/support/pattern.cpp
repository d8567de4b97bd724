#include "typeset/support/pattern.hpp"

#include <stdexcept>

namespace flotilla::typeset {

Match::Match(const GRegex* pattern, std::string_view text, std::size_t from)
    : text_(text.empty() ? "" : text) {
  GMatchInfo* info = nullptr;
  g_regex_match_full(pattern, text_.data(), static_cast<gssize>(text_.size()),
                     static_cast<gint>(from), G_REGEX_MATCH_DEFAULT, &info, nullptr);
  info_.reset(info);
}

std::string_view Match::group(int index) const {
  int begin = -1;
  int end = -1;
  g_match_info_fetch_pos(info_.get(), index, &begin, &end);
  return begin < 0 ? std::string_view() : text_.substr(begin, end - begin);
}

Pattern::Pattern(const std::string& source, GRegexCompileFlags flags)
    : regex_(g_regex_new(source.c_str(), flags, G_REGEX_MATCH_DEFAULT, nullptr)) {
  if (!regex_) throw std::logic_error("not a regular expression: " + source);
}

void Pattern::for_each(std::string_view text,
                       const std::function<void(const Match&)>& visit) const {
  std::size_t at = 0;
  while (const Match match = find(text, at)) {
    visit(match);
    at = match.end();
  }
}

std::string Pattern::replace(std::string_view text,
                             const std::function<std::string(const Match&)>& replacement) const {
  std::string result;
  std::size_t copied = 0;
  for_each(text, [&](const Match& match) {
    result.append(text.substr(copied, match.begin() - copied)).append(replacement(match));
    copied = match.end();
  });
  return result.append(text.substr(copied));
}

std::string Pattern::replace(std::string_view text, std::string_view replacement) const {
  return replace(text, [replacement](const Match& match) {
    std::string result;
    for (std::size_t i = 0; i < replacement.size(); ++i) {
      const int group = replacement[i] == '$' && i + 1 < replacement.size()
                            ? g_ascii_digit_value(replacement[i + 1])
                            : -1;
      result += group < 0 ? replacement.substr(i, 1) : match.group(group);
      i += group < 0 ? 0 : 1;
    }
    return result;
  });
}

}  // namespace flotilla::typeset
