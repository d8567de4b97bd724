#include "typeset/read/source/encoding.hpp"

#include <glib.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/read/source/encoding_labels.hpp"
#include "typeset/read/source/encoding_repairs.hpp"
#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using formats::InputError;

constexpr std::string_view advice = "; name the right one with --encoding, or save it as UTF-8";

/// Past this the encoding is the wrong one.
constexpr std::size_t most_bad_bytes = 1000;

/// A name that no browser knows may still be iconv's.
std::string iconv_name(const std::string& label) {
  const std::string known = encoding_labelled(label);
  return known.empty() ? lower_case(label) : known;
}

/// Whether the bytes past ASCII stand alone or in pairs amid it, as accents and curly quotes do.
bool is_mostly_ascii(std::string_view bytes) {
  std::size_t high = 0;
  std::size_t in_long_runs = 0;
  std::size_t run = 0;
  for (const char c : bytes) {
    run = static_cast<unsigned char>(c) > 127 ? run + 1 : 0;
    high += run > 0 ? 1 : 0;
    in_long_runs += run > 2 ? 1 : 0;
  }
  return in_long_runs * 10 < high;
}

/// Markup would swamp the detector's statistics.
std::string without_tags(std::string_view bytes) {
  std::string text;
  bool in_tag = false;
  for (const char c : bytes.substr(0, 4 << 20)) {
    in_tag = c == '<' || (in_tag && c != '>');
    if (!in_tag) text += c;
  }
  return text;
}

std::string detected_encoding(std::string_view page) {
  const std::string bytes = without_tags(page);
  const auto high = std::ranges::count_if(bytes, [](unsigned char c) { return c > 127; });
  const Owned<uchardet, uchardet_delete> detector(uchardet_new());
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  std::string name = iconv_name(uchardet_get_charset(detector.get()));
  // A few accents are too little to tell Latin code pages apart, so the commonest is assumed.
  const bool unsure = name.empty() || high * 100 < std::ssize(bytes) ||
                      among(name,
                            "utf-8 iso-8859-3 iso-8859-4 iso-8859-10 "
                            "iso-8859-13 iso-8859-15 iso-8859-16 "
                            "windows-1257 windows-1258 viscii");
  return unsure && is_mostly_ascii(bytes) ? "windows-1252" : name;
}

/// What browsers read for a byte that iconv refuses.
char32_t stand_in_for(unsigned char byte, const std::string& encoding) {
  if (byte == 0x80 && encoding == "gb18030") return U'€';
  if (byte == 0xca && encoding == "windows-1255") return 0x5ba;
  return byte >= 0x80 && byte < 0xa0 && encoding.starts_with("windows-") ? byte : 0xfffd;
}

/// How much of `rest`, which is not valid, is one character.
std::size_t length_of_fault(std::string_view rest, const std::string& encoding) {
  if (encoding.starts_with("utf-16")) return std::min<std::size_t>(2, rest.size());
  const auto lead = static_cast<unsigned char>(rest[0]);
  const std::size_t whole =
      encoding != "utf-8" || lead < 0xe0 || lead > 0xf4 ? 1 : (lead < 0xf0 ? 3 : 4);
  std::size_t length = 1;
  while (length + 1 < whole && length < rest.size() && (rest[length] & 0xc0) == 0x80) ++length;
  return length;
}

void close_converter(GIConv converter) { g_iconv_close(converter); }

