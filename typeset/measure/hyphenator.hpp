// Where words may be broken, by the patterns that Debian's hyphen-* packages install.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

class Hyphenator {
 public:
  /// For the language that the document declares, or for English if it declares none and reads so.
  explicit Hyphenator(const Document& document);

  /// Whether that language's patterns are installed.
  explicit operator bool() const { return patterns_ != nullptr; }

  /// The bytes of a word, with any punctuation around it, before which it may break. Short names,
  /// addresses and words with digits or capitals within them have none.
  [[nodiscard]] std::vector<std::size_t> points(std::string_view word) const;

 private:
  std::shared_ptr<void> patterns_;
};

}  // namespace flotilla::typeset
