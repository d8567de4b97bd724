// What a page's fixed layout already holds. The live page's data points to it, and so repeats no
// text, image or address.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// As JavaScript counts a string's length.
std::size_t utf16_length(std::string_view utf8);

class FixedContents {
 public:
  explicit FixedContents(const Drawing& sheet);

  /// Where `text` stands in the text of all the lines: a byte, as near after `near` as is quick.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view text,
                                                std::optional<std::size_t> near) const;
  /// The same place for JavaScript.
  [[nodiscard]] std::int64_t utf16_offset(std::size_t byte) const { return offsets_[byte]; }
  [[nodiscard]] std::int64_t utf16_size() const { return offsets_.back(); }

  /// Which <img> or <a> of the page it is, counted from 0.
  [[nodiscard]] std::optional<std::size_t> image(const ImageMark& mark) const;
  [[nodiscard]] std::optional<std::size_t> link(int number) const;

 private:
  [[nodiscard]] std::size_t bucket_of(std::string_view text) const;

  std::string text_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::uint32_t> starts_;  ///< of the first text that falls in each bucket
  std::map<std::pair<const Image*, std::string>, std::size_t> images_;
  std::map<int, std::size_t> links_;
};

}  // namespace flotilla::typeset