Decoded converted(std::string_view bytes, const std::string& encoding, const std::string& file) {
  GIConv opened = g_iconv_open("UTF-8", encoding.c_str());
  const std::string name = "'" + formats::printable(encoding) + "'" + std::string(advice);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError(file, "", "unknown encoding " + name);
  const Owned<_GIConv, close_converter> converter(opened);
  const EncodingRepairs repairs(encoding);
  Decoded result;
  std::array<char, 4096> buffer{};
  std::size_t lines = 1;
  for (bool flushed = false; !flushed;) {
    flushed = bytes.empty();
    auto* in = const_cast<char*>(bytes.data());
    char* out = buffer.data();
    gsize left = bytes.size();
    gsize room = buffer.size() - 8;
    const bool stuck = g_iconv(opened, flushed ? nullptr : &in, &left, &out, &room) == gsize(-1) &&
                       errno != E2BIG && left > 0;
    room += 8;
    // A letter may be held back, to wait for its accent.
    if (stuck && encoding.starts_with("windows-")) g_iconv(opened, nullptr, nullptr, &out, &room);
    result.text += repairs.repaired({buffer.data(), out});
    lines += std::count(buffer.data(), out, '\n');
    bytes.remove_prefix(bytes.size() - left);
    if (!stuck) continue;
    if (const std::string known = repairs.read_refused(bytes); !known.empty()) {
      result.text += known;
      bytes.remove_prefix(2);
      continue;
    }
    const char32_t stand_in = stand_in_for(bytes[0], encoding);
    const std::string_view fault = bytes.substr(0, length_of_fault(bytes, encoding));
    result.text += utf8_of(stand_in);
    bytes.remove_prefix(fault.size());
    if (stand_in != 0xfffd) continue;
    result.omissions.push_back({Omission::Kind::character, "line " + std::to_string(lines),
                                std::string(fault), "not valid in " + encoding});
    if (result.omissions.size() > most_bad_bytes) {
      throw InputError(file, result.omissions[0].place,
                       "more than " + std::to_string(most_bad_bytes) +
                           " bytes are not valid in the encoding " + name);
    }
  }
  return result;
}

/// Whether it is UTF-8 but for stray bytes. Other encodings form its sequences only by chance.
bool is_damaged_utf8(std::string_view bytes, bool declared) {
  const bool sparse = declared || is_mostly_ascii(bytes);
  std::size_t sound = 0;
  std::size_t faults = 0;
  while (!bytes.empty()) {
    const std::size_t end = formats::find_invalid_utf8(bytes).value_or(bytes.size());
    sound += std::ranges::count_if(bytes.substr(0, end), [](unsigned char c) { return c >= 0xc0; });
    bytes.remove_prefix(end);
    if (bytes.empty()) break;
    ++faults;
    bytes.remove_prefix(length_of_fault(bytes, "utf-8"));
  }
  return sound >= (sparse ? 1 : 3) * faults || (declared && faults == 1);
}

Decoded decoded(std::string_view bytes, const std::string& file, const std::string& forced,
                bool may_declare) {
  using namespace std::string_view_literals;
  for (const auto& [mark, encoding] :
       {std::pair{"\xef\xbb\xbf"sv, "utf-8"}, {"\xfe\xff", "utf-16be"}, {"\xff\xfe", "utf-16le"}}) {
    if (!bytes.starts_with(mark) || bytes.starts_with("\xff\xfe\0\0"sv)) continue;
    while (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());
    return converted(bytes, encoding, file);
  }
  if (auto marked = formats::decode_marked(bytes, file)) return {std::move(*marked)};
  if (!forced.empty()) return converted(bytes, iconv_name(forced), file);
  const std::string_view head = bytes.substr(0, 4096);
  const auto controls = std::ranges::count_if(head, [](unsigned char c) { return c < 9; });
  if (static_cast<std::size_t>(controls) * 100 > head.size() || head.starts_with("%PDF-")) {
    throw InputError(file, "", "this is a binary file, not a document that can be read");
  }
  const auto invalid = formats::find_invalid_utf8(bytes);
  if (!invalid && !contains(bytes, "\x1b")) return {std::string(bytes)};
  const std::string declared = may_declare ? declared_encoding(bytes) : "";
  if (!invalid && !declared.starts_with("iso-2022")) return {std::string(bytes)};
  if (!declared.empty() && declared != "utf-8") return converted(bytes, declared, file);
  if (is_damaged_utf8(bytes, !declared.empty())) return converted(bytes, "utf-8", file);
  // An editor that saves a page in another encoding leaves its declaration as it was.
  const std::string guess = detected_encoding(bytes);
  if (guess.empty()) {
    throw InputError(file, formats::line_and_column(bytes, invalid.value_or(0)),
                     "the encoding is not UTF-8 and cannot be detected" + std::string(advice));
  }
  Decoded result = converted(bytes, guess, file);
  result.guess = guess;
  return result;
}

}  // namespace

Decoded decode_document(std::string_view bytes, const std::string& file, const std::string& forced,
                        bool may_declare) {
  auto [text, guess, omissions] = decoded(bytes, file, forced, may_declare);
  if (trimmed(text).empty()) throw InputError(file, "", "the file is empty");
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\0' || (text[i] == '\r' && text[i + 1] == '\n')) continue;
    result += text[i] == '\r' ? '\n' : text[i];
  }
  return {std::move(result), std::move(guess), std::move(omissions)};
}

}  // namespace flotilla::typeset
