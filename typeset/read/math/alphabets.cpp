#include "typeset/read/math/alphabets.hpp"

#include <algorithm>
#include <array>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Where each kind of character starts, or 0.
struct Alphabet {
  std::string_view name;
  char32_t latin = 0;
  char32_t greek = 0;
  char32_t digits = 0;
  std::u32string_view exceptions;  ///< pairs: letters that Unicode had already, in another block
};

constexpr auto alphabets = std::to_array<Alphabet>({
    {"bold", 0x1d400, 0x1d6a8, 0x1d7ce},
    {"italic", 0x1d434, 0x1d6e2, 0, U"hℎı𝚤ȷ𝚥"},
    {"bold-italic", 0x1d468, 0x1d71c, 0x1d7ce},
    {"script", 0x1d49c, 0, 0, U"BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"},
    {"bold-script", 0x1d4d0},
    {"fraktur", 0x1d504, 0, 0, U"CℭHℌIℑRℜZℨ"},
    {"double-struck", 0x1d538, 0, 0x1d7d8, U"CℂHℍNℕPℙQℚRℝZℤ"},
    {"bold-fraktur", 0x1d56c},
    {"sans-serif", 0x1d5a0, 0, 0x1d7e2},
    {"bold-sans-serif", 0x1d5d4, 0x1d756, 0x1d7ec},
    {"sans-serif-italic", 0x1d608},
    {"sans-serif-bold-italic", 0x1d63c, 0x1d790},
    {"monospace", 0x1d670, 0, 0x1d7f6},
});

char32_t letter_of(char32_t c, const Alphabet& alphabet) {
  constexpr std::u32string_view greek =
      U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
  if (const std::size_t at = alphabet.exceptions.find(c); at != npos && at % 2 == 0) {
    return alphabet.exceptions[at + 1];
  }
  if (c >= 'A' && c <= 'Z') return alphabet.latin + (c - 'A');
  if (c >= 'a' && c <= 'z') return alphabet.latin + 26 + (c - 'a');
  if (c >= '0' && c <= '9' && alphabet.digits != 0) return alphabet.digits + (c - '0');
  const std::size_t at = alphabet.greek != 0 ? greek.find(c) : npos;
  return at != npos ? alphabet.greek + at : c;
}

}  // namespace

std::string in_alphabet(std::string_view text, std::string_view variant) {
  const auto* const alphabet = std::ranges::find(alphabets, variant, &Alphabet::name);
  if (alphabet == alphabets.end()) return std::string(text);
  std::string result;
  while (!text.empty()) result += utf8_of(letter_of(take_character(text), *alphabet));
  return result;
}

}  // namespace flotilla::typeset
