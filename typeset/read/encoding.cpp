#include "typeset/read/encoding.hpp"

#include <glib.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/owned.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

using formats::InputError;

constexpr std::string_view advice = "; name the right one with --encoding, or save it as UTF-8";

/// Pages use these labels for the larger encodings that browsers read them as.
std::string iconv_name(const std::string& label) {
  static constexpr auto supersets = std::to_array<std::pair<std::string_view, const char*>>({
      {"iso-8859-1 iso8859-1 iso_8859-1 latin1 latin-1 ascii us-ascii", "windows-1252"},
      {"iso-8859-9 latin5", "windows-1254"},
      {"iso-8859-8-i", "iso-8859-8"},
      {"shift_jis shift-jis sjis x-sjis windows-31j", "cp932"},
      {"gb2312 gbk x-gbk", "gb18030"},
      {"euc-kr ks_c_5601-1987", "cp949"},
      {"x-mac-roman mac-roman macroman", "macintosh"},
      {"utf8", "utf-8"},
  });
  std::string name = lower_case(label);
  for (const auto& [labels, superset] : supersets) {
    if (among(name, labels)) return superset;
  }
  return name;
}

std::string declared_encoding(std::string_view bytes) {
  const std::string head = lower_case(bytes.substr(0, 16384));
  for (const auto& [opener, key] : {std::pair{"<meta", "charset"}, {"<?xml", "encoding"}}) {
    for (auto at = head.find(opener); at != std::string::npos; at = head.find(opener, at + 1)) {
      const auto tag = std::string_view(head).substr(at, head.find('>', at) - at);
      const std::size_t found = tag.find(key);
      if (found == std::string_view::npos) continue;
      const auto words = split(tag.substr(found), " \t\r\n=\"';/?");
      if (words.size() > 1) return iconv_name(std::string(words[1]));
    }
  }
  return {};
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

std::string converted(std::string_view bytes, const std::string& encoding,
                      const std::string& file) {
  gsize read = 0;
  gsize written = 0;
  const auto convert = [&](std::string_view part) {
    return Owned<gchar, g_free>(g_convert(part.data(), static_cast<gssize>(part.size()), "UTF-8",
                                          encoding.c_str(), &read, &written, nullptr));
  };
  const bool unknown = !convert("");
  const auto text = convert(bytes);
  const std::string name = "'" + formats::printable(encoding) + "'";
  if (unknown) throw InputError(file, "", "unknown encoding " + name + std::string(advice));
  if (!text || read < bytes.size()) {
    throw InputError(file, formats::line_and_column(bytes, read),
                     "a byte is not valid in the encoding " + name + std::string(advice));
  }
  return {text.get(), written};
}

/// Whether a longer UTF-8 sequence comes before `end`, as it hardly does in other encodings.
bool starts_as_utf8(std::string_view bytes, std::size_t end) {
  return std::ranges::count_if(bytes.substr(0, end), [](unsigned char c) { return c > 127; }) >= 8;
}

std::string decoded(std::string_view bytes, const std::string& file, const std::string& forced,
                    bool may_declare, std::string& guess) {
  if (auto marked = formats::decode_marked(bytes, file)) return std::move(*marked);
  if (!forced.empty()) return converted(bytes, iconv_name(forced), file);
  const std::string_view head = bytes.substr(0, 4096);
  const auto controls = std::ranges::count_if(head, [](unsigned char c) { return c < 9; });
  if (static_cast<std::size_t>(controls) * 100 > head.size() || head.starts_with("%PDF-")) {
    throw InputError(file, "", "this is a binary file, not HTML or Markdown");
  }
  std::string encoding = may_declare ? declared_encoding(bytes) : "";
  const auto invalid = formats::find_invalid_utf8(bytes);
  if (!invalid && !(encoding == "iso-2022-jp" && contains(bytes, "\x1b"))) {
    return std::string(bytes);
  }
  // An editor that saves a page in another encoding leaves its declaration as it was.
  if (encoding.empty() || encoding.starts_with("utf-")) {
    encoding = starts_as_utf8(bytes, *invalid) ? "utf-8" : detected_encoding(bytes);
    guess = encoding;
  }
  if (encoding.empty()) {
    throw InputError(file, formats::line_and_column(bytes, *invalid),
                     "the encoding is not UTF-8 and cannot be detected" + std::string(advice));
  }
  return converted(bytes, encoding, file);
}

}  // namespace

Decoded decode_document(std::string_view bytes, const std::string& file, const std::string& forced,
                        bool may_declare) {
  std::string guess;
  const std::string text = decoded(bytes, file, forced, may_declare, guess);
  if (trimmed(text).empty()) throw InputError(file, "", "the file is empty");
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\0' || (text[i] == '\r' && text[i + 1] == '\n')) continue;
    result += text[i] == '\r' ? '\n' : text[i];
  }
  return {std::move(result), std::move(guess)};
}

}  // namespace flotilla::typeset
