#include "typeset/live/fixed_contents.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "typeset/draw/web.hpp"

namespace flotilla::typeset {
namespace {

/// In bytes: how much text chooses a bucket, and how far after the last find the next is sought.
constexpr std::size_t key_length = 12;
constexpr std::size_t nearby = 600;
constexpr std::size_t most_keys_tried = 200;

std::size_t units_started_by(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte >= 0xf0 ? 2 : ((byte & 0xc0) == 0x80 ? 0 : 1);
}

template <class Map, class Key>
std::optional<std::size_t> value_in(const Map& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

std::size_t utf16_length(std::string_view utf8) {
  std::size_t length = 0;
  for (const char c : utf8) length += units_started_by(c);
  return length;
}

FixedContents::FixedContents(const Drawing& sheet) : offsets_{0} {
  std::size_t anchors = 0;
  for (const TextMark& mark : sheet.texts) {
    if (mark.only_as_glyphs) continue;
    text_ += html_text_of(mark);
    if (mark.link >= 0) links_.try_emplace(mark.link, anchors++);
  }
  for (const char c : text_) offsets_.push_back(offsets_.back() + units_started_by(c));
  starts_.resize(std::bit_ceil(2 * text_.size() + 1));
  for (std::size_t at = text_.size(); at-- > 0;) {
    starts_[bucket_of(std::string_view(text_).substr(at))] = at;
  }
  for (std::size_t k = 0; k < sheet.images.size(); ++k) {
    images_.try_emplace({sheet.images[k].image.get(), sheet.images[k].description}, k);
  }
}

std::size_t FixedContents::bucket_of(std::string_view text) const {
  return std::hash<std::string_view>{}(text.substr(0, key_length)) & (starts_.size() - 1);
}

std::optional<std::size_t> FixedContents::find(std::string_view text,
                                               std::optional<std::size_t> near) const {
  const std::string_view all = text_;
  if (near) {
    const std::size_t ahead = all.substr(*near, text.size() + nearby).find(text);
    // A word or two may well be found ahead by chance, and would lead the next search astray.
    if (ahead == 0 || (ahead != std::string_view::npos && text.size() > 3)) return *near + ahead;
  }
  for (std::size_t skip = 0; skip + key_length <= text.size() && skip < most_keys_tried; ++skip) {
    const std::size_t at = starts_[bucket_of(text.substr(skip))];
    if (at >= skip && all.substr(at - skip).starts_with(text)) return at - skip;
  }
  return std::nullopt;
}

std::optional<std::size_t> FixedContents::image(const ImageMark& mark) const {
  return value_in(images_, std::pair(mark.image.get(), mark.description));
}

std::optional<std::size_t> FixedContents::link(int number) const {
  return value_in(links_, number);
}

}  // namespace flotilla::typeset
