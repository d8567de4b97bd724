#include "typeset/measure/hyphenator.hpp"

#include <glib.h>
#include <hyphen.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "typeset/support/owned.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// In letters.
constexpr int least_before = 2;
constexpr int least_after = 3;
constexpr std::size_t shortest_word = 6;
constexpr std::size_t shortest_name = 9;
constexpr std::size_t longest_word = 40;

bool reads_as_english(const Document& document) {
  std::size_t words = 0;
  std::size_t common = 0;
  for (const Block& block : document.blocks) {
    for (const std::string_view word : split(block.text.utf8)) {
      ++words;
      common += among(word, "the and that with which this from") ? 1 : 0;
    }
    if (words > 2000) break;
  }
  return common * 30 > words;
}

std::string patterns_file(const std::string& tag) {
  const auto is_letter = [](char c) { return g_ascii_isalpha(c); };
  const auto upper = [](std::string text) {
    for (char& c : text) c = g_ascii_toupper(c);
    return text;
  };
  const std::string language(tag.begin(), std::ranges::find_if_not(tag, is_letter));
  const std::string region = tag.substr(std::min(tag.size(), language.size() + 1), 2);
  for (const std::string& variant :
       {std::ranges::all_of(region, is_letter) ? "_" + upper(region) : "", std::string(),
        "_" + upper(language)}) {
    std::string file = "/usr/share/hyphen/hyph_";
    file.append(language).append(variant).append(".dic");
    std::error_code absent;
    if (std::filesystem::exists(file, absent)) return file;
  }
  // Any region's will do. The last is most often the language's home: sv_SE, and not sv_FI.
  std::string found;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator("/usr/share/hyphen", absent)) {
    if (entry.path().filename().string().starts_with("hyph_" + language + "_"))
      found = std::max(found, entry.path().string());
  }
  return found;
}

/// In the patterns' own encoding. It is empty if that lacks one of the letters.
std::string encoded_for(const HyphenDict& patterns, const std::string& utf8) {
  if (patterns.utf8 != 0 || g_str_is_ascii(utf8.c_str()) != 0) return utf8;
  const std::string name(trimmed(patterns.cset));
  const char* encoding = name == "microsoft-cp1251" ? "CP1251" : name.c_str();
  const Owned<gchar, g_free> bytes(
      g_convert(utf8.c_str(), -1, encoding, "UTF-8", nullptr, nullptr, nullptr));
  return bytes ? bytes.get() : "";
}

/// A word's letters in lower case, with the byte at which each stood.
struct Letters {
  std::string utf8;
  std::vector<std::size_t> bytes;
  bool capitalised = false;
};

/// Empty unless the word is one run of letters, amid punctuation and perhaps a note's mark.
Letters letters_of(std::string_view word) {
  Letters letters;
  bool ended = false;
  for (std::string_view rest = word; !rest.empty();) {
    const std::size_t byte = word.size() - rest.size();
    const char32_t c = take_character(rest);
    if (g_unichar_isalpha(c) == 0) {
      if (c == '[' && !letters.bytes.empty()) break;
      if (g_unichar_ispunct(c) == 0 || c == '/' || c == '_' || c == '-' || c == '@') return {};
      ended = !letters.bytes.empty();
      continue;
    }
    const bool capital = g_unichar_isupper(c) != 0;
    if (ended || (capital && !letters.bytes.empty())) return {};
    letters.capitalised = letters.capitalised || capital;
    std::array<char, 6> encoded{};
    letters.utf8.append(encoded.data(), g_unichar_to_utf8(g_unichar_tolower(c), encoded.data()));
    letters.bytes.push_back(byte);
  }
  return letters;
}

}  // namespace

Hyphenator::Hyphenator(const Document& document) {
  const bool assumed = document.language.empty() && reads_as_english(document);
  const std::string file = patterns_file(assumed ? "en" : document.language);
  if (HyphenDict* patterns = file.empty() ? nullptr : hnj_hyphen_load(file.c_str())) {
    patterns_ = std::shared_ptr<HyphenDict>(patterns, hnj_hyphen_free);
  }
}

std::vector<std::size_t> Hyphenator::points(std::string_view word) const {
  if (!patterns_ || word.size() < shortest_word) return {};
  auto* patterns = static_cast<HyphenDict*>(patterns_.get());
  const auto [utf8, bytes, capitalised] = letters_of(word);
  const std::string text = encoded_for(*patterns, utf8);
  if (bytes.size() < (capitalised ? shortest_name : shortest_word) || bytes.size() > longest_word ||
      text.size() < bytes.size()) {
    return {};
  }
  std::string marks(text.size() + 5, '0');
  char** respellings = nullptr;
  int* positions = nullptr;
  int* cuts = nullptr;
  hnj_hyphen_hyphenate3(patterns, text.c_str(), static_cast<int>(text.size()), marks.data(),
                        nullptr, &respellings, &positions, &cuts, least_before, least_after,
                        least_before, least_after);
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k + 1 < bytes.size(); ++k) {
    // A break that would change the spelling is left out.
    const bool plain = respellings == nullptr || respellings[k] == nullptr;
    if (marks[k] % 2 == 1 && plain) found.push_back(bytes[k + 1]);
  }
  for (std::size_t k = 0; respellings != nullptr && k < text.size(); ++k) std::free(respellings[k]);
  std::free(static_cast<void*>(respellings));
  std::free(positions);
  std::free(cuts);
  return found;
}

}  // namespace flotilla::typeset
