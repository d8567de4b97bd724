#include "typeset/read/figures/labels.hpp"

#include <glib.h>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

const std::string number =
    R"(((?:[A-Z]\.?)?\d{1,4}(?:[.\-\x{2011}\x{ff0d}\x{ff0e}]\d{1,4})*(?!\d)|(?-i:[IVXL]+)(?!\p{L})))";

Pattern compile(const std::string& pattern) { return Pattern(pattern, G_REGEX_CASELESS); }

/// Group 1 is a word that is numbered apart from figures, if it is one; group 2 is the number.
const Pattern& label_pattern() {
  static const Pattern pattern = compile(
      R"((?:(?<!\p{L})(?:(plate|tafel|planche|chart|diagram|exhibit|graph|map|photo|scheme)s?|)"
      R"(fig(?:ure|ura|uur|ur)?s?|illustrations?|image[ns]?|abb(?:ildung(?:en)?)?|bild|)"
      R"(afb(?:eelding)?|рис(?:ун\p{L}{2,4})?|мал(?:юн\p{L}{2})?|фиг(?:ура)?|rys(?:un\p{L}{2,3})?|)"
      R"(obr(?:áz\p{L}{2,3})?|slik[aei]|kuva(?:ssa)?|σχήμα|εικόνα|[şŞ]ekil|gambar|hình)\.?|)"
      R"(図|图|圖形?|그림|איור|תרשים|ش[كک]ل|चित्र|รูปที่))"
      R"([\s\x{a0}\x{202f}]*)" +
      number);
  return pattern;
}

/// With digits of any script as ASCII's, and one mark between them.
std::string plain_number(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    const int digit = g_unichar_digit_value(c);
    plain += static_cast<char>(digit >= 0 ? '0' + digit : c < 0x80 && c != '-' ? c : '.');
  }
  return plain;
}

/// What follows "Figs. 3" in "Figs. 3, 4 and 7–9". Group 1 is a range's dash.
const Pattern& sequel_pattern() {
  static const Pattern pattern =
      compile(R"(\G[a-z]?(?:, and |, | and | & | ?(–|to) ?)[\x{a0}]?)" + number);
  return pattern;
}

void add_sequels(std::string_view text, const std::string& series, std::vector<Mention>& mentions) {
  while (const Match next = sequel_pattern().find(text, mentions.back().end)) {
    std::string_view last = std::string_view(mentions.back().label).substr(series.size());
    std::string_view number_text = next.group(2);
    const double from = take_number(last).value_or(0);
    const double to = take_number(number_text).value_or(0);
    if (!next.group(1).empty() && from > 0 && to - from < 20 && to < 1e4) {
      for (int between = static_cast<int>(from) + 1; between < to - 0.99; ++between) {
        mentions.push_back({series + std::to_string(between), next.begin(1), next.begin(1)});
      }
    }
    mentions.push_back({series + plain_number(next.group(2)), next.begin(2), next.end()});
  }
}

}  // namespace

std::vector<Mention> find_mentions(std::string_view text) {
  std::vector<Mention> mentions;
  if (text.empty()) return mentions;
  while (const Match match =
             label_pattern().find(text, mentions.empty() ? 0 : mentions.back().end)) {
    const std::string series = lower_case(match.group(1)) + " ";
    mentions.push_back({series + plain_number(match.group(2)), match.begin(0), match.end()});
    const auto words =
        split(text.substr(match.begin(0), match.begin(2) - match.begin(0)), ". \xc2");
    if (!words.empty() && lower_case(words[0]).ends_with('s')) add_sequels(text, series, mentions);
  }
  return mentions;
}

std::optional<Mention> opening_label(std::string_view caption) {
  std::size_t length = std::min<std::size_t>(caption.size(), 60);
  while (length < caption.size() && (caption[length] & 0xc0) == 0x80) ++length;
  const std::vector<Mention> mentions = find_mentions(caption.substr(0, length));
  if (mentions.empty() || mentions[0].begin > 1) return std::nullopt;
  return mentions[0];
}

bool reads_as_caption(std::string_view text) {
  const std::optional<Mention> label = opening_label(text);
  if (!label) return false;
  std::string_view rest = text.substr(label->end);
  if (rest.size() > 1 && g_ascii_islower(rest[0]) && !g_ascii_isalpha(rest[1]))
    rest.remove_prefix(1);
  const bool spaced = rest.starts_with(' ') || rest.starts_with("\u3000");
  rest = trimmed(rest);
  if (rest.empty()) return true;
  const char32_t next = take_character(rest);
  if (next == ',' || next == '(' || g_unichar_islower(next) != 0) return false;
  return spaced || g_unichar_isalpha(next) == 0;
}

}  // namespace flotilla::typeset
