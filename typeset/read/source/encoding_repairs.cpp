#include "typeset/read/source/encoding_repairs.hpp"

#include <glib.h>

#include <utility>

#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string read_pair(int lead, int trail, const char* encoding) {
  const std::string pair{static_cast<char>(lead), static_cast<char>(trail)};
  const Owned<char, g_free> utf8(
      g_convert(pair.data(), 2, "UTF-8", encoding, nullptr, nullptr, nullptr));
  return utf8 ? utf8.get() : "";
}

/// The lead bytes of Big5's symbols, and of the kanji that NEC chose from IBM's. Else an empty
/// range.
std::pair<int, int> doubtful_leads(const std::string& encoding) {
  if (encoding == "big5-hkscs") return {0xa1, 0xa3};
  return encoding == "euc-jp-ms" ? std::pair(0xf9, 0xfc) : std::pair(1, 0);
}

std::string read_as_windows(int lead, int trail, const std::string& encoding) {
  if (encoding == "big5-hkscs") return read_pair(lead, trail, "cp950");
  if (trail < 0xa1 || trail > 0xfe) return "";
  // Shift JIS has the same table, with two rows of 94 to a lead byte.
  const int index = (lead - 0xa1) * 94 + trail - 0xa1;
  return read_pair(index / 188 + 0xc1, index % 188 + (index % 188 < 0x3f ? 0x40 : 0x41), "cp932");
}

}  // namespace

EncodingRepairs::EncodingRepairs(std::string encoding) : encoding_(std::move(encoding)) {
  const auto [first, last] = doubtful_leads(encoding_);
  for (int lead = first; lead <= last; ++lead) {
    for (int trail = 0x40; trail < 0xff; ++trail) {
      const std::string read = read_pair(lead, trail, encoding_.c_str());
      const std::string right = read_as_windows(lead, trail, encoding_);
      if (!read.empty() && !right.empty() && read != right)
        repairs_[g_utf8_get_char(read.c_str())] = right;
    }
  }
}

std::string EncodingRepairs::read_refused(std::string_view bytes) const {
  const auto [first, last] = doubtful_leads(encoding_);
  const int lead = bytes.size() < 2 ? 0 : static_cast<unsigned char>(bytes[0]);
  if (lead < first || lead > last) return "";
  return read_as_windows(lead, static_cast<unsigned char>(bytes[1]), encoding_);
}

std::string EncodingRepairs::repaired(std::string_view utf8) const {
  if (repairs_.empty()) return std::string(utf8);
  std::string text;
  while (!utf8.empty()) {
    const char32_t character = take_character(utf8);
    const auto repair = repairs_.find(character);
    text += repair == repairs_.end() ? utf8_of(character) : repair->second;
  }
  return text;
}

}  // namespace flotilla::typeset
