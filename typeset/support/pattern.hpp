// Regular expressions, in PCRE's syntax.
#pragma once

#include <glib.h>

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "typeset/support/owned.hpp"

namespace flotilla::typeset {

/// It points into the text that was searched.
class Match {
 public:
  Match(const GRegex* pattern, std::string_view text, std::size_t from);

  explicit operator bool() const { return g_match_info_matches(info_.get()) != 0; }
  /// Empty for a group that took no part.
  std::string_view group(int index) const;
  std::string text(int index) const { return std::string(group(index)); }
  std::size_t begin(int index = 0) const { return group(index).data() - text_.data(); }
  std::size_t end() const { return begin() + group(0).size(); }

 private:
  std::string_view text_;
  Owned<GMatchInfo, g_match_info_unref> info_;
};

class Pattern {
 public:
  /// A pattern matches bytes, unless `flags` leave out G_REGEX_RAW.
  explicit Pattern(const std::string& source, GRegexCompileFlags flags = G_REGEX_RAW);

  Match find(std::string_view text, std::size_t from = 0) const {
    return {regex_.get(), text, from};
  }
  /// No match may be empty, here and below.
  void for_each(std::string_view text, const std::function<void(const Match&)>& visit) const;
  std::string replace(std::string_view text,
                      const std::function<std::string(const Match&)>& replacement) const;
  /// "$1" to "$9" stand for groups.
  std::string replace(std::string_view text, std::string_view replacement) const;

 private:
  Owned<GRegex, g_regex_unref> regex_;
};

}  // namespace flotilla::typeset
